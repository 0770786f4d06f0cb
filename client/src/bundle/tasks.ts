import { CustomExecution, EventEmitter, Task, TaskGroup, tasks, Uri, workspace } from 'vscode';
import type { Disposable, Pseudoterminal, TaskDefinition, WorkspaceFolder } from 'vscode';
import type { Action } from '../../../server/src/builds/build';
import { messageOf } from '../../../server/src/core/errors';
import type { RunParams } from '../../../server/src/lsp/bundle/protocol';
import type { Chooser } from './chooser';
import type { BuildRun, BuildRuns } from './runs';

/** As in tasks.json. The manifest describes each field. */
interface Definition extends TaskDefinition {
  action: Action;
  path?: string;
  config?: string | string[];
  script?: string;
  mode?: string;
  env?: Record<string, string | number | boolean>;
}

const TYPE = 'packwright';
const ACTIONS: Action[] = ['build', 'watch', 'serve'];
const EXIT_CODES = { succeeded: 0, stopped: 0, failed: 1, broken: 2 };

/** The manifest's `$packwright-watch` looks for these, to tell a debugger when it may start. */
const BEGINS = 'Bundling…';
const ENDS = 'Waiting for changes.';

export function bundleTasks(runs: BuildRuns, chooser: Chooser): Disposable[] {
  const taskOf = (definition: Definition, folder: WorkspaceFolder, name: string): Task => {
    // VS Code fills in variables such as ${workspaceFolder} before it calls this.
    const execution = new CustomExecution((resolved) =>
      Promise.resolve(
        new TaskTerminal(runs, definition.action, () =>
          whatOf(resolved as Definition, folder, chooser),
        ),
      ),
    );
    const endless = definition.action !== 'build';
    const task = new Task(
      definition,
      folder,
      name,
      TYPE,
      execution,
      endless ? '$packwright-watch' : [],
    );
    task.isBackground = endless;
    if (!endless) task.group = TaskGroup.Build;
    return task;
  };

  return [
    tasks.registerTaskProvider(TYPE, {
      async provideTasks() {
        const choices = workspace.isTrusted ? await chooser.choices('build') : [];
        const folders = new Set(
          choices.flatMap(({ folder }) => workspace.getWorkspaceFolder(Uri.parse(folder)) ?? []),
        );
        return [...folders].flatMap((folder) =>
          ACTIONS.map((action) => taskOf({ type: TYPE, action }, folder, action)),
        );
      },
      resolveTask({ definition, scope, name }) {
        const folder = typeof scope === 'object' ? scope : workspace.workspaceFolders?.[0];
        const known = folder && ACTIONS.includes(definition.action as Action);
        return known ? taskOf(definition as Definition, folder, name) : undefined;
      },
    }),
  ];
}

/** A task that names nothing builds what the commands do. */
async function whatOf(
  { action, path, config, script, mode, env = {} }: Definition,
  { uri }: WorkspaceFolder,
  chooser: Chooser,
): Promise<RunParams['what'] | undefined> {
  const pairs = Object.entries(env).map(([name, value]) =>
    value === true ? name : `${name}=${String(value)}`,
  );
  if ((path ?? config ?? script) === undefined && workspace.workspaceFolders?.length === 1) {
    const target = await chooser.target(action);
    return target && { ...target, mode: mode ?? target.mode, env: pairs };
  }
  const isAbsolute = /^([\\/]|[A-Za-z]:)/.test(path ?? '');
  const folder = isAbsolute ? Uri.file(path ?? '') : Uri.joinPath(uri, path ?? '');
  return {
    folder: folder.toString(),
    options: { configs: [config ?? []].flat(), script, mode, env: pairs },
  };
}

/** The run goes through the language server, so that its problems reach the Problems view. */
class TaskTerminal implements Pseudoterminal {
  private readonly written = new EventEmitter<string>();
  private readonly closed = new EventEmitter<number>();
  readonly onDidWrite = this.written.event;
  readonly onDidClose = this.closed.event;
  private run?: BuildRun;
  private isClosed = false;

  constructor(
    private readonly runs: BuildRuns,
    private readonly action: Action,
    private readonly what: () => Promise<RunParams['what'] | undefined>,
  ) {}

  open(): void {
    this.execute().then(
      (code) => this.closed.fire(code),
      (error: unknown) => {
        this.print([messageOf(error)]);
        this.closed.fire(EXIT_CODES.broken);
      },
    );
  }

  close(): void {
    this.isClosed = true;
    this.run?.stop();
  }

  handleInput(keys: string): void {
    if (keys.includes('\x03')) this.run?.stop();
  }

  private async execute(): Promise<number> {
    const what = await this.what();
    if (!what || this.isClosed) return EXIT_CODES.broken;
    let busy = true;
    this.print([BEGINS]);
    this.run = this.runs.start(this.action, what, ({ update, lines }) => {
      if (update?.kind === 'busy' && !busy) this.print(['', BEGINS]);
      this.print(lines);
      if (update?.kind === 'busy') busy = true;
      if (update?.kind !== 'built' && update?.kind !== 'broken') return;
      busy = false;
      if (this.action !== 'build') this.print([ENDS]);
    });
    return EXIT_CODES[await this.run.ended];
  }

  private print(lines: string[]): void {
    for (const line of lines.flatMap((text) => text.split(/\r?\n/))) {
      this.written.fire(`${line.replace(/(?!\t)\p{Cc}/gu, '\uFFFD')}\r\n`);
    }
  }
}
