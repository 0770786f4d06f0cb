import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout } from 'node:timers/promises';
import * as vscode from 'vscode';

export const pathOf = (file) => path.join(vscode.workspace.workspaceFolders![0].uri.fsPath, file);

const written: string[] = [];

export function write(file, text) {
  written.push(pathOf(file));
  fs.writeFileSync(pathOf(file), text);
  return vscode.Uri.file(pathOf(file));
}

/** Creates a file and shows it. */
export async function open(file, text) {
  return (await vscode.window.showTextDocument(write(file, text), { preview: false })).document;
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
export function problems({ uri }) {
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

export const run = (command, ...args) => vscode.commands.executeCommand(command, ...args);

export async function replace(document: vscode.TextDocument, text, replacement) {
  const edit = new vscode.WorkspaceEdit();
  edit.replace(document.uri, rangeOf(document, text), replacement);
  assert.ok(await vscode.workspace.applyEdit(edit));
}

/** Starts `command`, and runs `meanwhile` while the rule `test/slow` holds it up. */
export async function whileHeld(command, meanwhile) {
  fs.writeFileSync(pathOf('hold'), '');
  const done = run(command);
  try {
    await until(() => fs.existsSync(pathOf('held')), true);
    await meanwhile();
  } finally {
    fs.rmSync(pathOf('hold'));
    await done;
    fs.rmSync(pathOf('held'), { force: true });
  }
}

/** Closes every editor without saving, and deletes the files that `open` and `write` made. */
export async function cleanUp() {
  while (vscode.window.tabGroups.all.some(({ tabs }) => tabs.length > 0)) {
    await run('workbench.action.revertAndCloseActiveEditor');
  }
  for (const file of written.splice(0)) fs.rmSync(file, { force: true });
}
