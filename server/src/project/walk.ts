import fs from 'node:fs';
import path from 'node:path';
import { codeOf, messageOf, UserError } from '../core/errors';

/** No tool's command line looks into these. */
export const NEVER_SOURCES = new Set(['node_modules', '.git', '.hg', '.svn', '.sl', '.jj']);

/** The files at and below `paths`, sorted. Links inside a folder are not followed. */
export function listFiles(paths: readonly string[]): string[] {
  const files = new Set<string>();
  const visit = (folder: string): void => {
    for (const entry of fs.readdirSync(folder, { withFileTypes: true })) {
      if (NEVER_SOURCES.has(entry.name)) continue;
      if (entry.isDirectory()) visit(path.join(folder, entry.name));
      else if (entry.isFile()) files.add(path.join(folder, entry.name));
    }
  };
  for (const start of paths) {
    try {
      if (fs.statSync(start).isDirectory()) visit(start);
      else files.add(start);
    } catch (error) {
      const missing = codeOf(error) === 'ENOENT' && !fs.existsSync(start);
      throw new UserError(missing ? `${start} does not exist.` : messageOf(error));
    }
  }
  return [...files].sort();
}
