import { format } from 'node:util';
import { env, LogLevel, window, type LogOutputChannel } from 'vscode';

/**
 * The "Packwright" output channel. The language client wants a log channel, but VS Code's own
 * would stamp the server's finished lines a second time, and cannot have a language of its own.
 */
export function createOutput(): LogOutputChannel {
  const channel = window.createOutputChannel('Packwright', 'packwright-log');
  const write = (message: string | Error, ...rest: unknown[]): void =>
    channel.appendLine(format('%s', message, ...rest));
  const from =
    (level: LogLevel): typeof write =>
    (...args) => {
      if (env.logLevel !== LogLevel.Off && env.logLevel <= level) write(...args);
    };
  return Object.assign(channel, {
    logLevel: env.logLevel,
    onDidChangeLogLevel: env.onDidChangeLogLevel,
    trace: from(LogLevel.Trace),
    debug: from(LogLevel.Debug),
    info: write,
    warn: write,
    error: write,
  });
}
