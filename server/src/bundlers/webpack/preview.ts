// Judging a long config under all its conditions takes longer than a keystroke should. So an edit is
// first judged in one reading, and the other problems stay until the whole check is done.
import { LIMITS } from '../../configs/evaluate/limits';
import { covers, spanOf, type SourceFile } from '../../configs/evaluate/source';
import { partsOf } from '../../configs/evaluate/values';
import { checkConfigFile } from '../../configs/rules/driver';
import { problemsOf } from '../../configs/rules/problems';
import { diffEdits } from '../../core/edits';
import { problemKey, type Problem } from '../../core/problem';
import { rangeShifter } from '../../core/shift';
import type { Snapshot } from '../../core/snapshot';
import { Lines } from '../../core/text';
import { withSharedRules } from '../kind';
import type { WebpackConfig } from './model/config';
import type { WebpackFile, WebpackProject } from './model/project';
import { RULES } from './rules/index';

/** A whole check of a document. */
interface Checked {
  text: string;
  problems: Problem[];
  origins: WebpackFile[];
}

export class Previews {
  private readonly checked = new Map<string, Checked>();

  constructor(private readonly project: WebpackProject) {}

  remember({ file, text }: Snapshot, problems: Problem[]): void {
    // A text that does not parse has no readings, and those from before it still serve.
    if (problems.some(({ tag }) => tag === 'syntax')) return;
    const origins = this.project.configFilesAround(file);
    const readings = origins.flatMap((origin) => (origin.sources.has(file) ? origin.readings : []));
    const steps = readings.reduce((sum, { pass }) => sum + pass.steps, 0);
    if (steps > LIMITS.quickSteps) this.checked.set(file, { text, problems, origins });
    else this.checked.delete(file);
  }

  forget(): void {
    this.checked.clear();
  }

  /** Nothing, where the whole check is quick or there is none to build on. */
  of({ file, text }: Snapshot): Problem[] | undefined {
    const last = this.checked.get(file);
    const [edit] = last ? diffEdits(last.text, text) : [];
    if (!last || !edit || !this.project.source(file)?.root) return undefined;
    const configs = last.origins.flatMap((each) => (each.sources.has(file) ? each.configs : []));
    const config = nearest(configs, file, new Lines(last.text).offsetAt(edit.range.start));
    if (!config) return undefined;

    const { origin, reading } = config;
    const problemsIn = (standIn?: SourceFile): Problem[] => {
      const part = this.project.readFile(origin.file, { like: reading, standIn });
      return problemsOf(
        checkConfigFile(part, withSharedRules(RULES), this.project.isWhole(origin)),
        'webpack',
      );
    };
    const found = problemsIn();
    const edits = diffEdits(text, last.text);
    const isEdited = ({ file: other, range: { start, end } }: Problem): boolean =>
      other === file &&
      edits.some(({ range }) => range.start.line <= end.line && start.line <= range.end.line);

    // One reading can find what the others would refute. Such a finding was there before the edit.
    let caused = newAmong(found, last.problems).filter((problem) => !isEdited(problem));
    if (caused.length > 0) caused = newAmong(caused, problemsIn(origin.sources.get(file)));
    const replaced = new Set(caused.map(placeKey));
    const kept = carried(last, file, text).filter(
      (p) => !isEdited(p) && !replaced.has(placeKey(p)),
    );
    return [...found.filter(isEdited), ...caused, ...kept];
  }
}

/** By their words, since the edit has moved their places. */
function newAmong(problems: Problem[], earlier: Problem[]): Problem[] {
  const known = new Set(earlier.map(({ message }) => message));
  return problems.filter(({ message }) => !known.has(message));
}

function placeKey(problem: Problem): string {
  return problemKey({ ...problem, message: '' });
}

/** The config with the narrowest value at `offset`, which is one that takes the branch it is in. */
function nearest(
  configs: WebpackConfig[],
  file: string,
  offset: number,
): WebpackConfig | undefined {
  let best = { config: configs[0], width: Infinity };
  for (const config of configs) {
    for (const { site } of partsOf([config.value])) {
      if (!covers(site, file, offset)) continue;
      const { start, end } = spanOf(site);
      if (end - start < best.width) best = { config, width: end - start };
    }
  }
  return best.config;
}

/** The last problems at their places in `text`, without the fixes that were made for another. */
function carried(last: Checked, file: string, text: string): Problem[] {
  const shift = rangeShifter(last.text, text);
  return last.problems.flatMap(({ fixes, ...problem }) => {
    const range = problem.file === file ? shift(problem.range) : problem.range;
    return range ? { ...problem, range } : [];
  });
}
