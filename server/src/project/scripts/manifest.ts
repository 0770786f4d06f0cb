import { findNodeAtLocation, parseTree } from 'jsonc-parser';
import { Lines, START_OF_FILE, type Range } from '../../core/text';
import type { Disk } from '../disk';

/** The scripts of the package that `cwd` is in. */
export function scriptsAround(cwd: string, disk: Disk): Partial<Record<string, string>> {
  const folder = disk.packageFolder(cwd);
  return disk.once(`scripts ${String(folder)}`, () => {
    const declared: unknown = folder && disk.manifest(folder)?.scripts;
    const entries = Object.entries(declared ?? {}).filter(([, text]) => typeof text === 'string');
    return Object.setPrototypeOf(Object.fromEntries(entries), null) as Record<string, string>;
  });
}

/** Where `word` is written in a script, in the text of a package.json. With no word, all of the script. */
export function findInScript(manifest: string, script: string, word?: string): Range | undefined {
  const tree = parseTree(manifest);
  const node = tree && findNodeAtLocation(tree, ['scripts', script]);
  if (!node) return undefined;
  const lines = new Lines(manifest);
  if (word === undefined) return lines.rangeAt(node.offset, node.offset + node.length);
  const literal = JSON.stringify(word).slice(1, -1).replace(/\W/g, '\\$&');
  const text = manifest.slice(node.offset, node.offset + node.length);
  const match = new RegExp(`(?<![\\w./-])${literal}(?![\\w./-])`).exec(text);
  if (!match) return undefined;
  return lines.rangeAt(node.offset + match.index, node.offset + match.index + match[0].length);
}

/** Like `findInScript`, but falls back on the script, or else on the file's start. */
export function rangeInScript(manifest: string, script: string, word: string): Range {
  return findInScript(manifest, script, word) ?? findInScript(manifest, script) ?? START_OF_FILE;
}
