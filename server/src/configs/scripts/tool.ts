import path from 'node:path';
import { inNodeModules } from '../../project/paths';
import { embeddedPackage } from '../../project/tool-package';
import type { Tool } from '../../tools/tool';
import { scriptFaults, type ScriptFault } from './faults';

/** Finding the faults only reads data. A worker starts only where there is one, to mark it in the text. */
export const scripts: Tool<ScriptFault[]> = {
  source: 'script',
  title: 'Scripts',
  area: 'lint',
  capabilities: { diagnostics: true, staticOnly: true },
  configFiles: (file) => [file],

  locate(file, workspace) {
    if (path.basename(file) !== 'package.json' || inNodeModules(file)) return undefined;
    const cwd = path.dirname(file);
    const options = scriptFaults(cwd, workspace);
    if (options.length === 0) return undefined;
    const copy = { ...embeddedPackage('packwright', workspace.disk), version: '' };
    return { kind: 'ready', cwd, copy, options, inputs: [] };
  },
};
