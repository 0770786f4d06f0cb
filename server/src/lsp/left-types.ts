import { EventEmitter } from 'node:events';
import type { Connection, InitializeParams } from 'vscode-languageserver/node';
import { isRecord } from '../core/errors';
import { isScript } from '../project/configs';
import type { Tool } from '../tools/tool';
import type { Documents } from './documents';
import { LEAVE_TYPES, SCRIPT_LANGUAGES } from './protocol';
import type { Workspaces } from './workspaces';

/**
 * The open documents whose types the user has left to the editor's own TypeScript. Only their live
 * checks go without types: a request, such as Check project or Organize imports, is answered in full.
 */
export class LeftTypes extends EventEmitter<{ changed: [] }> {
  private folders: string[];

  constructor(
    connection: Connection,
    { initializationOptions }: InitializeParams,
    private readonly documents: Documents,
    private readonly workspaces: Workspaces,
  ) {
    super();
    this.folders = foldersIn(initializationOptions);
    connection.onNotification(LEAVE_TYPES, (params: unknown) => {
      this.folders = foldersIn(params);
      this.emit('changed');
    });
    // A folder that comes or goes may take open documents from another.
    let roots = workspaces.roots.join();
    workspaces.on('changed', () => {
      if (roots === workspaces.roots.join()) return;
      roots = workspaces.roots.join();
      if (this.folders.length > 0) this.emit('changed');
    });
  }

  /** Whether the editor checks `file` in place of `tool`. */
  replaces(tool: Tool, file: string): boolean {
    const { documents, workspaces, folders } = this;
    if (!tool.capabilities.typeCheck || folders.length === 0 || !isScript(file)) return false;
    // The editor goes by the language, which may be Flow's or plain text for a `.js` file.
    if (!SCRIPT_LANGUAGES.includes(documents.get(file)?.languageId ?? '')) return false;
    const { root } = workspaces.of(file);
    return folders.some((uri) => workspaces.fileOf(uri) === root);
  }
}

function foldersIn(params: unknown): string[] {
  const folders = isRecord(params) ? params.leaveTypesIn : undefined;
  return Array.isArray(folders) ? folders.filter((uri) => typeof uri === 'string') : [];
}
