// A rule is a generator of findings. Each kind lists its own in rules/index.ts.
import { SEVERITIES, type Fix, type Severity } from '../../core/problem';
import { fix, type Change } from '../edits/patch';
import type { Reading } from '../evaluate/read';
import { spanOf, type Place } from '../evaluate/source';
import type { EvaluatedFile } from '../sources/project-files';
import { quoted } from '../spelling';
import { CODES, type Reason, type RuleCode } from './codes';

export interface Finding {
  code: RuleCode;
  /** Which of the rule's checks this is. Required for the codes in `REASONS`. */
  reason?: Reason;
  /** What other rules need to know of it. They read this and `reason`, never `message`. */
  data?: FindingData;
  at: Place;
  /** What is wrong, and then what to do. */
  message: string;
  /** Where it differs from the code's usual one. */
  severity?: Severity;
  fixes?: (Fix | undefined)[];
  related?: { at: Place; message: string }[];
  /** It is left over from an older release, so migrating the config applies its fix. */
  leftover?: boolean;
  /** Of the findings with the same cause, only the most severe is shown. */
  cause?: string;
}

export interface FindingData {
  /** The option's key, and the dotted path of the object that it is in. */
  key?: string;
  parent?: string;
  /** What was probably meant, or what has replaced it. */
  suggestion?: string;
}

export type Findings = Iterable<Finding>;

/** Judges what a config file does on its way to its exports. */
export type CodeRule = (reading: Reading, origin: EvaluatedFile) => Findings;

/** The cause of findings that say the same of one place. */
export function causeAt(place: Place): string {
  const { source, start } = spanOf(place);
  return `${source.file}@${start}`;
}

/** The most severe finding for each cause. */
export function distinctFindings(findings: Finding[]): Finding[] {
  const seen = new Set<string>();
  const rank = ({ code, severity = CODES[code] }: Finding): number => SEVERITIES.indexOf(severity);
  return findings
    .sort((a, b) => rank(a) - rank(b))
    .filter((finding) => {
      const key = finding.cause ?? findingKey(finding);
      return !seen.has(key) && seen.add(key);
    });
}

export function findingKey({ code, at }: Finding): string {
  const { source, start, end } = spanOf(at);
  return [code, source.file, start, end].join();
}

/** Whether it has a fix that Packwright is sure enough of to apply. */
export function hasSureFix({ fixes = [] }: Finding): boolean {
  return fixes.some((each) => each && each.kind !== 'alternative');
}

/** The fix that offers `better` in place of what is written. */
export function changeTo(better: string, change: Change, kind?: Fix['kind']): Fix | undefined {
  return fix(`Change to ${quoted(better)}`, change, kind);
}
