// An import of a file that webpack cannot parse and no rule takes.
import path from 'node:path';
import type { Fix } from '../../../core/problem';
import { inNodeModules } from '../../../project/paths';
import type { Place, SourceFile } from '../../config/source';
import { get } from '../../config/values';
import { append } from '../../edits/lists';
import { fix, styled } from '../../edits/patch';
import { addOption } from '../../edits/properties';
import { babelItemsOf } from '../../model/babel';
import { matches, type Resource } from '../../model/conditions';
import type { Config } from '../../model/config';
import { contextOf, entriesOf } from '../../model/entries';
import type { Edge } from '../../model/graph';
import { SCRIPT } from '../../model/kinds';
import { chainFor, handles, hasBuiltIn, rulesOf, type Chain, type Rule } from '../../model/loaders';
import { hasMeddlingPlugins, resolverOf } from '../../resolve/requests';
import { installFix } from '../code/install';
import { PREPROCESSORS } from '../loaders/stages';
import type { Findings } from '../rule';

const ASSET =
  /^\.(png|jpe?g|gif|svg|webp|avif|ico|bmp|woff2?|ttf|otf|eot|mp[34]|webm|ogg|wav|pdf)$/i;

export function* noLoader(
  { resource, import: { request, kind, optional } }: Edge,
  at: Place,
  config: Config,
): Findings {
  const isAssetAnyway = kind === 'url' && config.major >= 5;
  if (!resource || optional || kind === 'style' || isAssetAnyway || request.includes('!')) return;
  const message = lackFor(resource, config);
  if (message)
    yield { code: 'no-loader', at, message, fixes: ruleFixes(path.extname(resource.file), config) };
}

/** Why webpack cannot take the file, if it cannot. */
function lackFor(resource: Resource, config: Config): string | undefined {
  const { file } = resource;
  const extension = path.extname(file).toLowerCase();
  if (
    ['.json', '.wasm', '.node'].includes(extension) ||
    (inNodeModules(file) && /^\.[cm]?js$/.test(extension))
  )
    return undefined;
  const chain = chainFor(resource, config);
  if (!chain.sure || chain.type || hasMeddlingPlugins(config) || config.hasFlag('--module-bind'))
    return undefined;
  const syntax = (): string | undefined =>
    ASSET.test(extension) ? 'other' : config.project.imports(file)?.syntax;
  const name = path.basename(config.origin.file);
  if (chain.loaders.length > 0)
    return SCRIPT.test(file) ? lackInBabel(chain, syntax(), config) : undefined;

  const language = /^\.[cm]?ts$/.test(extension) ? 'typescript' : extension.slice(1);
  if (
    (language === 'css' || language === 'html' || language === 'typescript') &&
    hasBuiltIn(language, config)
  )
    return undefined;
  const found = syntax();
  if (!found) return undefined;
  const what = found === 'jsx' ? 'the JSX in this file' : `${extension || 'such'} files`;
  const nearMiss = rulesOf(config).some((rule) => handles(rule) && matchesTest(rule, file));
  return nearMiss
    ? `The rule for ${extension} files in ${name} leaves this one out.`
    : `${name} has no rule for ${what}.`;
}

function matchesTest({ value }: Rule, file: string): boolean {
  const test = get(value, 'test');
  return test !== undefined && matches(test, file) === true;
}

/** Babel by itself understands neither JSX nor TypeScript. */
function lackInBabel(
  { loaders }: Chain,
  syntax: string | undefined,
  config: Config,
): string | undefined {
  const [only] = loaders;
  if (
    only?.name !== 'babel-loader' ||
    loaders.length > 1 ||
    (syntax !== 'jsx' && syntax !== 'typescript')
  )
    return undefined;
  const isPlain = babelItemsOf(only, config).every(
    ({ name = '' }) =>
      name.startsWith('@babel/') && !(syntax === 'jsx' ? /react|jsx/ : /typescript/).test(name),
  );
  // A config further up, as in a monorepo, may add what is missing.
  const nested = config.project.disk.findAllUp(config.origin.folder, ['package.json']).length > 1;
  const [language, preset] = syntax === 'jsx' ? ['JSX', 'react'] : ['TypeScript', 'typescript'];
  return isPlain && !nested
    ? `This file has ${language}, and Babel is not given @babel/preset-${preset}.`
    : undefined;
}

/** The rule that such files usually get, and the packages that it needs. */
function usualRule(
  extension: string,
  config: Config,
): { code: string; loaders: string[] } | undefined {
  const compiler = PREPROCESSORS[extension];
  const script = { '.ts': 'ts-loader', '.tsx': 'ts-loader', '.html': 'html-loader' }[extension];
  const loaders =
    extension === '.css' || compiler
      ? ['style-loader', 'css-loader', ...(compiler ? [compiler] : [])]
      : script
        ? [script]
        : [];
  if (loaders.length > 0)
    return { code: `use: [${loaders.map((name) => `'${name}'`).join(', ')}]`, loaders };
  const isText = /^\.(txt|md|glsl|frag|vert)$/.test(extension);
  if (!isText && !ASSET.test(extension)) return undefined;
  const legacy = isText ? 'raw-loader' : 'file-loader';
  return config.major >= 5
    ? { code: `type: 'asset/${isText ? 'source' : 'resource'}'`, loaders: [] }
    : { code: `loader: '${legacy}'`, loaders: [legacy] };
}

function ruleFixes(extension: string, config: Config): (Fix | undefined)[] {
  const usual = usualRule(extension, config);
  if (!usual || rulesOf(config).some((rule) => matchesTest(rule, `/x${extension}`))) return [];
  const { project, origin } = config;
  const code = (source: SourceFile): string =>
    styled(source, `{ test: /\\${extension}$/, ${usual.code} }`);
  const rules = config.get('module', 'rules');
  const change = rules
    ? append(rules.site, code(rules.site.source))
    : addOption(config.root, ['module', 'rules'], (source) => `[${code(source)}]`);
  const absent = usual.loaders.filter((name) => !project.packages.find(name, origin.folder));
  return [
    fix(`Add a rule for ${extension} files`, change),
    ...absent.map((name) => installFix(name, origin.folder, project)),
  ];
}

/** The same, for the files that the config names itself. */
export function* entriesWithoutLoader(config: Config): Findings {
  const context = contextOf(config);
  if (context === undefined) return;
  for (const { value, site } of entriesOf(config).list.flatMap(({ requests }) => requests)) {
    const found =
      value.includes('!') || value.includes('?')
        ? undefined
        : resolverOf(config).resolve(value, context, 'entry');
    const message =
      found?.kind === 'file'
        ? lackFor({ file: found.file, issuer: '', dependency: 'esm' }, config)
        : undefined;
    if (found?.kind === 'file' && message)
      yield {
        code: 'no-loader',
        at: site,
        message,
        fixes: ruleFixes(path.extname(found.file), config),
      };
  }
}
