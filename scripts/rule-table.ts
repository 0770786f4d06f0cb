// Writes the table in docs/rules.md of which rule applies to which config: `npm run docs`.
// A kind has a rule if the code that reports it is left once the kind is bundled and tree-shaken.
import fs from 'node:fs';
import path from 'node:path';
import { buildSync } from 'esbuild';
import { format, resolveConfig } from 'prettier';
import { BUNDLERS } from '../server/src/bundlers';
import { CONFIG_KINDS } from '../server/src/configs/kinds';
import { CODES } from '../server/src/configs/rules/codes';

const ROOT = path.resolve(__dirname, '..');
export const PAGE = path.join(ROOT, 'docs/rules.md');
const TABLE = /^\| Rule .*\n(\|.*\n)+/m;
const KINDS = [
  ...BUNDLERS.map((each) => ({ ...each, folder: `bundlers/${each.source}` })),
  ...CONFIG_KINDS.map((each) => ({ ...each, folder: `configs/kinds/${each.source}` })),
];

/** The codes that the code of a kind gives to a finding. */
function codesOf({ source, folder }: (typeof KINDS)[number]): Set<string> {
  const { outputFiles } = buildSync({
    stdin: {
      contents: `export { ${source}Kind } from './kind';`,
      resolveDir: path.join(ROOT, 'server/src', folder),
    },
    bundle: true,
    write: false,
    platform: 'node',
    format: 'esm',
    packages: 'external',
  });
  const assigned =
    outputFiles[0]?.text.match(/\bcode\d*(:| =) [^,;]*|\boffering\(\s*"[^"]*"/g) ?? [];
  return new Set(assigned.join().match(/(?<=")[\w-]+(?=")/g));
}

/** The page as it should be. */
export async function withCurrentTable(page: string): Promise<string> {
  const codes = KINDS.map(codesOf);
  const rows = [
    ['Rule', ...KINDS.map(({ title }) => title)],
    ['-', ...KINDS.map(() => ':-:')],
    ...Object.keys(CODES)
      .sort()
      .map((code) => [`[${code}](#${code})`, ...codes.map((own) => (own.has(code) ? '✓' : ''))]),
  ];
  const table = rows.map((cells) => `| ${cells.join(' | ')} |\n`).join('');
  return format(page.replace(TABLE, table), { ...(await resolveConfig(PAGE)), filepath: PAGE });
}

/** By code, the sources that the page lists for it. */
export function documentedRules(): Map<string, string[]> {
  const [, , ...rows] = TABLE.exec(fs.readFileSync(PAGE, 'utf8'))?.[0].trim().split('\n') ?? [];
  return new Map(
    rows.map((row) => {
      const [, name = '', ...cells] = row.split('|');
      const sources = KINDS.filter((_, index) => cells[index]?.includes('✓'));
      return [/[\w-]+/.exec(name)?.[0] ?? '', sources.map(({ source }) => source)];
    }),
  );
}

if (path.resolve(process.argv[1] ?? '') === __filename)
  void withCurrentTable(fs.readFileSync(PAGE, 'utf8')).then((page) => fs.writeFileSync(PAGE, page));
