// Values that pass their schema, and do not do what they seem to.
import { all, fix, replace } from '../../../configs/edits/patch';
import { codeOf, expressionOf, setValue } from '../../../configs/edits/properties';
import { spanOf } from '../../../configs/evaluate/source';
import { get, isText, listOf, type ObjectValue } from '../../../configs/evaluate/values';
import { definitionsIn } from '../../../configs/rules/define-value';
import type { Findings } from '../../../configs/rules/rule';
import { quoted } from '../../../configs/spelling';
import { graphOf } from '../../graph';
import type { WebpackConfig } from '../model/config';
import { proxyList } from './removed-option.shapes';

const code = 'ignored-option';

export function* idleProxies(config: WebpackConfig): Findings {
  const list = config.get('devServer', 'proxy');
  if (list?.kind !== 'array') return;
  for (const item of listOf(list).filter((each): each is ObjectValue => each.kind === 'object')) {
    const route = [...item.properties.values()].find(({ key }) => /^[/*]/.test(key));
    if (!route || ['target', 'router', 'bypass'].some((key) => get(item, key))) continue;
    const { source, start, end } = spanOf(list.site);
    const inner = spanOf(item.site);
    const isAlone = list.items.length === 1 && source.parentOf(item.site.node) === list.site.node;
    const unwrapping = isAlone
      ? [
          ...replace({ source, start, end: inner.start }, ''),
          ...replace({ source, start: inner.end, end }, ''),
        ]
      : undefined;
    yield {
      code,
      at: route.keySite,
      leftover: true,
      message:
        "This proxies nothing. When 'proxy' is an array, each item lists its paths in 'context'.",
      fixes: [fix("Move the paths to 'context'", all(unwrapping, proxyList(item)))],
    };
  }
}

/** Any string but the empty one is true. */
export function* textAsFlag(config: WebpackConfig): Findings {
  for (const { options } of config.pluginsNamed('DefinePlugin')) {
    for (const [name, property] of definitionsIn(options)) {
      const { value } = property;
      if (!isText(value) || !/^(["'])false\1$/.test(value.value)) continue;
      const sources = [...graphOf(config).keys()];
      if (!sources.some((file) => config.project.traits(file)?.flags.has(name))) continue;
      const isWritten = /^JSON\.stringify\(["']false["']\)$|^["'`]{2}false["'`]{2}$/.test(
        codeOf(property) ?? '',
      );
      yield {
        code,
        at: expressionOf(property) ?? value.site,
        message: `${quoted(name)} is defined as the string 'false', which is truthy. Use false without quotes.`,
        fixes: [fix('Change to false', isWritten ? setValue(property, 'false') : undefined)],
      };
    }
  }
}
