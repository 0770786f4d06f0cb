import { describe, expect, test } from 'vitest';
import { eventually } from '../support/editor';
import { hasPs, processTree, stillRunning, workersOf } from '../support/processes';
import {
  editorOn,
  eslintConfig,
  logOf,
  popupsOf,
  reports,
  shows,
  triggeredEslintConfig,
  tsconfig,
} from '../support/setups';

const NO_VAR = 'eslint no-var «var a;»';

test.each([
  ['exits', 'process.exit(3);', /exited with code 3/],
  ['throws', "throw new Error('Out of order');", /Out of order/],
  [
    'eats memory',
    'for (const all = []; ; ) all.push(new Array(1e6).fill(all.length));',
    /ran out of memory/,
  ],
])('a rule that %s fails its tool alone, which comes back', async (_, body, cause) => {
  const editor = await editorOn(
    { 'eslint.config.mjs': triggeredEslintConfig(body), '.prettierrc': {} },
    { areas: ['lint', 'format'], env: { NODE_OPTIONS: '--max-old-space-size=150' } },
  );
  editor.open('a.js', 'TRIGGER( );\n');
  await reports(editor, 'a.js', 'eslint', {
    state: 'failed',
    detail: expect.stringMatching(cause),
  });
  expect(await editor.format('a.js')).toBe('TRIGGER();\n');
  editor.type('a.js', 'var a;\n');
  await shows(editor, 'a.js', NO_VAR);
  expect(logOf(editor).match(/\[error\] eslint/g)).toHaveLength(1);
  expect(popupsOf(editor)).toEqual([]);
});

test('what a plugin prints goes to the log, and not into the protocol', async () => {
  const editor = await editorOn({
    'eslint.config.mjs': triggeredEslintConfig(
      "process.stdout.write('Content-Length: 9\\r\\n\\r\\nnoise');",
    ),
  });
  editor.open('a.js', 'var a; // TRIGGER\n');
  await shows(editor, 'a.js', NO_VAR);
  await eventually(() => expect(logOf(editor)).toContain('noise'));
});

test('a rule that never returns is stopped: at the time limit, or once its text has changed', async () => {
  const editor = await editorOn({
    'eslint.config.mjs': triggeredEslintConfig("fs.writeFileSync('started', ''); for (;;);"),
  });
  editor.open('a.js', 'var a;\n');
  await shows(editor, 'a.js', NO_VAR);
  editor.type('a.js', 'TRIGGER;\n');
  await eventually(() => expect(editor.project.exists('started')).toBe(true));
  editor.type('a.js', 'var b;\n');
  await shows(editor, 'a.js', 'eslint no-var «var b;»');

  editor.configure({ 'types.enable': false, 'timeLimit.check': 1 });
  editor.type('a.js', 'TRIGGER;\n');
  await reports(editor, 'a.js', 'eslint', {
    state: 'failed',
    detail: expect.stringContaining('no answer within 1 second'),
  });
});

test('repeated crashes back off, with one message', async () => {
  const editor = await editorOn({
    'eslint.config.mjs':
      "import fs from 'node:fs';\nfs.appendFileSync('node_modules/.starts', 'x');\nprocess.exit(1);\n",
  });
  editor.open('a.js', '');
  await reports(editor, 'a.js', 'eslint', { state: 'failed' });
  for (let n = 0; n < 40; n++) {
    editor.type('a.js', `var a = ${n};\n`);
    await editor.fixAll('a.js');
  }
  expect(editor.project.read('node_modules/.starts').length).toBeLessThan(15);
  expect(logOf(editor).match(/\[error\]/g)).toHaveLength(1);
  editor.write({ 'eslint.config.mjs': eslintConfig({ 'no-var': 'error' }) });
  await shows(editor, 'a.js', 'eslint no-var «var a = 39;»');
});

test('a file that is too large or too deeply nested is refused, with the reason', async () => {
  const editor = await editorOn(
    { 'eslint.config.mjs': eslintConfig({ 'no-var': 'error' }), 'tsconfig.json': tsconfig() },
    { areas: ['types', 'lint'] },
  );
  editor.open('large.js', `var a;\n//${'x'.repeat(17 << 20)}`);
  await reports(editor, 'large.js', 'eslint', {
    state: 'failed',
    detail: 'large.js is over the limit of 16 MB for one file.',
  });
  editor.open('deep.ts', `a = ${'['.repeat(20_000)}${']'.repeat(20_000)};`);
  await reports(editor, 'deep.ts', 'typescript', {
    state: 'failed',
    detail: expect.stringContaining('nested too deeply'),
  });
  editor.type('deep.ts', 'export const a: string = 1;');
  await shows(editor, 'deep.ts', 'typescript 2322 «a»');
});

describe.runIf(hasPs)('processes', () => {
  const FILES = {
    'package.json': { devDependencies: { '@typescript/native': 'npm:typescript@7.1.2' } },
    'tsconfig.json': tsconfig(
      { checkJs: true, allowJs: true, noEmit: true },
      { include: ['a.js'] },
    ),
    'eslint.config.mjs': triggeredEslintConfig("fs.writeFileSync('started', ''); for (;;);"),
    '.prettierrc': {},
    'a.js': 'var a;\nmissing0( );\n',
  };
  const ALL = { toolbox: 'native', areas: ['types', 'lint', 'format'] };

  test('any process may be killed at any moment', async () => {
    const editor = await editorOn(FILES, ALL);
    editor.open('a.js');
    for (let n = 1; n <= 8; n++) {
      const [, ...others] = processTree(editor.server.pid);
      editor.type('a.js', `var a;\nmissing${n}( );\n`);
      try {
        process.kill(others[n % others.length].pid, 'SIGKILL');
      } catch {
        // None has started yet, or this one has just ended by itself.
      }
      await shows(editor, 'a.js', NO_VAR, `typescript 2304 «missing${n}»`);
    }
    await eventually(async () => expect(await editor.format('a.js')).toBe('var a;\nmissing8();\n'));
  });

  test.each(['is shut down', 'is killed'])(
    'none outlives a server that %s, even a busy one',
    async (how) => {
      const editor = await editorOn(FILES, ALL);
      editor.open('a.js', 'TRIGGER;');
      await shows(editor, 'a.js', 'typescript 2304 «TRIGGER»');
      await eventually(() => expect(editor.project.exists('started')).toBe(true));
      const tree = processTree(editor.server.pid);
      expect(tree.length).toBeGreaterThanOrEqual(4);
      await (how === 'is killed' ? editor.kill() : editor.stop());
      await eventually(() => expect(stillRunning(tree)).toEqual([]));
    },
  );

  test('many packages share a few workers', async () => {
    const names = Array.from({ length: 7 }, (_, n) => `packages/p${n}`);
    const configs = names.map((name) => [
      `${name}/eslint.config.mjs`,
      eslintConfig({ 'no-var': 'error' }),
    ]);
    const editor = await editorOn(Object.fromEntries(configs));
    for (const name of names) editor.open(`${name}/a.js`, 'var a;\n');
    for (const name of names) await shows(editor, `${name}/a.js`, NO_VAR);
    await eventually(() => expect(workersOf(editor).length).toBeLessThanOrEqual(4));
  });
});
