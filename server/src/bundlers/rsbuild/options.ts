// Rsbuild checks no options, and ignores a key that it does not know.
import { fix, isWrittenOut, setString, wrap } from '../../configs/edits/patch';
import { moveOption } from '../../configs/edits/properties';
import { get, isText } from '../../configs/evaluate/values';
import { nameOfPath, schemaAt, type OptionSet } from '../../configs/options/schema';
import type { Violation } from '../../configs/options/validate';
import { typeSchema } from '../../configs/packages/type-schemas';
import { definitionProblems } from '../../configs/rules/define-value';
import { deprecatedKeys, optionProblems } from '../../configs/rules/options';
import { changeTo, type Finding, type Findings } from '../../configs/rules/rule';
import { closest, quoted } from '../../configs/spelling';
import { queriesIn, queryProblems, type QueryList } from '../../configs/transpilers/queries';
import type { RsbuildConfig } from './model';

/** webpack's and Vite's names, and Rsbuild's own from earlier releases. */
const EQUIVALENTS = new Map([
  ['output.publicPath', ['output.assetPrefix']],
  ['publicPath', ['output.assetPrefix']],
  ['output.path', ['output.distPath.root']],
  ['outputDir', ['output.distPath.root']],
  ['build.outDir', ['output.distPath.root']],
  ['output.clean', ['output.cleanDistPath']],
  ['build.sourcemap', ['output.sourceMap']],
  ['devtool', ['output.sourceMap.js']],
  ['build.minify', ['output.minify']],
  ['optimization.minimize', ['output.minify']],
  ['devServer', ['server']],
  ['devServer.port', ['server.port']],
  ['devServer.proxy', ['server.proxy']],
  ['base', ['server.base']],
  ['publicDir', ['server.publicDir']],
  ['source.entries', ['source.entry']],
  ['source.alias', ['resolve.alias']],
  ['source.aliasStrategy', ['resolve.aliasStrategy']],
  ['source.globalVars', ['source.define']],
  ['dev.startUrl', ['server.open']],
  ['output.targets', ['output.target']],
  ['html.templatePath', ['html.template']],
]);
/** Keys at the top that only Rspack has. */
const OF_RSPACK = /^(module|optimization|experiments|resolveLoader)$/;
const SECTIONS = ['source', 'output', 'server', 'resolve', 'html', 'dev'];

export function* options(config: RsbuildConfig): Findings {
  for (const set of config.optionSets) {
    const explain = (violation: Violation): Finding | null | undefined =>
      explained(violation, set, config);
    const vocabulary = {
      explain,
      equivalents: EQUIVALENTS,
      sections: SECTIONS,
      apart: ['tools', 'environments'],
    };
    for (const finding of optionProblems(set, vocabulary)) {
      const isBlind = finding.reason === 'unrecognized' && finding.data?.parent !== '';
      // Options come and go between releases, and most that have gone are not missed.
      yield isBlind ? { ...finding, severity: 'info' } : finding;
    }
    yield* deprecatedKeys(set);
  }
}

function explained(
  violation: Violation,
  set: OptionSet,
  config: RsbuildConfig,
): Finding | null | undefined {
  const name = nameOfPath(violation.path).replace(/^environments\.[^.]+\./, '');
  // Plugins have a rule of their own, and other tools' types are not the last word on what they take.
  if (/^plugins\[|^moduleFederation\./.test(name)) return null;
  const isHandedOn =
    /^(tools\.\w+|output\.(minify\.\w+|copy|externals)|server\.(proxy|https|cors)|(performance\.chunkSplit|splitChunks))[.[]/.test(
      name,
    );
  if (violation.kind !== 'key') {
    const isEntry =
      name === 'source.entry' && violation.kind === 'value' && isText(violation.value);
    return isHandedOn ? null : isEntry ? bareEntry(violation) : undefined;
  }
  const { property, schema } = violation;
  const isTypo = closest(property.key, Object.keys(schema.properties ?? {}), 1) !== undefined;
  if (isHandedOn && !isTypo) return null;
  const rspack = typeSchema(
    { request: '@rspack/core', folder: config.installed.folder, name: 'RspackOptions' },
    config.project.packages,
  );
  const isRspacks =
    OF_RSPACK.test(name) ||
    (/^(resolve|output)\.\w+$/.test(name) &&
      !isTypo &&
      !EQUIVALENTS.has(name) &&
      schemaAt(rspack, name.split('.')));
  if (!isRspacks || name !== nameOfPath(violation.path)) return undefined;
  const change = moveOption(config.value, property, ['tools', 'rspack', ...name.split('.')]);
  return {
    code: 'unknown-option',
    reason: 'misplaced',
    severity: 'warning',
    at: property.keySite,
    message: `${set.title} ignores ${quoted(name)}. Move Rspack options into 'tools.rspack'.`,
    fixes: [fix("Move to 'tools.rspack'", change)],
  };
}

function bareEntry({ value }: Violation & { kind: 'value' }): Finding {
  return {
    code: 'invalid-value',
    at: value.site,
    message: "'source.entry' must be an object, such as { index: './src/index.js' }.",
    fixes: [
      fix("Name it 'index'", isWrittenOut(value) ? wrap(value.site, '{ index: ', ' }') : undefined),
    ],
  };
}

export function* definitions(config: RsbuildConfig): Findings {
  for (const table of config.all('source', 'define'))
    yield* definitionProblems(table, "'source.define'");
}

export function queriesOf(config: RsbuildConfig): QueryList[] {
  return config.all('output', 'overrideBrowserslist').map((list) => queriesIn(list));
}

export function* queries(config: RsbuildConfig): Findings {
  for (const list of queriesOf(config)) yield* queryProblems(list, config);
}

export function* serverBase({ value: root }: RsbuildConfig): Findings {
  const base = get(root, 'server', 'base');
  if (!isText(base) || base.assumed || base.value === '' || base.value.startsWith('/')) return;
  const better = `/${base.value.replace(/^\.\/?/, '')}`;
  const fixes = base.value.includes(':') ? [] : [changeTo(better, setString(base, better))];
  yield {
    code: 'invalid-value',
    at: base.site,
    message: "'server.base' must start with '/'.",
    fixes,
  };
}
