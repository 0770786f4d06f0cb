import type { Severity } from './problem';

/** What `--only` chooses from, and what `packwright.<area>.enable` switches. */
export const AREAS = ['types', 'lint', 'format', 'bundle'] as const;
export type Area = (typeof AREAS)[number];

/** The `packwright.*` settings of one workspace folder. A test holds package.json to these. */
export const DEFAULT_SETTINGS = {
  'types.enable': true,
  'lint.enable': true,
  'format.enable': true,
  'bundle.enable': true,
  'fixAll.exclude': [] as string[],
  'rules.severity': {} as Record<string, Severity | 'off'>,
  nodePath: '',
  'timeLimit.check': 120,
  'timeLimit.save': 5,
};

export type Settings = Readonly<typeof DEFAULT_SETTINGS>;
