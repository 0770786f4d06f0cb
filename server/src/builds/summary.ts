// Describes a build in the same words for the terminal, the log and the editor's notifications.
import path from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { isShipped } from '../bundlers/observing/assets';
import type { Problem } from '../core/problem';
import { Lines } from '../core/text';
import { codeFrame } from '../project/code-frame';
import { Disk } from '../project/disk';
import { relativePath } from '../project/paths';
import { count, formatBytes, formatChange } from '../report/format';
import type { Asset } from '../report/model';
import type { BuildEvent, BuildResult } from './build';

const MAX_ROWS = 30;
const LOAD_ORDER = ['initial', 'lazy', 'other'];

/** One sentence, such as "Built 3 files, 12.0 kB (4.1 kB gzipped), in 1.2 s." */
export function headline({ ok, problems, assets, milliseconds }: BuildResult): string {
  const tally = (['error', 'warning'] as const)
    .map((name) => [problems.filter(({ severity }) => severity === name).length, name] as const)
    .filter(([number]) => number > 0)
    .map(([number, name]) => count(number, name))
    .join(' and ');
  if (!ok) return `The build failed with ${tally}.`;

  const shipped = assets.filter(isShipped);
  const time = `in ${(milliseconds / 1000).toFixed(1)} s${tally && `, with ${tally}`}`;
  // A dev server may compile on request, and a script may write nothing that can be found.
  if (assets.length === 0) return `Done ${time}.`;
  const total = (of: 'size' | 'gzip'): string =>
    formatBytes(shipped.reduce((sum, asset) => sum + asset[of], 0));
  const files = `${count(shipped.length, 'file')}, ${total('size')} (${total('gzip')} gzipped)`;
  return `Built ${files}, ${time}.`;
}

/** A line for each asset, what loads first at the top. */
export function assetTable(assets: Asset[], folder: string): string[] {
  const sorted = inOrder(assets);
  const rows = sorted
    .slice(0, MAX_ROWS)
    .map((asset) => [
      relativePath(folder, asset.file).replace(/\p{Cc}/gu, '\uFFFD'),
      formatBytes(asset.size),
      `${formatBytes(asset.gzip)} gzip`,
      asset.load === 'other' ? '' : asset.load,
      changeOf(asset),
    ]);
  const pad = (cell: string, column: number): string => {
    const width = Math.max(...rows.map((row) => row[column]?.length ?? 0));
    return column === 1 || column === 2 ? cell.padStart(width) : cell.padEnd(width);
  };
  const lines = rows.map((row) => row.map(pad).join('  ').trimEnd());
  const left = sorted.length - rows.length;
  return left > 0 ? [...lines, `and ${count(left, 'more file')}`] : lines;
}

/** The first few of the table, for where there is room for one line only. */
export function largestAssets(assets: Asset[]): string {
  const described = inOrder(assets).map((asset) => {
    const change = changeOf(asset);
    return `${path.basename(asset.file)} ${formatBytes(asset.size)}${change && ` (${change})`}`;
  });
  return described.slice(0, 3).join(', ') + (described.length > 3 ? ', …' : '');
}

function inOrder(assets: Asset[]): Asset[] {
  return assets
    .filter(isShipped)
    .sort((a, b) => LOAD_ORDER.indexOf(a.load) - LOAD_ORDER.indexOf(b.load) || b.size - a.size);
}

function changeOf({ size, before }: Asset): string {
  if (before === null) return 'new';
  return before === undefined || before === size ? '' : formatChange(size - before);
}

/** For the log and a task's terminal. The command line prints its results itself, in colour. */
export function narrate(event: BuildEvent, folder: string): string[] {
  switch (event.kind) {
    case 'built': {
      const { problems, assets, ok, builder } = event.result;
      const table = ok ? assetTable(assets, folder) : [];
      return [...listed(problems, folder), ...table, `${headline(event.result)} (${builder})`];
    }
    case 'broken':
      return event.problems.length > 0 ? listed(event.problems, folder) : [event.message];
    case 'unobserved':
      return [event.message];
    case 'listening':
      return [`Serving at ${event.url}`];
    case 'restarting':
      return [`Restarting, because ${relativePath(folder, event.changed)} changed.`];
    case 'output':
      return event.text.trim() ? [stripVTControlCharacters(event.text).trimEnd()] : [];
    default:
      return [];
  }
}

function listed(problems: Problem[], folder: string): string[] {
  const disk = new Disk();
  return problems.flatMap(({ file, range, severity, message }) => {
    const { line, character } = range.start;
    const place = `${relativePath(folder, file)}:${line + 1}:${character + 1}`;
    const lines = disk.once(`lines ${file}`, () => new Lines(disk.text(file) ?? ''));
    return [`${place} ${severity} ${message}`, ...codeFrame({ file, range }, lines)];
  });
}
