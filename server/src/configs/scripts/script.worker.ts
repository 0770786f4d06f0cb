import { parse } from 'jsonc-parser';
import { isRecord } from '../../core/errors';
import { fixIn } from '../../core/fixes';
import type { Problem } from '../../core/problem';
import type { Snapshot } from '../../core/snapshot';
import { findInScript } from '../../project/scripts/manifest';
import { serveTool } from '../../tools/host';
import type { ScriptFault } from './faults';

serveTool<ScriptFault[]>(({ options }) => ({
  check: (document) => ({ problems: options.flatMap((fault) => marked(fault, document)) }),
}));

/** The faults are those of the saved file, so one in a script that has been edited since is dropped. */
function marked(fault: ScriptFault, { file, text: manifest }: Snapshot): Problem[] {
  const { script, text, word, replacement, ...problem } = fault;
  const json: unknown = parse(manifest);
  const isUnchanged = isRecord(json) && isRecord(json.scripts) && json.scripts[script] === text;
  const range = isUnchanged && findInScript(manifest, script, word);
  if (!range) return [];
  const fixes = replacement
    ? [fixIn(file, `Change to '${replacement}'`, 'preferred', [{ range, newText: replacement }])]
    : [];
  return [{ ...problem, file, range, source: 'script', fixes }];
}
