import assert from 'node:assert/strict';
import fs from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { afterEach, describe, it } from 'mocha';
import * as vscode from 'vscode';
import { cleanUp, open, problems, quickFixes, run, until, withSetting, write } from './support';

/** Waits for Packwright's formatter, which an empty window does not have yet. */
async function formatterIsReady() {
  const document = await open('ready.js', 'var ready = 1;\n');
  await until(() => problems(document), ['eslint no-var']);
}

describe('line ends', () => {
  afterEach(cleanUp);

  it('formatting turns CRLF into LF, touches no other line, and is undone in one step', async () => {
    await formatterIsReady();
    // More lines than the server's diff takes one by one.
    const middle = 'call();\r\n'.repeat(3000);
    const before = `  first( )\r\n${middle}last( )\r\n`;
    const document = await open('to-lf.js', before);
    const editor = vscode.window.activeTextEditor!;
    editor.selection = new vscode.Selection(1500, 2, 1500, 2);

    const touched = new Set<number>();
    const listener = vscode.workspace.onDidChangeTextDocument((event) => {
      if (event.document !== document) return;
      // VS Code tells of the new line end as a change of the whole text.
      const edits = event.contentChanges.filter(({ range }) => range.end.line < 3002);
      for (const { range } of edits) touched.add(range.start.line).add(range.end.line);
    });

    await run('editor.action.formatDocument');
    await until(() => document.getText(), `first();\n${middle.replaceAll('\r', '')}last();\n`);
    listener.dispose();
    assert.deepEqual(touched, new Set([0, 3001]));
    assert.deepEqual(editor.selection.active, new vscode.Position(1500, 2));
    await run('undo');
    await until(() => document.getText(), before);
  });

  it('format on save writes CRLF where Prettier wants it, and keeps the BOM', async () => {
    await formatterIsReady();
    await withSetting('editor.formatOnSave', true, async () => {
      const document = await open('crlf-a.js', '\uFEFFone();\ntwo();\n');
      await run('workbench.action.files.save');
      await until(() => fs.readFileSync(document.fileName, 'utf8'), '\uFEFFone();\r\ntwo();\r\n');
    });
  });

  it('Fix all applies linebreak-style along with the other fixes', async () => {
    const document = await open('unix-command.js', 'var a = 1;\r\nuse(a);\r\n');
    await run('packwright.fixAll');
    await until(() => document.getText(), 'const a = 1;\nuse(a);\n');
    await until(() => problems(document), []);
  });

  it('so does Fix all on save, even if nothing else is wrong', async () => {
    const onSave = { 'source.fixAll.packwright': 'explicit' };
    await withSetting('editor.codeActionsOnSave', onSave, async () => {
      const document = await open('unix-save.js', 'one();\r\n');
      await until(() => problems(document), ['eslint linebreak-style']);
      await run('workbench.action.files.save');
      await until(() => fs.readFileSync(document.fileName, 'utf8'), 'one();\n');
    });
  });

  it('so does Fix all in project, in a closed file', async () => {
    const uri = write('unix-closed.js', 'var a = 1;\r\nuse(a);\r\n');
    await run('packwright.fixProject');
    const document = await vscode.workspace.openTextDocument(uri);
    await until(() => document.getText(), 'const a = 1;\nuse(a);\n');
  });

  it('the quick fix for linebreak-style takes effect', async () => {
    const before = 'one();\r\ntwo();\r\n';
    const document = await open('unix-quick.js', before);
    await until(() => problems(document).length, 2);
    vscode.window.activeTextEditor!.selection = new vscode.Selection(0, 6, 0, 6);
    // VS Code drops the request if the cursor or the problems have only just changed.
    for (let pause = 500; document.getText() === before; pause *= 2) {
      await run('editor.action.codeAction', { kind: 'quickfix', apply: 'first' });
      await setTimeout(pause);
    }
    assert.equal(document.getText(), 'one();\ntwo();\n');
  });

  it('a fix that is not about line ends leaves CRLF alone', async () => {
    const document = await open('keep.js', 'var a = 1;\r\nuse(a);\r\n');
    await until(() => problems(document), ['eslint no-var']);
    const fixes = await quickFixes(document, 'var');
    await vscode.workspace.applyEdit(fixes.find(({ title }) => /line/.test(title))!.edit!);
    const after = '// eslint-disable-next-line no-var\r\nvar a = 1;\r\nuse(a);\r\n';
    await until(() => document.getText(), after);
  });
});
