// "Set up this workspace". The server plans and writes; this asks.
import { ConfigurationTarget, Disposable, extensions, window, workspace } from 'vscode';
import type { WorkspaceFolder } from 'vscode';
import { describeInFull, isEmpty, type Plan } from '../../../server/src/scaffold/plan';
import { REPLACED } from '../../../server/src/scaffold/workspace/names';
import type { Feature } from '../feature';
import { command, notify } from '../messages';
import { Plans } from '../scaffold/plans';
import { inheritedSettings } from './inherited';
import { Launcher } from './launcher';
import { offerSetUp, SET_UP } from './offer';

const TITLE = 'Set up this workspace';

export const setUpWorkspace: Feature = (extension) => {
  const plans = new Plans(extension.server, 'packwright-set-up');
  const launcher = new Launcher(extension.context);
  launcher.refresh().catch((error: unknown) => extension.output.warn(String(error)));
  return [
    new Disposable(() => plans.dispose()),
    command(SET_UP, (folder?: WorkspaceFolder) => setUp(plans, launcher, folder)),
    offerSetUp(extension),
  ];
};

async function setUp(plans: Plans, launcher: Launcher, given?: WorkspaceFolder): Promise<void> {
  const chosen = given ?? (await askFolder());
  if (!chosen) return;
  const folder = chosen.uri.fsPath;
  const settings = await plans.make(() =>
    plans.request('packwright/scaffold/planWorkspace', {
      folder,
      inherited: inheritedSettings(chosen),
    }),
  );
  const hook =
    settings &&
    (await plans.make(() =>
      plans.request('packwright/scaffold/planHook', { folder, launcher: launcher.file }),
    ));
  if (!settings || !hook) return;

  const notes = [...settings.notes, ...hook.notes];
  if (isEmpty(settings) && isEmpty(hook)) {
    notify('info', [`${chosen.name} is already set up.`, ...notes].join(' '));
    return;
  }
  const both: Plan = {
    ...settings,
    create: [...settings.create, ...hook.create],
    extend: [...settings.extend, ...hook.extend],
  };
  const choices = [
    { label: 'Set up', description: 'fix and format on save', plan: settings, adds: settings },
    {
      label: isEmpty(settings) ? 'Add the git hook' : 'Set up, with the git hook',
      description: 'also fix and format on commit',
      plan: both,
      adds: hook,
    },
  ].filter(({ adds }) => !isEmpty(adds));
  const preview = [
    ...notes,
    ...describeInFull(settings),
    ...(isEmpty(hook) ? [] : ['', 'Only with the git hook:', ...describeInFull(hook)]),
  ];
  const choice = await plans.review(both, TITLE, choices, preview);
  if (!choice) return;

  if (choice.plan === both) await launcher.write();
  await plans.request('packwright/scaffold/apply', choice.plan);
  await reloadSettings(chosen);
  const written = [...choice.plan.create, ...choice.plan.extend].map(({ path }) => path).sort();
  notify(
    'info',
    `Set up ${chosen.name}: changed ${written.join(', ')}. ${adviceOnOthers()}`.trim(),
  );
}

function askFolder(): Thenable<WorkspaceFolder | undefined> {
  const [first, ...others] = workspace.workspaceFolders ?? [];
  if (!first) throw new Error('Open a folder to set up.');
  return others.length === 0
    ? Promise.resolve(first)
    : window.showWorkspaceFolderPick({ placeHolder: 'The folder to set up' });
}

/**
 * VS Code's file watcher can miss the change, and the next save would then do nothing. It reads the
 * settings again after any update, even the removal of one that is not there.
 */
async function reloadSettings({ uri }: WorkspaceFolder): Promise<void> {
  await workspace
    .getConfiguration('packwright', uri)
    .update('noSuchSetting', undefined, ConfigurationTarget.WorkspaceFolder)
    // It refuses while the file has unsaved changes, whose saving has the same effect.
    .then(undefined, () => undefined);
}

/** One extension cannot disable another. */
function adviceOnOthers(): string {
  const titles = Object.values(REPLACED)
    .filter(({ ids }) => ids.some((id) => extensions.getExtension(id)))
    .map(({ title }) => title);
  return titles.length > 0
    ? `You can now disable these extensions here: ${titles.join(', ')}.`
    : '';
}
