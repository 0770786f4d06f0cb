import { isRecord } from './errors';
import type { Severity } from './problem';

/** What `--only` chooses from, and what `packwright.<area>.enable` switches. */
export const AREAS = ['types', 'lint', 'format', 'bundle'] as const;
export type Area = (typeof AREAS)[number];

/** The `packwright.*` settings of one workspace folder. A test holds package.json to these. */
export const DEFAULT_SETTINGS = {
  'types.enable': true,
  'types.offer': true,
  'lint.enable': true,
  'format.enable': true,
  'bundle.enable': true,
  'bundle.saveFirst': 'ask' as 'ask' | 'always' | 'never',
  'bundle.importCost': true,
  'scripts.follow': true,
  'check.scripts': [] as string[],
  'lint.run': 'onType' as 'onType' | 'onSave',
  'project.keepChecked': false,
  'setUp.offer': true,
  'fixAll.exclude': [] as string[],
  'rules.severity': {} as Record<string, Severity | 'off'>,
  'eslint.configPath': '',
  'eslint.workingDirectory': '',
  'stylelint.configPath': '',
  'prettier.configPath': '',
  'prettier.ignorePath': '',
  nodePath: '',
  'timeLimit.check': 120,
  'timeLimit.config': 30,
  'timeLimit.save': 5,
};

export type Settings = Readonly<typeof DEFAULT_SETTINGS>;

/** Reads the `packwright` section, nested or flat. A value of the wrong type keeps its default. */
export function readSettings(section: unknown): Settings {
  const child = (parent: unknown, key: string): unknown =>
    isRecord(parent) ? parent[key] : undefined;
  const entries = Object.entries(DEFAULT_SETTINGS).map(([name, fallback]) => {
    const value = child(section, name) ?? name.split('.').reduce(child, section);
    return [name, fits(value, fallback) ? value : fallback];
  });
  return Object.fromEntries(entries) as Settings;
}

function fits(value: unknown, fallback: unknown): boolean {
  if (Array.isArray(fallback)) {
    return Array.isArray(value) && value.every((item) => typeof item === 'string');
  }
  if (typeof fallback === 'number') return typeof value === 'number' && value > 0;
  return isRecord(fallback) ? isRecord(value) : typeof value === typeof fallback;
}
