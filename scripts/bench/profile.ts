// Where the processor time goes, by process. It tells Packwright's own share from that of the tools,
// and what the cores allow when all tools work at once.
import { spawn } from 'node:child_process';
import os from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { COMMAND_LINES } from './check';
import { SCALES } from './figures';
import { PACKWRIGHT } from './servers';
import { Sitting } from './sitting';
import { readSpending, spentSince, type Spending } from './spending';
import { clearCaches, CLI, withWorkspace, type Workspace } from './workspace';

interface Scene {
  title: string;
  milliseconds: number;
  spent: Spending;
}

const COLUMNS = ['front', 'typescript', 'eslint', 'prettier'];
const SAMPLE_MS = 200;

export default async function profile(): Promise<void> {
  for (const scale of SCALES) {
    const [, native] = await withWorkspace(scale, 7, (workspace) => editing(workspace, 7));
    await withWorkspace(scale, 6, async (workspace) => {
      const scenes = [...(await editing(workspace, 6)), native, ...(await checks(workspace))];
      print(`${workspace.fileCount} files`, scenes);
    });
  }
}

function editing(workspace: Workspace, typescript: number): Promise<[start: Scene, edit: Scene]> {
  return Sitting.during(PACKWRIGHT, workspace, async (sitting) => {
    const { pid, startedAt } = sitting.client;
    const start = {
      title: 'Start to first type error',
      milliseconds: (await sitting.typeError()) - startedAt,
      spent: readSpending(pid),
    };
    await sitting.lintProblem();

    const before = readSpending(pid);
    const edits = await sitting.edits();
    const edit = {
      title: `Mean edit to both problems, TypeScript ${typescript}`,
      milliseconds: edits.reduce((sum, waits) => sum + Math.max(...waits), 0) / edits.length,
      spent: spentSince(before, readSpending(pid), edits.length),
    };
    return [start, edit];
  });
}

async function checks({ root }: Workspace): Promise<Scene[]> {
  clearCaches(root);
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
