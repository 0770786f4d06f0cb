// The server's half of the four kinds.
import path from 'node:path';
import type { Disk } from '../../project/disk';
import { inNodeModules } from '../../project/paths';
import { CONFIG_CHECKER } from '../../tools/capabilities';
import type { Tool } from '../../tools/tool';
import { readableCopy, readerSetup, type ReaderOptions } from '../packages/setup';
import { ABOUT, hasNameFor, intendedName, type Transpiler } from './files';

export function transpilerTool(tool: Transpiler): Tool<ReaderOptions> {
  const { title, package: name } = ABOUT[tool];
  return {
    source: tool,
    title,
    area: 'bundle',
    capabilities: CONFIG_CHECKER,
    configFiles: (file) => [file],
    worker: 'transpilers',

    locate(file, workspace) {
      const { disk, trusted } = workspace;
      if (!isConfigOf(tool, file, disk) || inNodeModules(file)) return undefined;
      const folder = path.dirname(file);
      const installed = readableCopy(name, folder, workspace);
      if (installed) return readerSetup(installed, folder, workspace);
      // Next and others bring a copy of their own, hidden in their bundles.
      const pnp = trusted ? disk.findUp(folder, ['.pnp.cjs']) : undefined;
      const none = { name, origin: 'embedded', version: '', from: folder, pnp } as const;
      const note = `${name} is not installed here, so its options are only partly checked.`;
      return { ...readerSetup(none, folder, workspace), note };
    },
  };
}

function isConfigOf(tool: Transpiler, file: string, disk: Disk): boolean {
  const folder = path.dirname(file);
  if (intendedName(tool, file)) return disk.list(folder).has('package.json');
  if (!hasNameFor(tool, file)) return false;
  if (path.basename(file) !== 'package.json') return true;
  const keys = tool === 'browserslist' ? [tool, 'browserlist'] : [tool];
  return keys.some((key) => disk.manifest(folder)?.[key]);
}
