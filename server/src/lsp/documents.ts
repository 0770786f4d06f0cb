import { EventEmitter } from 'node:events';
import os from 'node:os';
import path from 'node:path';
import { TextDocumentSyncKind, type Connection } from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { URI } from 'vscode-uri';
import { BOM, splitBom, type Overlay, type Snapshot } from '../core/snapshot';
import type { Position, Range } from '../core/text';
import { startsWithBom } from '../project/files';
import { isInside } from '../project/paths';
import type { Workspaces } from './workspaces';

/** One version of an open document. */
export interface OpenDocument {
  /** As the client spells it. */
  uri: string;
  version: number;
  languageId: string;
  snapshot: Snapshot;
  /** Most editors keep the byte-order mark to themselves. Where one sends it, it takes a column. */
  bomInText: boolean;
}

/** Tools go by a file's extension, so an untitled document needs one. Others are the language's id. */
const EXTENSIONS: Partial<Record<string, string>> = {
  javascript: 'js',
  javascriptreact: 'jsx',
  typescript: 'ts',
  typescriptreact: 'tsx',
  markdown: 'md',
  handlebars: 'hbs',
  plaintext: 'txt',
};

type Events = Record<'opened' | 'edited' | 'saved' | 'closed', [file: string]>;

/** The documents that the client has open, by path. Those of other schemes, such as `git:`, are not. */
export class Documents extends EventEmitter<Events> {
  static readonly SYNC = {
    openClose: true,
    change: TextDocumentSyncKind.Incremental,
    save: true,
  } as const;

  /** A new map after each change. */
  overlay: Overlay = new Map();
  private readonly texts = new Map<
    string,
    { file: string; text: TextDocument; bomOnDisk: boolean }
  >();
  private readonly byFile = new Map<string, OpenDocument>();

  constructor(
    connection: Connection,
    private readonly workspaces: Workspaces,
  ) {
    super();
    // Every open request listens for its document to change.
    this.setMaxListeners(0);
    connection.onDidOpenTextDocument(({ textDocument: { uri, languageId, version, text } }) => {
      const file = this.placeOf(uri, languageId);
      if (file === undefined) return;
      const document = TextDocument.create(uri, languageId, version, text);
      this.texts.set(keyOf(uri), { file, text: document, bomOnDisk: startsWithBom(file) });
      this.update(uri, 'opened');
    });
    connection.onDidChangeTextDocument(({ textDocument: { uri, version }, contentChanges }) => {
      const entry = this.texts.get(keyOf(uri));
      if (!entry) return;
      TextDocument.update(entry.text, contentChanges, version);
      this.update(uri, 'edited');
    });
    connection.onDidSaveTextDocument(({ textDocument: { uri } }) => {
      const entry = this.texts.get(keyOf(uri));
      if (!entry) return;
      if (entry.bomOnDisk !== startsWithBom(entry.file)) {
        entry.bomOnDisk = !entry.bomOnDisk;
        this.update(uri, 'edited');
      }
      this.emit('saved', entry.file);
    });
    connection.onDidCloseTextDocument(({ textDocument: { uri } }) => this.close(uri));
  }

  get(file: string): OpenDocument | undefined {
    return this.byFile.get(file);
  }

  /** Nothing, for a document that is not open or is none of ours. */
  at(uri: string): OpenDocument | undefined {
    const document = this.byFile.get(this.texts.get(keyOf(uri))?.file ?? '');
    return document && keyOf(document.uri) === keyOf(uri) ? document : undefined;
  }

  uriOf(file: string): string {
    return this.byFile.get(file)?.uri ?? this.workspaces.uriOf(file);
  }

  toClient(file: string, range: Range): Range {
    return this.byFile.get(file)?.bomInText ? shiftFirstLine(range, 1) : range;
  }

  fromClient(file: string, range: Range): Range {
    return this.byFile.get(file)?.bomInText ? shiftFirstLine(range, -1) : range;
  }

  private update(uri: string, event: 'opened' | 'edited'): void {
    const entry = this.texts.get(keyOf(uri));
    if (!entry) return;
    const { file, text, bomOnDisk } = entry;
    const bomInText = text.getText().startsWith(BOM);
    const snapshot = { file, text: splitBom(text.getText()).text, bom: bomInText || bomOnDisk };
    const { version, languageId } = text;
    this.byFile.set(file, { uri: text.uri, version, languageId, snapshot, bomInText });
    this.overlay = new Map(this.overlay).set(file, snapshot);
    this.emit(event, file);
  }

  private close(uri: string): void {
    const file = this.texts.get(keyOf(uri))?.file;
    if (file === undefined) return;
    this.texts.delete(keyOf(uri));
    // A link can give one file two URIs.
    const other = [...this.texts.values()].find((entry) => entry.file === file);
    if (other) {
      this.update(other.text.uri, 'edited');
      return;
    }
    this.byFile.delete(file);
    this.overlay = new Map([...this.overlay].filter(([other]) => other !== file));
    this.emit('closed', file);
  }

  private placeOf(uri: string, languageId: string): string | undefined {
    const parsed = URI.parse(uri);
    const isUntitled = parsed.scheme === 'untitled';
    if (parsed.scheme === 'file' || (isUntitled && parsed.path.startsWith('/'))) {
      return this.workspaces.fileOf(parsed.with({ scheme: 'file' }).toString());
    }
    if (!isUntitled) return undefined;
    const { roots } = this.workspaces;
    const outermost = roots.find((root) => !roots.some((o) => o !== root && isInside(o, root)));
    const name = `${parsed.path}.${EXTENSIONS[languageId] ?? languageId}`.replace(/[^\w.-]/g, '-');
    return path.join(outermost ?? os.homedir(), name);
  }
}

/** Equal for `file:///C:/a` and `file:///c%3A/a`. */
function keyOf(uri: string): string {
  return URI.parse(uri).toString();
}

function shiftFirstLine({ start, end }: Range, by: number): Range {
  const shift = ({ line, character }: Position): Position => ({
    line,
    character: line === 0 ? Math.max(character + by, 0) : character,
  });
  return { start: shift(start), end: shift(end) };
}
