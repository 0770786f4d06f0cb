// SWC's options, in `.swcrc` and wherever a bundler hands them on.
import { relativePath } from '../../project/paths';
import { remove } from '../edits/lists';
import { fix, setString } from '../edits/patch';
import { setOption, setValue } from '../edits/properties';
import { get, is, isFalsy, isText, listOf, propertyOf, stringOf } from '../evaluate/values';
import type { Value } from '../evaluate/values';
import { choicesOf } from '../options/describe';
import { optionsIn, schemaAt, type OptionSet } from '../options/schema';
import type { Violation } from '../options/validate';
import { isDeclared } from '../rules/missing-package';
import { optionProblems } from '../rules/options';
import { causeAt, changeTo, hasSureFix, type Finding, type Findings } from '../rules/rule';
import type { Home } from '../sources/project-files';
import { quoted } from '../spelling';
import { needsAutomaticRuntime } from './jsx';
import { queriesIn, type QueryList } from './queries';

/** What SWC takes and its types leave out, by the object that it is in. */
const UNTYPED: Record<string, string | undefined> = {
  '': '$schema inputSourceMap sourceMapIgnoreList emitSourceMapColumns inlineSourcesContent error isModule',
  jsc: 'rewriteRelativeImportExtensions preserveSymlinks preserveAllComments assumptions output lints',
  'jsc.transform':
    'hidden regenerator verbatimModuleSyntax decoratorVersion tsEnumIsMutable useDefineForClassFields',
  'jsc.transform.react': 'useBuiltIns useBuiltins useSpread',
  module:
    'resolveFully outFileExtension exportInteropAnnotation allowTopLevelThis preserveImportMeta importInterop ignoreDynamic strict strictMode lazy noInterop',
};
/** SWC ignores a key that it does not know in these. */
const LENIENT = /^(env|jsc\.parser)\b/;

const EQUIVALENTS = new Map([
  ['sourceMap', ['sourceMaps']],
  ['targets', ['env.targets']],
  ...['jsc', 'jsc.parser', 'jsc.transform'].flatMap((holder): [string, string[]][] => [
    [`${holder}.experimentalDecorators`, ['jsc.transform.legacyDecorator']],
    [`${holder}.emitDecoratorMetadata`, ['jsc.transform.decoratorMetadata']],
  ]),
]);

/** @param isLoader A loader picks SWC's options out of its own, and ignores the other keys at the top. */
export function* swcOptions(set: OptionSet, { isLoader = false } = {}): Findings {
  const explain = (violation: Violation): null | undefined => {
    const { path } = violation;
    if (violation.kind === 'missing')
      return /^(syntax|type)$/.test(violation.key) ? undefined : null;
    // Keys of another variant, which SWC ignores, can make a union's tag look wrong.
    if (violation.kind === 'value' && /^(syntax|type)$/.test(String(path.at(-1)))) {
      const tags = choicesOf(schemaAt(set.schema, path) ?? {});
      if (tags.includes(stringOf(violation.value) ?? null)) return null;
    }
    if (violation.kind === 'value')
      return isTolerated(violation.value, path.join('.')) ? null : undefined;
    const holder = path.slice(0, -1).join('.');
    const { key } = violation.property;
    const plain = (name: string): string => name.replaceAll('_', '').toLowerCase();
    // The minifier has two spellings for most of its options.
    const isAlias =
      holder.startsWith('jsc.minify') &&
      [...optionsIn(violation.schema).keys()].some((name) => plain(name) === plain(key));
    return isAlias || UNTYPED[holder]?.split(' ').includes(key) ? null : undefined;
  };
  const vocabulary = { explain, equivalents: EQUIVALENTS, sections: ['jsc', 'module', 'env'] };
  for (const finding of optionProblems(set, vocabulary)) {
    const { parent, suggestion = '' } = finding.data ?? {};
    if (parent === undefined) yield finding;
    else if (parent === '' && isLoader) {
      const isForSwc = finding.reason === 'misplaced' || /^(jsc$|module$|env\b)/.test(suggestion);
      yield { ...finding, severity: isForSwc ? 'warning' : 'info' };
    } else yield* judged(finding, parent);
  }
}

/** The types lag behind SWC, so a key is an error only where all that it takes is known. */
function* judged(finding: Finding, parent: string): Findings {
  const names = [finding.data?.key, finding.data?.suggestion];
  if (parent in UNTYPED)
    yield hasSureFix(finding) || parent === '' ? finding : { ...finding, severity: 'warning' };
  else if (hasSureFix(finding) && finding.reason === 'misspelled') {
    // Each parser ignores the other's switch for JSX.
    const isOtherParsers = parent === 'jsc.parser' && names.some((n) => n === 'jsx' || n === 'tsx');
    yield { ...finding, severity: isOtherParsers ? 'info' : 'warning' };
  } else if (hasSureFix(finding) && LENIENT.test(parent))
    yield { ...finding, severity: /decorator/i.test(names.join()) ? 'warning' : 'info' };
}

