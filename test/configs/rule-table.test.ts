import fs from 'node:fs';
import { expect, test } from 'vitest';
import { documentedRules, PAGE, withCurrentTable } from '../../scripts/rule-table';

test('the table of which rule applies where is current: `npm run docs` writes it', async () => {
  const page = fs.readFileSync(PAGE, 'utf8');
  expect(page).toBe(await withCurrentTable(page));
});

test('every rule applies somewhere', () => {
  expect([...documentedRules()].filter(([, sources]) => sources.length === 0)).toEqual([]);
});
