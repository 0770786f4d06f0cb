// Entries of a proxy that never match, or lead nowhere.
import { setString } from '../../../configs/edits/patch';
import { renameKey } from '../../../configs/edits/properties';
import { get, isText, propertiesOf } from '../../../configs/evaluate/values';
import { changeTo, type Findings } from '../../../configs/rules/rule';
import { didYouMean, quoted } from '../../../configs/spelling';
import type { ViteConfig } from '../model/config';

export function* proxies(config: ViteConfig): Findings {
  for (const table of [config.get('server', 'proxy'), config.get('preview', 'proxy')]) {
    for (const property of propertiesOf(table)) {
      const { key, keySite, value } = property;
      const better = matchingKey(key);
      if (better !== key) {
        yield {
          code: 'rule-never-matches',
          at: keySite,
          message: `${quoted(key)} never matches a URL: a proxy key is a path prefix, or a regular expression if it starts with '^'.${didYouMean(better)}`,
          fixes: [changeTo(better, renameKey(property, better))],
        };
      }
      const target = isText(value) ? value : get(value, 'target');
      if (!isText(target) || target.assumed || !/^[\w.-]+(:\d+)?(\/|$)/.test(target.value))
        continue;
      const address = `http://${target.value}`;
      yield {
        code: 'invalid-value',
        severity: 'warning',
        at: target.site,
        message: 'A proxy target must include the protocol, such as http://.',
        fixes: [changeTo(address, setString(target, address))],
      };
    }
  }
}

function matchingKey(key: string): string {
  if (key === '' || key.startsWith('^')) return key;
  const rooted = /^\w/.test(key) && !key.includes('://') ? `/${key}` : key;
  return /\.[*+]|[(|]/.test(rooted) ? `^${rooted}` : rooted.replace(/(?<=.)\/?\*+$/, '');
}
