import { declaredDependencies } from '../../../project/tool-package';
import { setString } from '../../edits/patch';
import { get, isText, listOf } from '../../evaluate/values';
import type { OptionSet } from '../../options/schema';
import { typeSchema } from '../../packages/type-schemas';
import { transpilerKind, type TranspilerConfig } from '../../transpilers/kind';
import { fileNamed, unloadable, type Named } from '../../transpilers/names';
import { declares, namedPackage } from '../../transpilers/project';
import { swcConflicts, swcOptions, swcQueries } from '../../transpilers/swc';
import { helpers, parserSyntax } from './sources';

/** Next, Rspack and Vite's plugin have an SWC of their own, which passes the file over. */
const READERS = /^(@swc\/(cli|jest|register)|swc-loader|@swc-node\/.*|.*plugin-swc\d?|@nx\/js)$/;

export const swcKind = transpilerKind({
  tool: 'swc',
  isRead: (origin) => declares(READERS, origin),
  optionSets,
  fileRules: () => [],
  value: [(config) => optionSets(config).flatMap((set) => [...swcOptions(set)])],
  whole: [
    // Nx and Nest fill in the base themselves.
    (config) =>
      [...swcConflicts(config.value)].filter(
        ({ code }) => code !== 'missing-option' || !declares(/^@(nx|nestjs)\//, config),
      ),
    helpers,
    parserSyntax,
    (config) => pluginsOf(config).flatMap((named) => unloadable(named, config) ?? []),
  ],
  queries: ({ value: root }) => [swcQueries(root)],
  links: (config) =>
    pluginsOf(config).map(({ request, site }) => ({ site, file: fileNamed(request, config) })),
  names: ({ path }, { folder, project }) =>
    /^jsc,experimental,plugins,\d+,0$/.test(path.join())
      ? Object.keys(declaredDependencies(folder, project.disk)).filter((name) =>
          /swc[-/]plugin/.test(name),
        )
      : [],
});

function optionSets({ value: root, folder, project }: TranspilerConfig): OptionSet[] {
  const core = namedPackage('@swc/core', folder, project);
  const schema =
    core &&
    typeSchema({ request: core.name, folder: core.folder, name: 'Config' }, project.packages);
  return schema ? [{ value: root, schema, owner: core.name, title: 'SWC' }] : [];
}

function pluginsOf({ value: root }: TranspilerConfig): Named[] {
  return listOf(get(root, 'jsc', 'experimental', 'plugins'))
    .map((entry) => (entry.kind === 'array' ? entry.items[0] : undefined))
    .filter(isText)
    .filter(({ value }) => !value.endsWith('.wasm'))
    .map((name) => ({
      request: name.value,
      site: name.site,
      rename: (better) => setString(name, better),
    }));
}
