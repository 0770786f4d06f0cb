import type { Findings } from '../../../configs/rules/rule';
import { mayBeGenerated } from '../../rules/missing-path';
import type { ViteConfig } from '../model/config';

/** The shared rule covers the sources. No import leads to the files in `publicDir`. */
export function* emptiedPublicDir(config: ViteConfig): Findings {
  const { cleaning, publicDir, project } = config;
  if (!cleaning || cleaning.folder !== publicDir || config.pluginsMay('configure')) return;
  if (mayBeGenerated(publicDir, config) || project.disk.list(publicDir).size === 0) return;
  const message =
    "Each build empties this folder, which is also 'publicDir'. Use another output folder.";
  yield { code: 'clean-deletes-sources', severity: 'warning', at: cleaning.at, message };
}