function isTolerated(value: Value, name: string): boolean {
  if (
    is(value, null) ||
    /^(env\.(coreJs|targets)|jsc\.minify\.|jsc\.experimental\.plugins\.\d+\.1|isModule)/.test(name)
  )
    return true;
  if (name === 'jsc.target')
    return /^es(3|5|6|201[5-9]|202[0-4]|next)$/i.test(stringOf(value) ?? '');
  return name === 'jsc.transform.react.refresh' ? value.kind === 'object' : is(value, 'preserve');
}

export function* swcConflicts(options: Value): Findings {
  const target = propertyOf(get(options, 'jsc'), 'target');
  const env = propertyOf(options, 'env');
  if (target && isText(target.value) && env?.value.kind === 'object') {
    yield {
      code: 'conflicting-options',
      at: target.keySite,
      message: "SWC does not allow 'jsc.target' together with 'env'. Remove one of them.",
      related: [{ at: env.keySite, message: "'env' is set here." }],
      fixes: [
        fix("Remove 'target'", remove(target.site)),
        fix("Remove 'env'", remove(env.site), 'alternative'),
      ],
    };
  }
  const paths = propertyOf(get(options, 'jsc'), 'paths');
  const hasPaths = paths?.value.kind === 'object' && paths.value.properties.size > 0;
  if (hasPaths && options.kind === 'object' && !get(options, 'jsc', 'baseUrl')) {
    const isJson = paths.site.source.root?.type !== 'Program';
    const change = isJson ? setOption(options, ['jsc', 'baseUrl'], '.') : undefined;
    yield {
      code: 'missing-option',
      at: paths.keySite,
      message: "SWC can't use 'paths' without a base folder. Set 'jsc.baseUrl'.",
      fixes: [fix("Set baseUrl to '.'", change)],
    };
  }
  for (const pattern of ['test', 'exclude']
    .flatMap((key) => listOf(get(options, key)))
    .filter(isText)) {
    // Other faults depend on Rust's dialect.
    if (!pattern.value.startsWith('*')) continue;
    yield {
      code: 'invalid-value',
      at: pattern.site,
      message: `${quoted(pattern.value)} is a glob, but SWC expects a regular expression here.`,
    };
  }
}

/** A source that `jsc.parser` is set to read as a syntax that it does not have. */
export function wrongSyntax(
  options: Value | undefined,
  file: string,
  home: Home,
): Finding | undefined {
  const syntax = get(options, 'jsc', 'parser', 'syntax');
  if (!syntax || !is(syntax, 'ecmascript')) return undefined;
  const found = home.project.imports(file)?.syntax;
  if (found === 'jsx') return parserLacks('jsx', options, file, home);
  if (found !== 'typescript' || !/\.[cm]?tsx?$/.test(file)) return undefined;
  return {
    code: 'invalid-value',
    at: syntax.site,
    message: `${relativePath(home.folder, file)} is TypeScript, which SWC can't parse with this syntax. Use 'typescript'.`,
    fixes: [changeTo('typescript', setString(syntax, 'typescript'))],
  };
}

/** `file` needs the parser's option `key`. Undefined, if that is on. */
export function parserLacks(
  key: 'jsx' | 'decorators',
  options: Value | undefined,
  file: string,
  { folder }: Home,
): Finding | undefined {
  const parser = propertyOf(get(options, 'jsc'), 'parser');
  const off = propertyOf(parser?.value, key);
  if (parser?.value.kind !== 'object' || !isFalsy(get(parser.value, key))) return undefined;
  const at = off?.keySite ?? parser.keySite;
  return {
    code: 'missing-option',
    at,
    cause: key + causeAt(at),
    message: `${relativePath(folder, file)} contains ${key === 'jsx' ? 'JSX' : key}, which SWC is not set up to parse. Set '${key}' to true.`,
    fixes: [
      fix(`Turn on '${key}'`, off ? setValue(off, 'true') : setOption(parser.value, [key], true)),
    ],
  };
}

/** @param files The sources that are compiled with `options`. */
export function* classicRuntime(options: Value, files: () => string[], home: Home): Findings {
  const react = get(options, 'jsc', 'transform', 'react');
  const parser = get(options, 'jsc', 'parser');
  const at = (
    propertyOf(parser, 'jsx') ??
    propertyOf(parser, 'tsx') ??
    propertyOf(options, 'detectSyntax')
  )?.site;
  if (!at || options.kind !== 'object' || ['runtime', 'pragma'].some((key) => get(react, key)))
    return;
  const file =
    isDeclared('react', home) && files().find((each) => needsAutomaticRuntime(each, home));
  if (!file) return;
  const keys = ['jsc', 'transform', 'react', 'runtime'];
  yield {
    code: 'missing-option',
    severity: 'warning',
    at,
    message: `${relativePath(home.folder, file)} uses JSX without importing React, which fails with the classic runtime. Set 'jsc.transform.react.runtime' to 'automatic'.`,
    fixes: [fix("Set runtime to 'automatic'", setOption(options, keys, 'automatic'))],
  };
}

export function swcQueries(options: Value): QueryList {
  const targets = get(options, 'env', 'targets');
  return queriesIn(targets?.kind === 'object' ? undefined : targets);
}
