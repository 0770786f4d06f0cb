// The parts of a framework's config that it hands on to webpack.
import path from 'node:path';
import { call } from '../../../configs/evaluate/calls';
import type { Scope } from '../../../configs/evaluate/scope';
import type { Site } from '../../../configs/evaluate/source';
import { array, object, propertyOf, unknown } from '../../../configs/evaluate/values';
import type { ObjectValue, Value } from '../../../configs/evaluate/values';
import { newChain } from './chain';

/** Each is a base for what the framework sets itself, so only its values are judged, one by one. */
export function frameworkConfigsIn(exported: Value | undefined, scope: Scope): ObjectValue[] {
  const [framework] = path.basename(scope.source.file).split('.');
  // A wrapper such as `withPlugin(options)` gives something unknown, and passes the options on.
  const wrapped = scope.pass.events.flatMap((event) => (event.kind === 'call' ? event.args : []));
  const candidates = new Set([optionsIn(exported, scope), ...wrapped]);
  return [...candidates]
    .flatMap((options) => (options?.kind === 'object' ? partsOf(framework, options, scope) : []))
    .filter((part) => part?.kind === 'object');
}

function optionsIn(exported: Value | undefined, scope: Scope): Value | undefined {
  const value = propertyOf(exported, 'default')?.value ?? exported;
  if (value?.kind !== 'function') return value;
  const { site } = value;
  return call(value, { args: [unknown(site, 'phase'), unknown(site, 'context')], scope, site });
}

function partsOf(
  framework: string | undefined,
  options: ObjectValue,
  scope: Scope,
): (Value | undefined)[] {
  const option = (...keys: string[]): Value | undefined =>
    keys.reduce<Value | undefined>((owner, key) => propertyOf(owner, key)?.value, options);
  if (framework === 'next') return changed(option('webpack'), scope);
  if (framework === 'craco') {
    const alias = option('webpack', 'alias');
    const plugins = option('webpack', 'plugins', 'add') ?? option('webpack', 'plugins');
    const listed =
      plugins?.kind === 'array'
        ? plugins.items.map((item) => (item.kind === 'array' ? (item.items[0] ?? item) : item))
        : [];
    const own = object(options.site, {
      ...(alias && { resolve: object(alias.site, { alias }) }),
      plugins: array(listed, plugins?.site ?? options.site, true),
    });
    return [...(option('webpack') ? [own] : []), ...changed(option('webpack', 'configure'), scope)];
  }
  const chaining = option('chainWebpack');
  const chain = chaining && newChain(chaining.site, true);
  if (chain) call(chaining, { args: [chain.handle], scope, site: chaining.site });
  return [chain?.config(), ...changed(option('configureWebpack'), scope)];
}

/** An object to merge, or a function that changes the framework's config or returns more of it. */
function changed(hook: Value | undefined, scope: Scope): (Value | undefined)[] {
  if (hook?.kind !== 'function') return [hook];
  const { site } = hook;
  const config = frameworkConfig(site);
  const result = call(hook, {
    args: [config, { ...unknown(site, 'context'), input: true }],
    scope,
    site,
  });
  return result === config ? [config] : [config, result];
}

function frameworkConfig(site: Site): ObjectValue {
  const open = (members?: Record<string, Value>): ObjectValue => ({
    ...object(site, members),
    open: true,
  });
  const list = (): Value => array([], site, true);
  return open({
    output: open(),
    plugins: list(),
    module: open({ rules: list() }),
    resolve: open({ alias: open(), fallback: open(), extensions: list() }),
    optimization: open(),
  });
}
