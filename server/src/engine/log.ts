import type { Start } from '../tools/messages';

export type Level = 'info' | 'warn' | 'error';

/** `source` is a tool's, or `packwright`. */
export type Log = (level: Level, source: string, message: string) => void;

export function describeStart({ cwd, copy }: Start): string {
  const name = [copy.name, copy.version].filter(Boolean).join(' ');
  return `Starting ${name} (${copy.origin}) in ${cwd}`;
}
