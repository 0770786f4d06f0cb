// The presets and plugins in Babel's options.
import path from 'node:path';
import { elementFor } from '../edits/lists';
import { all, fix, wrap } from '../edits/patch';
import { get, isText, listOf, stringOf, type Value } from '../evaluate/values';
import type { Packages } from '../packages/packages';
import type { Findings } from '../rules/rule';

export interface BabelItem {
  kind: 'preset' | 'plugin';
  /** The package that it stands for. Missing where that is not known. */
  name?: string;
  value: Value;
  options?: Value;
}

/** Those that one object of options lists, without its `env` and `overrides`. */
export function babelItemsIn(layer: Value, packages: Packages): BabelItem[] {
  return (['preset', 'plugin'] as const).flatMap((kind) =>
    listOf(get(layer, `${kind}s`)).map((item) => babelItemOf(kind, item, packages)),
  );
}

export function babelItemOf(kind: BabelItem['kind'], item: Value, packages: Packages): BabelItem {
  const [value = item, options] = item.kind === 'array' ? item.items : [item];
  const written = value.kind === 'import' ? value.request : stringOf(value);
  const owner =
    isText(value) && path.isAbsolute(value.value) ? packages.ownerOf(value.value)?.name : undefined;
  return { kind, value, options, name: owner ?? (written && fullName(kind, written)) };
}

/** Babel lets `@babel/env` stand for `@babel/preset-env`, and `lodash` for `babel-plugin-lodash`. */
export function fullName(kind: BabelItem['kind'], name: string): string | undefined {
  if (name.startsWith('.') || path.isAbsolute(name)) return undefined;
  if (name.startsWith('module:')) return name.slice('module:'.length);
  const [scope = '', rest = '', deeper] = name.startsWith('@')
    ? name.split('/')
    : ['', ...name.split('/')];
  if (deeper !== undefined) return name;
  const prefix = scope === '@babel' ? kind : `babel-${kind}`;
  if (scope && rest === '') return `${scope}/${prefix}`;
  const isFull =
    scope && scope !== '@babel'
      ? new RegExp(`${prefix}(-|$)`).test(rest)
      : rest.startsWith(`${prefix}-`);
  return `${scope && `${scope}/`}${isFull ? rest : `${prefix}-${rest}`}`;
}

/** An object with one of these is a preset or a plugin itself. */
const OWN_KEYS = ['presets', 'plugins', 'overrides', 'env', 'visitor', 'inherits', 'name'];

/** Options that follow their preset in the list, and so stand for a preset of their own. */
export function* strayOptions({ kind, value }: BabelItem, before: BabelItem | undefined): Findings {
  if (value.kind !== 'object' || value.open || before?.kind !== kind || before.options) return;
  if (!before.name || OWN_KEYS.some((key) => value.properties.has(key))) return;
  const [name, options] = [before.value, value].map(elementFor);
  const inOneList =
    name && options && name.source.parentOf(name.node) === options.source.parentOf(options.node);
  yield {
    code: 'invalid-value',
    at: value.site,
    message: `A ${kind} and its options must be wrapped in an array, as in [name, { … }].`,
    fixes: [
      fix(
        'Put them in an array',
        inOneList ? all(wrap(name, '[', ''), wrap(options, '', ']')) : undefined,
      ),
    ],
  };
}
