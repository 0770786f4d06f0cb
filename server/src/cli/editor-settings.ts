import path from 'node:path';
import { parse as parseJson } from 'jsonc-parser';
import { isRecord } from '../core/errors';
import { readSettings } from '../core/settings';
import { changed, sharedSettings } from '../project/shared-settings';
import type { Workspace } from '../project/workspace';

/** A sentence that names the settings by which the editor would disagree with the command line. */
export function editorOnlySettings({ root, disk }: Workspace): string | undefined {
  const written: unknown = parseJson(disk.text(path.join(root, '.vscode/settings.json')) ?? '');
  const entries = Object.entries(isRecord(written) ? written : {})
    .filter(([name]) => name.startsWith('packwright.'))
    .map(([name, value]) => [name.slice('packwright.'.length), value]);
  const shared = sharedSettings(root, disk, true);
  const names = Object.keys(changed(readSettings(Object.fromEntries(entries)))).filter(
    (name) => !(name in shared),
  );
  if (names.length === 0) return undefined;
  return `The command line ignores .vscode/settings.json. To get the same results as the editor, move ${names.join(', ')} under "packwright" in package.json.`;
}
