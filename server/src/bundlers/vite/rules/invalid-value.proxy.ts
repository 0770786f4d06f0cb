// Entries of a proxy that never match, or lead nowhere.
import { setString } from '../../../configs/edits/patch';
import { renameKey } from '../../../configs/edits/properties';
import { get, isText } from '../../../configs/evaluate/values';
import { changeTo, type Findings } from '../../../configs/rules/rule';
import { quoted } from '../../../configs/spelling';
import type { ViteConfig } from '../model/config';

export function* proxies(config: ViteConfig): Findings {
  for (const table of [config.get('server', 'proxy'), config.get('preview', 'proxy')]) {
    for (const property of table?.kind === 'object' ? table.properties.values() : []) {
      const { key, keySite, value } = property;
      const better = matchingKey(key);
      if (better !== key) {
        yield {
          code: 'rule-never-matches',
          at: keySite,
          message: `No address starts with ${quoted(key)}. A key is a prefix, or with '^' a regular expression.`,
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
        message: "A proxy's target needs a protocol.",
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
