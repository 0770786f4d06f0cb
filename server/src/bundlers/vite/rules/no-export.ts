// A config file that gives Vite no config, or that Vite cannot load.

import path from 'node:path';
import { memberNames } from '../../../configs/evaluate/builtin-packages';
import type { Reading } from '../../../configs/evaluate/read';
import { firstCharacter, textOf } from '../../../configs/evaluate/source';
import { get, is } from '../../../configs/evaluate/values';
import type { Findings } from '../../../configs/rules/rule';
import type { EvaluatedFile } from '../../../configs/sources/project-files';
import { quoted } from '../../../configs/spelling';
import { vite } from '../definition';
import { RESULT } from '../model/project';

export function* configExport(reading: Reading, origin: EvaluatedFile): Findings {
  const { pass } = reading;
  for (const event of pass.events) {
    if (event.kind !== 'call' || memberNames(event.callee).join() !== 'mergeConfig') continue;
    const index = event.args.findIndex(({ kind }) => kind === 'function');
    const node = 'arguments' in event.site.node ? event.site.node.arguments[index] : undefined;
    const message =
      'mergeConfig() does not accept a function. Call the function, and merge its result.';
    if (node && /^vite(st\/config)?$/.test(event.callee.request))
      yield { code: 'invalid-value', at: { ...event.site, node }, message };
  }

  const source = origin.sources.get(origin.file);
  const exports = get(pass.modules.get(origin.file), 'exports');
  const isRun = origin.started || vite.configs.defaults.includes(path.basename(origin.file));
  if (source?.root?.type !== 'Program' || !isRun || pass.exhausted) return;
  const exported = exports?.kind === 'object' ? get(exports, 'default') : exports;
  const result = pass.known.get(RESULT);
  const { script } = reading;
  const isSure =
    reading.likely &&
    !pass.passedThrow &&
    pass.assumptions.chosen.size === 0 &&
    pass.assumptions.alternatives.length === 0;
  if (
    exported?.kind === 'function' &&
    result &&
    is(result, undefined) &&
    script &&
    isSure &&
    textOf(exported.site).includes('return')
  ) {
    const message = `This function returns no config for the script ${quoted(script.name)}.`;
    yield { code: 'no-export', at: firstCharacter(exported.site), message };
  }
  if (exported?.kind === 'array') {
    const at = firstCharacter(exported.site);
    yield {
      code: 'no-export',
      at,
      message:
        'A Vite config must be one object, not an array. Use a separate config file for each build.',
    };
  }
}
