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
