// `process.env` in code for the browser. webpack 4 had a stand-in for `process`, and 5 has none.
import { insertAfter } from '../../../configs/edits/lists';
import { fix, literal, replace } from '../../../configs/edits/patch';
import { codeOf } from '../../../configs/edits/properties';
import type { Place } from '../../../configs/evaluate/source';
import { get, listOf, propertyOf, stringOf, type Value } from '../../../configs/evaluate/values';
import type { Findings } from '../../../configs/rules/rule';
import { quoted } from '../../../configs/spelling';
import type { Fix } from '../../../core/problem';
import { graphOf } from '../../graph';
import { babelItemsOf } from '../model/babel';
import type { WebpackConfig } from '../model/config';
import type { WebpackEdge } from '../model/graph';
import { chainFor } from '../model/loaders';

export function* undefinedVariable(
  { from, import: { kind, request } }: WebpackEdge,
  at: Place,
  config: WebpackConfig,
): Findings {
  if (kind !== 'variable' || request === 'process.env.NODE_ENV') return;
  if (config.major < 5 || !config.isForWeb || config.pluginsMay('configure')) return;
  // A library leaves its variables to the app that bundles it.
  if (
    config.get('dotenv') ??
    config.get('output', 'library') ??
    config.get('output', 'libraryTarget')
  )
    return;
  if (mayBeDefined(request, config) || mayBeRewritten(from, config)) return;
  yield {
    code: 'node-builtin',
    reason: 'process-env',
    severity: 'warning',
    at,
    message: `${quoted(request)} will throw in the browser, which has no 'process'. Define it with DefinePlugin.`,
    fixes: [definingFix(request, config)],
  };
}

/** The variable is often defined already, under its name alone. */
function definingFix(request: string, config: WebpackConfig): Fix | undefined {
  const name = request.slice('process.env.'.length);
  const property = config
    .pluginsNamed('DefinePlugin')
    .map(({ options }) => propertyOf(options, name))
    .find(Boolean);
  if (!property) return undefined;
  const bare = new RegExp(`(?<![\\w.$])${name}\\b`);
  const isUsed = [...graphOf(config).keys()].some((file) =>
    bare.test(config.project.text(file) ?? ''),
  );
  const code = `${literal(property.site.source, request)}: ${codeOf(property) ?? ''}`;
  const change =
    property.site.node.type !== 'ObjectProperty'
      ? undefined
      : isUsed
        ? insertAfter(property.site, code)
        : replace(property.site, code);
  return fix(`Define ${quoted(request)}`, change);
}

function mayBeDefined(request: string, config: WebpackConfig): boolean {
  const has = (table: Value | undefined, ...keys: string[]): boolean =>
    keys.some((key) => get(table, key));
  const name = request.slice('process.env.'.length);
  return config.plugins.some(({ id, options, instance }) => {
    if (id === 'DefinePlugin' || id === 'ProvidePlugin')
      return has(options, 'process', 'process.env', request);
    if (id !== 'EnvironmentPlugin') return id === 'dotenv-webpack';
    return instance.args.flatMap(listOf).some((each) => stringOf(each) === name || has(each, name));
  });
}

function mayBeRewritten(file: string, config: WebpackConfig): boolean {
  const { loaders, sure } = chainFor({ file, dependency: 'esm' }, config);
  return (
    !sure ||
    loaders.some((loader) =>
      loader.name === 'babel-loader'
        ? babelItemsOf(loader, config).some(({ name }) => !name?.startsWith('@babel/'))
        : loader.name !== 'ts-loader' && loader.name !== 'vue-loader',
    )
  );
}
