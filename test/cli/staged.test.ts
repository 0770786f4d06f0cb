import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { Folder, Project } from '../support/project';
import { gitIn, repository } from '../support/repository';
import { brief, eslintConfig, tsconfig } from '../support/setups';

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
  const { project, git, stage, both } = repository();
  const middle = 'b();\nc();\nd();\n';
  stage({ 'whole.js': 'var a=1', 'part.js': `var a=1\n${middle}e( )\n`, 'clash.js': 'var a=1\n' });
  project.write({
    'part.js': `var a=1\n${middle}e( )\n`.replace('c();', 'mine( 1 )'),
    'clash.js': 'var a=2\n',
    'other.js': 'var a=1',
  });

  expect((await project.packwright('fix', '--staged')).code).toBe(0);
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

test('a fix reaches the working copy whole or not at all, and the output says which', async () => {
  const rules = { 'no-var': 'error', 'prefer-const': 'error', 'own/unused': 'error' };
  const dropsUnusedImports = `{ plugins: { own: { rules: { unused: {
    meta: { fixable: 'code' },
    create: (context) => ({ ImportDeclaration(node) {
      if (context.sourceCode.getDeclaredVariables(node).some((v) => v.references.length)) return;
      context.report({ node, message: 'Unused.', fix: (fixer) => fixer.remove(node) });
    } }),
  } } } } }`;
  const { project, git, stage, both } = repository({
    'eslint.config.mjs': eslintConfig(rules, dropsUnusedImports),
    '.prettierrc': { semi: false },
  });
  const gap = 'a()\nb()\nc()\n';
  const children = [1, 2, 3, 4, 5].map((n) => `${n > 4 ? '' : '  '}    <p>${n}</p>\n`).join('');
  const staged = {
    'half.jsx': `function A() {\n  return <div>\n${children}    </div>\n}\n`,
    'const.js': `var n = 1\n${gap}`,
    'import.js': `import x from "x"\n${gap}`,
    'twice.js': `var n = 1\n${gap}`,
    'typing.js': `d( )\n${gap}`,
    'whole.js': `d( )\n${gap}`,
    'gone.js': 'd( )\n',
  };
  stage(staged);
  const working = {
    'half.jsx': staged['half.jsx'].replace('5', 'mine'),
    'const.js': `${staged['const.js']}n = 2\n`,
    'import.js': `${staged['import.js']}x()\n`,
    'twice.js': `${staged['twice.js']}var n\n`,
    'typing.js': `${staged['typing.js']}if (\n`,
  };
  project.write({ ...working, 'whole.js': `${staged['whole.js']}mine( )\n` }).remove('gone.js');

  const { code, stderr } = await project.packwright('fix', '--staged');
  expect(code).toBe(0);
  for (const [file, text] of Object.entries(working)) {
    expect(both(file)).toEqual([expect.not.stringContaining(staged[file]), text]);
    expect(stderr).toContain(`${file}: fixed in the index only`);
  }
  expect(both('whole.js')).toEqual([`d()\n${gap}`, `d()\n${gap}mine( )\n`]);
  expect(stderr).toContain('whole.js: fixed in the index and in the working copy');
  expect([git('show', ':gone.js'), project.exists('gone.js')]).toEqual(['d()\n', false]);
});

test('under autocrlf, the staged text has the line ends of its working copy', async () => {
  const { project, git, stage, both } = repository({
    '.prettierrc': { overrides: [{ files: 'crlf*', options: { endOfLine: 'crlf' } }] },
    'crlf-committed.js': 'a();\r\n',
  });
  git('config', 'core.autocrlf', 'true');
  stage({ 'lf.js': 'a();\nb();\n', 'crlf.js': 'a();\r\nb();\r\n' });
  project.write({ 'lf.js': 'a();\nb();\nmine( )\n', 'crlf.js': 'a();\r\nb();\r\nmine( )\r\n' });
  expect(await project.check('--staged')).toMatchObject({ code: 0, problems: [] });

  stage({
    'lf.js': 'a( )\nb();\n',
    'crlf-committed.js': 'a();\r\nb( )\r\n',
    'to-lf.js': 'a();\r\nb();\r\n',
  });
  project.write({ 'lf.js': 'a( )\nb();\nmine( )\n', 'to-lf.js': 'a();\r\nb();\r\nmine( )\r\n' });
  git('config', 'core.safecrlf', 'true');
  expect((await project.packwright('fix', '--staged')).code).toBe(0);
  expect(both('lf.js')).toEqual(['a();\nb();\n', 'a();\nb();\nmine( )\n']);
  expect(both('to-lf.js')).toEqual(['a();\nb();\n', 'a();\nb();\nmine( )\n']);
  expect(both('crlf-committed.js')).toEqual(['a();\r\nb();\r\n', 'a();\r\nb();\r\n']);
});

