// The values of `--format`. All but `text` are read by programs, so their shapes are fixed.
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { version } from '../../../package.json';
import type { Location, Problem } from '../core/problem';
import type { Overlay } from '../core/snapshot';
import type { NotRun } from '../engine/plan';
import { Disk } from '../project/disk';
import { relativePath } from '../project/paths';
import { plain, problemsAsText, summaryOf } from './text';

interface Result {
  root: string;
  problems: Problem[];
  overlay: Overlay;
  /** How many files were checked. */
  files: number;
  failures: string[];
  /** What the reader should know of what was left out. */
  notes: string[];
  notRun: NotRun[];
}

export const FORMATS = { text, json, sarif, github } satisfies Record<
  string,
  (result: Result) => string
>;
export type Format = keyof typeof FORMATS;

function text({ root, problems, overlay, files, failures, notes }: Result): string {
  const caveat = failures.length > 0 ? ' The check is incomplete.' : '';
  const summary = [summaryOf(problems, files) + caveat, ...notes.map(plain)].join('\n');
  return `${problemsAsText(problems, root, overlay)}${summary}\n`;
}

function json({ root, problems, notRun }: Result): string {
  const entries = problems.map(({ file, range, severity, source, code, reason, message }) => ({
    file: relativePath(root, file),
    range,
    severity,
    source,
    code,
    reason,
    message,
  }));
  return `${JSON.stringify({ problems: entries, notRun }, null, 2)}\n`;
}

function sarif({ root, problems, failures, notes }: Result): string {
  // A single brace would open a placeholder: SARIF 2.1.0, section 3.11.5.
  const messageOf = (text: string): object => ({ text: text.replace(/[{}]/g, '$&$&') });
  const ruleOf = ({ source, code }: Problem): string => `${source}/${code}`;
  const physicalLocation = ({ file, range: { start, end } }: Location): object => ({
    artifactLocation: {
      uri: relativePath(root, file).split('/').map(encodeURIComponent).join('/'),
      uriBaseId: 'ROOT',
    },
    region: {
      startLine: start.line + 1,
      startColumn: start.character + 1,
      endLine: end.line + 1,
      endColumn: end.character + 1,
    },
  });
  const rules = new Map(
    problems.map((p) => [ruleOf(p), { id: ruleOf(p), helpUri: p.url && URL.parse(p.url)?.href }]),
  );
  const run = {
    tool: { driver: { name: 'Packwright', version, rules: [...rules.values()] } },
    originalUriBaseIds: { ROOT: { uri: pathToFileURL(root).href.replace(/\/?$/, '/') } },
    columnKind: 'utf16CodeUnits',
    invocations: [
      {
        executionSuccessful: failures.length === 0,
        toolExecutionNotifications: [
          ...failures.map((text) => ({ level: 'error', message: messageOf(text) })),
          ...notes.map((text) => ({ level: 'note', message: messageOf(text) })),
        ],
      },
    ],
    results: problems.map((problem) => ({
      ruleId: ruleOf(problem),
      level: problem.severity === 'info' ? 'note' : problem.severity,
      message: messageOf(problem.message),
      locations: [{ physicalLocation: physicalLocation(problem) }],
      relatedLocations: problem.related?.map((other, id) => ({
        id,
        physicalLocation: physicalLocation(other),
        message: messageOf(other.message),
      })),
    })),
  };
  const $schema = 'https://json.schemastore.org/sarif-2.1.0.json';
  return `${JSON.stringify({ $schema, version: '2.1.0', runs: [run] }, null, 2)}\n`;
}

/** Workflow commands, which GitHub shows beside the lines of a pull request. */
function github({ root, problems, failures, notes }: Result): string {
  const data = (value: string): string => value.replace(/[%\r\n]/g, encodeURIComponent);
  const property = (value: string | number): string =>
    data(String(value)).replace(/[:,]/g, encodeURIComponent);
  // GitHub takes paths from the top of the repository, wherever the step runs.
  const git = new Disk().findUp(root, ['.git']);
  // A checkout that was made without git is unpacked into the workspace.
  const top = git ? path.dirname(git) : process.env.GITHUB_WORKSPACE || root;

  const annotations = problems.map(
    ({ file, range: { start, end }, severity, source, code, message }) => {
      const properties = Object.entries({
        file: relativePath(top, file),
        line: start.line + 1,
        endLine: end.line + 1,
        ...(start.line === end.line && { col: start.character + 1, endColumn: end.character + 1 }),
        title: `${source}(${code})`,
      }).map(([name, value]) => `${name}=${property(value)}`);
      return `::${severity === 'info' ? 'notice' : severity} ${properties.join()}::${data(message)}\n`;
    },
  );
  return [
    ...annotations,
    ...failures.map((failure) => `::error title=Packwright::${data(failure)}\n`),
    ...notes.map((note) => `::notice title=Packwright::${data(note)}\n`),
  ].join('');
}
