import { setString } from '../../../configs/edits/patch';
import { isText, listOf } from '../../../configs/evaluate/values';
import { changeTo, type Findings } from '../../../configs/rules/rule';
import { quoted } from '../../../configs/spelling';
import type { WebpackConfig } from '../model/config';

export function* extensions(config: WebpackConfig): Findings {
  const list = listOf(config.get('resolve', 'extensions'));
  for (const extension of list.filter(isText)) {
    const name = /^(?:\*\.|,)?([a-z\d]+)$/i.exec(extension.value)?.[1];
    if (!name) continue;
    const message = `${quoted(extension.value)} never matches, because ${config.title} appends it to the path as it is written. Use ${quoted(`.${name}`)}.`;
    yield {
      code: 'invalid-extension',
      at: extension.site,
      message,
      fixes: [changeTo(`.${name}`, setString(extension, `.${name}`))],
    };
  }
}
