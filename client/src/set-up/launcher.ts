import fs from 'node:fs';
import path from 'node:path';
import type { ExtensionContext } from 'vscode';
import { writeFile } from '../../../server/src/project/write';
import { launcherScript } from '../../../server/src/scaffold/workspace/shell';

/** The extension's folder changes with each update, so git hooks call this script, which stays. */
export class Launcher {
  readonly file: string;

  constructor(private readonly context: ExtensionContext) {
    this.file = path.join(context.globalStorageUri.fsPath, 'packwright.sh');
  }

  async write(): Promise<void> {
    const cli = this.context.asAbsolutePath('dist/cli.js');
    await fs.promises.mkdir(path.dirname(this.file), { recursive: true });
    writeFile(this.file, launcherScript(cli, process.execPath));
  }

  /** Points it at this version, if a hook has ever needed it. */
  async refresh(): Promise<void> {
    if (fs.existsSync(this.file)) await this.write();
  }
}
