import { nameOfTarget } from '../../builds/build';
import type { Action, BuildEvent, Ending, Target, TargetOptions } from '../../builds/build';
import { listTargets, resolveTarget } from '../../builds/targets';
import { takesMode } from '../../builds/overrides';
import { headline, largestAssets, narrate } from '../../builds/summary';
import { UserError } from '../../core/errors';
import type { Builds } from '../../engine/builds';
import { Disk } from '../../project/disk';
import type { Server } from '../feature';
import { withProgress } from '../progress';
import { onUserRequest } from '../requests';
import { PROGRESS, RUN, TARGETS } from './protocol';
import type { TargetChoice, ProgressParams, RunParams, TargetsParams, Update } from './protocol';

export function serveRuns(server: Server, builds: Builds, onAnalysed: () => void): void {
  const { connection, workspaces, collection } = server;

  const run = async (
    find: () => Target,
    action: Action,
    signal: AbortSignal,
    listener: (event: BuildEvent, folder: string) => void,
  ): Promise<Ending> => {
    let target: Target;
    try {
      target = find();
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      listener({ kind: 'broken', message: error.message, problems: [] }, '');
      return 'broken';
    }
    return builds.run(target, action, signal, (event) => {
      const { problems } =
        event.kind === 'built' ? event.result : event.kind === 'broken' ? event : {};
      if (problems) collection.post(`bundle ${target.cwd}`, { problems });
      if (event.kind === 'analysed') onAnalysed();
      listener(event, target.cwd);
    });
  };

  onUserRequest(server, TARGETS, ({ folders, action }: TargetsParams): TargetChoice[] => {
    const disk = new Disk();
    return folders.flatMap((folder) =>
      listTargets(workspaces.fileOf(folder), action, disk).map((target) => ({
        id: JSON.stringify([folder, target.script?.name, target.configs]),
        label: nameOfTarget(target),
        description: describe(target),
        takesMode: takesMode(target, disk),
        folder,
        target,
      })),
    );
  });

  onUserRequest(server, RUN, ({ id, action, what }: RunParams, signal) => {
    const find = (): Target =>
      'options' in what
        ? resolveTarget(workspaces.fileOf(what.folder), action, what.options, new Disk())
        : what;
    return run(find, action, signal, (event, folder) => {
      const params: ProgressParams = { id, update: updateOf(event), lines: narrate(event, folder) };
      void connection.sendNotification(PROGRESS, params);
    });
  });

  // For editors that know only standard LSP.
  server.onCommand('bundle', (options: (TargetOptions & { folder?: string }) | null = null) => {
    const { folder, ...chosen } = options ?? {};
    const find = (): Target => {
      const root = folder === undefined ? workspaces.roots.at(-1) : workspaces.fileOf(folder);
      if (root === undefined) throw new UserError('Open a folder to bundle.');
      return resolveTarget(root, 'build', chosen, new Disk());
    };
    const announce = (event: BuildEvent): void => {
      const update = updateOf(event);
      if (update?.kind === 'unobserved')
        server.show('warn', update.message.replaceAll('](', '] ('));
      if (update?.kind !== 'built' && update?.kind !== 'broken') return;
      const ok = update.kind === 'built' && update.ok;
      const message = ok ? `${update.summary} ${update.largest}` : update.summary;
      // VS Code would make a link of `[text](target)`.
      server.show(ok ? 'info' : 'error', message.replaceAll('](', '] ('));
    };
    return withProgress(server, 'Bundling', new AbortController(), ({ signal }) =>
      run(find, 'build', signal, announce),
    );
  });
}

function describe({ bundler, script }: Target): string {
  return script?.callOnly ? `only the call of ${bundler} in: ${script.text}` : (script?.text ?? '');
}

function updateOf(event: BuildEvent): Update | undefined {
  switch (event.kind) {
    case 'compiling':
    case 'restarting':
      return { kind: 'busy' };
    case 'progress':
      return { kind: 'busy', step: event.step };
    case 'built': {
      const { ok, problems, assets } = event.result;
      const errors = problems.filter(({ severity }) => severity === 'error').length;
      return {
        kind: 'built',
        ok,
        errors,
        summary: headline(event.result),
        largest: largestAssets(assets),
      };
    }
    case 'broken':
      return { kind: 'broken', summary: event.message, marked: event.problems.length > 0 };
    case 'listening':
    case 'unobserved':
      return event;
    case 'analysed':
      return { kind: 'analysed' };
    case 'output':
      return undefined;
  }
}
