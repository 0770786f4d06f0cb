// VS Code's own TypeScript and CSS, and the linters' and frameworks' extensions, report some of the
// problems that we do. Theirs cannot be removed, so ours are hidden for as long as theirs are there.
import { DiagnosticSeverity, DiagnosticTag, languages } from 'vscode';
import type { Diagnostic, Range, Uri } from 'vscode';
import { duplicatesTypeScript } from '../../server/src/core/merge';
import { withoutDoubledFixes } from './duplicate-fixes';
import type { Feature } from './feature';

/** What the server last said of a file. */
interface Published {
  all: Diagnostic[];
  shown?: Diagnostic[];
  publish: (uri: Uri, diagnostics: Diagnostic[]) => void;
}

/** Other extensions' names for our sources, where they differ by more than letter case. */
const ALIASES = new Map([
  ['ts', 'typescript'],
  ['ts-plugin', 'typescript'],
  // Svelte's, for a component without `lang="ts"`.
  ['js', 'typescript'],
  ['oxc', 'oxlint'],
]);

/** What Svelte's extension calls the parts of svelte-check that are not TypeScript. */
const SVELTE_PARTS = /^(css|scss|less|svelte\(\w+\))$/;

/** The codes under which VS Code's CSS, SCSS and Less checks report what a Stylelint rule does. */
const CSS_TWINS = new Map([
  ['at-rule-no-unknown', 'unknownAtRules'],
  ['declaration-block-no-duplicate-properties', 'duplicateProperties'],
  ['declaration-no-important', 'important'],
  ['property-no-unknown', 'unknownProperties'],
]);

export const hideDuplicates: Feature = ({ server }) => {
  const reports = new Map<string, Published>();
  // Told apart by identity, because the ESLint extension's source is `eslint` too.
  const ours = new WeakSet<Diagnostic>();

  const refresh = (uri: Uri): void => {
    const report = reports.get(uri.toString());
    if (!report) return;
    const theirs = languages.getDiagnostics(uri).filter((diagnostic) => !ours.has(diagnostic));
    const shown = withoutCopies(report.all, theirs);
    // Publishing fires the event that leads here, so only a change may be published.
    if (report.shown?.length === shown.length && report.shown.every((d, i) => d === shown[i])) {
      return;
    }
    report.shown = shown;
    report.publish(uri, shown);
  };

  server.middleware.handleDiagnostics = (uri, all, publish) => {
    for (const diagnostic of all) ours.add(diagnostic);
    reports.set(uri.toString(), { all, publish });
    refresh(uri);
    if (all.length === 0) reports.delete(uri.toString());
  };

  server.middleware.provideCodeActions = (document, range, context, token, next) => {
    // The server is asked about its own problems, hidden or not, and about no one else's.
    const all = reports.get(document.uri.toString())?.all ?? [];
    const diagnostics = all.filter((diagnostic) => diagnostic.range.intersection(range));
    const own = { ...context, diagnostics };
    return withoutDoubledFixes(document, range, own, async () => next(document, range, own, token));
  };

  return [
    languages.onDidChangeDiagnostics(({ uris }) => uris.forEach(refresh)),
    server.onDidChangeState((state) => {
      if (state !== 'running') reports.clear();
    }),
  ];
};

function withoutCopies(ours: Diagnostic[], theirs: Diagnostic[]): Diagnostic[] {
  const startOf = ({ range: { start } }: { range: Range }): string =>
    `${start.line}:${start.character}`;
  const byStart = new Map<string, Diagnostic[]>();
  for (const other of theirs) {
    byStart.set(startOf(other), [...(byStart.get(startOf(other)) ?? []), other]);
  }
  // Parsers give up at different columns, and in their own words.
  const brokenLines = new Set(theirs.filter(isSyntaxError).map(({ range }) => range.start.line));
  const isCopy = (own: Diagnostic): boolean =>
    (codeOf(own) === 'syntax' && brokenLines.has(own.range.start.line)) ||
    placesOf(own).some((place) =>
      byStart.get(startOf(place))?.some((other) => standsFor(other, own)),
    );
  return ours.filter((own) => !isCopy(own));
}

/** oxlint marks several places, and its report does not say which one its extension underlines. */
function placesOf(own: Diagnostic): { range: Range }[] {
  const others = own.source === 'oxlint' ? (own.relatedInformation ?? []) : [];
  return [own, ...others.map(({ location }) => location)];
}

/** Whether `other`, which starts where `own` does, tells the user the same. */
function standsFor(other: Diagnostic, own: Diagnostic): boolean {
  // A hint is not listed in Problems, so it cannot stand for something that is.
  if (other.severity === DiagnosticSeverity.Hint && own.severity !== other.severity) return false;
  const isSveltes = own.source === 'svelte' && SVELTE_PARTS.test(toolOf(other));
  if (toolOf(other) !== toolOf(own) && !isSveltes) {
    if (own.source === 'stylelint') return CSS_TWINS.get(codeOf(own)) === codeOf(other);
    const isDuplicate = (isUnused(other) && isUnused(own)) || isTypeScripts(other, own);
    return isDuplicate && other.severity <= own.severity;
  }
  // A parse error has no rule, and each extension makes up its own code for it, or none.
  return codeOf(other) === codeOf(own) || headlineOf(other) === headlineOf(own);
}

/** The server drops such a lint problem itself, but only where it checks the types too. */
function isTypeScripts(other: Diagnostic, own: Diagnostic): boolean {
  const lint = { source: toolOf(own), code: codeOf(own) };
  return toolOf(other) === 'typescript' && duplicatesTypeScript(codeOf(other), lint);
}

/** The codes of TypeScript's parser are those below 2000. */
function isSyntaxError(other: Diagnostic): boolean {
  return toolOf(other) === 'typescript' && Number(codeOf(other)) < 2000;
}

/** Each has its own way to add advice. */
function headlineOf({ message }: Diagnostic): string {
  return message.replace(/\n[^]*/, '');
}

function toolOf({ source = '' }: Diagnostic): string {
  return ALIASES.get(source) ?? source.toLowerCase();
}

function codeOf(diagnostic: Diagnostic): string {
  const { code } = diagnostic;
  const text = String(typeof code === 'object' ? code.value : code);
  // Oxc's `eslint-plugin-react-hooks(rules-of-hooks)` is `react/rules-of-hooks` in a config.
  return toolOf(diagnostic) === 'oxlint' ? text.replace(/^.*[(/]|\)$/g, '') : text;
}

function isUnused({ tags = [] }: Diagnostic): boolean {
  return tags.includes(DiagnosticTag.Unnecessary);
}
