import { createConnection, MessageType, LogMessageNotification } from 'vscode-languageserver/node';
import { ErrorCodes, ResponseError, ShowMessageNotification } from 'vscode-languageserver/node';
import type {
  Connection,
  InitializeParams,
  InitializeResult,
  ServerCapabilities,
} from 'vscode-languageserver/node';
import { Engine } from '../engine/engine';
import { LiveChecks } from '../engine/live-checks';
import type { Log } from '../engine/log';
import { assist } from './assist';
import { bundling } from './bundle';
import { codeActions } from './code-actions';
import { DiagnosticCollection } from './diagnostic-collection';
import { diagnostics } from './diagnostics';
import { doctor } from './doctor';
import { Documents } from './documents';
import type { Feature, Server } from './feature';
import { formatting } from './formatting';
import { LeftTypes } from './left-types';
import { checkPlan } from './plan';
import { projectCommands } from './project';
import { serverCommand } from './protocol';
import { scaffolding } from './scaffold';
import { settingFaults } from './setting-faults';
import { status } from './status';
import { Watcher } from './watcher';
import { Workspaces } from './workspaces';

const TYPES = {
  info: MessageType.Info,
  warn: MessageType.Warning,
  error: MessageType.Error,
} as const;

const FEATURES: Feature[] = [
  diagnostics,
  status,
  settingFaults,
  codeActions,
  formatting,
  projectCommands,
  checkPlan,
  doctor,
  assist,
  bundling,
  scaffolding,
];

/** Speaks LSP on stdin and stdout until the client says to exit, or goes away. */
export function startServer(version: string): void {
  const connection = createConnection(process.stdin, process.stdout);
  connection.onInitialize((params) => ({
    ...initialize(connection, params),
    serverInfo: { name: 'Packwright', version },
  }));
  connection.listen();
}

function initialize(connection: Connection, params: InitializeParams): InitializeResult {
  const log = createLog(connection);
  // A fault in one feature is no reason to lose the others.
  process.on('unhandledRejection', (error) => {
    log('error', 'packwright', error instanceof Error ? String(error.stack) : String(error));
  });

  const engine = new Engine(log, 'sitting');
  const workspaces = new Workspaces(connection, params);
  const documents = new Documents(connection, workspaces);
  const watcher = new Watcher(connection, params.capabilities, workspaces, log);
  const leftTypes = new LeftTypes(connection, params, documents, workspaces);
  const live = new LiveChecks(engine, documents, workspaces, leftTypes);
  const commands = new Map<string, (...args: never[]) => unknown>();
  const cleanups = [() => live.stop(), () => watcher.stop(), () => engine.stop()];
  const server: Server = {
    connection,
    client: params.capabilities,
    log,
    show: (level, message) =>
      void connection.sendNotification(ShowMessageNotification.type, {
        type: TYPES[level],
        message,
      }),
    engine,
    workspaces,
    documents,
    watcher,
    live,
    leftTypes,
    collection: new DiagnosticCollection(connection, documents, (file) => live.isChecking(file)),
    onCommand: (name, handler) => commands.set(serverCommand(name), handler),
    onShutdown: (handler) => cleanups.push(handler),
  };
  const added = FEATURES.map((feature) => feature(server));

  connection.onInitialized(() => {
    workspaces.start();
    watcher.start();
  });
  connection.onExecuteCommand(async ({ command, arguments: args = [] }) => {
    await workspaces.ready;
    const handler = commands.get(command);
    if (!handler) throw new ResponseError(ErrorCodes.InvalidParams, `No such command: ${command}`);
    return handler(...(args as never[]));
  });
  connection.onShutdown(() => cleanups.forEach((cleanup) => cleanup()));
  return {
    capabilities: added.reduce<ServerCapabilities>((all, more) => ({ ...all, ...more }), {
      textDocumentSync: Documents.SYNC,
      workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
      executeCommandProvider: { commands: [...commands.keys()] },
    }),
  };
}

function createLog(connection: Connection): Log {
  return (level, source, text) => {
    const message = `${new Date().toTimeString().slice(0, 8)} [${level}] ${source}: ${text}`;
    void connection.sendNotification(LogMessageNotification.type, { type: TYPES[level], message });
  };
}
