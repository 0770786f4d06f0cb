// Mistakes in the config's own code, which throw when it is loaded or silently lose a part of it.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import url from 'node:url';
import type { Node } from '@babel/types';
import { fix, isJson, replaceInString, wrap } from '../edits/patch';
import { memberNames } from '../evaluate/builtin-packages';
import type { Event } from '../evaluate/pass';
import type { Reading } from '../evaluate/read';
import { encloses, textOf, type Site } from '../evaluate/source';
import type { Absence } from '../evaluate/values';
import { exportedNames } from '../packages/exports';
import type { EvaluatedFile } from '../sources/project-files';
import { closest, didYouMean, quoted } from '../spelling';
import { causeAt, type Finding, type Findings } from './rule';
import { renaming } from './unknown-export';

const NODE_MODULES: Record<string, object | undefined> = {
  'node:fs': fs,
  'node:os': os,
  'node:path': path,
  'node:url': url,
};

export function* loadErrors(reading: Reading, { readings }: EvaluatedFile): Findings {
  const { pass, likely } = reading;
  for (const event of pass.events) {
    if (event.kind === 'repeated') yield* repeatedKey(event);
    else if (event.kind === 'unseparated') yield missingSlash(event);
    else if (event.kind === 'call') yield* [...nodeFunction(event), ...unmergedFunctions(event)];
    else if (event.kind === 'absent' && likely && pass.assumptions.chosen.size === 0) {
      // Under a condition that could not be worked out, the member may be there after all.
      const isSame = (other: Event): boolean =>
        other.kind === 'absent' && other.site.node === event.site.node;
      if (readings.every((other) => other.doubts !== reading || other.pass.events.some(isSame)))
        yield absentMember(event);
    }
  }
}

function absentMember({ owner, name, site }: Absence): Finding {
  const better = closest(name, exportedNames(owner));
  const fixes = better ? [renaming(site, name, better)] : [];
  if (owner.site.node.type === 'Program' || owner.site.source !== site.source) {
    const message = `${path.basename(owner.site.source.file)} does not export ${quoted(name)}.`;
    return { code: 'unknown-export', at: site, message: message + didYouMean(better), fixes };
  }
  const message = `${quoted(name)} is undefined here, so the config throws when it is loaded.`;
  return { code: 'undefined-name', at: site, message: message + didYouMean(better), fixes };
}

function* repeatedKey({ earlier, later }: Event & { kind: 'repeated' }): Findings {
  if (isJson(later.source) || textOf(earlier.site) === textOf(later)) return;
  yield {
    code: 'repeated-option',
    at: earlier.keySite,
    message: `${quoted(earlier.key)} is set again later in this object, so this value is ignored. Remove or merge one of them.`,
    related: [{ at: later, message: 'This value is used.' }],
  };
}

function missingSlash({ name, site }: Event & { kind: 'unseparated' }): Finding {
  const better = `/${name.value.replace(/^\.\//, '')}`;
  return {
    code: 'missing-path',
    at: site,
    cause: causeAt(site),
    message: `'__dirname' does not end with '/', so ${quoted(name.value)} is joined directly to the folder's name. Add the '/'.`,
    fixes: [
      fix(
        'Add the slash',
        encloses(site, name.site) ? replaceInString(name, name.value, better) : undefined,
      ),
    ],
  };
}

/** The project's Node may be newer than this one, so only a typo is marked. */
function* nodeFunction({ callee }: Event & { kind: 'call' | 'new' }): Findings {
  const module = NODE_MODULES[callee.request];
  const step = callee.path.at(-1);
  if (!module || !step || memberNames(callee).length !== 1 || step.name in module) return;
  const better = closest(step.name, Object.keys(module), 2);
  if (!better) return;
  yield {
    code: 'unknown-export',
    at: step.site,
    message: `${quoted(callee.request)} does not export ${quoted(step.name)}.${didYouMean(better)}`,
    fixes: [renaming(step.site, step.name, better)],
  };
}

function* unmergedFunctions({ callee, args, site }: Event & { kind: 'call' | 'new' }): Findings {
  if (callee.request !== 'webpack-merge' || site.node.type !== 'CallExpression') return;
  if (!['', 'merge'].includes(memberNames(callee).join('.'))) return;
  for (const [index, node] of site.node.arguments.entries()) {
    if (args[index]?.kind !== 'function' || node.type !== 'Identifier') continue;
    const at = { source: site.source, node };
    yield {
      code: 'invalid-value',
      at,
      message: `${quoted(node.name)} is a function, so it can't be merged. Call it, and merge its result.`,
      fixes: [fix('Call it', wrap(at, '', `(${parametersAround(site).join(', ')})`))],
    };
  }
}

/** `env` and `argv`, under the names that the function around `site` has for them. */
function parametersAround({ source, node }: Site): string[] {
  let around = source.parentOf(node);
  while (around && !('params' in around)) around = source.parentOf(around);
  const params = (around?.params ?? []) as Node[];
  const names = params.map((each) => (each.type === 'AssignmentPattern' ? each.left : each));
  return names.every((each) => each.type === 'Identifier') ? names.map(({ name }) => name) : [];
}
