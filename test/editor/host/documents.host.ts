import assert from 'node:assert/strict';
import { afterEach, describe, it } from 'mocha';
import * as vscode from 'vscode';
import { cleanUp, open, problems, replace, run, until, whileHeld, withSetting } from './support';

describe('documents', () => {
  afterEach(cleanUp);

  it('an unsaved edit refreshes the type errors and typed lint of another file', async () => {
    await withSetting('js/ts.validate.enabled', false, async () => {
      const callee = await open('typed-callee.ts', 'export function load() { return 1; }\n');
      const caller = await open(
        'typed-caller.ts',
        "import { load } from './typed-callee';\nload();\nexport const n: number = load();\n",
      );
      await vscode.window.showTextDocument(callee);
      await replace(callee, 'function', 'async function');
      await until(
        () => problems(caller),
        ['eslint @typescript-eslint/no-floating-promises', 'typescript 2322'],
      );
      await run('undo');
      await until(() => problems(caller), []);
    });
  });

  it('an untitled file is checked, fixed and formatted, and leaves no problems behind', async () => {
    const content = 'var a = 1\nuse( a )\n';
    const document = await vscode.workspace.openTextDocument({ language: 'javascript', content });
    await vscode.window.showTextDocument(document);
    await until(() => problems(document), ['eslint no-var']);
    await run('packwright.fixAll');
    await run('editor.action.formatDocument');
    await until(() => document.getText(), 'const a = 1;\nuse(a);\n');

    await replace(document, 'const', 'var');
    await until(() => problems(document), ['eslint no-var']);
    await cleanUp();
    await until(() => problems(document), []);
  });

  for (const command of ['packwright.fixAll', 'packwright.fixProject']) {
    it(`${command} leaves alone a document that changes meanwhile`, async () => {
      const document = await open(`${command}.js`, 'var slow = 1;\nuse(slow);\n');
      await until(() => problems(document), ['eslint no-var']);
      await whileHeld(command, () => replace(document, 'var', '/* typed */ var'));
      assert.equal(document.getText(), '/* typed */ var slow = 1;\nuse(slow);\n');

      await run(command);
      await until(() => document.getText(), '/* typed */ const slow = 1;\nuse(slow);\n');
    });
  }
});
