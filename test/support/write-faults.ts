// Runs a command that writes, with a fault at one step after another, and looks at what it leaves.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { buildSync } from 'esbuild';
import fc from 'fast-check';
import { expect } from 'vitest';
import { CHECKOUT, CLI, Project } from './project';
import { repository } from './repository';

const PRELOAD = pathToFileURL(path.join(__dirname, 'faulty-disk.mjs')).href;
const LEFTOVER = /\.packwright-\d+-\w+\.tmp$|\.packwright-backup$/;

const statements = (line) => Array.from({ length: 40 }, (_, index) => line(index)).join('');
/** Formatting makes the first longer, and the second shorter. */
const GROWS = statements((index) => `f(${index},1)\n`);
const SHRINKS = statements((index) => `f(   ${index}   );\n`);
const SOURCES = { 'plain.js': GROWS, 'grows.js': GROWS, 'shrinks.js': SHRINKS };

function withHardLinks(project) {
  for (const name of ['grows', 'shrinks'])
    fs.linkSync(project.path(`${name}.js`), project.path(`${name}.link`));
  return project;
}

/** What the editor's command does, without the questions. */
function setUpScript() {
  const outfile = new Project().path('set-up.cjs');
  const contents = `
    import { currentWorkspace } from './cli/command';
    import { applyPlan } from './scaffold/apply';
    import { planWorkspace } from './scaffold/workspace';
    import { planHook } from './scaffold/workspace/hook';
    const [settings, hook] = [planWorkspace(currentWorkspace(), {}), planHook(currentWorkspace(), 'launcher')];
    try {
      applyPlan({ ...settings, create: [...settings.create, ...hook.create] });
    } catch (error) {
      console.error(error.message);
      process.exitCode = 2;
    }`;
  const stdin = { contents, resolveDir: path.join(CHECKOUT, 'server/src') };
  // One library asks for this in its ES module build.
  const define = { 'import.meta.url': JSON.stringify(pathToFileURL(outfile).href) };
  const mainFields = ['module', 'main'];
  buildSync({ stdin, outfile, define, mainFields, bundle: true, platform: 'node' });
  return outfile;
}

export const WRITERS = {
  fix: {
    args: () => [CLI, 'fix', '--only', 'format', '--no-cache'],
    project: () => withHardLinks(new Project({ '.prettierrc': {}, ...SOURCES })),
  },
  'fix --staged': {
    args: () => [CLI, 'fix', '--staged', '--only', 'format'],
    project() {
      const { project, git, stage } = repository();
      stage({
        ...SOURCES,
        'partly.js': `f(1,2)\n${'\n// Between.\n'.repeat(3)}`,
        'flagged.js': GROWS,
      });
      project.write({ 'partly.js': `${project.read('partly.js')}unstaged();\n` });
      git('update-index', '--skip-worktree', 'flagged.js');
      return withHardLinks(project);
    },
  },
  'Set up': {
    args: () => [setUpScript()],
    project: () => repository({ '.vscode/settings.json': '{\n  // Ours.\n  "a": 1\n}\n' }).project,
  },
  init: {
    args: () => [CLI, 'init', '--yes', '--no-install', '--name', 'shop'],
    project: () => new Project({ 'package.json': { name: 'shop', private: true } }),
  },
};

/** Each file's text, and each of the index's entries with its flags. */
function stateOf({ root }) {
  const state = new Map<string, string>();
  const visit = (folder) => {
    for (const entry of fs.readdirSync(path.join(root, folder), { withFileTypes: true })) {
      const name = path.posix.join(folder, entry.name);
      if (/^(node_modules|\.git\/(?!hooks))/.test(name)) continue;
      if (entry.isDirectory()) visit(name);
      else state.set(name, fs.readFileSync(path.join(root, name), 'utf8'));
    }
  };
  visit('.');
  if (!fs.existsSync(path.join(root, '.git/index'))) return state;
  const index = execFileSync('git', ['ls-files', '--stage', '-v'], { cwd: root, encoding: 'utf8' });
  for (const [, entry, name] of index.matchAll(/^(.*)\t(.*)$/gm)) state.set(`:${name}`, entry);
  return state;
}

/** @param samples How many of the faults to try, chosen by `seed`. */
export async function expectWholeWrites(writer, seed, samples) {
  const args = writer.args();
  const run = async (fault) => {
    const project = writer.project();
    const result = await project.node(['--import', PRELOAD, ...args], { env: { FAULT: fault } });
    return { ...result, state: stateOf(project) };
  };
  const before = stateOf(writer.project());
  const { state: after, stderr, code } = await run('none');
  const steps = Number(/^steps: (\d+)/m.exec(stderr)?.[1]);
  expect([code, steps > 5], stderr).toEqual([0, true]);
  expect(after).not.toEqual(before);
  expect((await run('short')).state).toEqual(after);

  const faults = ['full', 'kill', 'stop'].flatMap((kind) =>
    Array.from({ length: steps }, (_, index) => `${kind} ${index + 1}`),
  );
  const length = Math.min(samples, faults.length);
  const choice = fc.shuffledSubarray(faults, { minLength: length, maxLength: length });
  for (const fault of fc.sample(choice, { seed, numRuns: 1 }).flat()) {
    const { state, code, stderr } = await run(fault);
    const isKilled = fault.startsWith('kill');
    for (const name of new Set([...before.keys(), ...state.keys()])) {
      if (isKilled && LEFTOVER.test(name)) continue;
      // A file with hard links is changed in place, where a kill can leave empty lines at its end.
      const isPadded = isKilled && /^(grows|shrinks)\./.test(name);
      const text = isPadded ? state.get(name)?.replace(/\n+$/, '\n') : state.get(name);
      expect([before.get(name), after.get(name)], `${name} after ${fault}`).toContain(text);
    }
    const isDone = [...after].every(([name, text]) => state.get(name) === text);
    if (isDone) continue;
    expect(code, fault).not.toBe(0);
    if (fault.startsWith('full')) expect(stderr, fault).toMatch(/disk is full|No space left/);
  }
}
