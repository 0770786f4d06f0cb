import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout } from 'node:timers/promises';
import * as vscode from 'vscode';

export const pathOf = (file) => path.join(vscode.workspace.workspaceFolders![0].uri.fsPath, file);

/** Creates a file and shows it. */
export async function open(file, text) {
  fs.writeFileSync(pathOf(file), text);
  return (await vscode.window.showTextDocument(vscode.Uri.file(pathOf(file)))).document;
}

/** Waits until `read` gives `expected`. The limit only catches a hang. */
export async function until(read, expected) {
  const deadline = Date.now() + 90_000;
  for (;;) {
    try {
      assert.deepEqual(await read(), expected);
      return;
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await setTimeout(100);
    }
  }
}

/** What the Problems view lists, each as "source code". */
export function problems({ uri }: vscode.TextDocument) {
  return vscode.languages
    .getDiagnostics(uri)
    .filter(({ severity }) => severity !== vscode.DiagnosticSeverity.Hint)
    .map(({ source, code }) => `${source} ${typeof code === 'object' ? code.value : code}`)
    .sort();
}

export function rangeOf(document: vscode.TextDocument, text: string) {
  const start = document.getText().indexOf(text);
  return new vscode.Range(document.positionAt(start), document.positionAt(start + text.length));
}

/** Every extension's quick fixes for `text`. */
export function quickFixes(document: vscode.TextDocument, text) {
  const args = [document.uri, rangeOf(document, text), 'quickfix', 100];
  return vscode.commands.executeCommand<vscode.CodeAction[]>(
    'vscode.executeCodeActionProvider',
    ...args,
  );
}

/** Runs `body` with a workspace setting changed. */
export async function withSetting(name, value, body) {
  await vscode.workspace.getConfiguration().update(name, value);
  try {
    await body();
  } finally {
    await vscode.workspace.getConfiguration().update(name, undefined);
  }
}
