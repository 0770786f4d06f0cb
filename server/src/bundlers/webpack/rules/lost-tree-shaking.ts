// Settings that keep unused code in.
import { remove } from '../../../configs/edits/lists';
import { fix, isWrittenOut, replace, setString } from '../../../configs/edits/patch';
import { get, isText } from '../../../configs/evaluate/values';
import type { Findings } from '../../../configs/rules/rule';
import { quoted } from '../../../configs/spelling';
import { declaredDependencies } from '../../../project/tool-package';
import { babelItemsOf } from '../model/babel';
import type { WebpackConfig } from '../model/config';
import { loadersOf } from '../model/loaders';
import { libraryType } from '../model/outputs';
import { resolverOf } from '../model/requests';

const KEEPS = 'which turns off tree shaking.';

export function* lostTreeShaking(config: WebpackConfig): Findings {
  if (!config.isProduction) return;
  for (const loader of loadersOf(config)) {
    for (const { name = '', value, options } of loader.name === 'babel-loader'
      ? babelItemsOf(loader, config)
      : []) {
      const modules = name === '@babel/preset-env' ? get(options, 'modules') : undefined;
      if (isText(modules) && /^(commonjs|cjs|amd|umd|systemjs)$/.test(modules.value)) {
        const change = isWrittenOut(modules) ? replace(modules.site, 'false') : undefined;
        yield {
          code: 'lost-tree-shaking',
          at: modules.site,
          message: `Babel converts ES modules to ${quoted(modules.value)}, ${KEEPS} Set this to false.`,
          fixes: [fix('Change to false', change)],
        };
      } else if (/^@babel\/plugin-transform-modules-(commonjs|amd|umd)$/.test(name)) {
        yield {
          code: 'lost-tree-shaking',
          at: value.site,
          message: `This plugin converts ES modules to another format, ${KEEPS} Remove it.`,
          fixes: [fix('Remove the plugin', options ? undefined : remove(value.site))],
        };
      }
    }
    if (loader.name !== 'ts-loader' || get(loader.options, 'configFile') || !config.isForWeb)
      continue;
    const own = get(loader.options, 'compilerOptions', 'module');
    const module = own ?? resolverOf(config).tsconfig?.option('module')?.value;
    if (isText(module) && /^(commonjs|amd|umd)$/i.test(module.value)) {
      yield {
        code: 'lost-tree-shaking',
        severity: own || !(servesNode(config) || libraryType(config)) ? undefined : 'info',
        at: module.site,
        message: `TypeScript converts ES modules to ${quoted(module.value)}, ${KEEPS} Use 'esnext'.`,
        fixes: [own && fix("Change to 'esnext'", setString(module, 'esnext'))],
      };
    }
  }
}

/** Whether the tsconfig may also be for code that Node runs, which needs CommonJS. */
function servesNode({ origin, project }: WebpackConfig): boolean {
  const scripts = JSON.stringify(project.disk.manifest(origin.folder)?.scripts ?? '');
  const tools = Object.keys(declaredDependencies(origin.folder, project.disk));
  return (
    /\.[cm]?ts$/.test(origin.file) ||
    /\btsc\b/.test(scripts) ||
    tools.some((name) => /^(ts-node|ts-jest|ts-mocha|electron)/.test(name)) ||
    origin.configs.some(({ isForWeb }) => !isForWeb)
  );
}
