import { DiagnosticSeverity, DiagnosticTag } from 'vscode-languageserver/node';
import type { Connection, Diagnostic } from 'vscode-languageserver/node';
import { distinctProblems, withoutDuplicates } from '../core/merge';
import { compareProblems, type Problem } from '../core/problem';
import { rangeShifter } from '../core/shift';
import type { Overlay } from '../core/snapshot';
import { Disk } from '../project/disk';
import type { Documents } from './documents';

export interface ProblemSet {
  problems: readonly Problem[];
  /** The unsaved texts that were checked. Other files were checked as they are on disk. */
  overlay?: Overlay;
  /** An owner who knows better: while it has a set, this one is hidden. */
  yieldsTo?: string;
}

/** One owner's problems in one file, and the text that their ranges refer to. */
interface FileProblems {
  set: ProblemSet;
  problems: Problem[];
  text?: string;
}

const SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  info: DiagnosticSeverity.Information,
  hint: DiagnosticSeverity.Hint,
};
const TAGS = {
  unused: [DiagnosticTag.Unnecessary],
  deprecated: [DiagnosticTag.Deprecated],
  syntax: undefined,
};

/**
 * What the client shows. LSP has one list for each file, so every producer of problems posts here
 * under a name of its own, and the collection merges and publishes.
 */
export class DiagnosticCollection {
  private readonly sets = new Map<string, ProblemSet>();
  private readonly byFile = new Map<string, Map<string, FileProblems>>();
  /** The owner that yields to each owner. */
  private readonly understudies = new Map<string, string>();
  private readonly published = new Map<string, { uri: string; version?: number; json: string }>();
  private readonly due = new Set<string>();

  constructor(
    private readonly connection: Connection,
    private readonly documents: Documents,
    private readonly isChecking: (file: string) => boolean,
  ) {}

  /** Replaces all that `owner` has posted. Without a set, it withdraws. */
  post(owner: string, set?: ProblemSet): void {
    const before = this.sets.get(owner);
    for (const { file } of before?.problems ?? []) {
      const pins = this.byFile.get(file);
      if (pins?.delete(owner) && pins.size === 0) this.byFile.delete(file);
      this.touch(file);
    }
    if (before?.yieldsTo) this.understudies.delete(before.yieldsTo);
    const understudy = this.sets.get(this.understudies.get(owner) ?? '');
    for (const { file } of understudy?.problems ?? []) this.touch(file);
    if (!set) return void this.sets.delete(owner);

    this.sets.set(owner, set);
    if (set.yieldsTo) this.understudies.set(set.yieldsTo, owner);
    for (const problem of set.problems) {
      const pins = this.byFile.get(problem.file) ?? new Map<string, FileProblems>();
      const pinned = pins.get(owner) ?? { set, problems: [] };
      pinned.problems.push(problem);
      this.byFile.set(problem.file, pins.set(owner, pinned));
      this.touch(problem.file);
    }
  }

  /** Publishes the file's list again, if it or the document has changed. */
  touch(file: string): void {
    if (this.due.size === 0) queueMicrotask(() => this.publishDue());
    this.due.add(file);
  }

  /**
   * The problems in a file, at their places in its present text. A problem that was found in an
   * older text has no fixes, and nor has one whose fixes edit another file that has changed.
   */
  problemsIn(file: string): Problem[] {
    const pins = [...(this.byFile.get(file)?.values() ?? [])];
    return pins
      .filter(({ set }) => !this.sets.has(set.yieldsTo ?? ''))
      .flatMap((pinned) => this.uptodate(file, pinned));
  }

  private uptodate(file: string, pinned: FileProblems): Problem[] {
    const { overlay } = this.documents;
    const then = pinned.set.overlay;
    const now = overlay.get(file)?.text;
    if (now !== undefined) pinned.text ??= then?.get(file)?.text ?? new Disk().text(file) ?? now;
    if (now !== undefined && pinned.text !== now) {
      const shift = rangeShifter(pinned.text ?? now, now);
      return pinned.problems.flatMap(({ fixes, ...problem }) => {
        const range = shift(problem.range);
        return range ? { ...problem, range } : [];
      });
    }
    const isUnchanged = (other: string): boolean =>
      other === file || then?.get(other)?.text === overlay.get(other)?.text;
    return pinned.problems.map((problem) => ({
      ...problem,
      fixes: problem.fixes?.filter(({ changes }) => changes.every((c) => isUnchanged(c.file))),
    }));
  }

  private publishDue(): void {
    for (const file of this.due) this.publish(file);
    this.due.clear();
  }

  private publish(file: string): void {
    const problems = withoutDuplicates(distinctProblems(this.problemsIn(file))).sort(
      compareProblems,
    );
    const diagnostics = problems.map((problem) => this.toDiagnostic(problem));
    const json = JSON.stringify(diagnostics);
    const document = this.documents.get(file);
    const last = this.published.get(file);
    const uri =
      document?.uri ??
      (problems.length === 0 ? last?.uri : undefined) ??
      this.documents.uriOf(file);
    const version = document?.version;

    // An unchanged list is sent once more for each version, to say that its checks are done.
    const isNews = json !== (last?.json ?? '[]') || uri !== (last?.uri ?? uri);
    if (!isNews && (!document || last?.version === version || this.isChecking(file))) {
      if (!document && problems.length === 0) this.published.delete(file);
      return;
    }
    if (last && last.uri !== uri)
      void this.connection.sendDiagnostics({ uri: last.uri, diagnostics: [] });
    void this.connection.sendDiagnostics({ uri, version, diagnostics });
    if (document ?? problems.length > 0) this.published.set(file, { uri, version, json });
    else this.published.delete(file);
  }

  toDiagnostic({
    file,
    range,
    severity,
    source,
    code,
    message,
    url,
    tag,
    related,
  }: Problem): Diagnostic {
    const { documents } = this;
    return {
      range: documents.toClient(file, range),
      severity: SEVERITIES[severity],
      source,
      code,
      message,
      codeDescription: url === undefined ? undefined : { href: url },
      tags: tag && TAGS[tag],
      relatedInformation: related?.map((other) => ({
        location: {
          uri: documents.uriOf(other.file),
          range: documents.toClient(other.file, other.range),
        },
        message: other.message,
      })),
    };
  }
}
