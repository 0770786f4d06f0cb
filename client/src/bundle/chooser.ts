import { Uri, window, workspace, type Memento } from 'vscode';
import { MODES, type Action, type Target } from '../../../server/src/bundle/build/job';
import { TARGETS, type Choice, type TargetsParams } from '../../../server/src/lsp/bundle/protocol';
import type { Server } from '../server';

interface Remembered {
  id: string;
  mode?: string;
}

const ACTIONS: Action[] = ['build', 'watch', 'serve'];
const MAX_PACKAGES = 500;

/** Finds out what to bundle, asking only where there is a choice and none has been made. */
export class Chooser {
  constructor(
    private readonly server: Server,
    private readonly memory: Memento,
  ) {}

  /** The workspace folders come first, then the packages in them. */
  async choices(action: Action): Promise<Choice[]> {
    const manifests = await workspace.findFiles(
      '**/package.json',
      '**/node_modules/**',
      MAX_PACKAGES,
    );
    const roots = (workspace.workspaceFolders ?? []).map(({ uri }) => uri.toString());
    const packages = manifests.map((uri) => Uri.joinPath(uri, '..').toString()).sort();
    const params: TargetsParams = { folders: [...new Set([...roots, ...packages])], action };
    const all = await this.server.request<Choice[]>(TARGETS, params);
    // Nearly every library has a src/index.*. That is no reason to offer it beside real configs.
    const configured = all.filter(({ target }) => target.script ?? target.configs.length > 0);
    return all.filter((choice) => configured.length === 0 || configured.includes(choice));
  }

  /** Nothing, if the user cancels. Throws if there is nothing to bundle. */
  async target(action: Action): Promise<Target | undefined> {
    const choices = await this.offered(action);
    // What was chosen for building also serves for the others, where it can.
    const [known] = [action, 'build' as const].flatMap((earlier) => {
      const { id, mode } = this.memory.get<Remembered>(keyOf(earlier)) ?? {};
      const choice = choices.find((candidate) => candidate.id === id);
      if (!choice || (earlier !== action && choices.some(({ target }) => target.script))) return [];
      return [{ ...choice.target, mode: mode ?? choice.target.mode }];
    });
    if (known) return known;
    if (choices.length === 1) return choices[0]?.target;
    const choice = await pickChoice(choices, action);
    if (choice) await this.memory.update(keyOf(action), { id: choice.id } satisfies Remembered);
    return choice?.target;
  }

  /** Asks for the target and the mode. Watch and Serve follow it, or ask again where they have scripts. */
  async chooseAgain(): Promise<boolean> {
    const choices = await this.offered('build');
    const choice = choices.length > 1 ? await pickChoice(choices, 'build') : choices[0];
    if (!choice) return false;
    const modes = [
      { label: 'As configured', mode: undefined },
      ...MODES.map((mode) => ({ label: mode, mode })),
    ];
    const picked = await window.showQuickPick(modes, { title: 'In which mode?' });
    if (!picked) return false;
    for (const action of ACTIONS) {
      const remembered: Remembered = { id: choice.id, mode: picked.mode };
      await this.memory.update(keyOf(action), action === 'build' ? remembered : undefined);
    }
    return true;
  }

  private async offered(action: Action): Promise<Choice[]> {
    const choices = await this.choices(action);
    if (choices.length > 0) return choices;
    throw new Error('There is no webpack config here, and no src/index.* to bundle without one.');
  }
}

function keyOf(action: Action): string {
  return `bundle.${action}`;
}

async function pickChoice(choices: Choice[], action: Action): Promise<Choice | undefined> {
  const several = new Set(choices.map(({ folder }) => folder)).size > 1;
  // `$(name)` would be drawn as an icon.
  const text = (name: string): string => name.replaceAll('$(', '\\$(');
  const items = choices.map((choice) => ({
    label: text(choice.label),
    description: text(choice.description),
    detail: several ? text(workspace.asRelativePath(Uri.parse(choice.folder))) : undefined,
    choice,
  }));
  const picked = await window.showQuickPick(items, {
    title: `What to ${action}?`,
    placeHolder: 'The choice is remembered. "Choose what to bundle" changes it.',
    matchOnDescription: true,
    matchOnDetail: true,
  });
  return picked?.choice;
}
