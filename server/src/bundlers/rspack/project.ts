// Rspack is compatible with webpack 5, so its model is webpack's with these differences.
import { fix } from '../../configs/edits/patch';
import { MODULE_NAMES } from '../../configs/evaluate/builtin-globals';
import { asItIs, helperIn, mergeAll } from '../../configs/evaluate/builtin-packages';
import type { Functions } from '../../configs/evaluate/builtin-packages';
import type { EvaluationHost } from '../../configs/evaluate/pass';
import type { Imported, Value } from '../../configs/evaluate/values';
import type { OptionSet } from '../../configs/options/schema';
import { typeSchema } from '../../configs/packages/type-schemas';
import type { Fix } from '../../core/problem';
import { WebpackConfig } from '../webpack/model/config';
import { WebpackProject, type Toolchain } from '../webpack/model/project';
import { BUILTIN_LOADERS, builtinOptions, SWC_LOADER } from './builtins';
import { rspack } from './definition';
import { EQUIVALENT_PLUGINS, RSPACK, rspackExport } from './names';

const HELPERS: Functions = {
  '@rspack/cli': { defineConfig: asItIs },
  [RSPACK]: { defineConfig: asItIs },
  'rspack-merge': { merge: mergeAll },
};
/** Rspack 2 ignores these options of webpack. */
const DROPPED = ['experiments.css', 'output.libraryTarget'];

const swcRule = (test: string, parser: string): string =>
  `{ test: /\\.${test}$/, loader: '${SWC_LOADER}', options: { jsc: { parser: { ${parser} }${parser.includes('sx:') ? ", transform: { react: { runtime: 'automatic' } }" : ''} } } }`;
/** What Rspack needs no package for. */
const USUAL_RULES: Record<string, string | undefined> = {
  '.css': "{ test: /\\.css$/, type: 'css/auto' }",
  '.ts': swcRule('ts', "syntax: 'typescript'"),
  '.tsx': swcRule('tsx', "syntax: 'typescript', tsx: true"),
  '.jsx': swcRule('jsx', "syntax: 'ecmascript', jsx: true"),
};

class RspackConfig extends WebpackConfig {
  override get major(): number {
    return 5;
  }

  override get(...keys: string[]): Value | undefined {
    const name = keys.join('.');
    if (name === 'resolve.tsconfig') return super.get('resolve', 'tsConfig');
    return this.installed.major > 1 && DROPPED.includes(name) ? undefined : super.get(...keys);
  }

  override builtinRuleFix(extension: string): Fix | undefined {
    if (extension === '.css' && this.installed.major < 2)
      return fix("Set 'experiments.css'", this.set(['experiments', 'css'], true));
    const rule = USUAL_RULES[extension];
    return rule === undefined
      ? undefined
      : fix(`Add a rule for ${extension} files`, this.addRule(rule));
  }
}

export class RspackProject extends WebpackProject {
  override readonly bundler = rspack;
  override readonly builtinLoaders = [...BUILTIN_LOADERS.keys()];
  protected override readonly Config = RspackConfig;

  override host(source?: EvaluationHost['source']): EvaluationHost {
    const host = super.host(source);
    return {
      ...host,
      // Rspack is one large bundle, which takes long to read.
      lacks: (imported) => imported.request !== RSPACK && host.lacks(imported),
      // A config that Node cannot load as it is goes through a transpiler, which gives it these.
      givenNames: () => [...MODULE_NAMES, 'this'],
      helper: (callee, use) => helperIn(HELPERS, callee) ?? host.helper?.(callee, use),
    };
  }

  override obsolete(): undefined {
    return undefined;
  }

  override toolchain(folder: string): Toolchain | undefined {
    return this.disk.once(`toolchain ${folder}`, () => {
      const bundler = this.packages.find(RSPACK, folder);
      const schema = typeSchema({ request: RSPACK, folder, name: 'RspackOptions' }, this.packages);
      return bundler && schema && bundler.major >= rspack.oldestMajor
        ? { bundler, schema }
        : undefined;
    });
  }

  override builtinId(imported: Imported): string | undefined {
    const name = rspackExport(imported);
    return name ? (EQUIVALENT_PLUGINS.get(name) ?? name) : super.builtinId(imported);
  }

  override builtinOptions(config: WebpackConfig): OptionSet[] {
    return builtinOptions(config);
  }
}
