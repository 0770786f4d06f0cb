import path from 'node:path';
import type { Problem } from '../../core/problem';
import type { Snapshot } from '../../core/snapshot';
import { tagsIn } from '../../formats/html';
import { isScript } from '../../project/configs';
import { printed, type Output } from '../program/launch';
import type { Fixing, LinterProgram } from '../program/linter';
import { fail, sortOut } from '../program/report';
import { ProgramRuns } from '../program/runs';
import type { Host } from '../tool';
import { complaintIn, isRule, toProblem, type Diagnostic } from './convert';
import { crossFileTest } from './cross-file';
import { guessListing } from './ignores';
import { OXLINT } from './package';
import type { OxlintOptions } from './tool';

const FIX_FLAGS = {
  safe: ['--fix'],
  preferred: ['--fix', '--fix-suggestions'],
  alternative: ['--fix', '--fix-suggestions', '--fix-dangerously'],
};

/** Tells our comment from the user's. */
const MARK = '-- left out by Packwright';

/** What goes before the code, in a script and in an Astro component. */
const SCRIPT_START = /^(?:#!.*\r?\n)?/;
const FRONT_MATTER_START = /^---(?=\r?\n)/;

export class Oxlint implements LinterProgram {
  readonly runs: ProgramRuns;
  readonly directives = { prefix: 'oxlint' };
  readonly fixKinds = ['safe', 'preferred', 'alternative'] as const;
  readonly isRule = isRule;
  private readonly args: string[];

  constructor(private readonly host: Host<OxlintOptions>) {
    const { flags } = host.options;
    this.runs = new ProgramRuns(host, OXLINT, crossFileTest(host));
    this.args = [...flags, '--format=json'];
  }

  async list(): Promise<(file: string) => boolean> {
    const { flags, paths } = this.host.options;
    const output = await this.runs.inProject([...flags, '--debug=files', ...paths]);
    if (output.stderr.includes('--debug')) return guessListing(this.host);
    if (output.code !== 0) return this.fail(output, [{ file: path.join(this.host.cwd, 'any') }]);
    const names = output.stdout.split(/\r?\n/).filter(Boolean);
    const files = new Set(names.map((name) => this.runs.fileOf(name)));
    return (file) => files.has(file);
  }

  async lint(documents: Snapshot[]): Promise<Problem[][]> {
    const outputs = await this.runs.read(this.args, documents);
    const findings = (await this.diagnosticsIn(outputs, documents)).map((diagnostic) => ({
      ...diagnostic,
      file: diagnostic.filename ? this.runs.fileOf(diagnostic.filename) : undefined,
    }));
    return sortOut(this.host, documents, findings, toProblem);
  }

  /** Rules are left out by a comment, since a config's overrides would win over `-A`. */
  async fix(documents: Snapshot[], { kind, skip }: Fixing): Promise<Snapshot[]> {
    const comment = `/* oxlint-disable ${skip.join(', ')} ${MARK} */`;
    const marked =
      skip.length > 0 ? documents.map((each) => withComment(each, comment)) : documents;
    const fixed = await this.runs.rewrite([...this.args, ...FIX_FLAGS[kind]], marked);
    await this.diagnosticsIn(fixed.outputs, documents);
    if (skip.length === 0) return fixed.documents;
    return documents.map((document, index) => {
      const added = isScript(document.file) ? `${comment}\n` : comment;
      const output = fixed.documents[index]?.text ?? '';
      const unmarked = { ...document, text: output.replaceAll(added, '') };
      // A fix that has moved or changed our comment took it for part of the user's text.
      const isInPlace = withComment(unmarked, comment).text === output;
      return isInPlace && !unmarked.text.includes(MARK) ? unmarked : document;
    });
  }

  private async diagnosticsIn(outputs: Output[], documents: Snapshot[]): Promise<Diagnostic[]> {
    const found: Diagnostic[][] = [];
    for (const output of outputs) {
      // Notices, and what plugins print, come before the report.
      const start = output.stdout.search(/\{\s*"diagnostics":/);
      if (start === -1) return this.fail(output, documents);
      const json = output.stdout.slice(start, output.stdout.lastIndexOf('}') + 1);
      found.push((JSON.parse(json) as { diagnostics: Diagnostic[] }).diagnostics);
    }
    return found.flat();
  }

  private fail(output: Output, documents: { file: string }[]): Promise<never> {
    return fail(this.host, complaintIn(printed(output)), this.runs.configsOf(documents));
  }
}

function withComment(document: Snapshot, comment: string): Snapshot {
  let { text } = document;
  if (isScript(document.file))
    return { ...document, text: text.replace(SCRIPT_START, (start) => `${start}${comment}\n`) };
  for (const { name, body } of tagsIn(document).reverse()) {
    if (name === 'script' && body)
      text = text.slice(0, body.start) + comment + text.slice(body.start);
  }
  return { ...document, text: text.replace(FRONT_MATTER_START, (start) => start + comment) };
}
