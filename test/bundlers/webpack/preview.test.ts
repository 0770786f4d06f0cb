import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Previews } from '../../../server/src/bundlers/webpack/preview';
import { problemKey } from '../../../server/src/core/problem';
import { CONFIG, setUp } from './rules/support';
import { KEYS, LONG, LONG_APP, misspelt } from './long-config';

function editing(files) {
  const { project, model, type, problems } = setUp(files);
  const previews = new Previews(model);
  const typed = (text) => {
    type(CONFIG, text);
    return { file: project.path(CONFIG), text, bom: false };
  };
  return {
    preview: (text) => previews.of(typed(text)),
    check: (text) => {
      previews.remember(typed(text), problems());
      return problems();
    },
  };
}

const keysOf = (problems) => problems.map(problemKey).sort();

test('a typo shows in the preview, whichever branch it is in', () => {
  const { check, preview } = editing(LONG_APP);
  for (const key of KEYS) {
    check(LONG);
    expect(preview(misspelt(LONG, key)).map(({ message }) => message)).toContainEqual(
      expect.stringContaining(`Did you mean '${key}'?`),
    );
  }
});

test('problems on other lines stay, moved and without fixes, and a mended one goes', () => {
  const { check, preview } = editing(LONG_APP);
  const broken = KEYS.reduce(misspelt, LONG);
  const before = check(broken);
  const mended = `\n\n${broken.replace('clientsClai:', 'clientsClaim:')}`;
  const early = preview(mended);
  expect(early).toHaveLength(before.length - 1);
  expect(early.filter(({ fixes }) => fixes)).toEqual([]);
  expect(keysOf(early)).toEqual(keysOf(check(mended)));
});

test('a problem that an edit causes on another line shows too, in place of the one before', () => {
  const { check, preview } = editing(LONG_APP);
  const named = (key) => `const key = '${key}';\n${LONG.replace('chunkFilename:', '[key]:')}`;
  const standing = check(named('chunkFilename'));
  for (const typo of ['chunkFilenam', 'chunkFilena']) {
    const early = preview(named(typo));
    expect(early).toHaveLength(standing.length + 1);
    expect(keysOf(early)).toEqual(keysOf(check(named(typo))));
  }
});

test('what only one reading finds on another line stays out', () => {
  // Each mode lacks its own package. One install cures both, so the whole check marks only one.
  const missing =
    "process.env.NODE_ENV === 'production' ? require('no-such-a') : require('no-such-b');";
  const dependencies = { 'no-such-a': '1', 'no-such-b': '1' };
  const manifest = { ...JSON.parse(LONG_APP['package.json']), dependencies };
  const { check, preview } = editing({ ...LONG_APP, 'package.json': manifest });
  const text = `${missing}\n${LONG}`;
  for (const key of KEYS) {
    check(text);
    expect(keysOf(preview(misspelt(text, key)))).toEqual(keysOf(check(misspelt(text, key))));
  }
});

test('a preview raises no alarm that the whole check then takes back', () => {
  const { check, preview } = editing(LONG_APP);
  const standing = keysOf(check(LONG));
  const words = [...LONG.matchAll(/'[^'\n]*'|\b[a-z]\w+(?=:)|\b(?:true|false)\b/g)];
  const typos = ["'x'", 'rules', "'style-loader'", '[]', "(fs.statSync('a').size ? './a' : 1)"];
  let alarms = 0;
  fc.assert(
    fc.property(fc.noBias(fc.constantFrom(...words)), fc.constantFrom(...typos), (word, typo) => {
      const text = LONG.slice(0, word.index) + typo + LONG.slice(word.index + word[0].length);
      check(LONG);
      const early = keysOf(preview(text) ?? []).filter((key) => !standing.includes(key));
      alarms += early.length;
      expect(keysOf(check(text))).toEqual(expect.arrayContaining(early));
    }),
    { seed: 4, numRuns: 40 },
  );
  expect(alarms).toBeGreaterThan(10);
});

test('there is none for a short config or a text that does not parse, and one after that', () => {
  const short = editing('module.exports = {};');
  short.check('module.exports = {};');
  expect(short.preview('module.exports = { mod: 1 };')).toBeUndefined();

  const { check, preview } = editing(LONG_APP);
  check(LONG);
  expect(preview(`${LONG}(`)).toBeUndefined();
  check(`${LONG}(`);
  expect(keysOf(preview(misspelt(LONG, KEYS[0])))).toEqual(keysOf(check(misspelt(LONG, KEYS[0]))));
});
