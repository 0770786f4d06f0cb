// npm is a batch file on Windows, and there are no process groups to end.
import { describe, expect, onTestFinished, test } from 'vitest';
import { CancellationTokenSource } from 'vscode-languageserver/node';
import { missingCommand } from '../../server/src/builds/command/explain';
import { isAlive, pidsOf, reportOf, run, start, startEditor } from '../builds/support';
import { Editor, eventually } from '../support/editor';
import { only, shows } from '../support/setups';
import { app, LINTED, smallDrive, spelt } from './support';

function scripted(scripts, files, tools: string) {
  const project = app({ 'package.json': { scripts }, ...files }, tools).install(tools, ['.bin']);
  process.env.XDG_CACHE_HOME = project.path('../cache');
  return project;
}

describe('a build through npm.cmd', () => {
  const SOURCES = {
    'index.html': '<script type="module" src="/src/index.js"></script>',
    'src/index.js': "import { word } from './lib/word.js';\r\nconsole.log(word);\r\n",
    'src/lib/word.js': 'export const word = "built";\r\n',
  };

  test.each([
    ['webpack', 'webpack --mode production', 'webpack5'],
    ['vite', 'vite build', 'bundlers'],
    ['rspack', 'rspack build --mode production', 'bundlers'],
  ])('is observed, and its errors are marked: %s', async (bundler, build, tools) => {
    const files = { ...SOURCES, 'rspack.config.js': 'module.exports = {};' };
    const project = spelt(scripted({ build }, files, tools), smallDrive);
    const report = await reportOf(project);
    expect(report.builder.toLowerCase()).toContain(bundler);
    expect(report.modules).toContainEqual(
      expect.objectContaining({
        name: 'src/lib/word.js',
        importer: expect.objectContaining({ request: './lib/word.js' }),
      }),
    );

    project.write({ 'src/lib/word.js': "// One\r\nexport * from './gone.js';\r\n" });
    project.write({ 'src/index.js': "import './lib/word.js';\r\n" });
    const editor = await startEditor(project);
    await run(editor);
    expect(editor.squiggles('src/lib/word.js')).toEqual([
      expect.stringMatching(new RegExp(`^${bundler} module-not-found «'?\\./gone\\.js'?»$`)),
    ]);
  });

  test('that no observer knows has its files listed, and its errors read from its output', async () => {
    const project = scripted(
      { build: 'tsc --lib es5 --outDir dist src\\a.ts' },
      { 'src/a.ts': 'export const a = 1;\r\n' },
      'current',
    );
    expect(await project.packwright('bundle')).toMatchObject({
      code: 0,
      stdout: expect.stringContaining('a.js'),
    });
    project.write({ 'src/a.ts': '\r\nexport const a: string = 1;\r\n' });
    expect(await project.packwright('bundle')).toMatchObject({
      code: 1,
      stdout: expect.stringMatching(/^src\/a\.ts:2:14 error/m),
    });
  });
});

describe('no process is left', () => {
  /** Its child is behind a shell, where Node does not end it along with its parent. */
  const ENDLESS = `
    const script = "require('fs').writeFileSync('pids', process.argv[1] + ' ' + process.pid); setInterval(Date.now, 1000)";
    require('child_process').exec('node -e "' + script + '" ' + process.pid);
    setInterval(Date.now, 1000);`;
  const byScript = () =>
    scripted({ build: 'node endless.js' }, { 'endless.js': ENDLESS }, 'current');
  const byConfig = () =>
    scripted({}, { 'webpack.config.js': `${ENDLESS}\nfor (;;);`, 'src/index.js': '' }, 'webpack5');

  /** Returns the function that waits until they have gone. */
  async function processesOf(project) {
    const pids = await pidsOf(project);
    onTestFinished(() => pids.filter(isAlive).forEach((pid) => process.kill(pid)));
    return () => eventually(() => expect(pids.filter(isAlive)).toEqual([]));
  }

  test.each([
    ['a script', byScript],
    ['a config', byConfig],
  ])('after Stop, of %s', async (_, create) => {
    const project = create();
    const source = new CancellationTokenSource();
    const ending = run(await startEditor(project), 'build', {}, source.token);
    const haveGone = await processesOf(project);
    source.cancel();
    expect(await ending).toBe('stopped');
    await haveGone();
  });

  test('after the server is killed', async () => {
    const project = byScript();
    const editor = await startEditor(project);
    run(editor).catch(() => undefined);
    const haveGone = await processesOf(project);
    await editor.kill();
    await haveGone();
  });

  test('after the command line is killed', async () => {
    const project = byScript();
    const { child } = start(project, []);
    const haveGone = await processesOf(project);
    child.kill();
    await haveGone();
  });
});

test('nodePath may be a batch file, whose variables the tools get', async () => {
  const project = app({
    ...LINTED,
    'eslint.config.mjs': "export default [{ rules: { [process.env.RULE]: 'error' } }];\n",
    'my tools/node.cmd': `@echo off\r\nset RULE=no-var\r\n"${process.execPath}" %*\r\n`,
    'a.js': 'var a;\n',
  });
  const settings = { ...only('lint'), nodePath: project.path('my tools/node.cmd') };
  const editor = await Editor.start(project, { settings });
  editor.open('a.js');
  await shows(editor, 'a.js', 'eslint no-var «var a;»');
});

// In the words of Windows' cmd.exe. That of wine has others.
test.each([
  ['NODE_ENV=production webpack', 'NODE_ENV', /written for sh.*'NODE_ENV'.*cross-env/],
  ['./build.sh', '.', /written for sh/],
  ['webpack --env a=1', 'webpack', /runs webpack, which is not installed/],
])('cmd.exe cannot run %s, and the cause is named', (script, word, message) => {
  const output = `> ${script}\r\n\r\n'${word}' is not recognized as an internal or external command,\r\n`;
  expect(missingCommand(output, 1)?.message).toMatch(message);
});

test('the cache knows that Path and PATH are one variable', async () => {
  const project = app({
    ...LINTED,
    'eslint.config.mjs': 'export default [{ name: process.env.Path + process.env.PATH }];\n',
    'a.js': '',
  });
  const log = async () => (await project.packwright('check', '--verbose')).stderr;
  expect(await log()).toContain('eslint: Starting');
  expect(await log()).not.toContain('Starting');
});
