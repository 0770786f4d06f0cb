import { Uri, window, workspace, type Memento } from 'vscode';
import { MODES, type Action, type Target } from '../../../server/src/builds/build';
import {
  TARGETS,
  type TargetChoice,
  type TargetsParams,
} from '../../../server/src/lsp/bundle/protocol';
import type { Server } from '../server';

const ACTIONS: Action[] = ['build', 'watch', 'serve'];
/** Where the chosen mode is kept. It holds for every action. */
const MODE = 'bundle.mode';
const MAX_PACKAGES = 500;

/** Finds out what to bundle, asking only where there is a choice and none has been made. */
export class Chooser {
  constructor(
    private readonly server: Server,
    private readonly memory: Memento,
  ) {}

  /** The workspace folders come first, then the packages in them. */
  async choices(action: Action): Promise<TargetChoice[]> {
    const manifests = await workspace.findFiles(
      '**/package.json',
      '**/node_modules/**',
      MAX_PACKAGES,
    );
    const roots = (workspace.workspaceFolders ?? []).map(({ uri }) => uri.toString());
    const packages = manifests.map((uri) => Uri.joinPath(uri, '..').toString()).sort();
    const params: TargetsParams = { folders: [...new Set([...roots, ...packages])], action };
    const all = await this.server.request<TargetChoice[]>(TARGETS, params);
    // Nearly every library has a src/index.*. That is no reason to offer it beside real configs.
    const configured = all.filter(({ target }) => !target.isFallback);
    return configured.length > 0 ? configured : all;
  }

  /** Undefined if the user cancels. Throws if there is nothing to bundle. */
  async target(action: Action): Promise<Target | undefined> {
    const target = (await this.choose(action))?.target;
    if (target?.bundler === 'script') return target;
    return target && { ...target, mode: this.memory.get<string>(MODE) ?? target.mode };
  }

  /** Asks for the target and the mode. Watch and Serve forget their own targets. */
  async chooseAgain(): Promise<boolean> {
    const choices = await this.offered('build');
    const choice = choices.length > 1 ? await pickChoice(choices, 'build') : choices[0];
    if (!choice) return false;
    const modes = [
      { label: 'As configured', mode: undefined },
      ...MODES.map((mode) => ({ label: mode, mode })),
    ];
    const picked = choice.takesMode
      ? await window.showQuickPick(modes, { title: 'In which mode?' })
      : modes[0];
    if (!picked) return false;
    await this.memory.update(MODE, picked.mode);
    for (const action of ACTIONS) {
      await this.memory.update(keyOf(action), action === 'build' ? choice.id : undefined);
    }
    return true;
  }

  private async choose(action: Action): Promise<TargetChoice | undefined> {
    const choices = await this.offered(action);
    const chosenFor = (earlier: Action): TargetChoice | undefined =>
      choices.find(({ id }) => id === this.memory.get(keyOf(earlier)));
    // The choice for Bundle also applies to Watch and Serve, unless a script may suit them better.
    const hasScripts = choices.some(({ target }) => target.script);
    const known = chosenFor(action) ?? (hasScripts ? undefined : chosenFor('build'));
    if (known) return known;
    if (choices.length === 1) return choices[0];
    const choice = await pickChoice(choices, action);
    if (choice) await this.memory.update(keyOf(action), choice.id);
    return choice;
  }

  private async offered(action: Action): Promise<TargetChoice[]> {
    const choices = await this.choices(action);
    if (choices.length > 0) return choices;
    throw new Error(
      `Nothing to ${action}: no script, bundler config or src/index file was found. Add a script to package.json.`,
    );
  }
}

function keyOf(action: Action): string {
  return `bundle.${action}`;
}

async function pickChoice(
  choices: TargetChoice[],
  action: Action,
): Promise<TargetChoice | undefined> {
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
