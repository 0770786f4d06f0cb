// Makes one result, and one report, of the compilations of all the bundlers in a command.
import path from 'node:path';
import type { Compilation } from '../../bundlers/observing/journal';
import { messageOf } from '../../core/errors';
import { compareProblems, problemKey, type Problem } from '../../core/problem';
import { relativePath } from '../../project/paths';
import { analyse } from '../../report/analyse';
import type { ModuleGraph } from '../../report/module-graph';
import { unpackGraph } from '../../report/packed-graph';
import type { CompilerEvent } from '../build';

export class Results {
  /** Settles when the reports of all builds so far have been sent. */
  analysed = Promise.resolve();
  private startedAt = performance.now();
  /** Is aborted when a newer build makes the report of this one useless. */
  private current = new AbortController();

  /** @param title The command, which names the build where no bundler does. */
  constructor(
    private readonly title: string,
    private readonly wantsReport: boolean | undefined,
    private readonly emit: (event: CompilerEvent) => void,
  ) {}

  restart(): void {
    this.startedAt = performance.now();
    this.current.abort();
    this.current = new AbortController();
  }

  report(compilations: Compilation[], ok: boolean, problems: Problem[]): void {
    const assets = compilations.flatMap((each) =>
      each.assets.map((asset) => ({ ...asset, key: path.posix.join(prefixOf(each), asset.key) })),
    );
    const builders = new Set(compilations.map((each) => each.builder).filter(Boolean));
    const builder = [...builders].join('; ') || this.title;
    const result = {
      ok,
      builder,
      problems: uniqueBy(problems, problemKey).sort(compareProblems),
      assets: uniqueBy(assets, ({ file }) => file),
      outputFolders: [...new Set(compilations.flatMap((each) => each.outputFolders))],
      milliseconds: Math.round(performance.now() - this.startedAt),
    };
    this.emit({ kind: 'built', result });
    if (!ok || !this.wantsReport || assets.length === 0) return;

    const graphs = compilations.map(graphOf);
    const { signal } = this.current;
    this.analysed = this.analysed.then(async () => {
      const report = await analyse(graphs, builder, signal).catch((error: unknown) =>
        console.error(`The bundle report could not be made: ${messageOf(error)}`),
      );
      if (report) this.emit({ kind: 'analysed', report });
    });
  }
}

/** Where the modules could not be seen, the report still has the files. */
function graphOf(compilation: Compilation): ModuleGraph {
  const assets = compilation.assets.map((asset) => ({
    ...asset,
    name: asset.key,
    form: 'whole' as const,
    units: [],
  }));
  const { graph = { nodes: [], assets, treeShaken: false } } = compilation;
  return unpackGraph(graph, prefixOf(compilation));
}

function prefixOf({ cwd }: Compilation): string {
  return relativePath(process.cwd(), cwd);
}

function uniqueBy<T>(items: T[], keyOf: (item: T) => string): T[] {
  return [...new Map(items.map((item) => [keyOf(item), item])).values()];
}
