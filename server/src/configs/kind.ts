// The one shape that every kind of config has. In the server a kind is a `Tool` of the area `bundle`,
// listed in kinds/index.ts or made by bundlers/tools.ts.
// This is its other half, which runs in its worker.
import v8 from 'node:v8';
import type { Completion, Definition, Hover } from '../core/assist';
import type { Fix, Problem, Source } from '../core/problem';
import type { Snapshot } from '../core/snapshot';
import { Lines } from '../core/text';
import { serveTool } from '../tools/host';
import type { Packages } from './packages/packages';
import type { ReaderOptions } from './packages/setup';
import { problemsOf } from './rules/problems';
import type { Finding } from './rules/rule';
import type { ProjectFiles, Texts } from './sources/project-files';

export interface ConfigKind<Project extends ProjectFiles> {
  source: Source;
  /** The model that all else is asked of. It lasts as long as the worker. */
  Project: new (root: string, texts: Texts, options: ReaderOptions, packages?: Packages) => Project;
  /** Whether a check of the whole project takes this file. */
  covers(file: string, project: Project): boolean;
  findings(file: string, project: Project): Finding[];
  /** Fixes that cost too much to work out during a check. */
  fixes?(file: string, problems: Problem[], project: Project): Fix[];
  complete?: (file: string, offset: number, project: Project) => Completion[];
  hover?: (file: string, offset: number, project: Project) => Hover | undefined;
  definition?: (file: string, offset: number, project: Project) => Definition | undefined;
  /** For a kind whose whole check can take longer than a keystroke should. */
  previewer?(project: Project): Previewer;
}

export interface Previewer {
  of(document: Snapshot): Problem[] | undefined;
  /** Takes the result of a whole check. */
  remember(document: Snapshot, problems: Problem[]): void;
  forget(): void;
}

/** The whole of a kind's worker. Kinds that share a worker also share the model of the first. */
export function serveKind<Project extends ProjectFiles>(
  first: ConfigKind<Project>,
  ...others: ConfigKind<Project>[]
): void {
  // A config's regular expressions are tried on paths. With this, one that backtracks without end is
  // finished by V8's linear engine.
  v8.setFlagsFromString('--enable-experimental-regexp-engine-on-excessive-backtracks');

  serveTool<ReaderOptions>((host) => {
    const project = new first.Project(host.cwd, host, host.options);
    const previewer = first.previewer?.(project);
    const kind = (): typeof first => others.find(({ source }) => source === host.source) ?? first;
    return {
      check(document, { editor, preview }) {
        const early = preview ? previewer?.of(document) : undefined;
        if (early) return { problems: early, crossFile: true, preview: true };
        const problems = problemsOf(kind().findings(document.file, project), kind().source);
        if (editor) previewer?.remember(document, problems);
        return { problems, crossFile: true };
      },
      fixes: ({ file }, { problems }) => kind().fixes?.(file, problems, project) ?? [],
      select: (files) => files.filter((file) => kind().covers(file, project)),
      diskChanged(files, createdOrDeleted) {
        project.diskChanged(files, createdOrDeleted);
        previewer?.forget();
      },
      complete: ({ file, text }, { position }) =>
        kind().complete?.(file, new Lines(text).offsetAt(position), project) ?? [],
      hover: ({ file, text }, { position }) =>
        kind().hover?.(file, new Lines(text).offsetAt(position), project) ?? null,
      definition: ({ file, text }, { position }) =>
        kind().definition?.(file, new Lines(text).offsetAt(position), project) ?? null,
    };
  });
}
