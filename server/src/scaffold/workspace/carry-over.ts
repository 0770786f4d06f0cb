// The settings of the ESLint, Prettier and Stylelint extensions, as Packwright's.
import { isRecord } from '../../core/errors';
import { DEFAULT_SETTINGS, type Settings } from '../../core/settings';
import type { Json } from './json-file';
import { REPLACED, STYLE_OPTIONS } from './names';
import type { Survey } from './survey';

export interface Carried {
  /** By their full names. None is at its default. */
  settings: Json;
  /** Their settings that have no exact counterpart, each in a sentence. */
  notes: string[];
}

/** `loss` completes the sentence "Its name …". */
type Translation = { settings?: Partial<Settings>; loss?: string } | undefined;
type Translate = (value: unknown, project: Survey) => Translation;

const LINTERS = ['eslint', 'stylelint', 'oxlint', '@biomejs/biome'];

/** Theirs go up or down one step from the rule's own, which ours cannot. These are the nearest. */
const SEVERITIES: Record<string, Settings['rules.severity'][string] | undefined> = {
  error: 'error',
  upgrade: 'error',
  warn: 'warning',
  warning: 'warning',
  downgrade: 'warning',
  info: 'info',
  off: 'off',
};

/** Any other has a counterpart that needs no setting, or is about the extension itself. */
const TRANSLATIONS: Record<string, Translate> = {
  'eslint.enable': linterSwitch('eslint'),
  'stylelint.enable': linterSwitch('stylelint'),
  // A project with Biome turns Prettier off in order to format with Biome.
  'prettier.enable': (value, { formatter }) =>
    value === false && formatter !== 'Biome' ? { settings: { 'format.enable': false } } : undefined,
  'eslint.run': (value) => (value === 'onSave' ? { settings: { 'lint.run': value } } : undefined),
  'eslint.runtime': pathTo('nodePath'),
  'eslint.options': eslintOptions,
  'eslint.workingDirectories': workingDirectories,
  'eslint.codeActionsOnSave.rules': rulesToFix,
  'eslint.rules.customizations': customizations('eslint'),
  'stylelint.rules.customizations': customizations('stylelint'),
  'stylelint.configFile': pathTo('stylelint.configPath'),
  'stylelint.config': (value) =>
    value ? { loss: 'was not migrated: move it to a Stylelint config file' } : undefined,
  'prettier.configPath': pathTo('prettier.configPath'),
  'prettier.ignorePath': (value, project) =>
    value === '.prettierignore' ? undefined : pathTo('prettier.ignorePath')(value, project),
};

export function carryOver(written: Json, project: Survey): Carried {
  const theirs = flatten(written);
  const all: Partial<Settings> = {};
  const notes: string[] = [];
  for (const [name, translate] of Object.entries(TRANSLATIONS)) {
    const { settings = {}, loss } = (name in theirs && translate(theirs[name], project)) || {};
    const severities = { ...all['rules.severity'], ...settings['rules.severity'] };
    Object.assign(all, settings, { 'rules.severity': severities });
    if (loss) notes.push(`${name} ${loss}.`);
  }
  const differs = ([name, value]: [string, unknown]): boolean =>
    JSON.stringify(value) !== JSON.stringify(DEFAULT_SETTINGS[name as keyof Settings]);
  const entries = Object.entries(all).filter(differs);
  return {
    settings: Object.fromEntries(entries.map(([name, value]) => [`packwright.${name}`, value])),
    notes,
  };
}

/** What a `.prettierrc` would say in place of the settings. */
export function prettierStyle(written: Json): Json {
  const theirs = flatten(written);
  const set = STYLE_OPTIONS.filter((option) => theirs[`prettier.${option}`] != null);
  return Object.fromEntries(set.map((option) => [option, theirs[`prettier.${option}`]]));
}

/** VS Code also takes `"eslint": { "run": … }`, and gives a section in that form. */
function flatten(section: Json, prefix = ''): Json {
  const entries = Object.entries(section).flatMap(([key, value]): [string, unknown][] => {
    const name = prefix + key;
    if (!prefix && !(String(key.split('.')[0]) in REPLACED)) return [];
    const isSection = isRecord(value) && !(name in TRANSLATIONS);
    return isSection ? Object.entries(flatten(value, `${name}.`)) : [[name, value]];
  });
  return Object.fromEntries(entries);
}

/** Ours is one switch for all linters. */
function linterSwitch(linter: string): Translate {
  return (value, { has }) => {
    if (value !== false) return undefined;
    const other = LINTERS.find((name) => name !== linter && has(name));
    if (other && !has(linter)) return undefined;
    if (other) return { loss: `was not migrated: lint.enable would turn off ${other} too` };
    return linter === 'eslint' || has(linter) ? { settings: { 'lint.enable': false } } : undefined;
  };
}

function pathTo(name: keyof Settings): Translate {
  return (value) =>
    typeof value === 'string'
      ? { settings: { [name]: value.replace(/^\$\{workspace(Folder|Root)\}[\\/]/, '') } }
      : undefined;
}

function eslintOptions(value: unknown, project: Survey): Translation {
  const { overrideConfigFile, configFile, ...others } = isRecord(value) ? value : {};
  const names = Object.keys(others).join(', ');
  return {
    ...pathTo('eslint.configPath')(overrideConfigFile ?? configFile, project),
    loss: names && `was migrated without ${names}: add them as flags to the lint script`,
  };
}

/** Each package's is found. Only a single folder can mean more than that. */
function workingDirectories(value: unknown, project: Survey): Translation {
  const [only, ...others] = listOf(value);
  const folder = isRecord(only) ? only.directory : only;
  if (others.length > 0 || typeof folder !== 'string' || /^\.\/?$/.test(folder)) return undefined;
  return pathTo('eslint.workingDirectory')(folder, project);
}

/** Theirs lists what to fix, and the first match wins. Ours lists the rest, and the last wins. */
function rulesToFix(value: unknown): Translation {
  if (!Array.isArray(value)) return undefined;
  const globs = value.filter((glob) => typeof glob === 'string');
  const all = globs.indexOf('*');
  const inverted = (all < 0 ? globs : globs.slice(0, all))
    .map((glob) => (glob.startsWith('!') ? glob.slice(1) : `!${glob}`))
    .reverse();
  if (all >= 0) return { settings: { 'fixAll.exclude': inverted } };
  return {
    settings: { 'fixAll.exclude': ['*', ...inverted] },
    loss: 'now limits the fixes of every tool, and the Fix all command too',
  };
}

function customizations(source: string): Translate {
  return (value) => {
    const entries = listOf(value).filter(isRecord);
    const severities = new Map<string, NonNullable<(typeof SEVERITIES)[string]>>();
    for (const { rule, severity, fixable } of entries) {
      const ours = SEVERITIES[String(severity)];
      const isGlob = typeof rule === 'string' && !rule.startsWith('!');
      // Later entries make exceptions to earlier ones, so a part of the list would mean something else.
      if (!ours || !isGlob || (rule === '*' && fixable !== undefined)) {
        const entry = JSON.stringify({ rule, severity, fixable });
        return { loss: `was not migrated: rules.severity cannot express ${entry}` };
      }
      severities.delete(`${source}:${rule}`);
      severities.set(`${source}:${rule}`, ours);
    }
    const byFix = entries.some(({ fixable }) => fixable !== undefined);
    return {
      settings: { 'rules.severity': Object.fromEntries(severities) },
      loss: byFix ? 'now applies whether or not a problem has a fix' : undefined,
    };
  };
}

function listOf(value: unknown): unknown[] {
  return Array.isArray(value) ? value : [];
}
