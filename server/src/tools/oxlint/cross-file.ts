// Whether oxlint's result for a file can depend on other files. It builds a TypeScript program
// when it is told to be type-aware, and a module graph when `--print-config` shows the import plugin.
import path from 'node:path';
import { Disk } from '../../project/disk';
import { launch } from '../program/launch';
import type { Host } from '../tool';
import { OXLINT } from './package';
import type { OxlintOptions } from './tool';

const TYPE_AWARE = /type-?aware/i;
/** In the printed config, also where an override turns the plugin on, and under any of its names. */
const IMPORT_PLUGIN = /"plugins": \[[^\]]*"import"/;

/** Whatever cannot be asked counts as reading other files, so that no stale result is kept. */
export function crossFileTest(host: Host<OxlintOptions>): (configs: string[]) => Promise<boolean> {
  const { copy, cwd, options } = host;
  const flags = options.flags.filter((flag) => !flag.startsWith('--config='));
  const ask = async (config: string | undefined): Promise<boolean> => {
    const args = [...flags, ...(config ? [`--config=${config}`] : []), '--print-config'];
    const { code, stdout } = await launch(copy, OXLINT.bin, args, cwd);
    return code !== 0 || IMPORT_PLUGIN.test(stdout);
  };

  return async (files) => {
    const disk = new Disk();
    const texts = files.map((file) => disk.text(file) ?? '');
    // A config in a package may change with no trace in the files that are watched.
    if (texts.some((text) => /node_modules\/.*\.json/.test(text))) return true;
    if ([...flags, ...texts].some((text) => TYPE_AWARE.test(text))) return true;
    const configs = files.filter(
      (file) => file === options.config || OXLINT.configNames.includes(path.basename(file)),
    );
    return (await Promise.all((configs.length > 0 ? configs : [undefined]).map(ask))).includes(
      true,
    );
  };
}
