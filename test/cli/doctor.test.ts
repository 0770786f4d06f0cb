import { expect, test } from 'vitest';
import { version } from '../../package.json';
import { CLI, Project } from '../support/project';
import { editorOn, eslintConfig, tsconfig } from '../support/setups';

async function doctor(project, ...paths) {
  const { code, stdout } = await project.packwright('doctor', '--format', 'json', ...paths);
  return { code, ...JSON.parse(stdout) };
}

test("names each tool's copy, version, config and script", async () => {
  const project = new Project({
    'package.json': {
      scripts: {
        typecheck: 'tsc -p tsconfig.app.json',
        lint: 'TOKEN=hush-hush eslint -c lint/rules.mjs src',
      },
      packwright: { 'bundle.enable': false },
    },
    'tsconfig.app.json': tsconfig({}, { include: ['src'] }),
    'lint/rules.mjs': eslintConfig({}, '{ files: ["**/*.ts"] }'),
    '.prettierrc': {},
    '.prettierignore': 'lint\n',
    'webpack.config.js': '',
    'src/a.ts': '',
    'src/b.ts': '',
    'src/logo.png': '',
  }).install('previous', ['typescript', 'eslint']);
  const { code, stdout } = await project.packwright('doctor', 'src', 'lint/rules.mjs');
  expect(code).toBe(0);
  expect(stdout).toMatch(new RegExp(`^Packwright ${version}, Node .*, npm\n`));
  expect(stdout).toContain('\nSetting bundle.enable: false\n');
  expect(stdout).toContain(`
TypeScript 5.9.3 (types): ready
  location   node_modules/typescript
  config     tsconfig.app.json
  script     typecheck
  files      2 files, such as src/a.ts
`);
  expect(stdout).toContain(`
ESLint 9.39.5 (lint): ready
  location   node_modules/eslint
  config     lint/rules.mjs
  script     lint
  variables  TOKEN
`);
  expect(stdout).toContain(`(format): ready
  location   bundled with Packwright
  config     .prettierrc
  script     none
  files      2 files, such as src/a.ts

Prettier (format): off
  why        Ignored by .prettierignore.
  files      lint/rules.mjs

Not in use: oxlint, Biome, Stylelint, Vite,`);
  expect(stdout).toMatch(
    /webpack \(bundle\): off\n +why +Turned off by .*packwright.bundle.enable/,
  );
  expect(stdout).not.toContain('hush');
});

test('has an entry for each package of a monorepo, and a failure is not clean', async () => {
  const project = new Project({
    'package.json': {
      workspaces: ['*'],
      packwright: { 'types.enable': false, 'format.enable': false },
    },
    'new/package.json': {},
    'new/eslint.config.mjs': eslintConfig({}),
    'new/webpack.config.js': '',
    'new/.babelrc': {},
    'old/package.json': { devDependencies: { stylelint: '*' } },
    'old/eslint.config.mjs': 'export default [;\n',
    'old/.stylelintrc.json': {},
    'old/a.css': '',
  }).install('previous', ['eslint'], 'old');
  const { code, tools } = await doctor(project);
  expect(code).toBe(2);
  expect(tools.filter(({ state }) => state !== 'off')).toMatchObject([
    { source: 'eslint', state: 'ready', origin: 'embedded', configs: ['new/eslint.config.mjs'] },
    { source: 'eslint', state: 'failed', version: '9.39.5', copy: 'old/node_modules/eslint' },
    { source: 'stylelint', state: 'failed', detail: expect.stringContaining('is not installed') },
    { source: 'webpack', state: 'ready', configs: ['new/webpack.config.js'] },
    { source: 'babel', state: 'ready', configs: ['new/.babelrc'] },
  ]);
});

test("prints no variable's value and no path of the machine, even if a config does", async () => {
  const project = new Project({
    'package.json': { scripts: { lint: 'SCRIPTED=from.the+script eslint .' } },
    '.env.local': 'STORED="first line\nsecond line"\n',
    'eslint.config.mjs': `import fs from 'node:fs';
      const said = [process.env.SCRIPTED, process.env.OUTER, process.env.WORD, 'rootDir'].join(' ');
      console.error(said);
      const [, stored] = fs.readFileSync('.env.local', 'utf8').split(/["\\n]/);
      throw new Error([said, stored, import.meta.filename].join(' '));`,
  });
  const env = { OUTER: 'from the shell', WORD: 'root', USER: '', LOGNAME: '', USERNAME: '' };
  for (const format of ['text', 'json']) {
    const args = [CLI, 'doctor', '--format', format, 'eslint.config.mjs'];
    const { code, stdout, stderr } = await project.node(args, { env });
    expect([code, stderr]).toEqual([2, '']);
    expect(stdout).toContain('$SCRIPTED $OUTER $WORD rootDir $STORED eslint.config.mjs');
    expect(stdout).not.toMatch(/from.the|packwright-test-/);
  }
});

test('tells of a broken package.json, which would stop the other commands', async () => {
  const project = new Project({ 'package.json': { packwright: { lint: 1 } }, 'inner/.keep': '' });
  expect(await doctor(project, 'inner')).toMatchObject({
    code: 2,
    faults: [
      expect.stringMatching(/^Under "packwright" in package.json, "lint" is not a shared setting/),
    ],
  });
  project.write({ 'package.json': '{' });
  expect((await doctor(project, 'inner')).faults).toEqual([
    expect.stringContaining('package.json is not valid, so its scripts cannot be read'),
  ]);
  expect(await project.packwright('doctor', 'nowhere')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('nowhere does not exist'),
  });
});

test("in an editor it goes by the editor's settings, and runs no code without trust", async () => {
  const editor = await editorOn(
    { 'prettier.config.cjs': `require('node:fs').writeFileSync(__dirname + '/ran', '');` },
    { areas: ['format'], trusted: false },
  );
  const text = await editor.request('workspace/executeCommand', {
    command: 'packwright.server.doctor',
  });
  expect(text).toContain('The workspace is not trusted.\nSetting types.enable: false');
  expect(text).toMatch(/\(format\): off\n +why +The module prettier.config.cjs is not run/);
  expect(editor.project.exists('ran')).toBe(false);
});
