// The errors and warnings of Vite, each as a problem in the file that the user wrote.
import path from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { isRecord } from '../../../core/errors';
import type { Problem } from '../../../core/problem';
import { START_OF_FILE } from '../../../core/text';
import { Disk } from '../../../project/disk';
import { canonicalPath, inNodeModules } from '../../../project/paths';
import type { Log, ResolvedConfig } from './api';
import { locate } from './locate';

const CODES: [RegExp, string][] = [
  [
    /^(UNRESOLVED_(IMPORT|ENTRY)|UNLOADABLE_DEPENDENCY) |(ailed to|not|n't) resolve|Could not load|\[postcss\] ENOENT/,
    'module-not-found',
  ],
  [/^MISSING_EXPORT |is not exported by/, 'export-not-found'],
  [/PARSE_ERROR|Transform failed|Unexpected token|vite.json/, 'parse'],
];

const RUST_STACK = /^Stack backtrace:[^]*/m;

const NOISE = [
  /^\s*(?:[╭│┆].*|─*╯|>? *\d* *[|│].*|\d+: .*|\^+|[╷╵])$/gm,
  /^\s*(?:at .*|file: .*|\S+ \d+:\d+ {2,}.*)$/gm,
  /^(?:\[(?:plugin )?[\w:@/-]+\]:? )+/gm,
  /^(?:(?:Build|Transform) failed with \d+ errors?:|plugin `.*` threw an error|Caused by:)$/gm,
  /^(?:\w*Error: |postcss-import: )?\S+\.\w+(?::\d+:\d+:?| \(\d+:\d+\):) (?:ERROR: )?/gm,
  /^(?:\w*Error: )?(?:\/|[A-Za-z]:[\\/])\S+\.\w+(?:: |$)/gm,
  / \(\d+:\d+\)$/gm,
  /^Error: /gm,
  /^This is most likely unintended[^]*/gm,
];

/** @param modules The files that the build has reached, for errors that name none. */
export function problemsOf(
  thrown: unknown,
  severity: 'error' | 'warning',
  config: ResolvedConfig,
  modules: string[] = [],
): Problem[] {
  const disk = new Disk();
  const whole = (isRecord(thrown) ? thrown : { message: String(thrown) }) as Log;
  const parts = Array.isArray(whole.errors)
    ? whole.errors.filter((part) => typeof part.message === 'string')
    : [];
  return (parts.length > 0 ? parts : [whole]).flatMap((part) => {
    const message = stripVTControlCharacters(part.message ?? '').replace(RUST_STACK, '');
    const log = { id: whole.id, ...part, message };
    const place = locate(log, { root: config.root, modules, disk });
    // Warnings about a dependency or the whole bundle stay in the printed output.
    if (severity === 'warning' && (!place || inNodeModules(place.file))) return [];
    const { file, range } = place ?? {
      file: config.configFile ?? path.resolve('package.json'),
      range: START_OF_FILE,
    };
    const described = `${log.code ?? ''} ${log.message}`;
    const code =
      CODES.find(([pattern]) => pattern.test(described))?.[1] ?? (log.plugin ? 'plugin' : 'build');
    return {
      file: canonicalPath(file),
      range,
      severity,
      source: 'vite',
      code,
      message: concise(message),
    };
  });
}

function concise(message: string): string {
  const lines = NOISE.reduce((rest, noise) => rest.replace(noise, ''), message).split('\n');
  const text = [...new Set(lines.map((line) => line.trim()))].filter(Boolean).join('\n');
  return (text || message || 'An error without a message.').slice(0, 1500);
}
