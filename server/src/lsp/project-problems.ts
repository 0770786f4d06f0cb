import fs from 'node:fs';
import type { Problem } from '../core/problem';
import type { FileSet } from '../engine/batches';
import type { Answers } from '../engine/cache';
import { checkFiles, type CheckedFiles, type CheckFilesOptions } from '../engine/check-files';
import { checkProject, type CheckedProject } from '../engine/check-project';
import { ancestors, isInside } from '../project/paths';
import { listFiles } from '../project/walk';
import type { Tool } from '../tools/tool';
import { liveOwner } from './diagnostics';
import type { Server } from './feature';

/** An unformatted file is no squiggle. */
const squigglingTools = ({ engine }: Server): FileSet['tools'] =>
  engine.tools.filter(({ capabilities }) => capabilities.diagnostics);

/** The collection's name for what a tool said of a file when the project was checked. */
export function projectOwner({ source }: Tool, file: string): string {
  return `project ${source} ${file}`;
}

/** What `check` and `fix` take in a workspace folder, less the folders inside it. */
export function scopeOf(server: Server, root: string): FileSet {
  const inner = server.workspaces.roots.filter((other) => other !== root && isInside(root, other));
  return {
    tools: squigglingTools(server),
    files: listFiles([root]).filter((file) => !inner.some((folder) => isInside(folder, file))),
    scripted: true,
  };
}

/** The problems of one workspace folder's files, open or not. */
export class ProjectProblems {
  /** The file that each of its sets is about. */
  private readonly owners = new Map<string, string>();
  private readonly cache = new Map<string, Answers>();

  constructor(
    private readonly server: Server,
    readonly root: string,
  ) {}

  /**
   * Results appear as they come. A run that is cancelled leaves the rest of the list as it was.
   * @param progress Given when the user has asked. Only then are a script's other commands run.
   */
  async checkAll(
    signal: AbortSignal,
    progress?: CheckFilesOptions['progress'],
  ): Promise<CheckedProject> {
    const scope = { ...scopeOf(this.server, this.root), runsScripts: progress !== undefined };
    const found = await this.check(
      checkProject,
      scope,
      new Set(this.owners.keys()),
      signal,
      progress,
    );
    const problems = [
      ...found.failures.flatMap(({ problem }) => problem ?? []),
      ...found.ofCommands,
    ];
    this.server.collection.post(`failures ${this.root}`, { problems });
    return found;
  }

  /**
   * Checks again the files at and below `paths` that have been checked before, whose ranges may have
   * moved. Of a folder that is deleted or moved, a watcher may name the folder alone.
   */
  async update(paths: ReadonlySet<string>, signal: AbortSignal): Promise<void> {
    const stale = [...this.owners].filter(([, file]) =>
      ancestors(file).some((at) => paths.has(at)),
    );
    const present = new Set(stale.map(([, file]) => file).filter((file) => fs.existsSync(file)));
    const scope = { tools: squigglingTools(this.server), files: [...present] };
    await this.check(checkFiles, scope, new Set(stale.map(([owner]) => owner)), signal);
  }

  /** Forgets what it could reuse, as when settings change or a file that rules may look for appears. */
  distrust(): void {
    this.cache.clear();
  }

  clear(): void {
    for (const owner of this.owners.keys()) this.server.collection.post(owner);
    this.server.collection.post(`failures ${this.root}`);
    this.owners.clear();
  }

  /** @param left The sets to withdraw unless this run renews them. */
  private async check<T extends CheckedFiles>(
    run: (...args: Parameters<typeof checkFiles>) => Promise<T>,
    scope: FileSet,
    left: Set<string>,
    signal: AbortSignal,
    progress?: CheckFilesOptions['progress'],
  ): Promise<T> {
    const { engine, workspaces, documents, collection } = this.server;
    const { overlay } = documents;
    const context = {
      workspace: workspaces.of(this.root),
      overlay,
      signal,
      urgency: 'background',
    } as const;
    const posted = new Map<string, Problem[]>();
    const found = await run(engine, scope, context, {
      cache: this.cache,
      progress,
      checked: (tool, file, more) => {
        const owner = projectOwner(tool, file);
        // Several calls of one tool may check the same file.
        const problems = [...(posted.get(owner) ?? []), ...more];
        posted.set(owner, problems);
        left.delete(owner);
        this.owners.set(owner, file);
        collection.post(owner, { problems, overlay, yieldsTo: liveOwner(tool, file) });
      },
    });
    for (const owner of left) {
      collection.post(owner);
      this.owners.delete(owner);
    }
    return found;
  }
}
