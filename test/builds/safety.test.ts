import { once } from 'node:events';
import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { CancellationTokenSource } from 'vscode-languageserver/node';
import { eventually } from '../support/editor';
import {
  contents,
  isAlive,
  LEAVES_A_CHILD,
  pidsOf,
  project,
  run,
  start,
  startEditor,
  updates,
} from './support';

const INDEX = { 'src/index.js': 'console.log(1);' };
const withConfig = (config, files = {}, tools?) =>
  project({ ...INDEX, 'webpack.config.js': config, ...files }, tools);
const exporting = (options) => `module.exports = { mode: 'none', ${options} };`;

describe('a build that would cost sources is refused', () => {
  const CLEAN = `new (require('clean-webpack-plugin').CleanWebpackPlugin)`;
  test.each([
    [
      'output.clean would delete the source file src/index.js',
      `output: { path: __dirname, clean: true }`,
    ],
    [
      'output.clean would delete the source file lib/a.js',
      `output: { path: __dirname + '/lib', clean: true }`,
    ],
    [
      'output.clean would delete the source file lib/a.js',
      `output: { path: __dirname + '/link', clean: { keep: /\\.txt$/ } }`,
    ],
    [
      'it would overwrite the source file lib/a.js',
      `output: { path: __dirname + '/lib', filename: 'a.js' }`,
    ],
    [
      'clean-webpack-plugin would delete the source file src/index.js',
      `plugins: [${CLEAN}({ cleanOnceBeforeBuildPatterns: ['../src'] })]`,
    ],
  ])('%s: %s', async (reason, options) => {
    const files = { 'src/index.js': `import '../lib/a.js';`, 'lib/a.js': 'console.log(1);' };
    const app = withConfig(exporting(options), files).install('webpack5', ['clean-webpack-plugin']);
    fs.symlinkSync(app.path('lib'), app.path('link'), 'junction');

    const result = await app.packwright('bundle');
    expect(result).toMatchObject({ code: 2, stderr: expect.stringContaining(reason) });
    expect(result.stderr).toMatch(/^webpack\.config\.js:1:\d\d/);
    expect([contents(app, 'src'), contents(app, 'lib')]).toEqual([
      { 'index.js': files['src/index.js'] },
      { 'a.js': files['lib/a.js'] },
    ]);
  });

  test('but stale output is cleaned, beside sources that are kept', async () => {
    const app = withConfig(
      exporting(
        `entry: './public/app.js', output: { path: __dirname + '/public', clean: { keep: 'app' } }`,
      ),
      {
        'public/app.js': 'console.log(1);',
        'public/stale.js': '',
      },
    );
    expect(await app.packwright('bundle')).toMatchObject({ code: 0 });
    expect(Object.keys(contents(app, 'public'))).toEqual(['app.js', 'main.js']);
  });
});

test('a config that fails is marked at the cause, and the server builds it once it is mended', async () => {
  const app = withConfig('', { 'shared.js': '\nconst = 1;' });
  const editor = await startEditor(app);
  const failures = [
    [
      `console.log('Content-Length: 1\\r\\n\\r\\n');\nthrow new Error('No key.');`,
      `webpack.config.js webpack config «new Error('No key.');»`,
      /No key/,
    ],
    [
      `\nprocess.exit(0);`,
      'webpack.config.js webpack config «exit(0);»',
      /process\.exit\(0\) was called/,
    ],
    [`require('absent-plugin');`, 'webpack.config.js webpack config «absent-plugin»', /Install it/],
    [`require('./shared');`, 'shared.js webpack config «=»', /Syntax error in shared\.js/],
    [
      exporting(`output: { fileName: 'a.js' }`),
      'webpack.config.js webpack config «fileName»',
      /unknown property 'fileName'\.$/,
    ],
    [
      `module.exports = new Promise(() => {});`,
      'webpack.config.js webpack config «»',
      /never settles/,
    ],
    [`module.exports = 3;`, 'webpack.config.js webpack config «»', /must export an object/],
    [
      `process.kill(process.pid, 'SIGKILL');`,
      'webpack.config.js webpack config «»',
      /killed by SIGKILL before it began to build/,
    ],
  ] as const;
  const marks = () =>
    ['webpack.config.js', 'shared.js'].flatMap((file) =>
      editor.squiggles(file).map((mark) => `${file} ${mark}`),
    );
  for (const [config, mark, message] of failures) {
    app.write({ 'webpack.config.js': config });
    expect(await run(editor)).toBe('broken');
    expect(updates(editor, 'broken').at(-1).summary).toMatch(message);
    await eventually(() => expect(marks()).toEqual([mark]));
  }

  app.write({ 'webpack.config.js': exporting('') });
  expect(
    await editor.request('workspace/executeCommand', { command: 'packwright.server.bundle' }),
  ).toBe('succeeded');
  expect(marks()).toEqual([]);
  expect(editor.received('window/showMessage').at(-1).message).toMatch(
    /^Built 1 file.* main\.js \d+ B$/,
  );
});

