// Where the processor time goes, by process. It tells Packwright's own share from that of the tools,
// and what the cores allow when all tools work at once.
import { spawn } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { COMMAND_LINES } from './check';
import { Client } from './client';
import { SCALES } from './figures';
import { PACKWRIGHT } from './servers';
import { EDITS, PAUSE_MS, withProblems } from './sitting';
import { readSpending, spentSince, type Spending } from './spending';
import { CLI, withWorkspace, type Workspace } from './workspace';

interface Scene {
  title: string;
  milliseconds: number;
  spent: Spending;
}

const COLUMNS = ['front', 'typescript', 'eslint', 'prettier'];
const SAMPLE_MS = 200;

export default async function profile(): Promise<void> {
  for (const scale of SCALES) {
    const [, native] = await withWorkspace(scale, 7, (workspace) => sitting(workspace, 7));
    await withWorkspace(scale, 6, async (workspace) => {
      const scenes = [...(await sitting(workspace, 6)), native, ...(await checks(workspace))];
      print(`${workspace.fileCount} files`, scenes);
    });
  }
}

async function sitting(
  { root, file, text }: Workspace,
  typescript: number,
): Promise<[start: Scene, edit: Scene]> {
  const client = await Client.start(PACKWRIGHT, root);
  const typeError = (n: number): Promise<number> => client.sees(/typescript/, `missing${n}x`);
  const lintProblem = (n: number): Promise<number> => client.sees(/eslint/, `unused${n}x`);

  client.open(file, withProblems(text, 0));
  const start = {
    title: 'Start to first type error',
    milliseconds: (await typeError(0)) - client.startedAt,
    spent: readSpending(client.pid),
  };
  await lintProblem(0);

  const before = readSpending(client.pid);
  let waited = 0;
  for (let n = 1; n <= EDITS; n++) {
    await sleep(PAUSE_MS);
    const typedAt = performance.now();
    client.type(withProblems(text, n));
    waited += Math.max(await typeError(n), await lintProblem(n)) - typedAt;
  }
  const edit = {
    title: `Mean edit to both problems, TypeScript ${typescript}`,
    milliseconds: waited / EDITS,
    spent: spentSince(before, readSpending(client.pid), EDITS),
  };
  await client.stop();
  return [start, edit];
}

async function checks({ root }: Workspace): Promise<Scene[]> {
  fs.rmSync(path.join(root, 'node_modules/.cache'), { recursive: true, force: true });
  const ours = await command('`check`, cold', [CLI, 'check'], root);
  const theirs: Scene = { title: 'The three command lines', milliseconds: 0, spent: new Map() };
  for (const args of COMMAND_LINES) {
    const { milliseconds, spent } = await command(theirs.title, args, root);
    theirs.milliseconds += milliseconds;
    for (const [name, amount] of spent) theirs.spent.set(name, amount);
  }
  return [ours, theirs];
}

/** A process that has ended cannot be read, so up to one interval of each goes uncounted. */
async function command(title: string, args: string[], cwd: string): Promise<Scene> {
  const began = performance.now();
  const child = spawn(process.execPath, args, { cwd, stdio: 'ignore' });
  const scene: Scene = { title, milliseconds: 0, spent: new Map() };
  child.once('exit', () => (scene.milliseconds = performance.now() - began));
  while (scene.milliseconds === 0) {
    for (const [name, amount] of readSpending(child.pid))
      scene.spent.set(name, Math.max(amount, scene.spent.get(name) ?? 0));
    await sleep(SAMPLE_MS);
  }
  return scene;
}

function print(title: string, scenes: Scene[]): void {
  console.log(`| ${title} | Elapsed | ${COLUMNS.join(' | ')} | Cores in use |`);
  console.log(`| --- |${' --: |'.repeat(COLUMNS.length + 2)}`);
  for (const { title, milliseconds, spent } of scenes) {
    const times = [milliseconds, ...COLUMNS.map((name) => spent.get(name) ?? 0)];
    const total = [...spent.values()].reduce((sum, amount) => sum + amount, 0);
    const cores = `${(total / milliseconds).toFixed(1)} of ${os.availableParallelism()}`;
    console.log(`| ${[title, ...times.map((ms) => `${ms.toFixed(0)} ms`), cores].join(' | ')} |`);
  }
  console.log();
}
