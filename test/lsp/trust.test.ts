import { spawn } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { createInterface } from 'node:readline';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import { TOOLS } from '../../server/src/engine/tools';
import { Editor, eventually } from '../support/editor';
import { CHECKOUT, CLI, Project } from '../support/project';
import { reports, shows, tsconfig } from '../support/setups';

test('an untrusted workspace runs none of its code, and the embedded tools still work', async () => {
  const project = new Project();
  const marks = `require('node:fs').appendFileSync(${JSON.stringify(project.path('ran'))}, __filename + '\\n');\n`;
  const config = `${marks}module.exports = {};`;
  const fake = (name, version) => ({
    [`node_modules/${name}/package.json`]: { name, version },
    [`node_modules/${name}/index.js`]: config,
  });
  project.write({
    'package.json': { devDependencies: { native: 'npm:typescript@7.1.2' } },
    ...fake('typescript', '6.0.3'),
    ...fake('native', '7.1.2'),
    ...fake('eslint', '10.0.0'),
    ...fake('prettier', '3.0.0'),
    ...fake('stylelint', '17.0.0'),
    ...fake('webpack', '5.100.0'),
    'node_modules/webpack/schemas/WebpackOptions.json': {
      properties: { mode: { enum: ['production'] } },
    },
    ...fake('plugin', '1.0.0'),
    '.pnp.cjs': config,
    'node.js': `#!/usr/bin/env node\n${marks}`,
    'tsconfig.json': tsconfig({ plugins: [{ name: 'plugin' }] }),
    'eslint.config.js': config,
    'stylelint.config.js': config,
    'prettier.config.js': config,
    'webpack.config.js': `${marks}module.exports = { plugins: [new (require('plugin'))()], mode: 'prod' };`,
    'a.ts': 'debugger;export const a: string = 1\n',
    'a.css': 'a{}',
    'data/.prettierrc': { semi: false },
    'shared/.prettierrc': '"plugin"',
    'manifest/package.json': { prettier: 'plugin' },
    'yaml/package.yaml': 'prettier: ./style.cjs',
    'yaml/style.cjs': config,
    'module/prettier.config.mjs': `import '../yaml/style.cjs';`,
    'url/.prettierrc': JSON.stringify(
      `data:text/javascript,import '${pathToFileURL(project.path('yaml/style.cjs')).href}';`,
    ),
    'plugins/.prettierrc.yml': 'plugins: [plugin]',
    'override/.prettierrc': { overrides: [{ files: '*.js', options: { plugins: ['plugin'] } }] },
    'parser/.prettierrc': { parser: project.path('node_modules/plugin/index.js') },
  });
  const settings = {
    nodePath: './node.js',
    'eslint.configPath': 'eslint.config.js',
    'stylelint.configPath': 'stylelint.config.js',
  };
  const editor = await Editor.start(project, { trusted: false, settings });
  for (const file of ['a.ts', 'a.css', 'webpack.config.js']) editor.open(file);
  await shows(editor, 'a.ts', 'eslint no-debugger «debugger;»', 'typescript 2322 «a»');
  await reports(editor, 'a.ts', 'typescript', { origin: 'embedded' });
  await reports(editor, 'a.css', 'stylelint', {
    state: 'off',
    detail: 'The workspace is not trusted.',
  });
  await eventually(() =>
    expect(editor.squiggles('webpack.config.js').join()).toMatch(/webpack .*prod/),
  );

  for (const folder of [
    '.',
    'shared',
    'manifest',
    'plugins',
    'override',
    'parser',
    'yaml',
    'module',
    'url',
  ]) {
    editor.open(`${folder}/b.js`, 'b( );');
    expect(await editor.format(`${folder}/b.js`)).toBe('b( );');
  }
  await reports(editor, 'b.js', 'prettier', {
    state: 'off',
    detail: expect.stringContaining('not trusted'),
  });
  editor.open('data/b.js', 'b( );');
  expect(await editor.format('data/b.js')).toBe('b()\n');

  await editor.fixAll('a.ts');
  for (const name of ['checkProject', 'fixProject']) {
    await editor.request('workspace/executeCommand', { command: `packwright.server.${name}` });
  }
  expect(project.exists('ran') && project.read('ran')).toBe(false);
});

test("no tool's worker can load or start anything from an untrusted workspace, whatever asks it to", async () => {
  const project = new Project();
  const code = `process.getBuiltinModule('fs').appendFileSync(${JSON.stringify(project.path('ran'))}, 'ran');`;
  project.write({ 'a.cjs': code, 'a.mjs': code, 'a.node': '', 'data.json': '{}' });
  const options = { cwd: project.root, env: { ...process.env, ATTEMPTS: project.root } };
  const nodeFlags = ['--require', path.join(CHECKOUT, 'test/support/load-attempts.cjs')];
  const copy = { name: 'prettier', origin: 'embedded', from: path.dirname(CLI) };

  /** What the worker manages to run, after it has been started as the engine starts it. */
  const attempt = async ({ source, worker = source }, trusted) => {
    const script = path.join(CHECKOUT, `dist/${worker}.worker.js`);
    const child = spawn(process.execPath, [...nodeFlags, script], {
      ...options,
      stdio: ['ignore', 'pipe', 'ignore', 'ipc', 'pipe'],
      detached: true,
    });
    onTestFinished(() => void child.kill());
    const start = { source, cwd: project.root, copy, options: {}, trusted, lifetime: 'run' };
    const changes = { opened: [], closed: [], onDisk: [], createdOrDeleted: [] };
    const ask = { question: 'select', files: [], options: {} };
    child.send({ id: 1, method: 'ask', params: { start, changes, ask } });
    await once(child, 'message');
    child.send({ id: 2, method: 'attempt' });
    const [line] = await once(createInterface(child.stdout!), 'line');
    child.kill();
    return JSON.parse(line);
  };

  const workers = new Map(TOOLS.map((tool) => [tool.worker ?? tool.source, tool]));
  for (const [name, tool] of workers) expect(await attempt(tool, false), name).toEqual(['JSON']);
  expect(project.exists('ran')).toBe(false);
  // The same attempts do work with trust.
  expect(await attempt(workers.get('prettier')!, true)).toHaveLength(14);
  expect(project.exists('ran')).toBe(true);
});
