export type Level = 'info' | 'warn' | 'error';

/** `source` is a tool's, or `packwright`. */
export type Log = (level: Level, source: string, message: string) => void;
