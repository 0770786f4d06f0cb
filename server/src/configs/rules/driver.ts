// Runs rules over the readings of a config file, and keeps the findings that can be relied on.
import path from 'node:path';
import type { Reading } from '../evaluate/read';
import type { Config, ConfigFile } from '../sources/config';
import type { EvaluatedFile } from '../sources/project-files';
import { loadErrors } from './load-errors';
import { configImports } from './missing-package.imports';
import { missingReturn, misspeltExport } from './no-export';
import { distinctFindings, findingKey, type CodeRule, type Finding, type Findings } from './rule';
import { unreadable } from './syntax';
import { undeclaredNames } from './undefined-name';

export type ConfigRule<C> = (config: C) => Findings;

/** A kind's rules, grouped by what they need to see. */
export interface ConfigRules<C extends Config> {
  /** These run once for the file. */
  file?: ((origin: ConfigFile<C>) => Findings)[];
  /** These check what the file's code does, in each reading. */
  code?: CodeRule[];
  /** A value is wrong by itself. These run on every branch, and also on base configs. */
  value?: ConfigRule<C>[];
  /** Values are wrong together. These run on complete configs, as they are likely to be started. */
  whole?: ConfigRule<C>[];
}

/** These hold for any config that is written in JavaScript or TypeScript. */
const CODE_RULES = [configImports, misspeltExport, missingReturn, loadErrors, undeclaredNames];

/**
 * All the findings of one config file, including those in the files that it imports.
 * @param isWhole False for a base config, which is only complete once it is merged into another.
 */
export function checkConfigFile<C extends Config>(
  origin: ConfigFile<C>,
  { file = [], code = [], value = [], whole = [] }: ConfigRules<C>,
  isWhole = true,
): Finding[] {
  const isCode = origin.sources.get(origin.file)?.root?.type === 'Program';
  const check = (rules: ConfigRule<C>[]) => (config: C) => {
    origin.project.throwIfCancelled();
    return run(rules, config);
  };
  return distinctFindings([
    ...unreadable(origin),
    ...run(file, origin),
    ...(isCode ? origin.readings : []).flatMap((each) =>
      run([...CODE_RULES, ...code], each, origin),
    ),
    ...origin.configs.flatMap(check(value)),
    ...(isWhole ? agreed(origin, check(whole)) : []),
  ]).map((finding) => withWayBack(finding, origin));
}

export function run<Args extends unknown[]>(
  rules: readonly ((...args: Args) => Findings)[],
  ...args: Args
): Finding[] {
  return rules.flatMap((rule) => [...rule(...args)]);
}

/**
 * What `check` finds in the ways that the tool is likely to be started. Where a condition could not
 * be worked out, a finding has to hold on both sides of it.
 */
export function agreed<C extends Config>(
  origin: ConfigFile<C>,
  check: (config: C) => Finding[],
): Finding[] {
  const foundIn = (reading: Reading): Finding[] =>
    origin.configs.filter((config) => config.reading === reading).flatMap(check);
  return origin.readings
    .filter(({ likely }) => likely)
    .flatMap((reading) =>
      origin.readings
        .filter(({ doubts }) => doubts === reading)
        .reduce((findings, other) => {
          const confirmed = new Set(findings.length > 0 ? foundIn(other).map(findingKey) : []);
          return findings.filter((finding) => confirmed.has(findingKey(finding)));
        }, foundIn(reading)),
    );
}

/** A finding in another file shows the imports by which the config gets there. */
export function withWayBack(finding: Finding, { file, readings, sources }: EvaluatedFile): Finding {
  const related = [...(finding.related ?? [])];
  const visited = new Set([file]);
  for (let current = finding.at.source.file; !visited.has(current);) {
    visited.add(current);
    const target = current;
    const site = readings.map(({ pass }) => pass.importedAt.get(target)).find(Boolean);
    const source = sources.get(file);
    const at = site ?? (source && { source, start: 0, end: 0 });
    if (!at) break;
    related.push({
      at,
      message: `${path.basename(at.source.file)} loads ${path.basename(target)}${site ? ' here' : ''}.`,
    });
    current = at.source.file;
  }
  return { ...finding, related };
}
