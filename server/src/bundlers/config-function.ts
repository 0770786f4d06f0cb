// For bundlers whose config is one object, or a function that is told the command.
import { call } from '../configs/evaluate/calls';
import type { Scope } from '../configs/evaluate/scope';
import type { Site } from '../configs/evaluate/source';
import { get, object, type Value } from '../configs/evaluate/values';

/** The default export, or what it returns when it is called with `parameters`. */
export function exportedConfig(
  exports: Value | undefined,
  scope: Scope,
  parameters: (site: Site, isBuild: boolean) => Record<string, Value>,
): Value | undefined {
  const isModule = exports?.kind === 'object' && exports.properties.has('__esModule');
  const config = isModule ? get(exports, 'default') : exports;
  if (config?.kind !== 'function') return config;

  const { pass } = scope;
  const { site } = config;
  pass.assumptions.usedMode = true;
  const isProduction = pass.assumptions.mode === 'production';
  const isBuild = pass.action ? pass.action !== 'serve' : isProduction;
  // `build --mode development` leaves the dev server's side of the config to another pass.
  if (isBuild !== isProduction) pass.usedSeeds = true;
  const argument = { ...object(site, parameters(site, isBuild)), open: true };
  return call(config, { args: [argument], scope, site });
}
