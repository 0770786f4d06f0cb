// What a call of the compiler writes, and whether another call has checked its files already.
import path from 'node:path';
import { createRequire } from 'node:module';
import { parse } from 'jsonc-parser';
import picomatch from 'picomatch';
import { isRecord } from '../../core/errors';
import { resolveTsconfig } from '../../formats/tsconfig';
import type { Disk } from '../../project/disk';
import { isInside, relativePath } from '../../project/paths';
import { configsOf, emits, type TypeCheck } from './runs';

export function writesFiles(run: TypeCheck, disk: Disk): boolean {
  return emits(run) && configsOf(run).some((config) => !isOn('noEmit', config, disk));
}

/** Whether `run` only emits declarations, for sources that `other` checks. In doubt, false. */
export function repeats(run: TypeCheck, other: TypeCheck, disk: Disk): boolean {
  const hasFlag = run.flags.some((flag) => /^--emitDeclarationOnly$/i.test(flag));
  return (
    run.configs.length > 0 &&
    run.configs.every((config) => {
      const folder = path.dirname(config);
      const sample = path.join(disk.find(folder, ['src']) ?? folder, 'index.ts');
      const isCovered = configsOf(other).some(
        (outer) => outer !== config && includes(outer, sample, disk),
      );
      return isCovered && (hasFlag || isOn('emitDeclarationOnly', config, disk));
    })
  );
}

function includes(config: string, file: string, disk: Disk): boolean {
  const json: unknown = parse(disk.text(config) ?? '');
  if (!isRecord(json) || !isInside(path.dirname(config), file)) return false;
  const matches = (patterns: unknown): boolean =>
    Array.isArray(patterns) &&
    patterns
      .map((pattern) => path.posix.normalize(String(pattern)))
      .some((glob) =>
        picomatch.isMatch(relativePath(path.dirname(config), file), [glob, `${glob}/**`]),
      );
  const takesAll = json.include === undefined && json.files === undefined && !json.extends;
  return (takesAll || matches(json.include)) && !matches(json.exclude);
}

function isOn(option: string, config: string, disk: Disk): boolean {
  const resolve = (request: string, folder: string): string | undefined => {
    try {
      return createRequire(path.join(folder, 'package.json')).resolve(request);
    } catch {
      return undefined;
    }
  };
  const { options } = disk.once(`tsconfig options ${config}`, () =>
    resolveTsconfig(config, { text: (file) => disk.text(file), resolve }),
  );
  return options.get(option)?.value === true;
}
