// The one action that applies every migration fix of a config, in all of its files.
import { locationOf } from '../../../configs/evaluate/source';
import { isDisabled } from '../../../configs/rules/problems';
import type { Finding } from '../../../configs/rules/rule';
import { diffEdits } from '../../../core/edits';
import { combineFixes, edited } from '../../../core/fixes';
import type { Fix, Problem } from '../../../core/problem';
import type { Snapshot } from '../../../core/snapshot';
import { rangesMeet } from '../../../core/text';
import { findingsFor, withSharedRules } from '../../kind';
import type { WebpackProject } from '../model/project';
import { RULES } from './index';

/** Fixes that add to the same object take a round each. */
const MAX_ROUNDS = 40;

/** Offered on any of `problems` that is a leftover. */
export function migration(file: string, problems: Problem[], project: WebpackProject): Fix[] {
  const origins = project.configFilesAround(file).filter(({ sources }) => sources.has(file));
  const leftovers = (current: WebpackProject): Finding[] =>
    origins
      .filter(({ folder }) => (project.toolchain(folder)?.bundler.major ?? 0) >= 5)
      .flatMap((origin) => findingsFor(origin.file, current, withSharedRules(RULES)))
      .filter((finding) => finding.leftover && !isDisabled(finding));
  const isAsked = ({ code, at }: Finding): boolean =>
    at.source.file === file &&
    problems.some(
      (problem) => problem.code === code && rangesMeet(problem.range, locationOf(at).range),
    );
  let findings = leftovers(project);
  if (!findings.some(isAsked)) return [];

  const drafts = new Map<string, Snapshot>();
  const original = (each: string): Snapshot => ({
    file: each,
    text: project.text(each) ?? '',
    bom: false,
  });
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const edits = combineFixes(
      findings.flatMap(
        ({ fixes }) => fixes?.find((fix) => fix && fix.kind !== 'alternative') ?? [],
      ),
    );
    if (edits.size === 0) break;
    for (const [each, list] of edits)
      drafts.set(each, edited(drafts.get(each) ?? original(each), list));
    findings = leftovers(project.withDrafts(drafts));
  }
  const changes = [...drafts.values()].map((draft) => ({
    file: draft.file,
    edits: diffEdits(original(draft.file).text, draft.text),
  }));
  return changes.length > 0
    ? [{ title: 'Migrate this config to webpack 5', kind: 'alternative', changes }]
    : [];
}
