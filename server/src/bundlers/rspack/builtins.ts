// The loaders and plugins that Rspack has built in, with their options from its types.
import type { Value } from '../../configs/evaluate/values';
import { branchesOf, optionsIn, type OptionSet } from '../../configs/options/schema';
import { typeSchema } from '../../configs/packages/type-schemas';
import { everyPlugin, type WebpackConfig } from '../webpack/model/config';
import { loadersOf } from '../webpack/model/loaders';
import { RSPACK, rspackExport } from './names';

export const SWC_LOADER = 'builtin:swc-loader';

/** With the type of their options. */
export const BUILTIN_LOADERS = new Map([
  [SWC_LOADER, 'SwcLoaderOptions'],
  ['builtin:lightningcss-loader', 'LightningcssLoaderOptions'],
  ['builtin:react-refresh-loader', undefined],
  ['builtin:preact-refresh-loader', undefined],
]);

export function builtinOptions(config: WebpackConfig): OptionSet[] {
  const { project, origin } = config;
  const setFor = (
    owner: string,
    name: string | undefined,
    value: Value | undefined,
  ): OptionSet[] => {
    const schema =
      name &&
      value &&
      typeSchema({ request: RSPACK, folder: origin.folder, name }, project.packages);
    if (!schema) return [];
    // HtmlRspackPlugin passes any other key on to its template.
    const isOpen = branchesOf(schema).every((each) => each.additionalProperties !== false);
    const properties = Object.fromEntries(optionsIn(schema));
    const own = isOpen ? { type: 'object', properties, watchesSpelling: true } : schema;
    return [{ value, schema: own, owner, title: owner, advisory: owner !== SWC_LOADER }];
  };
  return [
    ...loadersOf(config).flatMap(({ request = '', options }) =>
      setFor(
        request,
        BUILTIN_LOADERS.get(request),
        options?.kind === 'object' ? options : undefined,
      ),
    ),
    ...everyPlugin(config).flatMap(({ instance, options }) => {
      const name = rspackExport(instance.of);
      // The options of the others are tables of the project's own names, or go on to a runtime.
      return name?.endsWith('RspackPlugin') ? setFor(name, `${name}Options`, options) : [];
    }),
  ];
}
