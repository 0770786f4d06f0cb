import type { Edit } from './edits';
import { comparePositions, type Range } from './text';

/** Most severe first. */
export const SEVERITIES = ['error', 'warning', 'info', 'hint'] as const;
export type Severity = (typeof SEVERITIES)[number];

/** In the order in which their word on a syntax error counts. */
export const SOURCES = [
  'typescript',
  'svelte',
  'astro',
  'eslint',
  'oxlint',
  'biome',
  'stylelint',
  'webpack',
  'vite',
  'rspack',
  'rsbuild',
  'babel',
  'postcss',
  'swc',
  'browserslist',
  'script',
  'prettier',
] as const;
export type Source = (typeof SOURCES)[number];

export interface Location {
  file: string;
  range: Range;
}

export interface Problem extends Location {
  severity: Severity;
  source: Source;
  code: string;
  /** For a rule that makes several checks: which one this is. It can be turned off as `code/reason`. */
  reason?: string;
  message: string;
  /** The page that explains `code`. */
  url?: string;
  /** `syntax`: the file does not parse. Every tool would say so, and one is enough. */
  tag?: 'syntax' | 'unused' | 'deprecated';
  related?: (Location & { message: string })[];
  /** The fixes that the check found anyway. Costly ones come from `Service.fixes`. */
  fixes?: Fix[];
}

export interface FileChange {
  file: string;
  edits: Edit[];
}

export interface Fix {
  title: string;
  /**
   * `safe`: part of Fix all. `preferred`: the best answer, applied only when asked for, as by
   * `fix --unsafe`. `alternative`: only ever offered.
   */
  kind: 'safe' | 'preferred' | 'alternative';
  changes: FileChange[];
  /** An editor command to run after the changes. The command line passes such a fix over. */
  command?: { id: string; arguments: unknown[] };
}

/** Equal for two reports of the same problem by the same tool. */
export function problemKey({ file, range, source, code, message }: Problem): string {
  const { start, end } = range;
  return [file, start.line, start.character, end.line, end.character, source, code, message].join();
}

export function compareProblems(a: Problem, b: Problem): number {
  if (a.file !== b.file) return a.file < b.file ? -1 : 1;
  return comparePositions(a.range.start, b.range.start) || a.source.localeCompare(b.source);
}
