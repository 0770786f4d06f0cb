// An import of a file that webpack cannot parse and no rule takes.
import path from 'node:path';
import { fix } from '../../../configs/edits/patch';
import { firstCharacter, type Place } from '../../../configs/evaluate/source';
import { get, propertyOf, stringOf } from '../../../configs/evaluate/values';
import { installFix } from '../../../configs/rules/missing-package';
import type { Finding, Findings } from '../../../configs/rules/rule';
import { STYLE_SHEET } from '../../../configs/sources/file-types';
import { quoted } from '../../../configs/spelling';
import type { Fix } from '../../../core/problem';
import { inNodeModules, relativePath } from '../../../project/paths';
import { matches, type Resource } from '../model/conditions';
import type { WebpackConfig } from '../model/config';
import type { WebpackEdge } from '../model/graph';
import { PREPROCESSORS } from '../model/known-loaders';
import { chainFor, handles, hasBuiltIn, rulesOf, type Rule } from '../model/loaders';
import { TAKES_SCRIPT } from './overlapping-rules';

const ASSET =
  /^\.(png|jpe?g|gif|svg|webp|avif|ico|bmp|woff2?|ttf|otf|eot|mp[34]|webm|ogg|wav|pdf)$/i;

export function* noLoader(
  { resource, import: { request, kind, optional } }: WebpackEdge,
  at: Place,
  config: WebpackConfig,
): Findings {
  const isAssetAnyway = kind === 'url' && config.major >= 5;
  if (!resource || optional || kind === 'style' || isAssetAnyway || request.includes('!')) return;
  const lack = lackFor(resource, config);
  if (lack) yield { code: 'no-loader', at, ...lack };
}

/** Why webpack cannot take the file, if it cannot. */
function lackFor(
  resource: Resource,
  config: WebpackConfig,
): Pick<Finding, 'reason' | 'message' | 'fixes'> | undefined {
  const { file } = resource;
  const extension = path.extname(file).toLowerCase();
  if (
    ['.json', '.wasm', '.node'].includes(extension) ||
    (inNodeModules(file) && /^\.[cm]?js$/.test(extension))
  )
    return undefined;
  const chain = chainFor(resource, config);
  if (
    !chain.sure ||
    chain.type ||
    config.pluginsMay('transform') ||
    config.hasFlag('--module-bind')
  )
    return undefined;
  const syntax = (): string | undefined =>
    ASSET.test(extension) ? 'other' : config.project.imports(file)?.syntax;
  const name = path.basename(config.origin.file);
  const first = chain.loaders.at(-1)?.name ?? '';
  if (TAKES_SCRIPT.includes(first) && (ASSET.test(extension) || STYLE_SHEET.test(file)))
    return {
      reason: 'wrong-loader',
      message: `${name} passes ${extension} files to ${first}, which only accepts JavaScript.`,
      fixes: ruleFixes(extension, config),
    };
  if (chain.loaders.length > 0) return undefined;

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
  if (nearMiss)
    return {
      reason: 'not-matched',
      message: `The rule for ${extension} files in ${name} does not apply to this one. Check its 'include' and 'exclude'.`,
      fixes: ruleFixes(extension, config),
    };
  const builtin = config.builtinRuleFix?.(extension);
  return {
    reason: 'file-type',
    message: `${name} has no rule for ${what}. Add one to 'module.rules'.`,
    fixes: builtin ? [builtin] : ruleFixes(extension, config),
  };
}

function matchesTest({ value }: Rule, file: string): boolean {
  const test = get(value, 'test');
  return test !== undefined && matches(test, file) === true;
}

/** The rule that such files usually get, and the packages that it needs. */
function usualRule(
  extension: string,
  config: WebpackConfig,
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

function ruleFixes(extension: string, config: WebpackConfig): (Fix | undefined)[] {
  const usual = usualRule(extension, config);
  if (!usual || rulesOf(config).some((rule) => matchesTest(rule, `/x${extension}`))) return [];
  const { project, origin } = config;
  const absent = usual.loaders.filter((name) => !project.packages.find(name, origin.folder));
  return [
    fix(
      `Add a rule for ${extension} files`,
      config.addRule(`{ test: /\\${extension}$/, ${usual.code} }`),
    ),
    ...absent.map((name) => installFix(name, origin)),
  ];
}

/** The same, for the files that the config names itself. */
export function* entriesWithoutLoader(config: WebpackConfig): Findings {
  for (const { value, file } of config.entries) {
    const lack =
      file &&
      !stringOf(value)?.includes('?') &&
      lackFor({ file, issuer: '', dependency: 'esm' }, config);
    if (!lack) continue;
    const entry = `${config.title} can't parse the entry ${quoted(relativePath(config.folder, file))}.`;
    yield {
      ...lack,
      code: 'no-loader',
      at: value?.site ?? placeForDefaultEntry(file, config),
      message: value ? lack.message : `${entry} ${lack.message}`,
    };
  }
}

/** It is written nowhere, so what keeps it from its loader stands for it. */
function placeForDefaultEntry(file: string, config: WebpackConfig): Place {
  const rule = rulesOf(config).find((each) => handles(each) && matchesTest(each, file));
  const cause = ['exclude', 'include', 'test']
    .map((key) => propertyOf(rule?.value, key))
    .find(Boolean);
  return (
    cause?.site ?? config.property('module', 'rules')?.keySite ?? firstCharacter(config.value.site)
  );
}
