// Paths in options that lead nowhere.
import path from 'node:path';
import { fix, isWrittenOut, replace } from '../../../configs/edits/patch';
import { get, isText, listOf, type Text, type Value } from '../../../configs/evaluate/values';
import type { Findings } from '../../../configs/rules/rule';
import { withoutLeadingSlash } from '../../../configs/sources/path-edits';
import { quoted } from '../../../configs/spelling';
import { expectPath, redirectingFix } from '../../rules/missing-path';
import type { WebpackConfig } from '../model/config';
import { rulesOf } from '../model/loaders';
import { patternIn } from './invalid-value';

/** Absolute paths, which mean the same whatever the config is merged with. */
export function* missingFolders(config: WebpackConfig): Findings {
  const base = config.folder;
  const absolute = (value: Value | undefined): Text[] =>
    listOf(value)
      .filter(isText)
      .filter((each) => path.isAbsolute(each.value));
  for (const context of absolute(config.get('context')))
    yield* expectPath(context, config, { base });
  const roots = [
    config.get('resolve', 'modules'),
    config.get('resolve', 'roots'),
    config.get('resolveLoader', 'modules'),
  ];
  for (const folder of roots.flatMap(absolute)) {
    if (!folder.value.endsWith('node_modules'))
      yield* expectPath(folder, config, { base, severity: 'info' });
  }
  for (const output of absolute(config.get('output', 'path'))) {
    const meant = withoutLeadingSlash(output, base);
    if (
      !meant ||
      isWrittenOut(output) ||
      config.project.files.stat(path.dirname(output.value)) === undefined ||
      output.value.split('/').length > 2
    )
      continue;
    const message = `A leading '/' means the root of the disk, so the output goes to ${quoted(output.value)}. Remove the '/'.`;
    yield {
      code: 'relative-path',
      severity: 'warning',
      at: output.site,
      message,
      fixes: [redirectingFix(output, meant, base, config)],
    };
  }

  for (const { value: rule } of rulesOf(config)) {
    for (const key of ['test', 'include', 'exclude']) {
      const conditions = listOf(get(rule, key));
      for (const condition of absolute(get(rule, key))) {
        // The condition is a prefix, and may end within a name.
        const names = [...config.project.disk.list(path.dirname(condition.value))];
        if (names.some((name) => name.startsWith(path.basename(condition.value)))) continue;
        const pattern =
          isWrittenOut(condition) && /[$|\\*]|^\/node_modules\/$/.test(condition.value)
            ? patternIn(condition, true)
            : undefined;
        if (pattern) {
          const message =
            'This is a string and not a regular expression, so it never matches. Remove the quotes.';
          yield {
            code: 'rule-never-matches',
            at: condition.site,
            message,
            fixes: [fix('Remove the quotes', replace(condition.site, pattern))],
          };
        } else if (key !== 'exclude' || withoutLeadingSlash(condition, base)) {
          const alone = key !== 'exclude' && conditions.length === 1;
          yield* expectPath(condition, config, {
            base,
            effect: alone ? ', so this rule never applies' : '',
            severity: alone ? 'warning' : 'info',
          });
        }
      }
    }
  }
}
