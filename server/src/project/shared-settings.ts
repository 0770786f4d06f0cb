// The settings that a team keeps under "packwright" in package.json. The editor and the command
// line both read them, so that a save and a hook agree.
import path from 'node:path';
import { isRecord } from '../core/errors';
import { DEFAULT_SETTINGS, readSettings, type Settings } from '../core/settings';
import type { Disk } from './disk';
import { ancestors } from './paths';
import type { Workspace } from './workspace';

const PATHS = [
  'eslint.configPath',
  'eslint.workingDirectory',
  'stylelint.configPath',
  'prettier.configPath',
  'prettier.ignorePath',
] as const;

/** Those that change a result. The others are about one machine or one person's editor. */
export const SHARED_SETTINGS = [
  ...(['types.enable', 'lint.enable', 'format.enable', 'bundle.enable', 'scripts.follow'] as const),
  ...(['check.scripts', 'rules.severity', 'fixAll.exclude'] as const),
  ...PATHS,
];

/** `workspace` as it is for `file`. What the editor or a flag has changed goes before package.json. */
export function withSharedSettings(workspace: Workspace, file: string): Workspace {
  const { disk, trusted } = workspace;
  const shared = sharedSettings(path.dirname(file), disk, trusted);
  if (Object.keys(shared).length === 0) return workspace;
  return {
    ...workspace,
    settings: { ...workspace.settings, ...shared, ...changed(workspace.settings) },
  };
}

/** Of the packages at and above `folder`; the nearest wins. Paths are absolute. */
export function sharedSettings(folder: string, disk: Disk, trusted: boolean): Partial<Settings> {
  return disk.once(`shared settings ${folder}`, () =>
    ancestors(folder).reduceRight<Partial<Settings>>((all, parent) => {
      const section = disk.manifest(parent)?.packwright;
      if (!isRecord(section)) return all;
      const own: Record<string, unknown> = {};
      for (const [name, value] of settingEntries(section)) {
        if (settingFault(name, value)) continue;
        if (!PATHS.some((other) => other === name)) own[name] = value;
        else if (trusted) own[name] = value && path.resolve(parent, value as string);
      }
      return { ...all, ...own };
    }, {}),
  );
}

/** What is wrong in the "packwright" sections at and above `folder`, in sentences. */
export function sharedSettingFaults(folder: string, disk: Disk): string[] {
  return ancestors(folder).flatMap((parent) => {
    const section = disk.manifest(parent)?.packwright ?? {};
    const faults = isRecord(section)
      ? settingEntries(section).flatMap(([name, value]) => settingFault(name, value) ?? [])
      : ['it must be an object'];
    return faults.map(
      (fault) => `Under "packwright" in ${path.join(parent, 'package.json')}, ${fault}.`,
    );
  });
}

/** The shared settings to which `settings` gives other values than their defaults. */
export function changed(settings: Settings): Partial<Settings> {
  const differs = (name: keyof Settings): boolean =>
    JSON.stringify(settings[name]) !== JSON.stringify(DEFAULT_SETTINGS[name]);
  return Object.fromEntries(SHARED_SETTINGS.filter(differs).map((name) => [name, settings[name]]));
}

/** By their full names, whether they are written nested, flat, or as in the editor's settings. */
function settingEntries(section: Record<string, unknown>, prefix = ''): [string, unknown][] {
  return Object.entries(section).flatMap(([key, value]) => {
    const name = prefix + key.replace(/^packwright\./, '');
    return isRecord(value) && !(name in DEFAULT_SETTINGS)
      ? settingEntries(value, `${name}.`)
      : [[name, value]];
  });
}

function settingFault(name: string, value: unknown): string | undefined {
  const known = SHARED_SETTINGS.find((other) => other === name);
  if (!known) return `"${name}" is not a shared setting. Use one of: ${SHARED_SETTINGS.join(', ')}`;
  if (readSettings({ [known]: value })[known] === value) return undefined;
  return `"${name}" must be of the same type as its default, ${JSON.stringify(DEFAULT_SETTINGS[known])}`;
}
