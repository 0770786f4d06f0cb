import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseScript } from '../../server/src/formats/shell';
import { Disk } from '../../server/src/project/disk';
import { callsOf } from '../../server/src/project/scripts/calls';
import { Project } from '../support/project';

const pick = fc.constantFrom;

const wordsOf = (commands) =>
  commands.flatMap((each) => (each.subshell ? wordsOf(each.subshell) : [each.words]));

test.each([
  ['a && b; (c); { d; }; for x in y z; do e $x; done # f', []],
  ['a && b || c', [['condition', 'a && b || c']]],
  ['a; if b; then c; fi', [['condition', 'if b; then c; fi']]],
  ['a | b', [['pipe', 'a | b']]],
  ['a 2>"my log"', [['redirection', '2>"my log"']]],
  ['while a; do b; done', [['loop', 'while a; do b; done']]],
  ['for x in a b; do break; done', [['loop', 'for x in a b; do break; done']]],
  ['f() { a; }; f', [['function', 'f() { a; }']]],
  [`a '$B' "x$C"`, [['expansion', '"x$C"']]],
  ['a %B%', [['expansion', '%B%']]],
  ['a ~/b', [['shell-specific', '~/b']]],
  ['a *.{js,ts}', [['shell-specific', '*.{js,ts}']]],
  ['a src\\lib', [['shell-specific', 'src\\lib']]],
  ['a app/(shop) && b', [['syntax', '(shop) && b']]],
])('says what it does not understand in `%s`', (text, expected) => {
  expect(
    parseScript(text).notUnderstood.map(({ reason, start, end }) => [
      reason,
      text.slice(start, end),
    ]),
  ).toEqual(expected);
});

test.each([
  ['node_modules\\.bin\\eslint .\\src\\*.js', ['node_modules\\.bin\\eslint', '.\\src\\*.js']],
  ['eslint src/\\*\\*/\\*.js \\*.ts', ['eslint', 'src/**/*.js', '*.ts']],
])('tells a Windows path from an escape in `%s`', (text, expected) => {
  expect(wordsOf(parseScript(text).commands)[0].map((word) => word.text)).toEqual(expected);
});

test.each(['eslint app/(shop)', 'eslint "src'])('does not trust the arguments of `%s`', (text) => {
  expect(wordsOf(parseScript(text).commands)[0].at(-1).isDynamic).toBe(true);
});

test('ends on any text, and on loops that multiply', () => {
  const pieces = pick(
    ...'a if then fi for in do done case ( ) { } $( ` " \' \\ ; && | << = \n'.split(' '),
  );
  fc.assert(
    fc.property(fc.array(pieces, { maxLength: 20 }), pick('', ' '), (parts, gap) => {
      for (const words of wordsOf(parseScript(parts.join(gap)).commands))
        expect(words).not.toEqual([]);
    }),
    { seed: 1, numRuns: 2000 },
  );
  const loops = Array.from({ length: 30 }, (_, index) => `for x${index} in a b c; do `).join('');
  const { commands } = parseScript(`${loops}run${'; done'.repeat(30)}`);
  expect(commands.length).toBeLessThan(500);
});

const word = pick(
  ...[
    'src',
    `'a b'`,
    '"c \\"d\\" \\e"',
    'f\\ g',
    '--x="y z"',
    '""',
    'é#',
    `"it's"`,
    `'$x'`,
    '\\$x',
  ],
  ...['src/*.ts', '"src/*.ts"', 'src/\\*.ts', 'src/**/*.ts', 'src/[!a].ts', '*.none', 'h\\\ni'],
  ...['$x', '"${x}/y"', '$(echo z)', '{j,k}', 'if', '}'],
);
const simple = fc
  .tuple(pick('', '', 'A="1 2" '), fc.array(word, { maxLength: 3 }), pick('', '', '', ' 2>"a log"'))
  .map(([before, words, after]) => `${before}record ${words.join(' ')}${after}`);
const { script } = fc.letrec((self) => ({
  script: fc.oneof(
    { maxDepth: 3 },
    simple,
    fc
      .tuple(self('script'), pick(' && ', '; ', '\n', ' || '), self('script'))
      .map((all) => all.join('')),
    fc
      .tuple(
        pick(
          ['{ ', '; }'],
          ['( ', ' )'],
          ['(cd "$ROOT" && ', ' )'],
          ['for x in one two; do ', '; done'],
          ['if record; then ', '; fi'],
          ['case a in a) ', ';; esac'],
        ),
        self('script'),
      )
      .map(([[open, close], inner]) => open + inner + close),
  ),
}));

test.skipIf(process.platform === 'win32').each(['sh', 'bash'])(
  'lists what %s runs, or says that it does not know',
  (shell) => {
    const project = new Project({ 'src/a.ts': '', 'src/b.ts': '', 'src/deep/c.ts': '' });
    const recorder = `record() { for each in "$@"; do printf '<%s>' "$each"; done; echo; }\n`;
    let exact = 0;
    fc.assert(
      fc.property(script, (text) => {
        project.write({ 'package.json': { scripts: { text } } });
        const options = { cwd: project.root, env: { ...process.env, ROOT: project.root } };
        const ran = String(execFileSync(shell, ['-c', recorder + text], options)).split('\n');
        const calls = callsOf('text', project.root, new Disk());
        const listed = calls.map(({ args }) => args.map((arg) => `<${arg}>`).join(''));
        expect(calls.map(({ program }) => program)).toEqual(calls.map(() => 'record'));
        const reasons = parseScript(text).notUnderstood.map(({ reason }) => reason);
        if (reasons.every((reason) => reason === 'redirection')) {
          exact++;
          expect([...listed, '']).toEqual(ran);
        } else if (!reasons.includes('expansion') && !reasons.includes('shell-specific')) {
          expect([...listed, '']).toEqual(expect.arrayContaining(ran));
        }
      }),
      { seed: 1, numRuns: 150 },
    );
    expect(exact).toBeGreaterThan(35);
  },
);
