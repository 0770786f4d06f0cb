// ts-loader needs the JavaScript that a tsconfig may tell TypeScript not to write.
import path from 'node:path';
import { fix } from '../../../configs/edits/patch';
import type { Place } from '../../../configs/evaluate/source';
import { get, is, isFalsy } from '../../../configs/evaluate/values';
import type { Findings } from '../../../configs/rules/rule';
import { quoted } from '../../../configs/spelling';
import { inNodeModules } from '../../../project/paths';
import { graphOf } from '../../graph';
import type { WebpackConfig } from '../model/config';
import type { WebpackEdge } from '../model/graph';
import { chainFor, loadersOf, type Loader } from '../model/loaders';
import { compilerOptionsOf } from '../model/steps';
import { setLoaderOption } from './loader-options';

/** With `transpileOnly`, which fork-ts-checker turns on by itself, it asks for no such output. */
function buildsProgram({ name, options }: Loader, config: WebpackConfig): boolean {
  return (
    name === 'ts-loader' &&
    ['transpileOnly', 'happyPackMode'].every((key) => isFalsy(get(options, key))) &&
    !config.plugins.some(({ id }) => id.includes('ts-checker')) &&
    !config.pluginsMay('transform')
  );
}

export function* suppressedOutput(config: WebpackConfig): Findings {
  const context = config.root ?? config.folder;
  for (const loader of loadersOf(config).filter((each) => buildsProgram(each, config))) {
    for (const key of ['noEmit', 'emitDeclarationOnly']) {
      const option = compilerOptionsOf(loader, context, config);
      const setting = option?.(key);
      if (!option || !setting || !is(setting, true)) continue;
      const isAffected = (file: string): boolean =>
        chainFor({ file, dependency: 'esm' }, config).loaders.includes(loader) &&
        compilerOptionsOf(loader, path.dirname(file), config)?.(key) === setting;
      if (![...graphOf(config).keys()].some(isAffected)) continue;
      // TypeScript takes imports that end in `.ts` only while it writes nothing.
      const change = isFalsy(option('allowImportingTsExtensions'))
        ? setLoaderOption(loader, ['compilerOptions', key], 'false')
        : undefined;
      yield {
        code: 'no-output',
        at: setting.site,
        message: `TypeScript emits no JavaScript for ts-loader, because ${quoted(key)} is on. Turn it off in the loader's 'compilerOptions'.`,
        related: [{ at: loader.value.site, message: 'The loader is configured here.' }],
        fixes: [fix(`Turn ${quoted(key)} off for ts-loader`, change)],
      };
    }
  }
}

export function* typescriptInPackage(
  { resource, import: { optional } }: WebpackEdge,
  at: Place,
  config: WebpackConfig,
): Findings {
  if (
    !resource ||
    optional ||
    !inNodeModules(resource.file) ||
    !/(?<!\.d)\.tsx?$/.test(resource.file)
  )
    return;
  const { loaders, sure } = chainFor(resource, config);
  const loader = loaders.find((each) => buildsProgram(each, config));
  if (!sure || !loader || loader.query || get(loader.options, 'allowTsInNodeModules')) return;
  yield {
    code: 'no-output',
    at,
    message:
      "This is a TypeScript file in node_modules, which ts-loader does not compile by default. Set 'allowTsInNodeModules'.",
    fixes: [
      fix("Set 'allowTsInNodeModules'", setLoaderOption(loader, ['allowTsInNodeModules'], 'true')),
    ],
  };
}
