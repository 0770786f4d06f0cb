// Syntax that a script's loaders cannot take or leave in, and code that they make and cannot run.
import path from 'node:path';
import { append } from '../../../configs/edits/lists';
import { fix, isJson, literal, setString, wrap, type Change } from '../../../configs/edits/patch';
import { addOption, keyCode, setOption } from '../../../configs/edits/properties';
import type { Place, SourceFile } from '../../../configs/evaluate/source';
import { get } from '../../../configs/evaluate/values';
import { installFix } from '../../../configs/rules/missing-package';
import type { Finding, Findings } from '../../../configs/rules/rule';
import { SCRIPT } from '../../../configs/sources/file-types';
import { readJson } from '../../../configs/sources/tsconfig';
import type { Fix } from '../../../core/problem';
import { babelFilesOf, babelItemsOf } from '../model/babel';
import type { WebpackConfig } from '../model/config';
import { certainChain, obstacleTo, stepsFor, type Step } from '../model/steps';
import type { Syntax } from '../model/traits';
import { setLoaderOption } from './loader-options';
import { mayBeGlobal } from './undefined-name';

const NAMES: Record<Syntax, string> = {
  typescript: 'TypeScript',
  jsx: 'JSX',
  decorators: 'decorators',
  es2020: 'ES2020 or newer syntax',
};
const BABEL_HELPERS: Partial<Record<Syntax, string>> = {
  typescript: '@babel/preset-typescript',
  jsx: '@babel/preset-react',
  decorators: '@babel/plugin-proposal-decorators',
};

type Fault = Pick<Finding, 'message' | 'fixes' | 'related'> & { syntax: Syntax };

export function* unhandledSyntax(source: SourceFile, config: WebpackConfig): Findings {
  const { file } = source;
  const traits = SCRIPT.test(file) ? config.project.traits(file) : undefined;
  const chain = traits && certainChain(file, config);
  if (!chain) return;
  const placeOf = (syntax: Syntax): Place => ({
    source,
    start: 0,
    end: 0,
    ...traits.syntax[syntax],
  });
  const fault = syntaxFault(file, config);
  // JSX that no rule is for is marked where it is imported.
  if (fault && (chain.loaders.length > 0 || fault.syntax !== 'jsx')) {
    const { syntax, ...rest } = fault;
    yield { code: 'no-loader', reason: 'uncompiled-syntax', at: placeOf(syntax), ...rest };
  }
  if (fault || !traits.syntax.jsx || traits.hasJsxFactory) return;
  const step = stepsFor(file, chain, config).find((each) => each?.treats.jsx !== 'keeps');
  if (!config.project.packages.find('react', config.folder)) return;
  if (!step?.needsReact || mayBeGlobal('React', config)) return;
  yield {
    code: 'undefined-name',
    severity: 'warning',
    at: placeOf('jsx'),
    message: `${step.tool} compiles this JSX to React.createElement(), but the file does not import React. Import it, or use the automatic JSX runtime.`,
    related: relatedTo(step),
    fixes: [
      hasJsxRuntime(config)
        ? fix('Use the automatic JSX runtime', automaticRuntime(step, file, config))
        : undefined,
    ],
  };
}

/** The first syntax in `file` that does not get through its loaders. */
export function syntaxFault(file: string, config: WebpackConfig): Fault | undefined {
  const present = config.project.traits(file)?.syntax ?? {};
  const kinds = (Object.keys(NAMES) as Syntax[]).filter((syntax) => present[syntax]);
  const chain = kinds.length > 0 ? certainChain(file, config) : undefined;
  const steps = chain && stepsFor(file, chain, config);
  for (const syntax of kinds) {
    const obstacle = steps && obstacleTo(syntax, steps, config);
    if (!obstacle) continue;
    const { step } = obstacle;
    return {
      syntax,
      message: `${path.basename(file)} contains ${NAMES[syntax]}, ${reason(syntax, step, config)}.`,
      related: step && relatedTo(step),
      fixes: step && fixesFor(syntax, step, file, config),
    };
  }
  return undefined;
}

function reason(syntax: Syntax, step: Step | undefined, config: WebpackConfig): string {
  const parser = `which webpack ${config.major} can't parse`;
  if (!step) return `${parser}, and no loader compiles it`;
  const helper = step.tool === 'Babel' && BABEL_HELPERS[syntax];
  if (helper) return `which Babel can't compile without ${helper}`;
  return step.treats[syntax] === 'keeps'
    ? `${parser}, and ${step.tool} is configured not to compile it`
    : `which ${step.tool} is not configured to parse`;
}

