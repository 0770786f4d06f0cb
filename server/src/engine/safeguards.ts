// What must hold before any tool's change reaches a user's file.
import path from 'node:path';
import { edited } from '../core/fixes';
import type { Fix } from '../core/problem';
import type { Snapshot } from '../core/snapshot';
import { brokenManifestAround } from '../project/manifests';
import { relativePath } from '../project/paths';
import type { Workspace } from '../project/workspace';

/** Why the files of a folder must stay as they are: the options to fix and format them with are unknown. */
export function unknownOptions(file: string, { root, disk }: Workspace): string | undefined {
  const broken = brokenManifestAround(path.dirname(file), disk);
  if (!broken) return undefined;
  return `${relativePath(root, broken.file)} cannot be read (${broken.cause}), so the files in its folder are not fixed or formatted. Correct it first.`;
}

/** Why a change must be refused: the file parsed before, and no longer does. */
export async function brokenSyntax(before: Snapshot, after: Snapshot): Promise<string | undefined> {
  // The parsers take a while to load, and most runs change nothing.
  const { newSyntaxError } = await import('../formats/syntax');
  const error = newSyntaxError(before.file, before.text, after.text);
  if (error === undefined) return undefined;
  return `The change would add a syntax error to ${path.basename(before.file)}: ${error}`;
}

/** @param textOf Gives no text for a file that is not to be looked at. */
export async function breaksSyntax(
  { changes }: Fix,
  textOf: (file: string) => Snapshot | undefined,
): Promise<boolean> {
  for (const { file, edits } of changes) {
    const before = textOf(file);
    if (before && (await brokenSyntax(before, edited(before, edits)))) return true;
  }
  return false;
}
