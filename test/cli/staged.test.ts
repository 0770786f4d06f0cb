import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { CLI, Project } from '../support/project';
import { brief, eslintConfig, tsconfig } from '../support/setups';

function repository(committed = {}) {
  const project = new Project({
    '.gitignore': 'node_modules\n',
    'eslint.config.mjs': eslintConfig({ 'no-var': 'error' }),
    '.prettierrc': { endOfLine: 'auto' },
    ...committed,
  }).install('current');
  const identity = [
    '-c',
    'user.name=Test',
    '-c',
    'user.email=test@example.invalid',
    '-c',
    'commit.gpgsign=false',
  ];
  const git = (...args) =>
    execFileSync('git', [...identity, ...args], {
      cwd: project.root,
      encoding: 'utf8',
      stdio: 'pipe',
    });
  const stage = (files) => {
    project.write(files);
    git('--literal-pathspecs', 'add', ...Object.keys(files));
  };
  git('init');
  git('config', 'core.autocrlf', 'false');
  git('add', '.');
  git('commit', '-m', 'Start');
  return { project, git, stage };
}

test('check judges what is staged, and not the working copy', async () => {
  const { project, stage } = repository({
    'tsconfig.json': tsconfig(),
    'old.js': 'var old;\n',
    'size.ts': 'export const size = 1;\n',
  });
  expect(await project.check('--staged')).toMatchObject({ code: 0, problems: [] });
  stage({
    'bad [1].js': 'var a;\n',
    'good.js': 'let a;\n',
    'gone.js': 'var gone;\n',
    'a.ts':
      'import { size } from "./size";\n\nexport { more } from "./more";\nexport const a: string = size;\n',
  });
  project.write({
    'bad [1].js': 'let a;\n',
    'good.js': 'var   a;\n',
    'size.ts': 'export const size = "1";\n',
    'more.ts': 'export const more = 1;\n',
  });
  project.remove('gone.js');
  expect(brief((await project.check('--staged')).problems)).toEqual([
    'a.ts:3 typescript 2307',
    'a.ts:4 typescript 2322',
    'bad [1].js:1 eslint no-var',
    'gone.js:1 eslint no-var',
  ]);
  expect(brief((await project.check('--staged', 'gone.js')).problems)).toEqual([
    'gone.js:1 eslint no-var',
  ]);
});

test('fix stages its fixes, and neither loses nor stages what is unstaged', async () => {
  const { project, git, stage } = repository();
  const middle = 'b();\nc();\nd();\n';
  stage({ 'whole.js': 'var a=1', 'part.js': `var a=1\n${middle}e( )\n`, 'clash.js': 'var a=1\n' });
  project.write({
    'part.js': `var a=1\n${middle}e( )\n`.replace('c();', 'mine( 1 )'),
    'clash.js': 'var a=2\n',
    'other.js': 'var a=1',
  });

  expect((await project.packwright('fix', '--staged')).code).toBe(0);
  const both = (file) => [git('show', `:${file}`), project.read(file)];
  expect(both('whole.js')).toEqual(['let a = 1;\n', 'let a = 1;\n']);
  expect(both('part.js')).toEqual([
    `let a = 1;\n${middle}e();\n`,
    'let a = 1;\nb();\nmine( 1 )\nd();\ne();\n',
  ]);
  expect(both('clash.js')).toEqual(['let a = 1;\n', 'var a=2\n']);
  expect(git('status', '--short')).toBe('AM clash.js\nAM part.js\nA  whole.js\n?? other.js\n');
  expect([project.read('other.js'), git('stash', 'list')]).toEqual(['var a=1', '']);
});

test('with line ends that git converts, each side keeps its own', async () => {
  const { project, git, stage } = repository({ '.gitattributes': '*.js text eol=crlf\n' });
  stage({ 'a.js': 'var a=1\r\nb();\r\n' });
  project.write({ 'a.js': 'var a=1\r\nb();\r\nmine( )\r\n' });
  await project.packwright('fix', '--staged');
  expect([git('show', ':a.js'), project.read('a.js')]).toEqual([
    'let a = 1;\nb();\n',
    'let a = 1;\r\nb();\r\nmine( )\r\n',
  ]);
});

test.skipIf(process.platform === 'win32')(
  'as a hook in a package, it mends the commit or stops it',
  () => {
    const { project, git, stage } = repository({ 'app/a.js': 'a();\n' });
    const hook = `#!/bin/sh\ncd app && "${process.execPath}" "${CLI}" fix --staged\n`;
    fs.writeFileSync(project.path('.git/hooks/pre-commit'), hook, { mode: 0o755 });
    git('config', 'core.hooksPath', '.git/hooks');
    project.write({ 'app/a.js': 'var a=1' });
    git('commit', '--all', '-m', 'Change');
    expect([git('show', 'HEAD:app/a.js'), git('status', '--short')]).toEqual(['let a = 1;\n', '']);

    stage({ 'app/a.js': 'a(' });
    expect(() => git('commit', '-m', 'Break')).toThrow(/a\.js:1/);
  },
);
