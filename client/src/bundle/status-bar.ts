import { commands, Disposable, StatusBarAlignment, ThemeColor, window } from 'vscode';
import { count } from '../../../server/src/report/format';
import { SHOW_OUTPUT } from '../commands';
import { command, runCommand, type Offers } from '../messages';
import { BUNDLE, CHOOSE, openPage, SHOW_PROBLEMS, SHOW_REPORT, STOP } from './commands';
import type { BuildRun, BuildRuns } from './runs';

const MENU = 'packwright.bundleMenu';
const TITLES = { build: 'Bundle', watch: 'Watching', serve: 'Serving' };

/** Shows how the newest run is doing, or how the last one ended. A click offers what to do next. */
export function statusBar(runs: BuildRuns): Disposable[] {
  const item = window.createStatusBarItem('packwright.bundle', StatusBarAlignment.Left, 10);
  Object.assign(item, { name: 'Packwright: bundle', command: MENU });

  const update = (): void => {
    const run = runs.active.at(-1) ?? runs.finished;
    void commands.executeCommand('setContext', 'packwright.isBundling', runs.active.length > 0);
    if (!run) {
      item.hide();
      return;
    }
    const { state } = run;
    item.text = textOf(run, runs.active.includes(run));
    const summary = state.kind === 'busy' ? state.step : state.summary;
    item.tooltip = [summary, run.warning].filter(Boolean).join('\n\n');
    item.backgroundColor = hasFailed(run)
      ? new ThemeColor('statusBarItem.errorBackground')
      : undefined;
    item.show();
  };

  const showMenu = async (): Promise<void> => {
    const { active, finished } = runs;
    const pages = active.flatMap(({ url }) =>
      url ? [[`Open ${url}`, () => openPage(url)] as const] : [],
    );
    const offers: Offers = {
      ...Object.fromEntries(pages),
      'Show problems':
        [...active, finished].some((run) => run && hasFailed(run)) && runCommand(SHOW_PROBLEMS),
      Stop: active.length > 0 && runCommand(STOP),
      'Bundle project': runCommand(BUNDLE),
      'Show bundle report': runCommand(SHOW_REPORT),
      'Choose what to bundle': runCommand(CHOOSE),
      'Show output': runCommand(SHOW_OUTPUT),
    };
    const label = await window.showQuickPick(Object.keys(offers).filter((name) => offers[name]));
    (offers[label ?? ''] || undefined)?.();
  };

  return [Disposable.from(item), runs.onDidChange(update), command(MENU, showMenu)];
}

function hasFailed({ state }: BuildRun): boolean {
  return state.kind === 'broken' || (state.kind === 'built' && !state.ok);
}

function textOf({ action, state, url, warning }: BuildRun, isActive: boolean): string {
  const port = /:\d+/.exec(url ?? '')?.[0];
  const title = isActive ? [TITLES[action], port].filter(Boolean).join(' ') : TITLES.build;
  if (state.kind === 'busy') return `$(sync~spin) ${action === 'build' ? 'Bundling' : title}`;
  if (state.kind === 'broken') return `$(error) ${title}: cannot build`;
  if (state.ok) return `$(${warning ? 'warning' : 'check'}) ${title}`;
  return `$(error) ${title}: ${state.errors > 0 ? count(state.errors, 'error') : 'failed'}`;
}
