// Which files ESLint's command line comes upon as it walks a folder. Its API for one file does not say.
import path from 'node:path';
import type { ToolPackage } from '../../project/tool-package';
import { isInside } from '../../project/paths';
import { classOf } from './linter';

/** Every flat config can be made to cover this name, unless it ignores the folder. */
const PROBE = 'packwright-probe';

/**
 * Whether a run that starts at one of `starts` gets to the folder of `config`. ESLint does not enter
 * a folder that the config above ignores, even if that folder has a config of its own.
 */
export async function isEntered(
  copy: ToolPackage,
  { config, outer }: { config: string; outer: string[] },
  starts: readonly string[],
): Promise<boolean> {
  for (const [index, above] of outer.entries()) {
    const folder = path.dirname(outer[index + 1] ?? config);
    if (starts.some((start) => isInside(folder, start))) continue;
    const eslint = new (classOf(copy, 'flat'))({
      cwd: path.dirname(above),
      overrideConfigFile: above,
      overrideConfig: [{ files: [`**/${PROBE}`] }, { ignores: [`!**/${PROBE}`] }],
    });
    if (await eslint.isPathIgnored(path.join(folder, PROBE))) return false;
  }
  return true;
}
