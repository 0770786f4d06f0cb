// Reads flags into typed values, by the descriptions that webpack and its dev server give of them.
import { isRecord } from '../../../../core/errors';
import { Refusal } from '../../../observing/refusal';

/** The shape in which webpack describes the flag for each of its options. */
export interface Flag {
  configs: { type: string; multiple?: boolean; values?: unknown[] }[];
}

export type FlagTable = Record<string, Flag | undefined>;

/** By the flag's name without dashes in front. Arguments that follow no flag are under `entry`. */
export type FlagValues = Record<string, unknown>;

export const SWITCH: Flag = { configs: [{ type: 'boolean' }] };
export const TEXT: Flag = { configs: [{ type: 'string' }] };
export const LIST: Flag = { configs: [{ type: 'string', multiple: true }] };
export const SWITCH_OR_TEXT: Flag = { configs: [{ type: 'boolean' }, { type: 'string' }] };

const ALIASES: Record<string, string | undefined> = {
  d: 'devtool',
  e: 'extends',
  j: 'json',
  m: 'merge',
  o: 'output-path',
  t: 'target',
};

export function parseFlags(args: string[], flagOf: (name: string) => Flag | undefined): FlagValues {
  const values: FlagValues = {};
  const append = (name: string, items: string[]): void => {
    values[name] = [...((values[name] as string[] | undefined) ?? []), ...items];
  };
  const queue = [...args];
  for (let word = queue.shift(); word !== undefined; word = queue.shift()) {
    const [, written, inline] = /^--?([^=]+)(?:=(.*))?$/s.exec(word) ?? [];
    if (written === undefined) {
      append('entry', [word]);
      continue;
    }
    const name = ALIASES[written] ?? written;
    const flag = flagOf(name);
    if (!flag) {
      const negated = name.replace(/^no-/, '');
      if (!flagOf(negated))
        throw new Refusal(
          `The installed webpack has no flag --${written}. Remove it from the script.`,
        );
      values[negated] = false;
      continue;
    }
    const takesValue = flag.configs.some(({ type, values: allowed }) =>
      type === 'enum'
        ? allowed?.some((value) => typeof value !== 'boolean')
        : type !== 'boolean' && type !== 'reset',
    );
    const multiple = flag.configs.some((config) => config.multiple);
    const given = inline === undefined ? [] : [inline];
    while (takesValue && inline === undefined && queue[0]?.startsWith('-') === false) {
      given.push(...queue.splice(0, 1));
      if (!multiple) break;
    }
    if (multiple && given.length > 0) append(name, given);
    else values[name] = given[0] === undefined ? true : typed(given[0], flag);
  }
  return values;
}

/** A config function gets `--port 3000` as a number. */
function typed(text: string, { configs }: Flag): string | number {
  const isNumber = configs.some(({ type }) => type === 'number') && /^\d+(\.\d+)?$/.test(text);
  return isNumber ? Number(text) : text;
}

/** `a.b=c` gives `{ a: { b: 'c' } }`, a bare name gives true, and `a=` undefined. */
export function parseEnv(pairs: string[]): Record<string, unknown> {
  const env: Record<string, unknown> = {};
  for (const pair of pairs) {
    const [, name = '', value] = /^([^=]*)(?:=(.*))?$/s.exec(pair) ?? [];
    const keys = name.split(/\.(?!$)/);
    const last = keys.pop() ?? '';
    const parent = keys.reduce((object, key) => {
      const child = Object.hasOwn(object, key) ? object[key] : undefined;
      return isRecord(child) ? child : (object[key] = {});
    }, env);
    parent[last] = value === undefined ? true : value || undefined;
  }
  return env;
}

export function camelCase(name: string): string {
  return name.replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase());
}
