// A module that is CommonJS on one side of an import and an ES module on the other.
import { fix, insert } from '../../../configs/edits/patch';
import { isEsModule } from '../../../configs/evaluate/modules';
import { spanOf, type Place, type SourceFile } from '../../../configs/evaluate/source';
import { get } from '../../../configs/evaluate/values';
import type { Findings } from '../../../configs/rules/rule';
import type { WebpackConfig } from '../model/config';
import type { WebpackEdge } from '../model/graph';
import { chainFor } from '../model/loaders';
import { certainChain, stepsFor } from '../model/steps';
import { setLoaderOption } from './loader-options';

const code = 'unusable-output';
/** What Babel needs a helper or a polyfill for, when it compiles for the oldest browsers. */
const NEEDS_HELPER =
  /\bclass\s+\w+[^{;\n]*\{|\basync\s+(function|\()|\b(new Promise|Promise\.\w+)\(/;
/** The releases from which these export an ES module. */
const ES_MODULE_SINCE: Record<string, number | undefined> = {
  'file-loader': 5,
  'url-loader': 3,
  'raw-loader': 2,
};

/** With one `import`, webpack takes a file for an ES module, which throws as it sets `module.exports`. */
export function* mixedFormats(source: SourceFile, config: WebpackConfig): Findings {
  const { file, text } = source;
  const traits = /\.m?jsx?$/.test(file) ? config.project.traits(file) : undefined;
  const chain = traits?.commonJsExport && certainChain(file, config);
  const steps = chain && stepsFor(file, chain, config);
  if (!traits?.commonJsExport || !steps?.every((step) => step?.modules)) return;
  const at = { source, ...traits.commonJsExport };
  const adding = steps.find((step) => step?.modules === 'adds imports');
  if (traits.isEsModule || (config.major >= 5 && isEsModule(file, config.project))) {
    yield {
      code,
      at,
      reason: 'mixed-module-formats',
      message:
        "webpack treats this file as an ES module, so this assignment throws at run time. Use 'export'.",
    };
  } else if (adding && NEEDS_HELPER.test(text.replace(/\/\/[^\n]*|\/\*.*?\*\//gs, ''))) {
    yield {
      code,
      at,
      reason: 'mixed-module-formats',
      message:
        "Babel adds an import to this file, which makes it an ES module, so this assignment throws at run time. Set Babel's 'sourceType' to 'unambiguous'.",
      related: [{ at: adding.loader.value.site, message: 'The loader is configured here.' }],
      fixes: [
        fix("Set 'sourceType'", setLoaderOption(adding.loader, ['sourceType'], "'unambiguous'")),
      ],
    };
  }
}

/** `src={require('./a.png')}` gives the page '[object Module]'. */
export function* requiredAsset(
  { resource, import: { kind, request } }: WebpackEdge,
  at: Place,
  config: WebpackConfig,
): Findings {
  if (kind !== 'require' || !resource || request.includes('!')) return;
  const { source, start, end } = spanOf(at);
  const isText = /(\b(src|href|srcSet|poster)\s*[=:]\s*\{?|\$\{|\+)\s*require\(.$/.test(
    source.text.slice(Math.max(start - 40, 0), start),
  );
  const closing = /^.\s*\)(?!\s*\??\.)/.exec(source.text.slice(end, end + 20))?.[0];
  const { loaders, sure, type } = chainFor(resource, config);
  const [{ name = '', options, query } = {}] = loaders;
  if (!isText || !closing || !sure || type || query || get(options, 'esModule')) return;
  const major = config.majorOf(name);
  if (major < (ES_MODULE_SINCE[name] ?? Infinity)) return;
  yield {
    code,
    at,
    reason: 'required-asset',
    message: `With ${name} ${major}, require() returns a module object instead of a string. Add '.default'.`,
    fixes: [fix("Add '.default'", insert(source, end + closing.length, '.default'))],
  };
}
