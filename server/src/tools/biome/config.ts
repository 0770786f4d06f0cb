import { isRecord } from '../../core/errors';
import { parseConfig } from '../program/configs';

type Json = Record<string, unknown>;
export type BiomeFeature = 'formatter' | 'linter';

/** Those that have switches of their own in every version. */
const LANGUAGES = ['javascript', 'json', 'css'];

/** Whether these configs, nearest first, leave the formatter on for any file. */
export function hasFormatter(texts: (string | undefined)[]): boolean {
  const configs = texts.map(parseConfig);
  const isOn = configs
    .map(({ formatter }) => (isRecord(formatter) ? formatter.enabled : undefined))
    .find((enabled) => enabled !== undefined);
  return isOn !== false || sectionsIn(configs, 'formatter').some(({ enabled }) => enabled === true);
}

/**
 * A config with `features` and `assists` off. Biome has flags for that, but nested configs and
 * overrides win over them.
 */
export function turnedOff(text: string, features: BiomeFeature[], assists: string[]): string {
  const config = parseConfig(text);
  for (const feature of features) {
    for (const owner of [config, ...LANGUAGES.map((language) => section(config, language))])
      section(owner, feature);
    for (const each of sectionsIn(config, feature)) each.enabled = false;
  }
  for (const name of assists) {
    // Biome 1 has one assist, which is a section by itself.
    const [first = '', group, action] = name.split('/');
    section(config, first);
    for (const each of sectionsIn(config, first)) {
      if (group && action) section(section(each, 'actions'), group)[action] = 'off';
      else each.enabled = false;
    }
  }
  return JSON.stringify(config);
}

function section(owner: Json, key: string): Json {
  return isRecord(owner[key]) ? owner[key] : (owner[key] = {});
}

export function sectionsIn(value: unknown, key: string): Json[] {
  if (typeof value !== 'object' || value === null) return [];
  return Object.entries(value).flatMap(([name, inner]) =>
    name === key && isRecord(inner) ? [inner] : sectionsIn(inner, key),
  );
}
