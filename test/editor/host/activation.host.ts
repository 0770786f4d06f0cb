import assert from 'node:assert/strict';
import { describe, it } from 'mocha';
import * as vscode from 'vscode';
import { open, until } from './support';

describe('activation', () => {
  it('registers every command of the manifest once a source file is open', async () => {
    const extension = vscode.extensions.getExtension('packwright.packwright')!;
    const declared = extension.packageJSON.contributes.commands.map(({ command }) => command);
    await open('activation.js', '');
    await until(() => extension.isActive, true);
    const registered = await vscode.commands.getCommands();
    assert.deepEqual(
      declared.filter((id) => !registered.includes(id)),
      [],
    );
  });
});
