// TypeScript 7's command line, for what its language server does not tell: which files a tsconfig
// covers, and, at a known moment, what is wrong with it.
import { execFile } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import type { Problem } from '../../../core/problem';
import { Lines, START_OF_FILE } from '../../../core/text';
import { resolveInPackage, type ToolPackage } from '../../../project/tool-package';
import { Disk } from '../../../project/disk';
import { canonicalPath, isInside } from '../../../project/paths';

export interface ProjectListing {
  files: string[];
  /** In the config and those it extends, as they are on disk. */
  problems: Problem[];
}

/** The package is `typescript`, with `tsc`, or its forerunner `@typescript/native-preview`, with `tsgo`. */
export function findExecutable(copy: ToolPackage): string {
  const from = path.dirname(resolveInPackage(copy, 'package.json'));
  const isPreview = new Disk().manifest(from)?.name === '@typescript/native-preview';
  const [stem, command] = isPreview ? ['native-preview', 'tsgo'] : ['typescript', 'tsc'];
  const name = `@typescript/${stem}-${process.platform}-${process.arch}`;
  try {
    const home = path.dirname(resolveInPackage({ ...copy, name, from }, 'package.json'));
    return path.join(home, 'lib', process.platform === 'win32' ? `${command}.exe` : command);
  } catch {
    throw new Error(
      `${name}, the compiler for this system, is not installed. Reinstall with optional dependencies turned on.`,
    );
  }
}

export async function listProject(executable: string, config: string): Promise<ProjectListing> {
  // A staged config may be missing from the disk, with its folder.
  if (!fs.existsSync(config)) return { files: [], problems: [] };
  const cwd = path.dirname(config);
  const args = ['--project', config, '--listFilesOnly', '--pretty', 'false'];
  const output = await new Promise<string>((resolve, reject) => {
    execFile(executable, args, { cwd, maxBuffer: Infinity, windowsHide: true }, (error, stdout) => {
      if (error && (stdout === '' || error.signal)) reject(new Error(error.message));
      else resolve(stdout);
    });
  });

  const listing: ProjectListing = { files: [], problems: [] };
  const disk = new Disk();
  // The lines that continue a message are indented.
  for (const entry of output
    .replaceAll('\r\n', '\n')
    .trimEnd()
    .split(/\n(?! )/)) {
    const match = /^(?:(.+)\((\d+),(\d+)\): )?error TS(\d+): ([^]*)$/.exec(entry);
    if (!match) {
      const isSource = path.isAbsolute(entry) && !entry.endsWith('.json');
      if (isSource && !isInside(path.dirname(executable), entry))
        listing.files.push(canonicalPath(entry));
      continue;
    }
    const [, name, row, column, code = '', message = ''] = match;
    const file = name ? canonicalPath(path.resolve(cwd, name)) : config;
    // Syntax errors in sources come from the language server, which has their unsaved text.
    if (!file.endsWith('.json')) continue;
    const start = { line: Number(row) - 1, character: Number(column) - 1 };
    const rest = name
      ? new Lines(disk.text(file) ?? '').line(start.line).slice(start.character)
      : '';
    const end = {
      ...start,
      character: start.character + (/^("[^"]*"|\w+|.)/.exec(rest)?.[0].length ?? 0),
    };
    const range = name ? { start, end } : START_OF_FILE;
    const tag = Number(code) < 2000 ? 'syntax' : undefined;
    listing.problems.push({
      file,
      range,
      severity: 'error',
      source: 'typescript',
      code,
      message,
      tag,
    });
  }
  return listing;
}
