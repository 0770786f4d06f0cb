// Output that deletes sources.
import path from 'node:path';
import { get, isFalsy, isText, listOf, stringOf } from '../../../configs/evaluate/values';
import type { Findings } from '../../../configs/rules/rule';
import { quoted } from '../../../configs/spelling';
import { isGitIgnored } from '../../../project/ignore';
import { isInside, relativePath } from '../../../project/paths';
import { graphOf } from '../../graph';
import type { WebpackConfig } from '../model/config';

/** The patterns of clean-webpack-plugin may reach out of the output folder. */
export function* cleaningPatterns(config: WebpackConfig): Findings {
  for (const { options } of config.pluginsNamed('clean-webpack-plugin')) {
    const output = stringOf(config.get('output', 'path')) ?? path.join(config.folder, 'dist');
    const patterns = ['cleanOnceBeforeBuildPatterns', 'cleanAfterEveryBuildPatterns'].flatMap(
      (key) => listOf(get(options, key)),
    );
    const isPlain = patterns.every((each) => isText(each) && !each.value.startsWith('!'));
    if (!isPlain || !isFalsy(get(options, 'dry'))) continue;
    for (const { value, site: at } of patterns.filter(isText)) {
      const folder = path.resolve(output, value.replace(/(^|\/)(\*\*\/)?\*+$/, ''));
      const doomed = [...graphOf(config).keys()].find(
        (file) =>
          isInside(folder, file) && !isInside(output, file) && !isGitIgnored(file, config.project),
      );
      const message =
        doomed && `This pattern would delete ${quoted(relativePath(config.folder, doomed))}.`;
      if (message) yield { code: 'clean-deletes-sources', at, message };
    }
  }
}
