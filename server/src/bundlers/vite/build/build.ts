// Follows the builds of one resolved config.
import path from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { inNodeModules, isInside } from '../../../project/paths';
import { packGraph } from '../../../report/packed-graph';
import type { Compilation, Journal } from '../../observing/journal';
import { throttledCounter } from '../../observing/progress';
import { cleaningRefusal } from '../../observing/refusal';
import {
  STYLE_SHEET,
  type Bundle,
  type Log,
  type Plugin,
  type PluginContext,
  type ResolvedConfig,
  type Watcher,
} from './api';
import { assetsOf, captureBundle } from './capture';
import { problemsOf } from './errors';
import { fileOfId } from './ids';

type Written = Pick<Compilation, 'assets' | 'graph'> & { folder: string };

export class BuildObserver {
  private config?: ResolvedConfig;
  private id: string;
  private written: Written[] = [];
  private logs: Log[] = [];
  private warnings: Log[] = [];
  private modules: string[] = [];
  /** Each style sheet as it is after its preprocessors. Later it is only an empty module. */
  private readonly styles = new Map<string, string>();

  constructor(
    private readonly version: string,
    private readonly journal: Journal,
  ) {
    this.id = journal.newId();
  }

  plugin(): Plugin {
    const { journal, styles } = this;
    const progress = (step: string): void => journal.write({ kind: 'progress', step });
    const hook = (look: (context: PluginContext, ...args: never[]) => void): unknown =>
      function (this: PluginContext, ...args: never[]) {
        journal.safely(() => look(this, ...args));
      };
    return {
      name: 'packwright',
      configResolved: hook((_, config: ResolvedConfig) => this.configure(config)),
      buildStart: () => {
        journal.write({ kind: 'compiling', id: this.id });
        progress('compiling');
      },
      // Rolldown would have to leave its native code for each module.
      ...(Number.parseInt(this.version) < 8 && { moduleParsed: throttledCounter(progress) }),
      onLog: (level: string, log: Log) => {
        if (level === 'warn') this.logs.push(log);
      },
      buildEnd: hook((context, error?: unknown) => {
        journal.guard(() => {
          this.modules = [...context.getModuleIds()].flatMap((id) => fileOfId(id) ?? []);
          if (!error) this.guard(context.environment?.config, this.modules);
        }, this.inputs);
        progress('optimizing');
      }),
      writeBundle: {
        order: 'post',
        handler: hook((context, { dir = '' }: { dir?: string }, bundle: Bundle) =>
          this.capture(context, path.resolve(dir), bundle),
        ),
      },
      ...(journal.options.analyse && {
        transform: {
          filter: { id: STYLE_SHEET },
          handler: (code: string, id: string) => {
            if (STYLE_SHEET.test(id)) styles.set(id, code);
          },
        },
      }),
    };
  }

  follow(watcher: Watcher): void {
    watcher.on('event', ({ code, error }) => {
      if (code === 'ERROR' || code === 'BUNDLE_END') this.report(error);
    });
  }

  /** The next build of this config is one of another environment. */
  finish(error?: unknown): void {
    this.report(error);
    this.id = this.journal.newId();
  }

  private get inputs(): string[] {
    const { configFile, configFileDependencies = [] } = this.config ?? {};
    return configFile
      ? [configFile, ...configFileDependencies].map((file) => path.resolve(file))
      : [];
  }

  private configure(config: ResolvedConfig): void {
    this.config = config;
    this.journal.guard(() => this.guard(config, []), this.inputs);
    // Vite and the config's own handlers decide which warnings are shown.
    const { logger } = config;
    const warn = logger.warn.bind(logger);
    logger.warn = (text, ...rest) => {
      const plain = (message: unknown): string => stripVTControlCharacters(String(message));
      const shown = this.logs.findLast(({ message }) => plain(text).includes(plain(message)));
      if (shown) this.warnings.push(shown);
      warn(text, ...rest);
    };
  }

  /** Vite empties its output folder if it is told to, or if that lies inside the root. */
  private guard(config = this.config, modules: string[]): void {
    if (!config?.build.write) return;
    const root = path.resolve(config.root);
    const folder = path.resolve(root, config.build.outDir);
    if (!(config.build.emptyOutDir ?? (folder !== root && isInside(root, folder)))) return;
    const sources = [...this.inputs.slice(0, 1), path.resolve('package.json'), ...modules];
    const lost = sources.find((file) => !inNodeModules(file) && isInside(folder, file));
    if (lost) throw cleaningRefusal('build.emptyOutDir', lost, 'build.outDir', ['build', 'outDir']);
  }

  private capture(context: PluginContext, folder: string, bundle: Bundle): void {
    const config = context.environment?.config ?? this.config;
    const assets = assetsOf(bundle, folder);
    const graph =
      config && this.journal.options.analyse
        ? this.journal.safely(() =>
            packGraph(captureBundle({ context, config, bundle, assets, styles: this.styles })),
          )
        : undefined;
    this.written.push({ folder, assets: [...assets.values()], graph });
  }

  private report(error: unknown): void {
    const { journal, config, written, warnings } = this;
    [this.written, this.logs, this.warnings] = [[], [], []];
    if (!config) return;
    const problems = journal.safely(() => [
      ...(error ? problemsOf(error, 'error', config, this.modules) : []),
      ...warnings.flatMap((warning) => problemsOf(warning, 'warning', config)),
    ]);
    // A library is written once for each format.
    const [first, ...others] = written.length > 0 ? written : [undefined];
    for (const [index, output] of [...others, first].entries()) {
      const isLast = index === others.length;
      journal.write({
        kind: 'compiled',
        id: isLast ? this.id : `${this.id} ${index}`,
        cwd: process.cwd(),
        builder: `Vite ${this.version}, ${config.mode}`,
        problems: isLast ? (problems ?? []) : [],
        outputFolders: output ? [output.folder] : [],
        assets: output?.assets ?? [],
        graph: output?.graph,
      });
    }
  }
}
