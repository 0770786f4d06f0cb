import { fix, replace } from '../../../configs/edits/patch';
import { spanOf } from '../../../configs/evaluate/source';
import { get, isText, listOf, propertyOf } from '../../../configs/evaluate/values';
import type { ObjectValue, Pattern } from '../../../configs/evaluate/values';
import type { Findings } from '../../../configs/rules/rule';
import { quoted } from '../../../configs/spelling';
import { matches } from '../model/conditions';
import type { WebpackConfig } from '../model/config';
import { rulesOf } from '../model/loaders';

export function* deadConditions(config: WebpackConfig): Findings {
  for (const { value: rule } of rulesOf(config)) {
    for (const pattern of ['test', 'include', 'exclude'].flatMap((key) => listOf(get(rule, key)))) {
      if (pattern.kind === 'regexp') yield* badPattern(pattern);
    }
    yield* cancelledInclude(rule);
  }
}

function* badPattern({ value, site }: Pattern): Findings {
  const { source, flags } = value;
  const finding = { code: 'rule-never-matches', at: site } as const;
  const rewrite = (better: string, title = `Change to ${better}`): ReturnType<typeof fix> =>
    fix(title, site.node.type === 'RegExpLiteral' ? replace(spanOf(site), better) : undefined);
  if (/[gy]/.test(flags)) {
    const message = `With the ${quoted(flags.includes('g') ? 'g' : 'y')} flag, a regular expression remembers its last match and skips every second file. Remove the flag.`;
    yield {
      ...finding,
      message,
      fixes: [rewrite(`/${source}/${flags.replace(/[gy]/g, '')}`, 'Remove the flag')],
    };
  }
  const mended = source
    .replace(/^\^(?=\\?\.[a-z(])/, '')
    .replace(/^\.\\(?=[a-z]{2})/, '\\.')
    .replace(/^\\\\\./, '\\.')
    .replace(/^\\\/\.(?=[a-z]+\$$)/, '\\.')
    .replace(
      /^(\\?\.)\(([\w?]+(?:(?:, ?| ?\| ?)[\w?]+)+)\)/,
      (_, dot: string, list: string) => `${dot}(${list.split(/[ ,|]+/).join('|')})`,
    )
    .replace(
      /^(\\?\.)\{(\w+(?:,\w+)+)\}/,
      (_, dot: string, list: string) => `${dot}(${list.replaceAll(',', '|')})`,
    );
  if (mended !== source && source.endsWith('$')) {
    const better = `/${mended}/${flags}`;
    yield {
      ...finding,
      message: `This regular expression does not match the files that it is meant for. Did you mean ${better}?`,
      fixes: [rewrite(better)],
    };
  }
}

function* cancelledInclude(rule: ObjectValue): Findings {
  const exclude = propertyOf(rule, 'exclude');
  const included = listOf(get(rule, 'include'));
  const isCancelled = (folder: (typeof included)[number]): boolean =>
    isText(folder) &&
    !folder.assumed &&
    listOf(exclude?.value).some(
      (each) =>
        (isText(each) || (each.kind === 'regexp' && /^[\w\\/]+$/.test(each.value.source))) &&
        matches(each, `${folder.value}/`) === true,
    );
  // A project that itself lies in such a folder is another matter.
  const cancelled = included
    .filter(isCancelled)
    .filter((folder) => !exclude || matches(exclude.value, folder.site.source.file) !== true);
  for (const folder of cancelled) {
    yield {
      code: 'rule-never-matches',
      at: folder.site,
      message: "This folder is also matched by 'exclude', so the rule never applies to it.",
      related: exclude && [{ at: exclude.site, message: 'It is excluded here.' }],
    };
  }
}
