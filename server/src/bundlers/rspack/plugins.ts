// Rspack's built-in plugins, and those of webpack that it cannot run.
import path from 'node:path';
import { fix, replace } from '../../configs/edits/patch';
import { textOf } from '../../configs/evaluate/source';
import { get, is } from '../../configs/evaluate/values';
import { missingPackage, seesPackages } from '../../configs/rules/missing-package';
import type { Findings } from '../../configs/rules/rule';
import { renaming } from '../../configs/rules/unknown-export';
import { closest, didYouMean, quoted } from '../../configs/spelling';
import { FOR_RSBUILD, FOR_VITE, pluginItemsIn } from '../plugins';
import { everyPlugin, type WebpackConfig } from '../webpack/model/config';
import { EXTRACT_LOADER } from '../webpack/model/known-loaders';
import { loadersOf } from '../webpack/model/loaders';
import { SWC_LOADER } from './builtins';
import { EQUIVALENT_PLUGINS, RSPACK, rspackExport } from './names';

const DEV_SERVER = '@rspack/dev-server';
/** These reach into parts of webpack that Rspack does not have. */
const INCOMPATIBLE = new Map([
  [EXTRACT_LOADER, 'Use rspack.CssExtractRspackPlugin and its loader.'],
  ['@pmmmwh/react-refresh-webpack-plugin', 'Use @rspack/plugin-react-refresh.'],
]);

export function* pluginNames(config: WebpackConfig): Findings {
  const { disk } = config.project.packages;
  const { folder } = config.installed;
  const exported = disk.once(`rspack plugins ${folder}`, () => [
    ...new Set(disk.text(path.join(folder, 'dist/exports.d.ts'))?.match(/\w+Plugin(V1)?\b/g)),
  ]);
  for (const { id, instance } of everyPlugin(config)) {
    const { of: imported, site } = instance;
    const name = rspackExport(imported);
    const advice = imported.request === id && INCOMPATIBLE.get(id);
    if (advice)
      yield {
        code: 'invalid-plugin',
        at: site,
        message: `${id} does not work with Rspack. ${advice}`,
      };
    if (
      imported.request === 'webpack' &&
      /^(Define|Provide|Banner|Environment|HotModuleReplacement|ModuleFederation)Plugin$/.test(id)
    ) {
      const message = `Plugins from the webpack package do not work with Rspack. Import ${id} from ${RSPACK}.`;
      yield { code: 'invalid-plugin', at: imported.site, message };
    }
    const step = imported.path.at(-1);
    if (!name?.endsWith('Plugin') || !step || exported.length === 0 || exported.includes(name))
      continue;
    const plain = (text: string): string =>
      text.toLowerCase().replace(/webpack|rspack|plugin|mini|\W/g, '');
    const equivalent = [...EQUIVALENT_PLUGINS].find((names) =>
      names.some((each) => plain(each) === plain(name)),
    )?.[0];
    const better = equivalent ?? closest(name, exported);
    yield {
      code: 'unknown-export',
      at: step.site,
      message: `${RSPACK} does not export ${quoted(name)}.${didYouMean(better)}`,
      fixes: better ? [renaming(step.site, name, better)] : [],
    };
  }
}

export function* foreignPlugins(config: WebpackConfig): Findings {
  for (const { value, callee } of pluginItemsIn(config.get('plugins'), config.reading.pass)) {
    const request = callee?.request ?? '';
    const other = FOR_RSBUILD.test(request) ? 'Rsbuild' : FOR_VITE.test(request) && 'Vite';
    if (!other) continue;
    const message = `${request} is a plugin for ${other}, and does not work with Rspack.`;
    yield { code: 'invalid-plugin', at: value.site, message };
  }
}

export function* neededPlugins(config: WebpackConfig): Findings {
  if (config.hasUnknownPlugins) return;
  const extractors = loadersOf(config).filter(({ name }) => name === EXTRACT_LOADER);

  for (const { value } of config.pluginsNamed(EXTRACT_LOADER).length > 0 ? [] : extractors) {
    const { source, node } = value.site;
    if (value.kind !== 'import' || value.request !== RSPACK) continue;
    const code =
      node.type === 'MemberExpression' && `new ${textOf({ source, node: node.object })}()`;
    const change = config.addPlugin((into) =>
      code && into === source ? { code, imports: [] } : undefined,
    );
    const message = "This loader needs its plugin. Add CssExtractRspackPlugin to 'plugins'.";
    yield {
      code: 'missing-plugin',
      at: value.site,
      message,
      fixes: [fix('Add the plugin', change)],
    };
  }
  yield* refreshWithoutPlugin(config);
}

function* refreshWithoutPlugin(config: WebpackConfig): Findings {
  if (config.statedMode !== 'development' || config.plugins.some(({ id }) => /refresh/i.test(id)))
    return;
  for (const { request, options } of loadersOf(config)) {
    const refresh =
      request === SWC_LOADER ? get(options, 'jsc', 'transform', 'react', 'refresh') : undefined;
    if (!refresh || !is(refresh, true) || refresh.site.node.type !== 'BooleanLiteral') continue;
    yield {
      code: 'missing-plugin',
      severity: 'warning',
      at: refresh.site,
      message:
        'The page will throw "$RefreshReg$ is not defined". Add @rspack/plugin-react-refresh to \'plugins\'.',
      fixes: [fix('Turn it off', replace(refresh.site, 'false'), 'alternative')],
    };
  }
}

/** Rspack 2's command line no longer brings the dev server along. */
export function* devServer({
  reading,
  origin,
  installed,
  project,
  value: root,
}: WebpackConfig): Findings {
  const at = root.properties.get('devServer')?.keySite;
  const isServed =
    origin.readings.some(({ script }) => script?.action === 'serve') && reading.likely;
  const cli = project.packages.find('@rspack/cli', origin.folder);
  if (!at || !isServed || !cli || installed.major < 2 || !seesPackages(origin)) return;
  if (!project.packages.find(DEV_SERVER, cli.folder)) yield missingPackage(DEV_SERVER, at, origin);
}
