import {
  commands,
  Disposable,
  languages,
  LanguageStatusSeverity,
  Uri,
  window,
  workspace,
  type Command,
  type LanguageStatusItem,
} from 'vscode';
import { SOURCES, type Source } from '../../server/src/core/problem';
import { STATUS, type StatusParams, type ToolStatus } from '../../server/src/lsp/protocol';
import { RESTART, SHOW_OUTPUT } from './commands';
import type { Feature } from './feature';
import { notify, runCommand, withoutLinks } from './messages';
import { DOCUMENTS, type ServerState } from './server';
import { CHOOSE_CHECKER } from './type-checker/choices';

/** One line of the language status, which opens from the braces in the status bar. */
interface Row {
  id: string;
  name: string;
  text: string;
  detail: string;
  command?: Command;
  busy?: boolean;
  severity?: LanguageStatusSeverity;
}

const ORIGINS = { project: 'installed version', embedded: 'bundled version' };

/** A command for each tool, because a link with arguments goes dead when its row is updated. */
const explainCommand = (source: Source): string => `packwright.explain.${source}`;

/** VS Code never wraps a row. One that has more characters is cut off, and its link with it. */
const ROW_LENGTH = 56;

/** Shows each tool's version and state for the active document. */
export const languageStatus: Feature = ({ server }) => {
  const tools = new Map<string, ToolStatus[]>();
  const items = new Map<string, LanguageStatusItem>();
  let state: ServerState = 'starting';

  const active = (): ToolStatus[] =>
    tools.get(window.activeTextEditor?.document.uri.toString() ?? '') ?? [];
  const update = (): void =>
    show(items, [...serverRows(state, active()), ...active().map(toolRow)]);

  return [
    ...SOURCES.map((source) =>
      commands.registerCommand(explainCommand(source), () =>
        active()
          .filter((tool) => tool.source === source)
          .forEach(explain),
      ),
    ),
    server.onNotification(STATUS, (status: StatusParams) => {
      tools.set(Uri.parse(status.uri).toString(), status.tools);
      update();
    }),
    server.onDidChangeState((next) => {
      state = next;
      if (state !== 'running') tools.clear();
      update();
    }),
    workspace.onDidCloseTextDocument(({ uri }) => tools.delete(uri.toString())),
    window.onDidChangeActiveTextEditor(update),
    new Disposable(() => show(items, [])),
  ];
};

/** The server has a row of its own only when it has something to explain. */
function serverRows(state: ServerState, tools: ToolStatus[]): Row[] {
  const row = { id: 'server', name: 'Packwright', text: 'Packwright' };
  if (state === 'starting') return [{ ...row, detail: 'starting', busy: true }];
  if (state === 'stopped') {
    const command = { command: RESTART, title: 'Restart' };
    return [{ ...row, detail: 'stopped', severity: LanguageStatusSeverity.Error, command }];
  }
  if (workspace.isTrusted || tools.length === 0) return [];
  return [
    {
      ...row,
      detail: 'Restricted Mode: runs no project code',
      severity: LanguageStatusSeverity.Warning,
      command: { command: 'workbench.trust.manage', title: 'Manage trust' },
    },
  ];
}

function toolRow(status: ToolStatus): Row {
  const { source, title, state, version, origin, script, detail } = status;
  const text = version ? `${title} ${version}` : title;
  // A row has no room for both, and a script goes with the project's copy.
  const copy = origin && !(script && origin === 'project') && ORIGINS[origin];
  const summary = [state, copy, script && `script ${script}`].filter(Boolean).join(', ');
  const isIdle = state === 'off' || state === 'failed';
  return {
    id: source,
    name: `Packwright: ${title}`,
    text,
    detail: shorten(isIdle && detail ? `${state}: ${detail}` : summary, ROW_LENGTH - text.length),
    busy: state === 'starting',
    severity: state === 'failed' ? LanguageStatusSeverity.Error : undefined,
    command: linkOf(status),
  };
}

function linkOf(status: ToolStatus): Command {
  if (status.leftToEditor) return { command: CHOOSE_CHECKER, title: 'Change' };
  return status.detail || status.script
    ? { command: explainCommand(status.source), title: 'Details', tooltip: detailsOf(status) }
    : { command: SHOW_OUTPUT, title: 'Packwright output' };
}

function shorten(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length - 1).trimEnd()}…` : text;
}

function detailsOf({ state, script, detail }: ToolStatus): string {
  return (
    [detail, script && `Uses the flags of the script ${script}.`].filter(Boolean).join(' ') || state
  );
}

function explain(status: ToolStatus): void {
  notify('info', `${status.title}: ${detailsOf(status)}`, {
    'Show output': runCommand(SHOW_OUTPUT),
  });
}

/** Items are reused, because making one anew closes the list while it is being read. */
function show(items: Map<string, LanguageStatusItem>, rows: Row[]): void {
  for (const [id, item] of items) {
    if (rows.some((row) => row.id === id)) continue;
    item.dispose();
    items.delete(id);
  }
  for (const { id, name, text, detail, command, busy = false, severity } of rows) {
    const item = items.get(id) ?? languages.createLanguageStatusItem(`packwright.${id}`, DOCUMENTS);
    items.set(id, Object.assign(item, { name, text, command, busy }));
    item.detail = withoutLinks(detail);
    item.severity = severity ?? LanguageStatusSeverity.Information;
  }
}
