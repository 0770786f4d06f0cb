import path from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { complete } from '../../../server/src/bundlers/webpack/assist/complete';
import { definition } from '../../../server/src/bundlers/webpack/assist/definition';
import { hover } from '../../../server/src/bundlers/webpack/assist/hover';
import { LIMITS } from '../../../server/src/configs/evaluate/limits';
import { SourceFile } from '../../../server/src/configs/evaluate/source';
import { applyEdits } from '../../../server/src/core/edits';
import { CONFIG, setUp } from './rules/support';
import { KEYS, LONG, LONG_APP, misspelt } from './long-config';

const seeded = (numRuns) => ({ seed: 4, numRuns });

/** The prefix with its brackets closed, as an editor would have them, so that it often parses. */
function closed(prefix) {
  const open = [];
  for (const [token] of prefix.matchAll(
    /\/\/.*|'.*?'|`[^`]*`|(?<=[:[(,] ?)\/(?:\\.|\[.*?\]|[^/\n])+\/|[()[\]{}]/g,
  )) {
    if ('([{'.includes(token)) open.unshift(')]}'['([{'.indexOf(token)]);
    else if (')]}'.includes(token)) open.shift();
  }
  return `${prefix}\n${open.join('')}`;
}

test('a long config of a whole app has no problem, and a typo anywhere in it is found', () => {
  const { problems, type } = setUp(LONG_APP);
  expect(problems([CONFIG, 'src/index.jsx']).filter(({ severity }) => severity !== 'hint')).toEqual(
    [],
  );
  for (const key of KEYS) {
    type(CONFIG, misspelt(LONG, key));
    expect(problems().map(({ message }) => message)).toContainEqual(
      expect.stringContaining(`Did you mean '${key}'?`),
    );
  }
});

test('any prefix of a config is judged and assisted without an error', () => {
  const { project, model, problems, type } = setUp(LONG_APP);
  let parsed = 0;
  const prefixes = fc.tuple(fc.nat(LONG.length), fc.boolean());
  fc.assert(
    fc.property(fc.noBias(prefixes), ([length, closing]) => {
      const text = closing ? closed(LONG.slice(0, length)) : LONG.slice(0, length);
      type(CONFIG, text);
      const found = problems();
      if (!found.some(({ code }) => code === 'syntax')) parsed++;
      expect(found.filter(({ code }) => code === 'limit-exceeded')).toEqual([]);
      for (const ask of [complete, hover, definition]) ask(project.path(CONFIG), length, model);
    }),
    seeded(100),
  );
  expect(parsed).toBeGreaterThan(15);
});

test('whatever word is replaced, every fix leaves files that parse', () => {
  const { project, problems, type, text } = setUp(LONG_APP);
  const words = [...LONG.matchAll(/'[^'\n]*'|\b[a-z]\w+(?=:)|\btrue\b/g)];
  const typos = [
    (word) => word.replace(/\w(?=\w\W?$)/, ''),
    () => "'x'",
    () => 'rules',
    () => "'style-loader'",
    () => '[]',
  ];
  let fixes = 0;
  fc.assert(
    fc.property(fc.noBias(fc.constantFrom(...words)), fc.constantFrom(...typos), (word, typo) => {
      type(
        CONFIG,
        LONG.slice(0, word.index) + typo(word[0]) + LONG.slice(word.index + word[0].length),
      );
      for (const { file, edits } of problems().flatMap((problem) =>
        problem.fixes.flatMap((fix) => fix.changes),
      )) {
        const fixed = applyEdits(text(path.relative(project.root, file)), edits);
        expect(new SourceFile(file, fixed).error).toBeUndefined();
        fixes++;
      }
    }),
    seeded(40),
  );
  expect(fixes).toBeGreaterThan(25);
});

const STEPS =
  'This config takes more than 100,000 steps to evaluate, so only part of it is checked.';
test.each([
  ['a loop without end', 'while (true) {}', STEPS],
  ['recursion that branches', 'const f = () => [f(), f()]; f();', STEPS],
  ['a getter that calls itself', 'const o = { get a() { return this.a + this.a; } }; o.a;', STEPS],
  ['a string that doubles', "let s = 'a'; for (let i = 0; i < 99; i++) s += s;", undefined],
  [
    'an array that doubles',
    'let a = [1]; for (let i = 0; i < 99; i++) a = [...a, ...a];',
    undefined,
  ],
  [
    'rules that hold themselves',
    'const r = { rules: [] }; r.rules.push(r, r); exports.module = r;',
    undefined,
  ],
  [
    'a config that extends itself',
    "exports.extends = ['./webpack.config.js', './webpack.config.js'];",
    undefined,
  ],
])('%s does not hide the rest', (_, code, refusal) => {
  const { problems } = setUp(`${code}\nexports.mode = 'x';`);
  const found = problems();
  expect(found.find(({ code }) => code === 'limit-exceeded')?.message).toBe(refusal);
  expect(found.map(({ code }) => code)).toContain('invalid-value');
});

test.each([
  [
    `// ${'a'.repeat(LIMITS.fileSize)}`,
    'This config has more than 1,000,000 characters, so it is not checked.',
  ],
  [
    `module.exports = ${'['.repeat(50_000)}${']'.repeat(50_000)};`,
    'This config is nested too deeply, so it is not checked.',
  ],
])('past a limit comes one refusal %#', (text, message) => {
  expect(setUp(text).problems()).toMatchObject([
    { code: 'limit-exceeded', severity: 'warning', message },
  ]);
});
