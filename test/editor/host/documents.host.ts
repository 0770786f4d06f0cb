import assert from 'node:assert/strict';
import { afterEach, describe, it } from 'mocha';
import * as vscode from 'vscode';
import {
  cleanUp,
  open,
  problems,
  replace,
  run,
  until,
  whileHeld,
  withSetting,
  write,
} from './support';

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

  it('a save organizes the imports', async () => {
    const actions = { 'source.organizeImports.packwright': 'explicit' };
    await withSetting('editor.codeActionsOnSave', actions, async () => {
      write('parts.ts', 'export const a = 1, b = 2, unused = 3;\n');
      const rest = " } from './parts';\nexport const sum = a + b;\n";
      const document = await open('organized.ts', `import { b, a${rest}`);
      await replace(document, 'b, a', 'b, unused, a');
      await run('workbench.action.files.save');
      await until(() => document.getText(), `import { a, b${rest}`);
    });
  });

  it('project.keepChecked follows a file that was never opened', async () => {
    await withSetting('packwright.project.keepChecked', true, async () => {
      const uri = write('closed.js', 'var a = 1;\nuse(a);\n');
      await until(() => problems({ uri }), ['eslint no-var']);
      write('closed.js', 'const a = 1;\nuse(a);\n');
      await until(() => problems({ uri }), []);
    });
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
