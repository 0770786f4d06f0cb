// Loaders that are named in a request, as in `raw-loader!./notes.txt`.
import path from 'node:path';
import { replace } from '../../../configs/edits/patch';
import { spanOf, type Place } from '../../../configs/evaluate/source';
import { seesPackages } from '../../../configs/rules/missing-package';
import type { Findings } from '../../../configs/rules/rule';
import type { WebpackConfig } from '../model/config';
import type { WebpackEdge } from '../model/graph';
import { parseRequest } from '../model/requests';
import { badLoader } from './unresolved-loader';

export function* inlineLoaders(
  { from, import: { request, kind, optional } }: WebpackEdge,
  at: Place,
  config: WebpackConfig,
): Findings {
  if (!request.includes('!') || optional || kind === 'url' || request.startsWith('data:')) return;
  if (config.pluginsMay('resolve') || !seesPackages(config.origin)) return;
  const whole = spanOf(at);
  // Before `!=!` stands the name that rules are matched against.
  let offset = request.includes('!=!') ? request.indexOf('!=!') + 3 : 0;
  for (const loader of parseRequest(request.slice(offset)).loaders) {
    const [name = ''] = loader.split('?');
    const start = request.indexOf(name, offset);
    offset = start + loader.length;
    const span = { ...whole, start: whole.start + start, end: whole.start + start + name.length };
    const finding = badLoader(
      name,
      span,
      (better) => replace(span, better),
      config,
      path.dirname(from),
    );
    if (finding) yield { ...finding, code: 'inline-loader', leftover: false };
  }
}