test('a config that never finishes is stopped at the time limit', async () => {
  const result = await withConfig('for (;;);').packwright('bundle', '--config-timeout', '0.5');
  expect(result).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/did not finish loading in 0\.5 s/),
  });
});

test('what a plugin does just after the build, or as the process exits, still happens', async () => {
  const app = withConfig(`const { writeFileSync } = require('fs');
    process.on('exit', () => writeFileSync('exit.txt', ''));
    console.log('From the config.');
    ${exporting(`plugins: [(c) => c.hooks.done.tap('late', () => setTimeout(writeFileSync, 300, 'late.txt', ''))]`)}`);
  expect(await app.packwright('bundle')).toMatchObject({ code: 0, stderr: 'From the config.\n' });
  expect([app.exists('late.txt'), app.exists('exit.txt')]).toEqual([true, true]);
});

describe('no process is left', () => {
  const hanging = () => withConfig(`${LEAVES_A_CHILD}\nfor (;;);`);
  const expectGone = (pids) => eventually(() => expect(pids.filter(isAlive)).toEqual([]));

  test('after a cancel', async () => {
    const app = hanging();
    const source = new CancellationTokenSource();
    const ending = run(await startEditor(app), 'build', {}, source.token);
    const pids = await pidsOf(app);
    source.cancel();
    expect(await ending).toBe('stopped');
    await expectGone(pids);
  });

  test('after the server is killed', async () => {
    const app = hanging();
    const editor = await startEditor(app);
    run(editor, 'watch').catch(() => undefined);
    const pids = await pidsOf(app);
    editor.server.kill('SIGKILL');
    await once(editor.server, 'exit');
    await expectGone(pids);
  });

  test.skipIf(process.platform === 'win32')('after Ctrl+C', async () => {
    const app = hanging();
    const { child, exited } = start(app, []);
    const pids = await pidsOf(app);
    child.kill('SIGINT');
    expect(await exited).toBe(130);
    await expectGone(pids);
  });
});

test('an untrusted workspace runs no config', async () => {
  const app = withConfig(`require('fs').writeFileSync('ran', '');`);
  const editor = await startEditor(app, { trusted: false });
  const [{ target }] = await editor.request('packwright/bundle/targets', {
    folders: [editor.uri('.')],
    action: 'build',
  });

  for (const action of ['build', 'watch', 'serve'])
    expect(await run(editor, action)).toBe('broken');
  const stages = editor.request('packwright/bundle/stages', {
    uri: editor.uri('src/index.js'),
    target,
  });
  await expect(stages).rejects.toThrow(/needs a trusted workspace/);
  expect(app.exists('ran')).toBe(false);
});

test('watching keeps the problems current, and starts again when the config or its import changes', async () => {
  const app = withConfig(exporting(`output: { filename: require('./name.js') }`), {
    'name.js': `module.exports = 'a.js';`,
  });
  const editor = await startEditor(app);
  const source = new CancellationTokenSource();
  const ending = run(editor, 'watch', {}, source.token);
  await eventually(() => expect(updates(editor, 'built')).not.toEqual([]));

  app.write({ 'src/index.js': `import './later.js';` });
  await eventually(() =>
    expect(editor.squiggles('src/index.js')).toEqual(['webpack module-not-found «./later.js»']),
  );
  await eventually(() =>
    expect(
      editor.received('packwright/bundle/progress').flatMap(({ lines }) => lines),
    ).toContainEqual(expect.stringMatching(/^> 1 \| import '\.\/later\.js';\n +\| +\^{10}$/)),
  );
  app.write({ 'src/later.js': 'console.log("later");' });
  await eventually(() =>
    expect([editor.squiggles('src/index.js'), app.read('dist/a.js')]).toEqual([
      [],
      expect.stringContaining('"later"'),
    ]),
  );

  app.write({ 'name.js': `module.exports = ;` });
  await eventually(() => expect(editor.squiggles('name.js')).toEqual(['webpack config «;»']));
  app.write({ 'name.js': `module.exports = 'b.js';` });
  await eventually(() =>
    expect([app.exists('dist/b.js'), editor.squiggles('name.js')]).toEqual([true, []]),
  );
  source.cancel();
  expect(await ending).toBe('stopped');
});
