import type { Disposable, ExtensionContext, LogOutputChannel } from 'vscode';
import type { Server } from './server';

/** All that features share. Each keeps its own state to itself. */
export interface Extension {
  context: ExtensionContext;
  output: LogOutputChannel;
  server: Server;
}

/** Runs once, before the server starts. What it returns is disposed of with the extension. */
export type Feature = (extension: Extension) => Disposable[];
