import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { toolbox } from '../../scripts/installs';
import { Editor, eventually } from '../support/editor';
import { CLI, Project, type Folder } from '../support/project';

/** A project whose builds are remembered inside it, not in the user's cache folder. */
export function project(files, toolboxName?: string, packages?: string[]) {
  const made = new Project({ 'package.json': { name: 'app' }, ...files });
  process.env.XDG_CACHE_HOME = made.path('.test-cache');
  return toolboxName ? made.install(toolboxName, packages) : made;
}

/** The contents of every file in a folder. */
export function contents(app: Folder, folder = 'dist') {
  const names = fs.readdirSync(app.path(folder), { recursive: true, encoding: 'utf8' }).sort();
  const files = names.filter((name) => fs.statSync(app.path(`${folder}/${name}`)).isFile());
  return Object.fromEntries(files.map((name) => [name, app.read(`${folder}/${name}`)]));
}

/** Builds with the project's own command line and then with ours, and compares what they write. */
export async function expectSameBytes(
  app: Project,
  tools: string,
  theirs: string[],
  ours = theirs,
  env = {},
) {
  const cli = path.join(toolbox(tools), 'webpack-cli/bin/cli.js');
  // The compile cache of webpack-cli 3 fails on today's Node.
  const reference = await app.node(['--openssl-legacy-provider', cli, ...theirs], {
    env: { ...env, DISABLE_V8_COMPILE_CACHE: '1' },
  });
  expect(reference, reference.stdout + reference.stderr).toMatchObject({ code: 0 });
  const expected = contents(app);
  app.remove('dist');

  const result = await app.packwright('bundle', ...ours);
  expect(result, result.stdout + result.stderr).toMatchObject({ code: 0 });
  expect(contents(app)).toEqual(expected);
  return expected;
}

/** `packwright bundle`, left running. */
export function start(app: Folder, args: string[], node = process.execPath) {
  const child = spawn(node, [CLI, 'bundle', ...args], { cwd: app.root });
  let output = '';
  let seen = 0;
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (output += text));
  const exited = once(child, 'close').then(([code]) => code);
  onTestFinished(async () => {
    child.kill();
    await exited;
  });
  /** Waits for `pattern` in what has been printed since the last match. */
  const sees = async (pattern: RegExp) => {
    await eventually(() => expect(output.slice(seen)).toMatch(pattern));
    const match = pattern.exec(output.slice(seen))!;
    seen += match.index + match[0].length;
    return match;
  };
  return { child, exited, sees, all: () => output };
}

/** Runs a target through the language server, as the VS Code client does. */
export function run(editor: Editor, action = 'build', options = {}, token?) {
  const what = { folder: editor.uri('.'), options };
  return editor.request('packwright/bundle/run', { id: 1, action, what }, token);
}

export const updates = (editor: Editor, kind: string) =>
  editor
    .received('packwright/bundle/progress')
    .map(({ update }) => update)
    .filter((update) => update?.kind === kind);

/** An editor in which only builds report problems. */
export const startEditor = (app: Folder, options = {}) => {
  const off = { enable: false };
  return Editor.start(app, { settings: { types: off, lint: off, bundle: off }, ...options });
};

/** The data of the report of a build. */
export async function reportOf(app: Folder, ...args: string[]) {
  const result = await app.packwright('bundle', '--report', 'report.html', ...args);
  expect(result, result.stdout + result.stderr).toMatchObject({ code: 0 });
  return JSON.parse(/id="report">(.*?)<\/script>/s.exec(app.read('report.html'))![1]);
}

/** For a config: starts a process that would run for ever, and writes its id and its own to `pids`. */
export const LEAVES_A_CHILD = `
  const child = require('child_process').spawn(process.execPath, ['-e', 'setInterval(() => {}, 1000)'], { stdio: 'ignore' });
  require('fs').writeFileSync('pids', process.pid + ' ' + child.pid);`;

export async function pidsOf(app: Folder) {
  await eventually(() => expect(app.read('pids')).toMatch(/\d \d/));
  return app.read('pids').split(' ').map(Number);
}

export function isAlive(pid: number) {
  try {
    process.kill(pid, 0);
    // In a container, nothing may be there to collect a process that has lost its parent.
    return (
      process.platform !== 'linux' || !/\) Z /.test(fs.readFileSync(`/proc/${pid}/stat`, 'utf8'))
    );
  } catch {
    return false;
  }
}

export const unmarked = (files: Record<string, string>) =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [name, text.replaceAll('«', '')]));

/** The places that are marked with «, as `file:line:column`. */
export const marksIn = (files: Record<string, string>) =>
  Object.entries(files)
    .flatMap(([file, text]) =>
      text
        .split('\n')
        .flatMap((line, index) =>
          [...line.matchAll(/«/g)].map(
            (mark, before) => `${file}:${index + 1}:${mark.index - before + 1}`,
          ),
        ),
    )
    .sort();

/** Where the problems in `files` now start, in the same form. */
export const placesIn = (editor: Editor, files: Record<string, string>) =>
  Object.keys(files)
    .flatMap((file) =>
      editor
        .diagnostics(file)
        .map(({ range: { start } }) => `${file}:${start.line + 1}:${start.character + 1}`),
    )
    .sort();

/**
 * Builds `files`, in which each expected problem is marked with «, and checks that the problems
 * start exactly at the marks. Returns them by file, as `severity code: message`.
 */
export async function problemsAtMarks(files: Record<string, string>, tools: string) {
  const app = project(unmarked(files), tools);
  const editor = await startEditor(app);
  await run(editor);

  const published = editor.received('textDocument/publishDiagnostics');
  const found = published.flatMap(({ uri, diagnostics }) =>
    diagnostics.map((diagnostic) => ({
      file: uri.slice(editor.uri('.').length + 1),
      ...diagnostic,
    })),
  );
  const places = found.map(
    ({ file, range: { start } }) => `${file}:${start.line + 1}:${start.character + 1}`,
  );
  const all = found.map(({ message }, index) => `${places[index]} ${message}`).join('\n');
  expect([...new Set(places)].sort(), all).toEqual(marksIn(files));
  return Object.fromEntries(
    found.map(({ file, severity, code, message }) => [
      file,
      `${severity === 1 ? 'error' : 'warning'} ${code}: ${message}`,
    ]),
  );
}

/** Returns a function that gives a file's stages as `['step .extension', text]`. */
export async function stagesIn(app) {
  const editor = await startEditor(app);
  const [{ target }] = await editor.request('packwright/bundle/targets', {
    folders: [editor.uri('.')],
    action: 'build',
  });
  return async (file) => {
    const stages = await editor.request('packwright/bundle/stages', {
      uri: editor.uri(file),
      target,
    });
    return stages.map(({ step, extension, text }) => [`${step} ${extension}`, text]);
  };
}

/** A project whose scripts can be run, since the toolbox's commands are linked too. */
export function scripted(scripts, files, tools?: string) {
  const app = project({ 'package.json': { name: 'app', scripts }, ...files }, tools);
  return tools ? app.install(tools, ['.bin']) : app;
}