function relatedTo({ jsxSetting, loader, tool }: Step): Finding['related'] {
  return [{ at: (jsxSetting ?? loader.value).site, message: `${tool} is configured here.` }];
}

function hasJsxRuntime({ project, origin }: WebpackConfig): boolean {
  return project.packages.resolve('react/jsx-runtime', origin.folder, 'require') !== undefined;
}

function fixesFor(
  syntax: Syntax,
  step: Step,
  file: string,
  config: WebpackConfig,
): (Fix | undefined)[] {
  const { loader, tool, jsxSetting } = step;
  if (tool === 'Babel') return [addPreset(syntax, step, file, config)];
  if (tool === 'SWC' && syntax === 'jsx' && get(loader.options, 'jsc', 'parser'))
    return [fix("Set 'jsc.parser.jsx'", setLoaderOption(loader, ['jsc', 'parser', 'jsx'], 'true'))];
  if (tool === 'esbuild') {
    const language = /\.[cm]?tsx?$/.test(file) ? 'tsx' : 'jsx';
    const change = jsxSetting
      ? setString(jsxSetting, language)
      : setLoaderOption(loader, ['loader'], `'${language}'`);
    return [fix(`Parse it as ${language}`, change)];
  }
  const isForReact = tool === 'TypeScript' && syntax === 'jsx' && hasJsxRuntime(config);
  return isForReact ? [fix("Set 'jsx' to 'react-jsx'", automaticRuntime(step, file, config))] : [];
}

function addPreset(
  syntax: Syntax,
  { loader }: Step,
  file: string,
  config: WebpackConfig,
): Fix | undefined {
  const name = BABEL_HELPERS[syntax];
  if (!name) return undefined;
  if (!config.project.packages.find(name, config.folder)) return installFix(name, config.origin);
  // Only its author knows which proposal a decorator is written for.
  if (syntax === 'decorators') return undefined;
  const item = (source: SourceFile): string =>
    syntax === 'jsx' && hasJsxRuntime(config)
      ? `[${literal(source, name)}, ${automatic(source)}]`
      : literal(source, name);
  const layers = [loader.options, ...babelFilesOf(loader, config, path.dirname(file)).toReversed()];
  const list = layers.map((layer) => get(layer, 'presets')).find(Boolean);
  const holder = layers.slice(1).find((layer) => layer?.kind === 'object');
  const change = list
    ? append(list.site, item(list.site.source))
    : holder
      ? addOption(holder, ['presets'], (source) => `[${item(source)}]`)
      : setLoaderOption(loader, ['presets'], `[${item(loader.value.site.source)}]`);
  return fix(`Add ${name}`, change);
}

function automatic(source: SourceFile): string {
  return `{ ${keyCode(source, 'runtime')}: ${literal(source, 'automatic')} }`;
}

function automaticRuntime(
  { tool, loader, jsxSetting }: Step,
  file: string,
  config: WebpackConfig,
): Change {
  if (tool === 'SWC') {
    const keys = ['jsc', 'transform', 'react', 'runtime'];
    return jsxSetting
      ? setString(jsxSetting, 'automatic')
      : setLoaderOption(loader, keys, "'automatic'");
  }
  if (tool === 'TypeScript') {
    if (jsxSetting) return setString(jsxSetting, 'react-jsx');
    const own = config.project.disk.findUp(path.dirname(file), ['tsconfig.json']);
    const root =
      own && !get(loader.options, 'configFile') ? readJson(own, config.project) : undefined;
    return root?.kind === 'object' && isJson(root.site.source)
      ? addOption(root, ['compilerOptions', 'jsx'], () => '"react-jsx"')
      : undefined;
  }
  const item = babelItemsOf(loader, config, path.dirname(file)).find(
    ({ value }) => value === jsxSetting,
  );
  if (!item) return undefined;
  const { value, options } = item;
  const runtime = get(options, 'runtime');
  if (runtime) return setString(runtime, 'automatic');
  if (options?.kind === 'object') return setOption(options, ['runtime'], 'automatic');
  const { source, node } = value.site;
  const list = source.parentOf(node);
  if (options || list?.type !== 'ArrayExpression') return undefined;
  const isPair = source.parentOf(list)?.type === 'ArrayExpression';
  return isPair
    ? wrap(value.site, '', `, ${automatic(source)}`)
    : wrap(value.site, '[', `, ${automatic(source)}]`);
}
