import path from 'node:path';
import { commands, Uri, window, workspace } from 'vscode';
import { isEmpty, type Plan } from '../../../server/src/scaffold/plan';
import { messageOf } from '../../../server/src/core/errors';
import type { Plans } from './plans';
import { askChoices, TITLE } from './questions';

export async function createProject(plans: Plans): Promise<void> {
  const folder = await askFolder(plans);
  if (!folder) return;
  const starting = await plans.request('packwright/scaffold/inspect', { folder });
  const choices = await askChoices(starting);
  const plan =
    choices &&
    (await plans.make(() => plans.request('packwright/scaffold/planProject', { folder, choices })));
  if (!plan) return;
  if (isEmpty(plan)) {
    void window.showInformationMessage(['There is nothing to add.', ...plan.notes].join(' '));
    return;
  }
  if (starting.existing && !(await plans.review(plan, TITLE, [{ label: 'Make these changes' }])))
    return;

  await plans.request('packwright/scaffold/apply', plan);
  const isOpen = workspace.workspaceFolders?.some(({ uri }) => uri.fsPath === folder);
  await (isOpen
    ? plans.conclude(plan, `Set up ${path.basename(folder)}.`)
    : offerToOpen(plan, plans));
}

async function offerToOpen(plan: Plan, plans: Plans): Promise<void> {
  const message = `Created ${path.basename(plan.folder)}.`;
  const action = await window.showInformationMessage(message, 'Install and open', 'Open');
  if (!action || (action !== 'Open' && !(await plans.setUp(plan)))) return;
  const forceNewWindow = workspace.workspaceFolders !== undefined;
  await commands.executeCommand('vscode.openFolder', Uri.file(plan.folder), { forceNewWindow });
}

async function askFolder(plans: Plans): Promise<string | undefined> {
  const open = (workspace.workspaceFolders ?? []).map(({ name, uri }) => ({
    label: `$(root-folder) In ${name}`,
    detail: 'Adds missing files, and overwrites nothing',
    uri,
  }));
  if (open.length > 0) {
    const place = await window.showQuickPick(
      [{ label: '$(new-folder) In a new folder…', uri: undefined }, ...open],
      {
        title: TITLE,
        placeHolder: 'Where',
      },
    );
    if (!place || place.uri) return place?.uri.fsPath;
  }

  const [parent] =
    (await window.showOpenDialog({
      title: 'Where to put the new folder',
      openLabel: 'Choose',
      canSelectFiles: false,
      canSelectFolders: true,
      defaultUri: open[0] && Uri.joinPath(open[0].uri, '..'),
    })) ?? [];
  if (!parent) return undefined;
  const name = await window.showInputBox({
    title: TITLE,
    prompt: `The name of the project, and of its folder in ${parent.fsPath}`,
    value: 'my-app',
    ignoreFocusOut: true,
    validateInput: (value) => problemWith(value, parent.fsPath, plans),
  });
  return name && path.join(parent.fsPath, name);
}

async function problemWith(
  name: string,
  parent: string,
  plans: Plans,
): Promise<string | undefined> {
  if (/^\.*$|[\\/]/.test(name)) return 'Enter a name, not a path.';
  try {
    const folder = path.join(parent, name);
    const { existing } = await plans.request('packwright/scaffold/inspect', { folder });
    return existing
      ? `${name} is not empty. To add files to it, open that folder first.`
      : undefined;
  } catch (error) {
    return messageOf(error);
  }
}
