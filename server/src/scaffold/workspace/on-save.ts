// The settings by which a save fixes and then formats.
import { isRecord } from '../../core/errors';
import type { Json, JsonFile } from './json-file';
import { EXTENSION_ID, FIX_ON_SAVE, FORMAT_ON_SAVE, FORMATTER, SAVE_ACTIONS } from './names';
import { REPLACED } from './names';
import type { Survey } from './survey';

/** With these as the formatter, Packwright gives the same text. */
const SAME_RESULT: unknown[] = [...REPLACED.prettier.ids, 'biomejs.biome'];

const FIX_ACTIONS = ['eslint', 'stylelint', 'biome', 'oxc'].map((name) => `source.fixAll.${name}`);

/**
 * Each language gets a section of its own: a user's `[typescript]` would win over the workspace's
 * `[javascript][typescript]`, and a setting for all would reach languages that are not ours.
 *
 * @param inherited The settings that apply where the folder's are silent.
 * @returns What was left as it is, in sentences.
 */
export function formatOnSave(settings: JsonFile, inherited: Json, project: Survey): string[] {
  const { formatter, languages } = project;
  const { value: before, text } = settings;
  if (formatter && formatter !== 'Prettier' && formatter !== 'Biome')
    return [`Formatting is left as it is: the project uses ${formatter}.`];
  if (before['packwright.format.enable'] === false)
    return ['Formatting is left as it is: packwright.format.enable is off.'];

  const isForeign = (id: unknown): id is string =>
    typeof id === 'string' && id !== EXTENSION_ID && !SAME_RESULT.includes(id);
  for (const place of placesOf(FORMATTER, before)) {
    if (SAME_RESULT.includes(valueAt(place, before))) settings.set(place, EXTENSION_ID);
  }

  const own = settings.value;
  const kept = new Map<string, string[]>();
  const keep = (what: string, language: string): unknown =>
    kept.set(what, [...(kept.get(what) ?? []), language]);
  for (const language of languages) {
    // The formatter for all languages may be Python's, in a project that has Prettier too.
    const chosen = forLanguage(FORMATTER, language, own) ?? (!formatter && own[FORMATTER]);
    if (isForeign(chosen)) {
      keep(`${chosen} as the formatter`, language);
      continue;
    }
    const ensure = (key: string, wanted: unknown): void => {
      const values = [forLanguage(key, language, own) ?? own[key]];
      const overriding = alone(key, language, own) ?? forLanguage(key, language, inherited);
      if ([...values, overriding ?? wanted].some((value) => value !== wanted))
        settings.set([`[${language}]`, key], wanted);
    };
    ensure(FORMATTER, EXTENSION_ID);
    if (forLanguage(FORMAT_ON_SAVE, language, own) === false) keep('format on save off', language);
    else ensure(FORMAT_ON_SAVE, true);
  }

  const notes = [...kept].map(([what, ids]) => `Kept ${what} for ${ids.join(', ')}.`);
  if (!formatter && settings.text !== text)
    notes.push(
      'The project has no formatter, so files are formatted on save with the bundled Prettier.',
    );
  return notes;
}

/** The other extensions' actions stay, for those on the team who still have them. */
export function fixOnSave(settings: JsonFile): string[] {
  const own = settings.value;
  const general = own[SAVE_ACTIONS];
  const isOff = (value: unknown): boolean => value === 'never' || value === false;
  if (isRecord(general) && isOff(general[FIX_ON_SAVE])) return [`Kept ${FIX_ON_SAVE} off.`];

  for (const place of placesOf(SAVE_ACTIONS, own)) {
    const actions = valueAt(place, own);
    // A language's list replaces the general actions, and its object is merged with them.
    if (Array.isArray(actions)) {
      const fixes = place.length === 1 || FIX_ACTIONS.some((name) => actions.includes(name));
      if (fixes && !actions.includes(FIX_ON_SAVE)) settings.push(place, FIX_ON_SAVE);
      continue;
    }
    const present = isRecord(actions) ? actions : {};
    if (FIX_ON_SAVE in present) continue;
    const theirs = FIX_ACTIONS.flatMap((name) => present[name] ?? []);
    const set = (value: string): void => settings.set([...place, FIX_ON_SAVE], value);
    if (theirs.includes('always')) set('always');
    else if (place.length === 1) set('explicit');
    else if (theirs.length > 0 && theirs.every(isOff)) set('never');
  }
  return [];
}

/** Where `key` can stand: at the top, and in each section for languages. */
function placesOf(key: string, settings: Json): string[][] {
  const sections = Object.keys(settings).filter((name) => name.startsWith('['));
  return [[key], ...sections.map((section) => [section, key])];
}

function valueAt(place: string[], settings: Json): unknown {
  return place.reduce<unknown>(
    (outer, key) => (isRecord(outer) ? outer[key] : undefined),
    settings,
  );
}

function alone(key: string, language: string, settings: Json): unknown {
  return valueAt([`[${language}]`, key], settings);
}

/** From the language's own section, or else from one that it shares. */
function forLanguage(key: string, language: string, settings: Json): unknown {
  const shared = Object.keys(settings)
    .filter((section) => section.includes(`[${language}]`))
    .map((section) => valueAt([section, key], settings));
  return alone(key, language, settings) ?? shared.findLast((value) => value !== undefined);
}
