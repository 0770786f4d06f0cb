// How Rsbuild loads its configs.
import { MODULE_NAMES } from '../../configs/evaluate/builtin-globals';
import { asItIs, helperIn, mergeSomehow } from '../../configs/evaluate/builtin-packages';
import type { EvaluationHost } from '../../configs/evaluate/pass';
import type { Scope } from '../../configs/evaluate/scope';
import { primitive, unknown, type ObjectValue, type Value } from '../../configs/evaluate/values';
import type { EvaluatedFile } from '../../configs/sources/project-files';
import { exportedConfig } from '../config-function';
import { BundlerProject } from '../project';
import type { BundleView } from '../view';
import { rsbuild } from './definition';
import { RsbuildConfig } from './model';

const HELPERS = { [rsbuild.package]: { defineConfig: asItIs, mergeRsbuildConfig: mergeSomehow } };

export class RsbuildProject extends BundlerProject<RsbuildConfig> {
  readonly bundler = rsbuild;

  /** A config that Node cannot load as it is goes through jiti, which gives it CommonJS's names. */
  protected override hostFor(_origin: EvaluatedFile, host: EvaluationHost): EvaluationHost {
    return {
      ...host,
      lacks: () => false,
      givenNames: () => [...MODULE_NAMES, 'this'],
      helper: (callee) => helperIn(HELPERS, callee),
    };
  }

  protected configsIn(exports: Value | undefined, scope: Scope): ObjectValue[] {
    const config = exportedConfig(exports, scope, (site, isBuild) => ({
      command: { ...primitive(isBuild ? 'build' : 'dev', site), assumed: true },
      env: { ...primitive(scope.pass.assumptions.mode, site), assumed: true },
      envMode: { ...unknown(site, 'argv.envMode'), input: true },
    }));
    return config?.kind === 'object' && !config.constructed ? [config] : [];
  }

  protected configFor(...parts: ConstructorParameters<typeof BundleView>): RsbuildConfig {
    return new RsbuildConfig(...parts);
  }
}
