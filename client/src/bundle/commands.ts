import { env, ProgressLocation, Uri, window, type Disposable } from 'vscode';
import type { Action, Ending, Target } from '../../../server/src/builds/build';
import type { Update } from '../../../server/src/lsp/bundle/protocol';
import { SHOW_OUTPUT } from '../commands';
import { command, notify, runCommand } from '../messages';
import type { Chooser } from './chooser';
import { offerToSave, requireTrust } from './preconditions';
import type { BuildRuns } from './runs';

export const BUNDLE = 'packwright.bundle';
export const WATCH = 'packwright.watch';
export const SERVE = 'packwright.serve';
export const STOP = 'packwright.stopBundling';
export const CHOOSE = 'packwright.chooseBundle';
export const SHOW_REPORT = 'packwright.showBundleReport';
export const SHOW_PROBLEMS = 'workbench.actions.view.problems';

export function runCommands(runs: BuildRuns, chooser: Chooser): Disposable[] {
  const prepare = async (action: Action): Promise<Target | undefined> => {
    const target = requireTrust() ? await chooser.target(action) : undefined;
    return target && (await offerToSave()) ? target : undefined;
  };
  const bundle = async (): Promise<Ending | undefined> => {
    const target = await prepare('build');
    return target && build(runs, target);
  };
  const keepBuilding = async (action: Action): Promise<void> => {
    const target = await prepare(action);
    if (!target) return;
    let offered: string | undefined;
    // The status bar shows each rebuild. A notification appears only when building stops.
    const run = runs.start(action, target, ({ update }) => {
      if (update?.kind === 'broken') announce(update);
      if (update?.kind !== 'listening' || update.url === offered) return;
      const url = (offered = update.url);
      notify('info', `Serving at ${url}`, {
        'Open in browser': () => openPage(url),
        Stop: runCommand(STOP),
      });
    });
    void run.ended.then((ending) => {
      if (ending !== 'failed' && ending !== 'succeeded') return;
      const name = action === 'serve' ? 'The dev server' : 'The watcher';
      const failed = ending === 'failed';
      notify(failed ? 'error' : 'info', `${name} has exited${failed ? ' with an error' : ''}.`, {
        'Start again': runCommand(action === 'serve' ? SERVE : WATCH),
        'Show output': runCommand(SHOW_OUTPUT),
      });
    });
  };
  // A cached build repeats its warning each time. The status bar and the log always have it.
  const warned = new Set<string>();
  return [
    runs.onDidChange((update) => {
      if (update?.kind !== 'unobserved' || warned.has(update.message)) return;
      warned.add(update.message);
      notify('warning', update.message, { 'Show output': runCommand(SHOW_OUTPUT) });
    }),
    command(BUNDLE, bundle),
    command(WATCH, () => keepBuilding('watch')),
    command(SERVE, () => keepBuilding('serve')),
    command(CHOOSE, async () => {
      if (await chooser.chooseAgain())
        notify('info', 'The choice is remembered.', { 'Bundle project': runCommand(BUNDLE) });
    }),
    command(STOP, async () => {
      const { active } = runs;
      for (const run of active) run.stop();
      await Promise.all(active.map(({ ended }) => ended));
    }),
  ];
}

/** In a remote window, this forwards the port. */
export function openPage(url: string): Thenable<boolean> {
  return env.openExternal(Uri.parse(url));
}

/** Settles when the files are written. The run goes on a little longer, to make the report. */
function build(runs: BuildRuns, target: Target): Thenable<Ending> {
  const options = { location: ProgressLocation.Notification, title: 'Bundling', cancellable: true };
  return window.withProgress(
    options,
    (progress, token) =>
      new Promise<Ending>((resolve) => {
        const run = runs.start('build', target, ({ update }) => {
          if (update?.kind === 'busy') progress.report({ message: update.step });
          if (update?.kind === 'built') resolve(update.ok ? 'succeeded' : 'failed');
          if (update?.kind === 'built' || update?.kind === 'broken') announce(update);
        });
        token.onCancellationRequested(() => run.stop());
        void run.ended.then(resolve);
      }),
  );
}

function announce(update: Extract<Update, { kind: 'built' | 'broken' }>): void {
  const output = { 'Show output': runCommand(SHOW_OUTPUT) };
  if (update.kind === 'built' && update.ok) {
    const offers = { 'Show report': runCommand(SHOW_REPORT), ...output };
    notify('info', `${update.summary} ${update.largest}`, offers);
  } else {
    const marked = update.kind === 'built' || update.marked;
    notify('error', update.summary, {
      'Show problems': marked && runCommand(SHOW_PROBLEMS),
      'Choose what to bundle': !marked && runCommand(CHOOSE),
      ...output,
    });
  }
}
