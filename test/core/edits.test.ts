import path from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { applyEdits, diffEdits, editAt } from '../../server/src/core/edits';
import { isExcluded } from '../../server/src/core/rules';
import { rangeShifter } from '../../server/src/core/shift';
import { keepLineEnds, Lines } from '../../server/src/core/text';
import { canonicalPath } from '../../server/src/project/paths';

const SEEDED = { seed: 1, numRuns: 2000 };
const pieces = fc.constantFrom(
  'a',
  'b',
  ' ',
  '\n',
  '\r\n',
  '\r',
  '😀',
  '😁',
  '\uFEFF',
  '\u2028',
  'é',
);
const text = fc.array(pieces, { maxLength: 14 }).map((parts) => parts.join(''));
const asEditorWould = (before, edits) =>
  TextDocument.applyEdits(TextDocument.create('', '', 0, before), edits);

test('the edits of a diff give the new text, here and in an editor, and split no character', () => {
  const property = fc.property(text, text, (before, after) => {
    const edits = diffEdits(before, after);
    expect(applyEdits(before, edits)).toBe(after);
    expect(asEditorWould(before, edits)).toBe(after);
    for (const { newText } of edits) expect(Buffer.from(newText).toString()).toBe(newText);
  });
  fc.assert(property, SEEDED);
});

test('an edit by offsets means the same by positions, even inside CRLF', () => {
  const property = fc.property(text, fc.nat(30), fc.nat(30), text, (before, a, b, insert) => {
    const [start, end] = [a, b].map((n) => n % (before.length + 1)).sort((x, y) => x - y);
    const edit = editAt(new Lines(before), start, end, insert);
    expect(asEditorWould(before, [edit])).toBe(before.slice(0, start) + insert + before.slice(end));
  });
  fc.assert(property, SEEDED);
});

test('a text that changes throughout is still reproduced', () => {
  const before = Array.from({ length: 5000 }, (_, n) => `line ${n}\r\n`).join('');
  const after = before.replaceAll('\r\n', '\n');
  expect(applyEdits(before, diffEdits(before, after))).toBe(after);
});

test('a range follows its text, and goes when that is edited', () => {
  const before = 'one\ntwo three\n';
  const three = new Lines(before).rangeAt(8, 13);
  const after = 'zero\none\n2 three\n';
  expect(TextDocument.create('', '', 0, after).getText(rangeShifter(before, after)(three))).toBe(
    'three',
  );
  expect(rangeShifter(before, 'one\ntwo thrice\n')(three)).toBeUndefined();
});

test.each([
  ['a\r\nb\r\n', 'a\r\n\nb\r\n', 'a\r\n\r\nb\r\n'],
  ['a\r\nb\r\n', 'a\nb\n', 'a\nb\n'],
  ['a\r\nb\n', 'a\r\n\nb\n', 'a\r\n\nb\n'],
])('fixes do not mix line ends: %j to %j', (before, after, kept) => {
  expect(keepLineEnds(before, after)).toBe(kept);
});

test.each([
  [['semi'], 'semi', true],
  [['semi'], '@stylistic/semi', false],
  [['@stylistic/*'], '@stylistic/jsx/indent', true],
  [['*', '!semi'], 'semi', false],
  [['*', '!semi'], 'quotes', true],
  [['a.c'], 'abc', false],
])('the rule globs %j on %s', (globs, rule, excluded) => {
  expect(isExcluded(globs, rule)).toBe(excluded);
});

test('a Windows path has one spelling', () => {
  expect(canonicalPath('c:/app/../x.ts', path.win32)).toBe('C:\\x.ts');
});
