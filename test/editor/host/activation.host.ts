import assert from 'node:assert/strict';
import { afterEach, describe, it } from 'mocha';
import * as vscode from 'vscode';
import { cleanUp, open, until } from './support';

describe('activation', () => {
  afterEach(cleanUp);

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
