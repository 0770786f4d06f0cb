import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { CHECKOUT } from './support/project';

const pages = ['README.md', 'CONTRIBUTING.md']
  .concat(fs.readdirSync(path.join(CHECKOUT, 'docs')).map((name) => `docs/${name}`))
  .filter((name) => name.endsWith('.md'));

const proseOf = (file) => fs.readFileSync(file, 'utf8').replace(/^ *```[^]*?^ *```/gm, '');

/** As GitHub makes them. */
const anchorsOf = (file) =>
  [...proseOf(file).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

test.each(pages)('every link in %s leads to a file, and to a heading in it', (page) => {
  const file = path.join(CHECKOUT, page);
  const broken = [...proseOf(file).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)].filter(
    ([, name, anchor]) => {
      const target = name ? path.resolve(path.dirname(file), name) : file;
      return !fs.existsSync(target) || (anchor && !anchorsOf(target).includes(anchor));
    },
  );
  expect(broken.map(([link]) => link)).toEqual([]);
});
