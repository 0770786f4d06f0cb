import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { CHECKOUT } from '../support/project';

test('the docs list every patch, with the releases that it is tested on', async () => {
  const folder = path.join(CHECKOUT, 'server/src/patches');
  const rows = fs.readFileSync(path.join(CHECKOUT, 'docs/patches.md'), 'utf8').split('\n');
  const listed: string[] = [];
  for (const name of fs.readdirSync(folder)) {
    const patches = Object.values<{ target; testedOn }>(await import(path.join(folder, name)));
    for (const { target, testedOn } of patches.filter((each) => 'testedOn' in Object(each))) {
      const cells = [`\`${name}\``, `${target} ${testedOn.join(', ')}`];
      expect(
        rows.some((row) => cells.every((cell) => row.includes(cell))),
        cells.join(),
      ).toBe(true);
      listed.push(name);
    }
  }
  expect(listed).toContain('vite.ts');
});
