import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { MAGIC_KEYS } from '../../server/src/bundlers/webpack/model/magic-comments';
import { PLACEHOLDERS } from '../../server/src/bundlers/webpack/model/placeholders';
import { CHECKOUT, Folder } from '../support/project';

const checkout = new Folder(CHECKOUT);

test("the manifest's grammars give the marked scopes, within VS Code's own for scripts", async () => {
  const cases = fs.readdirSync(path.join(__dirname, 'cases'));
  const { code, stdout } = await checkout.node([
    'node_modules/vscode-tmgrammar-test/dist/unit.js',
    ...['javascript', 'typescript', 'tsx'].map(
      (name) => `--grammar=node_modules/tm-grammars/grammars/${name}.json`,
    ),
    'test/syntaxes/cases/*.txt',
  ]);
  expect(code, stdout).toBe(0);
  expect(stdout.match(/run successfu/g)).toHaveLength(cases.length);
});

test.each([
  ['placeholders', [...PLACEHOLDERS.keys()]],
  ['magic-comments', [...MAGIC_KEYS.keys()].map((key) => key.replace('webpack', ''))],
])('the grammar for %s knows all that the server does', (name, words) => {
  const grammar = checkout.read(`syntaxes/${name}.tmLanguage.json`);
  expect(grammar.match(/\w+/g)).toEqual(expect.arrayContaining(words));
});
