import { parseEnv } from 'node:util';
import { parse } from 'dotenv';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseDotenv } from '../../server/src/formats/dotenv';

const valuesIn = (text) =>
  Object.fromEntries(parseDotenv(text).map(({ name, value }) => [name, value]));

test('gives the position of each name, and the value as read and as written', () => {
  const text = '\uFEFFA=1 # one\r\n  export B = "x\\ny"\n# C=3\nD=\'\nE=5\n\'\nF: 6\n';
  expect(
    parseDotenv(text).map(({ start, end, value, raw }) => [text.slice(start, end), value, raw]),
  ).toEqual([
    ['A', '1', '1 # one'],
    ['B', 'x\ny', '"x\\ny"'],
    ['D', '\nE=5\n', "'\nE=5\n'"],
    ['F', '6', '6'],
  ]);
});

test('a quote that is never closed hides no later variable', () => {
  expect(valuesIn('A="open\nB=2\n')).toEqual({ A: '"open', B: '2' });
});

test('reads a value of a megabyte', () => {
  const key = 'abcdefg\n'.repeat(125_000);
  expect(valuesIn(`KEY="${key}"\nNEXT=1`)).toEqual({ KEY: key, NEXT: '1' });
});

test('agrees with the dotenv package and with Node', () => {
  const pick = fc.constantFrom;
  const words = (...more) =>
    fc.array(pick('a', 'B_1', ' ', '=', ':', '/', '$X', 'é', ...more)).map((all) => all.join(''));
  const quoted = fc
    .tuple(pick('"', "'", '`'), words('#', '\nZ=1\n', '\\n'))
    .map(([quote, text]) => quote + text + quote);
  const assignment = fc
    .tuple(
      pick('', '  ', 'export '),
      pick('A', 'VITE_B', 'c.d', 'e-f'),
      pick('=', ' = '),
      fc.oneof(
        words().map((text) => `x${text}`),
        quoted,
      ),
      pick('', ' ', ' # note'),
    )
    .map((parts) => parts.join(''));
  const lines = fc.array(fc.oneof(assignment, pick('', '# G=1', 'EMPTY=')));
  fc.assert(
    fc.property(lines, pick('\n', '\r\n'), (all, lineEnd) => {
      const text = `${all.join('\n')}\n`.replaceAll('\n', lineEnd);
      expect(valuesIn(text)).toEqual(parse(text));
      // Node's parser was rewritten several times, and reads these lines the same in all versions.
      if (!/ = |^ |#|EMPTY/m.test(text)) expect(valuesIn(text)).toEqual({ ...parseEnv(text) });
    }),
    { seed: 1, numRuns: 500 },
  );
});