test('a merge in a sparse checkout is judged from the index, and stays sparse', async () => {
  const { project, git, stage } = repository({ 'in/a.js': 'a();\n', 'out/b.js': 'b();\n' });
  git('switch', '-c', 'other');
  stage({ 'out/b.js': 'var b=1\n' });
  git('commit', '-m', 'Other');
  git('switch', 'main');
  git('sparse-checkout', 'set', '--cone', '--sparse-index', 'in');
  git('merge', '--no-ff', '--no-commit', 'other');

  expect((await project.packwright('fix', '--staged')).code).toBe(0);
  expect([git('show', ':out/b.js'), project.exists('out')]).toEqual(['let b = 1;\n', false]);
  expect(git('status', '--short')).toBe('M  out/b.js\n');
});

test('paths are taken as git spells them, and one that leads nowhere is an error', async () => {
  const { project, git, stage } = repository(null);
  stage({ 'src/größe 日本.js': 'var a;\n', 'other.js': 'var a;\n' });
  // Neither a submodule nor a binary file is anybody's text.
  git('update-index', '--add', '--cacheinfo', `160000,${'1'.repeat(40)},src/module.js`);
  stage({ 'src/a.png': Buffer.from([0, 1]) });
  project.write({ 'src/a.png': Buffer.from([0, 2]) });
  fs.symlinkSync(project.path('src'), project.path('link'), 'junction');

  expect(brief((await project.check('--staged', 'link')).problems)).toEqual([
    'src/größe 日本.js:1 eslint no-var',
  ]);
  expect(await project.packwright('check', '--staged', 'typo')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('typo does not exist'),
  });
  expect(await project.packwright('check', '--staged', new Project().root)).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('is outside the repository'),
  });
});

test('fixes that undo all that was staged stop the commit, unless it has another point', async () => {
  const { project, git, stage } = repository({ 'a.js': 'a();\n', 'b.txt': '' });
  const fix = (...flags) => {
    stage({ 'a.js': 'a( );\n' });
    return project.packwright('fix', '--staged', '--only', 'format', ...flags);
  };
  expect(await fix()).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('reverted every staged change'),
  });
  // Which is how an amend gets through at the second try.
  expect((await project.packwright('fix', '--staged')).code).toBe(0);
  expect((await fix('--allow-empty')).code).toBe(0);

  git('rm', 'b.txt');
  expect((await fix('a.js')).code).toBe(0);
  git('commit', '-m', 'Delete');

  const other = git('commit-tree', 'HEAD^{tree}', '-p', 'HEAD', '-m', 'Other').trim();
  git('merge', '--no-ff', '--no-commit', other);
  expect((await fix()).code).toBe(0);
});

describe.skipIf(process.platform === 'win32')('as a hook', () => {
  test('in a package, it mends the commit or stops it', () => {
    const { project, git, stage, hook } = repository({ 'app/a.js': 'a();\n' });
    hook('', 'app');
    project.write({ 'app/a.js': 'var a=1' });
    git('commit', '--all', '-m', 'Change');
    // `git status` would repair missing stat data, and plumbing does not.
    expect(git('diff-index', '--name-only', 'HEAD')).toBe('');
    expect(git('show', 'HEAD:app/a.js')).toBe('let a = 1;\n');

    stage({ 'app/a.js': 'a(' });
    expect(() => git('commit', '-m', 'Break')).toThrow(/a\.js:1/);
  });

  test('of `git commit <path>` in a linked worktree, it mends the real index too', () => {
    const main = repository({ 'a.js': 'a();\n', 'b.js': 'b();\n' });
    main.hook('--only format');
    const linked = new Folder(new Project().path('linked'));
    main.git('worktree', 'add', linked.root);
    const git = gitIn(linked.root);
    linked.write({ 'a.js': 'a( 1 )', 'b.js': 'b( 1 )' });
    git('add', 'b.js');

    git('commit', '-m', 'Change', 'a.js');
    expect(git('diff-files', '--name-only')).toBe('');
    expect(git('status', '--short')).toBe('M  b.js\n');
    expect([git('show', 'HEAD:a.js'), git('show', ':b.js')]).toEqual(['a(1);\n', 'b( 1 )']);
  });
});

test.skipIf(process.platform === 'win32')('nothing is written through a link', async () => {
  const { project, git, stage } = repository({ 'target/a.js': 'a( )\n' });
  stage({ 'file.js': 'a( )\n', 'folder/a.js': 'a( )\n' });
  for (const [link, target] of [
    ['file.js', 'target/a.js'],
    ['folder', 'target'],
  ] as const) {
    project.remove(link);
    fs.symlinkSync(target, project.path(link));
  }
  fs.symlinkSync('target/a.js', project.path('staged-link.js'));
  git('add', 'staged-link.js');

  expect((await project.packwright('fix', '--staged', '--only', 'format')).code).toBe(0);
  expect(git('show', ':file.js', ':folder/a.js', ':staged-link.js')).toBe(
    'a();\na();\ntarget/a.js',
  );
  expect(project.read('target/a.js')).toBe('a( )\n');
});
