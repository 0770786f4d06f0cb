import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { applyPlan } from '../../server/src/scaffold/apply';
import { readSnapshot } from '../../server/src/project/files';
import { Project } from '../support/project';

const filesOf = (project) => fs.readdirSync(project.root, { recursive: true }).sort();

test('--yes gives React, TypeScript, Babel, CSS modules and the PWA, and only once', async () => {
  const project = new Project();
  const { code, stdout } = await project.packwright('init', 'apps/shop', '--yes');
  expect([code, stdout]).toEqual([
    0,
    expect.stringMatching(/cd apps.shop\s+npm install\s+npm start/),
  ]);
  expect(JSON.parse(project.read('apps/shop/package.json')).name).toBe('shop');
  for (const file of [
    'src/index.tsx',
    'babel.config.mjs',
    'src/components/Counter.module.css',
    'public/icons/512.png',
    '.gitignore',
    '.vscode/settings.json',
  ]) {
    expect(project.exists(`apps/shop/${file}`), file).toBe(true);
  }
  expect(await project.packwright('init', 'apps/shop', '--yes')).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('There is nothing to add.'),
  });
});

test.each([
  [['My App', '--yes'], /"My App" is not a valid package name: .* Try "my-app"\./],
  [['app', '--yes', '--name', '_app'], /cannot start with an underscore/],
  [['nul', '--yes'], /cannot be the name of a folder on Windows/],
  [['file', '--yes'], /file exists and is not a folder/],
  [['file/app'], /Cannot write .*app: part of its path is a file, not a folder/],
  [['broken', '--yes'], /package\.json is not valid: .*position/],
  [['app', '--yes', '--compiler=swc', '--threads'], /--threads needs --compiler babel/],
  [['app', '--styles=sas'], /Allowed choices are css, sass, less, stylus/],
  [['app', '--framework=none'], /without an interactive terminal\. Pass --language, or --yes/],
])('init %j says what is wrong, and writes nothing', async (args, message) => {
  const project = new Project({ file: '', 'broken/package.json': '{ "name" }' });
  const before = filesOf(project);
  expect(await project.packwright('init', ...args)).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(message),
  });
  expect(filesOf(project)).toEqual(before);
});

describe('in an existing project', () => {
  test('it shows what it would add, and without --yes adds nothing', async () => {
    const project = new Project({
      'package.json': { name: 'old' },
      'webpack.config.js': '',
      'src/index.js': '',
    });
    const before = filesOf(project);
    const answers = [
      '--framework=none',
      '--language=javascript',
      '--styles=css',
      '--modules',
      '--no-stylelint',
      '--no-hook',
      '--pwa',
    ];
    const { code, stdout, stderr } = await project.packwright('init', ...answers);
    expect([code, stderr]).toEqual([2, expect.stringContaining('Pass --yes')]);
    expect(stdout).toContain('+ eslint.config.mjs');
    expect(stdout).toMatch(/^\+ +"lint": "eslint \."/m);
    expect(stdout).toContain('--pwa has no effect: the project has webpack.config.js.');
    expect(stdout).not.toMatch(/\+ (webpack|src|babel)|css-loader/);
    expect(await project.packwright('init', '--yes', '--dry-run')).toMatchObject({ code: 0 });
    expect(filesOf(project)).toEqual(before);
    expect(JSON.parse(project.read('package.json'))).toEqual({ name: 'old' });
  });

  test('it says what the new configs mean for the page and the output that are there', async () => {
    const project = new Project({ 'package.json': {}, 'index.html': '', 'dist/old.js': '' });
    const { stdout } = await project.packwright('init', '--yes', '--dry-run');
    expect(stdout).toContain('A build will empty the folder dist.');
    expect(stdout).toContain('The sample needs <div id="root"> in index.html.');
    expect(stdout).toMatch(/Add <link rel="manifest".* to index\.html/);
  });

  test('it keeps what is there, in its form, and writes in the style of the project', async () => {
    const manifest = {
      scripts: { build: 'make' },
      dependencies: { react: '^18.2.0', sass: '1.80.0' },
    };
    const kept = {
      'src/main.jsx': 'mine',
      '.eslintrc.json': '{}',
      '.prettierrc': 'semi: false',
      'public/favicon.svg': 'mine',
    };
    const project = new Project({
      ...kept,
      'package.json': `\uFEFF${JSON.stringify(manifest, null, '\t').replaceAll('\n', '\r\n')}`,
      '.gitignore': '/node_modules',
      '.vscode/settings.json': '{\n  // Mine\n  "editor.formatOnSave": false,\n}\n',
      'yarn.lock': '',
    });
    const { code, stdout } = await project.packwright('init', '--yes');
    expect(code).toBe(0);
    expect(stdout).toContain('Kept the script "build"');
    expect(stdout).toContain('Kept react ^18.2.0');
    expect(stdout).toContain('yarn install');

    for (const [file, text] of Object.entries(kept)) expect(project.read(file)).toBe(text);
    for (const file of ['eslint.config.mjs', '.prettierrc.json', 'src/pages', 'tsconfig.json']) {
      expect(project.exists(file), file).toBe(false);
    }
    expect(project.read('.gitignore')).toBe('/node_modules\ndist/\n');
    expect(project.read('.vscode/settings.json')).toMatch(
      /Mine\n {2}"editor.formatOnSave": false,[^]*fixAll/,
    );
    expect(project.read('webpack.common.mjs')).not.toMatch(/;$/m);
    const text = project.read('package.json');
    const after = JSON.parse(text.slice(1));
    expect(text).toBe(`\uFEFF${JSON.stringify(after, null, '\t').replaceAll('\n', '\r\n')}`);
    expect(after).toMatchObject({
      ...manifest,
      dependencies: { ...manifest.dependencies, 'react-dom': '^18.0.0' },
    });
    expect(after.devDependencies).toHaveProperty('sass-loader');
    expect(after.devDependencies).not.toHaveProperty('sass');
  });
});

describe('a plan that cannot be finished is undone', () => {
  const prepare = () => {
    const project = new Project({ a: 'a', b: 'b' });
    const extend = ['a', 'b'].map((path) => ({
      path,
      before: readSnapshot(project.path(path)),
      text: 'more',
    }));
    const create = ['new/deep/one', 'two'].map((path) => ({ path, text: '' }));
    return { project, plan: { folder: project.root, create, extend, notes: [], setUp: [] } };
  };

  test.each([
    ['a file has changed since', 'b', /b has changed since.* Nothing was changed\./],
    [
      'a file has appeared since',
      'two',
      /Cannot write .*two: a file or folder with that name already exists/,
    ],
  ])('%s', (_, file, message) => {
    const { project, plan } = prepare();
    const before = filesOf(project.write({ [file]: 'theirs' }));
    expect(() => applyPlan(plan)).toThrow(message);
    expect(filesOf(project)).toEqual(before);
    expect([project.read('a'), project.read(file)]).toEqual(['a', 'theirs']);
  });
});
