// How Vite loads its configs, and reads pages and components.
import path from 'node:path';
import { helperIn } from '../../../configs/evaluate/builtin-packages';
import { readMember } from '../../../configs/evaluate/members';
import type { EvaluationHost } from '../../../configs/evaluate/pass';
import type { Scope } from '../../../configs/evaluate/scope';
import { primitive, unknown, type ObjectValue, type Value } from '../../../configs/evaluate/values';
import { embeddedScript, importsOfScript, type Imports } from '../../../configs/sources/imports';
import type { EvaluatedFile } from '../../../configs/sources/project-files';
import { exportedConfig } from '../../config-function';
import { BundlerProject } from '../../project';
import type { BundleView } from '../../view';
import { vite } from '../definition';
import { ViteConfig } from './config';
import { HELPERS } from './helpers';
import { isPage, pageImports } from './pages';

/** The key under which a pass keeps what Vite gets, whether or not that is a config. */
export const RESULT = '#config';
const PLACES = ['__dirname', '__filename'];

export class ViteProject extends BundlerProject<ViteConfig> {
  readonly bundler = vite;

  override loadsAsModule(config: string): boolean {
    const folder = this.disk.packageFolder(path.dirname(config));
    const type = folder && this.disk.manifest(folder)?.type;
    return /\.m[jt]s$/.test(config) || (type === 'module' && !/\.c[jt]s$/.test(config));
  }

  protected override scan(file: string, text: string): Imports {
    if (isPage(file)) return pageImports(file, text);
    return file.endsWith('.svelte')
      ? importsOfScript(embeddedScript(file, text))
      : super.scan(file, text);
  }

  /** Vite bundles a config before it runs it. Rolldown also accepts CommonJS in an ES module. */
  protected override hostFor(origin: EvaluatedFile, host: EvaluationHost): EvaluationHost {
    const strict = (this.installedFor(origin)?.major ?? 0) < 8 && this.loadsAsModule(origin.file);
    return {
      ...host,
      helper: (callee) => helperIn(HELPERS, callee),
      // esbuild wraps a CommonJS file that the config imports.
      givenNames: (file) =>
        strict && (file === origin.file || /\.m[jt]s$/.test(file))
          ? PLACES
          : [...PLACES, 'module', 'exports', 'this', 'require'],
    };
  }

  protected configsIn(exports: Value | undefined, scope: Scope): ObjectValue[] {
    const config = exportedConfig(exports, scope, (site, isBuild) => {
      const argv = { ...unknown(site, 'argv'), input: true };
      const input = (name: string): Value => readMember(argv, primitive(name, site), site, scope);
      return {
        command: { ...primitive(isBuild ? 'build' : 'serve', site), assumed: true },
        mode: input('mode'),
        isSsrBuild: input('isSsrBuild'),
        isPreview: input('isPreview'),
      };
    });
    if (config) scope.pass.known.set(RESULT, config);
    return config?.kind === 'object' && !config.constructed ? [config] : [];
  }

  protected configFor(...parts: ConstructorParameters<typeof BundleView>): ViteConfig {
    return new ViteConfig(...parts);
  }
}
