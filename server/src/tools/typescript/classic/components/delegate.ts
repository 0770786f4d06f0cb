// svelte-check and astro check each build a program of their own, and sift what TypeScript says of
// it. To say the same, a project of theirs is handed over to them.
import type { Diagnostic } from 'vscode-languageserver-types';
import { SEVERITIES, type Problem } from '../../../../core/problem';
import { replaceSystem } from '../../../../patches/typescript';
import { inNodeModules } from '../../../../project/paths';
import type { Sources } from '../sources';

export interface Delegate {
  /** All that its command line checks. */
  files(): Promise<string[]>;
  /** These may lie in the config too. */
  problemsIn(file: string): Promise<Problem[]>;
  /** The text of a file that it may have read has changed. */
  changed(file: string): Promise<void>;
}

/** Makes the TypeScript that the module at `entry` imports read `sources`, and not the disk. */
export function redirectReads(entry: string, sources: Sources): void {
  replaceSystem(entry, {
    ...sources.system,
    fileExists(file: string) {
      // What was looked for in vain is remembered, so that its coming counts as a change.
      if (!inNodeModules(file)) return sources.get(file).text !== undefined;
      return sources.exists(file);
    },
    getModifiedTime(file: string) {
      const { text, version } = sources.get(file);
      return text === undefined ? undefined : new Date(version);
    },
  });
}

/** What is not TypeScript's, such as a warning of the compiler, goes under the framework's name. */
export function toProblem(
  framework: 'svelte' | 'astro',
  file: string,
  { range, severity = 1, source, code, codeDescription, message, tags = [] }: Diagnostic,
): Problem {
  const isTypeScript = typeof code === 'number' && ['ts', 'js', undefined].includes(source);
  const isSyntax = isTypeScript && code >= 1000 && code < 1200;
  return {
    file,
    range,
    severity: SEVERITIES[severity - 1] ?? 'error',
    source: isTypeScript ? 'typescript' : framework,
    code: String(code ?? source),
    message: typeof message === 'string' ? message : message.value,
    url: codeDescription?.href,
    tag: isSyntax ? 'syntax' : tags.includes(1) ? 'unused' : tags[0] && 'deprecated',
  };
}
