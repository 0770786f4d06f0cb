import path from 'node:path';
import picomatch from 'picomatch';
import { append } from '../../../configs/edits/lists';
import { fix, type Change } from '../../../configs/edits/patch';
import { setValue } from '../../../configs/edits/properties';
import { get, is, listOf, propertyOf, stringOf } from '../../../configs/evaluate/values';
import type { Property } from '../../../configs/evaluate/values';
import type { Findings } from '../../../configs/rules/rule';
import { STYLE_SHEET } from '../../../configs/sources/file-types';
import { readJson } from '../../../configs/sources/tsconfig';
import { quoted } from '../../../configs/spelling';
import { inNodeModules, relativePath } from '../../../project/paths';
import { edgesOf } from '../../graph';
import type { WebpackConfig } from '../model/config';
import { chainFor, rulesOf } from '../model/loaders';

/** A file that is imported only for its effect, and is declared to have none. */
export function* droppedSideEffects(config: WebpackConfig): Findings {
  const declared = propertyOf(
    readJson(path.join(config.folder, 'package.json'), config.project),
    'sideEffects',
  );
  const optimization = config.get('optimization', 'sideEffects');
  const enabled = optimization
    ? is(optimization, true) || is(optimization, 'flag')
    : config.isProduction;
  const byRule = rulesOf(config).some(({ value }) => is(get(value, 'sideEffects'), false));
  if (!enabled || !(byRule || (declared && !is(declared.value, true)))) return;

  for (const { import: each, resource, from } of edgesOf(config)) {
    if (!each.bare || each.kind !== 'static' || !resource) continue;
    const chain = chainFor(resource, config);
    const isStyles = STYLE_SHEET.test(resource.file);
    // webpack's own CSS support keeps style sheets whatever the package says.
    if (!chain.sure || (isStyles && (chain.loaders.length === 0 || chain.type))) continue;
    const ruled = chain.rules
      .map(({ value }) => propertyOf(value, 'sideEffects'))
      .findLast(Boolean);
    const relative = relativePath(config.folder, resource.file);
    const isOwn =
      !inNodeModules(resource.file) &&
      config.project.disk.packageFolder(path.dirname(resource.file)) === config.folder;
    const cause = ruled
      ? is(ruled.value, false) && ruled
      : isOwn && declared && !isListed(relative, declared) && declared;
    if (!cause) continue;
    const pattern = isStyles ? `*${path.extname(relative)}` : `./${relative}`;
    const message = `${path.basename(from)} imports ${quoted(each.request)} for its side effects, but this setting says that it has none, so production builds drop it. Mark the file as having side effects.`;
    const fixes = [
      ruled
        ? fix('Change to true', setValue(ruled, 'true'))
        : fix(`List ${quoted(pattern)}`, listing(cause, pattern)),
    ];
    yield { code: 'dropped-side-effects', at: cause.site, message, fixes };
  }
}

function isListed(file: string, { value }: Property): boolean {
  if (value.kind !== 'array') return !is(value, false);
  const globs = listOf(value).map((item) => stringOf(item) ?? '**');
  return globs.some((glob) =>
    picomatch.isMatch(file, glob.includes('/') ? glob.replace(/^\.\//, '') : `**/${glob}`, {
      dot: true,
    }),
  );
}

function listing(property: Property, pattern: string): Change {
  const code = JSON.stringify(pattern);
  return property.value.kind === 'array'
    ? append(property.value.site, code)
    : setValue(property, `[${code}]`);
}
