// Which tools and languages a workspace has. It only reads.
import path from 'node:path';
import { configHints } from '../../project/configs';
import { signsOfFormatters } from '../../project/formatters';
import { looksGenerated } from '../../project/ignore';
import { membersOf } from '../../project/scripts/members';
import { declaredDependencies } from '../../project/tool-package';
import { entriesOf, NEVER_SOURCES, type Entry } from '../../project/walk';
import type { Workspace } from '../../project/workspace';
import { biomeFormatter } from '../../tools/biome/tool';
import { yieldToOtherFormatter } from '../../tools/prettier/other-formatter';
import { LANGUAGES } from './names';

export interface Survey {
  /** Whether the root or one of its packages depends on `name`. */
  has: (name: string) => boolean;
  /** What the project formats with. Nothing, if it has not chosen. */
  formatter?: string;
  /** Whether a file says how Prettier formats, so that its extension's style settings do not. */
  hasStyle: boolean;
  /** The ids of those that Packwright would format. */
  languages: string[];
}

/** Enough to meet every language of a project, and a bound on the wait in a home folder. */
const MAX_FOLDERS = 5000;

export function survey(workspace: Workspace): Survey {
  const { root, disk } = workspace;
  const packages = [root, ...membersOf(root, disk)];
  const has = (name: string): boolean =>
    packages.some((folder) => name in declaredDependencies(folder, disk));
  const hasConfig = packages.some((folder) => configHints('prettier', folder, disk).length > 0);
  const formatsWithBiome = packages.some((folder) => {
    const placement = biomeFormatter.locate(path.join(folder, 'package.json'), workspace);
    return placement?.kind === 'ready' ? !placement.onRequest : placement?.kind === 'failed';
  });
  const isPrettiers = (folder: string): boolean => {
    const [config] = configHints('prettier', folder, disk);
    const isSetUp = config !== undefined || 'prettier' in declaredDependencies(folder, disk);
    return isSetUp && !yieldToOtherFormatter(path.join(folder, 'index.js'), config, workspace);
  };
  const other = packages
    .flatMap((folder) => signsOfFormatters(folder, disk))
    .find(({ title }) => title !== 'Biome');
  const formatter = packages.some(isPrettiers)
    ? 'Prettier'
    : formatsWithBiome
      ? 'Biome'
      : other?.title;

  const names = fileNames(workspace);
  const languages = LANGUAGES.filter(({ files, biome, plugin }) => {
    const isFormatted = formatter === 'Biome' ? biome : !plugin || has(plugin);
    return isFormatted && (!files || names.some((name) => files.test(name)));
  });
  const hasStyle = hasConfig || disk.findUp(root, ['.editorconfig']) !== undefined;
  return { has, formatter, hasStyle, languages: languages.map(({ id }) => id) };
}

/** Of what people have written, the upper folders first. */
function fileNames(workspace: Workspace): string[] {
  const names = new Set<string>();
  const folders = [workspace.root];
  for (const folder of folders) {
    for (const entry of readableEntries(folder)) {
      const inner = path.join(folder, entry.name);
      if (!entry.isDirectory()) names.add(entry.name);
      else if (NEVER_SOURCES.has(entry.name) || folders.length === MAX_FOLDERS) continue;
      else if (!looksGenerated(path.join(inner, 'file'), workspace)) folders.push(inner);
    }
  }
  return [...names];
}

function readableEntries(folder: string): Entry[] {
  try {
    return entriesOf(folder);
  } catch {
    return [];
  }
}
