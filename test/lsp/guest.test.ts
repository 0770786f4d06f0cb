// Typed lint runs in TypeScript's process, and must not take the type errors down with it.
// ../engine/shared-program.test.ts has a rule that hangs, on a clock of its own.
import { expect, test } from 'vitest';
import { typedLintThat } from '../support/typed-lint';
import { editorOn, logOf, reports, shows, tsconfig } from '../support/setups';

const FLOATING = 'eslint ts/no-floating-promises «Promise.resolve();»';

test('after a rule ends the process, types and lint go on in separate processes', async () => {
  const editor = await editorOn(
    {
      'eslint.config.mjs': typedLintThat('process.exit(3);'),
      'tsconfig.json': tsconfig(),
      'a.ts': 'Promise.resolve();\none;\n',
    },
    { areas: ['types', 'lint'] },
  );
  editor.open('a.ts');
  await shows(editor, 'a.ts', FLOATING, 'typescript 2304 «one»');
  await reports(editor, 'a.ts', 'eslint', { version: expect.stringMatching(/^10\./) });
  expect(logOf(editor).match(/eslint: Starting.*/g)).toEqual([
    expect.stringContaining("typescript's process"),
  ]);

  editor.type('a.ts', '// TRIGGER\ntwo;\n');
  await expect
    .poll(() => logOf(editor), { timeout: 120_000 })
    .toContain('Moving to a process of its own');
  editor.type('a.ts', '// TRIGGER\nthree;\n');
  await expect
    .poll(() => editor.squiggles('a.ts'), { timeout: 120_000 })
    .toContain('typescript 2304 «three»');
  editor.type('a.ts', 'Promise.resolve();\nfour;\n');
  await shows(editor, 'a.ts', FLOATING, 'typescript 2304 «four»');
});
