// The index.html that Vite starts from, when it is not in the root.
import path from 'node:path';
import { firstCharacter, unparsed, type Place } from '../../../configs/evaluate/source';
import type { Finding, Findings } from '../../../configs/rules/rule';
import { quoted } from '../../../configs/spelling';
import { relativePath } from '../../../project/paths';
import { mayBeGenerated } from '../../rules/missing-path';
import type { ViteConfig } from '../model/config';

const PAGE_FOLDERS = ['public', 'src', 'app', 'client', 'static'];

export function* missingPage(config: ViteConfig): Findings {
  const { root, project } = config;
  if (!config.builds || !root || !project.files.stat(root)?.isDirectory() || !lacksPage(config))
    return;
  const named = config.get('root')?.site;
  // A page in another folder is told so itself.
  if (named ?? !strayPageOf(config))
    yield noPage(named ?? firstCharacter(config.value.site), config);
}

/** An index.html that is not in the root, where Vite has none. */
export function* strayPage(file: string, config: ViteConfig): Findings {
  if (path.basename(file) !== 'index.html' || !config.builds || !lacksPage(config)) return;
  if (file !== strayPageOf(config) || config.get('root')) return;
  const source = unparsed(file, config.project.text(file) ?? '');
  yield noPage({ source, start: 0, end: source.lines.line(0).length }, config);
}

function lacksPage(config: ViteConfig): boolean {
  const [entry] = config.entries;
  const isOwnBuild =
    config.isLibrary ||
    config.get('builder') !== undefined ||
    config.get('environments') !== undefined;
  if (!entry || entry.value || entry.file || isOwnBuild || config.pluginsMay('configure'))
    return false;
  return (
    config.origin.started && !mayBeGenerated(path.join(config.root ?? '', 'index.html'), config)
  );
}

function strayPageOf({ root = '', project, origin }: ViteConfig): string | undefined {
  return [...PAGE_FOLDERS.map((name) => path.join(root, name)), origin.folder]
    .map((folder) => path.join(folder, 'index.html'))
    .find((file) => project.files.stat(file));
}

function noPage(at: Place, config: ViteConfig): Finding {
  const { root = '', origin } = config;
  const stray = strayPageOf(config);
  const wanted = quoted(relativePath(origin.folder, path.join(root, 'index.html')));
  const advice = stray ? ` Move ${quoted(relativePath(origin.folder, stray))} there.` : '';
  return {
    code: 'unresolved-entry',
    at,
    message: `Vite's entry page ${wanted} does not exist.${advice}`,
  };
}
