// The presets and plugins that babel-loader is given.
import path from 'node:path';
import { setString } from '../../../configs/edits/patch';
import { isText } from '../../../configs/evaluate/values';
import { packageNameOf } from '../../../configs/packages/packages';
import { absentPackage, seesPackages } from '../../../configs/rules/missing-package';
import type { Findings } from '../../../configs/rules/rule';
import { quoted } from '../../../configs/spelling';
import { strayOptions } from '../../../configs/transpilers/babel';
import { babelItemsOf, type BabelItem } from '../model/babel';
import type { WebpackConfig } from '../model/config';
import { loadersOf } from '../model/loaders';

export function* babelItems(config: WebpackConfig): Findings {
  for (const loader of loadersOf(config).filter(({ name }) => name === 'babel-loader')) {
    const items = babelItemsOf(loader, config);
    for (const [index, item] of items.entries()) {
      yield* strayOptions(item, items[index - 1]);
      yield* badName(item, config);
    }
  }
}

function* badName({ kind, name, value }: BabelItem, { project, origin }: WebpackConfig): Findings {
  if (!isText(value) || !name || path.isAbsolute(value.value)) return;
  const other = kind === 'preset' ? 'plugin' : 'preset';
  if (new RegExp(`^(@babel/|babel-)${other}-[^/]+$`).test(value.value)) {
    const message = `${quoted(value.value)} is a ${other}. Move it to '${other}s'.`;
    yield { code: 'invalid-value', at: value.site, message };
    return;
  }
  const [wanted, written] = [name, value.value].map(packageNameOf);
  const isThere = [wanted, written].some(
    (each) => each && project.packages.find(each, origin.folder),
  );
  if (wanted && !isThere && seesPackages(origin))
    yield absentPackage(wanted, value.site, (better) => setString(value, better), origin);
}
