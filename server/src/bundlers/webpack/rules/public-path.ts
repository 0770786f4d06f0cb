import { setString } from '../../../configs/edits/patch';
import { get, isText, type Text } from '../../../configs/evaluate/values';
import { changeTo, type Finding, type Findings } from '../../../configs/rules/rule';
import { isSource } from '../../../configs/sources/file-types';
import { quoted } from '../../../configs/spelling';
import { edgesOf } from '../../graph';
import type { WebpackConfig } from '../model/config';
import { EXTRACT_LOADER } from '../model/known-loaders';
import { loadersOf, rulesOf } from '../model/loaders';

export function* publicPath(config: WebpackConfig): Findings {
  const values = [
    config.get('output', 'publicPath'),
    ...rulesOf(config).map(({ value }) => get(value, 'generator', 'publicPath')),
    ...loadersOf(config).map(({ name, options }) =>
      name === EXTRACT_LOADER ? get(options, 'publicPath') : undefined,
    ),
  ];
  for (const value of config.isForWeb === false ? [] : values.filter(isText)) {
    if (!value.assumed && !/^(auto)?$|[/=\]}%>]$|__$/.test(value.value))
      yield withoutSlash(value, config);
  }
}

function withoutSlash(value: Text, config: WebpackConfig): Finding {
  // html-webpack-plugin adds the slash to its own links, so the fault shows only in what loads later.
  const loadsMore = edgesOf(config).some(({ import: { kind }, resource }) => {
    const file = resource?.file ?? '.js';
    return kind === 'dynamic' || !(isSource(file) || file.endsWith('.json'));
  });
  const better = `${value.value}/`;
  return {
    code: 'public-path',
    severity: loadsMore ? undefined : 'info',
    at: value.site,
    message: `'publicPath' must end with '/'. Otherwise URLs look like ${quoted(`${value.value}main.js`)}.`,
    fixes: [changeTo(better, setString(value, better))],
  };
}
