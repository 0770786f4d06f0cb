// Rule tests are marked texts. «a» is where a problem must be, and nothing else may be marked.
// «a→b» also says what the preferred fixes make of it, and ⟦a→b⟧ is an edit outside any mark.
import path from 'node:path';
import { expect } from 'vitest';
import { documentedRules } from '../../scripts/rule-table';
import { BUNDLER_TOOLS } from '../../server/src/bundlers/tools';
import { CONFIG_KINDS } from '../../server/src/configs/kinds';
import { Packages } from '../../server/src/configs/packages/packages';
import { isOpaque } from '../../server/src/configs/evaluate/values';
import { hasNameFor } from '../../server/src/configs/transpilers/files';
import { REASONS } from '../../server/src/configs/rules/codes';
import { problemsOf } from '../../server/src/configs/rules/problems';
import { combineFixes, edited, MAX_FIX_ROUNDS } from '../../server/src/core/fixes';
import { problemKey } from '../../server/src/core/problem';
import { Lines } from '../../server/src/core/text';
import { Disk } from '../../server/src/project/disk';
import { readSnapshot } from '../../server/src/project/files';
import { CHECKOUT } from '../support/project';

const RULE_TABLE = documentedRules();

/** What is installed is the same for all tests, and reading it once keeps them quick. */
const packages = new Packages();

/** A kind's model of a project, whose files can be typed in. */
export function modelled(project, kind, { config = '', trusted = true } = {}) {
  const texts = {
    overlay: new Map(),
    read: (file) => texts.overlay.get(file) ?? readSnapshot(file),
  };
  const model = new kind.Project(project.root, texts, { embedded: CHECKOUT, trusted }, packages);
  const tool = [...BUNDLER_TOOLS, ...CONFIG_KINDS].find(({ source }) => source === kind.source)!;
  const workspace = { root: project.root, disk: new Disk(), trusted } as never;
  const findingsIn = (file) =>
    tool.locate(file, workspace)?.kind === 'ready' ? kind.findings(file, model) : [];
  const type = (file, text) => {
    texts.overlay = new Map(texts.overlay).set(project.path(file), {
      file: project.path(file),
      text,
      bom: false,
    });
  };
  const problems = (names = [config]) => {
    const all = names.flatMap((file) => problemsOf(findingsIn(project.path(file)), kind.source));
    for (const { code, reason } of all)
      expect(REASONS[code] ?? [undefined], code).toContain(reason);
    for (const { code } of all) expect(RULE_TABLE.get(code), code).toContain(kind.source);
    // Rspack shares webpack's rules, and must not be called by that name in them.
    for (const { message } of kind.source === 'rspack' ? all : [])
      expect(message).not.toMatch(/^(?!.*Rspack).*(?<![\w'./-])webpack(?![\w/-]|\.\w)/);
    return [...new Map(all.map((problem) => [problemKey(problem), problem])).values()];
  };
  const unread = (names) => names.filter((name) => !wasRead(project.path(name), kind, model));
  return {
    project,
    kind,
    model,
    type,
    problems,
    unread,
    text: (file) => texts.read(project.path(file)).text,
  };
}

/**
 * A config was read if it gave an object within the evaluator's limits.
 * A script in `src` was read if some config's entries lead to it.
 */
function wasRead(file, { source, covers }, model) {
  const isBundler = 'configFilesAround' in model;
  if (!isBundler) {
    if (source === 'browserslist' || !hasNameFor(source, file)) return true;
    const { readings, values } = model.configFile(source, file);
    return values.some((value) => value && !isOpaque(value)) && !readings.some(gaveUp);
  }
  const origins = model.configFilesAround(file);
  const origin = origins.find((each) => each.file === file);
  const isImported = origins.some((each) => each !== origin && each.sources.has(file));
  if (origin && !isImported) return origin.configs.length > 0 && !origin.readings.some(gaveUp);
  const isEntry = /[\\/]src[\\/](index|main)\.js$/.test(file) && model.text(file) !== '';
  return !isEntry || covers(file, model);
}

const gaveUp = ({ pass }) => pass.exhausted;

const before = (text) => text.replace(/→[^»⟧]*|[⟦⟧]/g, '');
const after = (text) => text.replace(/[«⟦][^«»⟦⟧→]*→|[«»⟦⟧]/g, '');
const plain = (text) => before(text).replace(/[«»]/g, '');
const mapped = (files, convert) =>
  Object.fromEntries(Object.entries(files).map(([file, text]) => [file, convert(text, file)]));

export function applyFixes(alarms, { project, type, text }) {
  for (let round = 0; round < MAX_FIX_ROUNDS; round++) {
    const fixes = alarms().flatMap(
      (problem) => problem.fixes.find(({ kind }) => kind !== 'alternative') ?? [],
    );
    for (const [file, edits] of combineFixes(fixes)) {
      const name = path.relative(project.root, file);
      type(name, edited({ file, text: text(name), bom: false }, edits).text);
    }
    if (fixes.length === 0) break;
  }
}

/** `setUp` gives what `modelled` does. The files in `others` are checked too. */
export function expectMarks(code, files, options, setUp, others = []) {
  const { project, type, problems, text, unread } = setUp(mapped(files, plain), options);
  const names = [...new Set([...Object.keys(files), ...others])];
  const counts = ({ severity }) =>
    severity === 'error' || severity === 'warning' || severity === options.severity;
  const alarms = () => problems(names).filter(counts);

  const found = alarms();
  const withMarks = (_, file) => {
    const lines = new Lines(text(file));
    const edits = found
      .filter((problem) => problem.file === project.path(file))
      .flatMap(({ range }) => [
        [lines.offsetAt(range.end), '»'],
        [lines.offsetAt(range.start), '«'],
      ]);
    return edits
      .sort(([a], [b]) => b - a)
      .reduce((result, [at, mark]) => result.slice(0, at) + mark + result.slice(at), text(file));
  };
  const messages = found.map((problem) => `${problem.code}: ${problem.message}`).join('\n');
  expect(mapped(files, withMarks), messages).toEqual(mapped(files, before));
  expect(new Set(found.map((problem) => problem.code)), messages).toEqual(
    new Set(code?.split(' ')),
  );
  // What Packwright cannot work out gets no problem, so silence alone proves nothing.
  if (code === undefined) expect(unread(Object.keys(files))).toEqual(options.unread ?? []);
  if (options.message) expect(messages).toContain(options.message);

  applyFixes(alarms, { project, type, text });
  expect(mapped(files, (_, file) => text(file))).toEqual(mapped(files, after));
  if (Object.values(files).join().includes('→')) expect(alarms()).toEqual([]);
}
