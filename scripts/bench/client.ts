import { spawn, type ChildProcessWithoutNullStreams } from 'node:child_process';
import { EventEmitter, once } from 'node:events';
import { pathToFileURL } from 'node:url';
import { createMessageConnection, type MessageConnection } from 'vscode-jsonrpc/node';
import type { Diagnostic, TextEdit } from 'vscode-languageserver-types';
import { applyEdits } from '../../server/src/core/edits';
import { cpuSeconds, processTree } from '../processes';

export interface Launch {
  command: string;
  args: string[];
  initializationOptions?: object;
  /** The answer for every section. */
  settings?: object;
  /** Its diagnostics must be asked for. */
  pulls?: boolean;
}

const PATIENCE_MS = 120_000;

/** Stands where an editor would, for any language server. It follows the latest document. */
export class Client {
  readonly startedAt = performance.now();
  private readonly child: ChildProcessWithoutNullStreams;
  private readonly connection: MessageConnection;
  private readonly events = new EventEmitter<{ diagnostics: [] }>();
  private document = { uri: '', version: 0, text: '' };
  private diagnostics: Diagnostic[] = [];

  private constructor(private readonly launch: Launch) {
    this.child = spawn(launch.command, launch.args);
    this.child.stderr.resume();
    this.connection = createMessageConnection(this.child.stdout, this.child.stdin);
    this.connection.onRequest((method, params) =>
      method === 'workspace/configuration'
        ? (params as { items: [] }).items.map(() => launch.settings ?? {})
        : null,
    );
    this.connection.onNotification(
      'textDocument/publishDiagnostics',
      (params: { uri: string; diagnostics: Diagnostic[] }) => {
        if (params.uri === this.document.uri) this.receive(params.diagnostics);
      },
    );
    this.connection.listen();
  }

  static async start(launch: Launch, root: string): Promise<Client> {
    const client = new Client(launch);
    const uri = pathToFileURL(root).href;
    await client.connection.sendRequest('initialize', {
      processId: process.pid,
      rootUri: uri,
      workspaceFolders: [{ uri, name: 'bench' }],
      initializationOptions: launch.initializationOptions,
      capabilities: {
        workspace: {
          configuration: true,
          workspaceFolders: true,
          workspaceEdit: { documentChanges: true },
          didChangeWatchedFiles: { dynamicRegistration: true },
        },
        textDocument: { publishDiagnostics: {}, ...(launch.pulls && { diagnostic: {} }) },
      },
    });
    client.notify('initialized', {});
    return client;
  }

  get pid(): number | undefined {
    return this.child.pid;
  }

  open(file: string, text: string): void {
    this.document = { uri: pathToFileURL(file).href, version: 1, text };
    this.diagnostics = [];
    this.notify('textDocument/didOpen', {
      textDocument: { ...this.document, languageId: 'typescript' },
    });
    this.pull();
  }

  type(text: string): void {
    const { uri, version } = (this.document = {
      ...this.document,
      version: this.document.version + 1,
      text,
    });
    this.notify('textDocument/didChange', {
      textDocument: { uri, version },
      contentChanges: [{ text }],
    });
    this.pull();
  }

  close(): void {
    this.notify('textDocument/didClose', { textDocument: { uri: this.document.uri } });
  }

  /** Waits for a diagnostic that mentions `word`, and returns when it came. */
  async sees(source: RegExp, word: string): Promise<number> {
    const matches = (found: Diagnostic): boolean =>
      source.test(found.source ?? '') && JSON.stringify(found.message).includes(word);
    const signal = AbortSignal.timeout(PATIENCE_MS);
    while (!this.diagnostics.some(matches)) await once(this.events, 'diagnostics', { signal });
    return performance.now();
  }

  ask<T>(method: string, params: object): Promise<T> {
    return this.connection.sendRequest(method, {
      textDocument: { uri: this.document.uri },
      ...params,
    });
  }

  textAfter(edits: TextEdit[]): string {
    return applyEdits(this.document.text, edits);
  }

  /** Of the server and all its processes. */
  usage(): { processes: number; megabytes: number; cpuSeconds: number } {
    const tree = processTree(this.pid);
    return {
      processes: tree.length,
      megabytes: tree.reduce((sum, { megabytes }) => sum + megabytes, 0),
      cpuSeconds: tree.reduce((sum, entry) => sum + cpuSeconds(entry), 0),
    };
  }

  async stop(): Promise<void> {
    const exited = once(this.child, 'exit');
    await this.connection.sendRequest('shutdown');
    await this.connection.sendNotification('exit');
    this.child.stdin.end();
    await exited;
    this.connection.dispose();
  }

  private pull(): void {
    if (!this.launch.pulls) return;
    this.ask<{ items: Diagnostic[] }>('textDocument/diagnostic', {}).then(
      ({ items }) => this.receive(items),
      // A server may refuse a question that a newer text has overtaken.
      () => undefined,
    );
  }

  private receive(diagnostics: Diagnostic[]): void {
    this.diagnostics = diagnostics;
    this.events.emit('diagnostics');
  }

  private notify(method: string, params: object): void {
    void this.connection.sendNotification(method, params);
  }
}
