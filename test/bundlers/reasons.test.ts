import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { REASONS } from '../../server/src/configs/rules/codes';
import { applyEdits } from '../../server/src/core/edits';
import { overrideSeverities } from '../../server/src/core/rules';
import { CHECKOUT } from '../support/project';
import { CONFIG, setUp } from './webpack/rules/support';

const TWO_MISTAKES = "module.exports = { output: { fileName: 'a.js' }, zzz: 1 };";
const reasonsIn = (problems) => problems.map(({ reason }) => reason).sort();

test.each([
  ['unknown-option/misspelled', ['unrecognized']],
  ['webpack:unknown-option/un*', ['misspelled']],
  ['vite:unknown-option/misspelled', ['misspelled', 'unrecognized']],
  ['unknown-option', []],
  // Globs that were written for codes do not start to match reasons.
  ['*/*', ['misspelled', 'unrecognized']],
  ['!unknown-option', ['misspelled', 'unrecognized']],
])('with %s off in the settings, %j are left', (glob, left) => {
  const problems = setUp(TWO_MISTAKES).problems();
  expect(reasonsIn(overrideSeverities(problems, { [glob]: 'off' }))).toEqual(left);
});

test('the quick fix disables one reason, and then adds the next to its comment', () => {
  const { problems, type, text } = setUp(TWO_MISTAKES);
  const disable = (wanted) => {
    const { fixes } = problems().find(({ reason }) => reason === wanted)!;
    type(CONFIG, applyEdits(text(CONFIG), fixes.at(-1).changes[0].edits));
  };
  disable('misspelled');
  expect(reasonsIn(problems())).toEqual(['unrecognized']);
  disable('unrecognized');
  expect(problems()).toEqual([]);
  expect(text(CONFIG)).toContain('unknown-option/misspelled, unknown-option/unrecognized\n');
});

test('the command line reports reasons, and takes them from package.json', async () => {
  const packwright = { 'rules.severity': { 'unknown-option/unrecognized': 'off' } };
  const { project } = setUp(TWO_MISTAKES, { manifest: { packwright } });
  const { problems } = await project.check('--only', 'bundle');
  expect(problems).toMatchObject([{ code: 'unknown-option', reason: 'misspelled' }]);
});

test.each(Object.entries(REASONS))('the docs list the reasons of %s', (code, reasons) => {
  const page = fs.readFileSync(path.join(CHECKOUT, 'docs/rules.md'), 'utf8');
  const section = page.split(/^#+ /m).find((each) => each.split(/\s/)[0] === code);
  expect(section?.match(/(?<=^\| `)[\w-]+/gm)).toEqual(reasons);
});
