// Rollup and Rolldown tell which modules a file imports, but not by which names.
import type { Disk } from '../../../project/disk';
import type { ModuleNode } from '../../../report/module-graph';
import { packageOf } from '../../../report/packages';

const REQUEST = /\b(?:from|import|require|src\s*=|href\s*=)\s*\(?\s*(['"`])([^'"`\n]+)\1/g;

/** Returns a function that finds which import specifier in a file best matches a module. */
export function requestFinder(
  disk: Disk,
): (importer: string, target: ModuleNode) => string | undefined {
  const partsOf = (name: string): string[] =>
    name
      .replace(/\?.*/, '')
      .replace(/\.\w+$/, '')
      .split(/[\\/]/)
      .filter((part) => /\w/.test(part));

  return (importer, { file }) => {
    if (file === undefined) return undefined;
    const written = disk.once(`requests ${importer}`, () =>
      Array.from((disk.text(importer) ?? '').matchAll(REQUEST), (match) => match[2] ?? ''),
    );
    const owner = packageOf(file, disk)?.name;
    const parts = partsOf(file);
    const tail = parts.at(-1) === 'index' ? parts.slice(-2) : parts.slice(-1);
    const score = (request: string): number => {
      const own = partsOf(request);
      const inPackage = owner !== undefined && `${request}/`.startsWith(`${owner}/`);
      if (!inPackage && !tail.includes(own.at(-1) ?? '')) return 0;
      const matching = own.filter((part) => parts.includes(part)).length;
      return (inPackage ? 100 : 10) + matching - (own.length - matching) / 2;
    };
    return written.filter((request) => score(request) > 0).sort((a, b) => score(b) - score(a))[0];
  };
}
