// Runs config files, and resolves what they export to plain configs.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Configuration } from 'webpack';
import { isRecord } from '../../../../core/errors';
import { readSnapshot } from '../../../../project/files';
import { resolveInPackage } from '../../../../project/tool-package';
import { Refusal } from '../../../observing/refusal';
import type { DriverJob } from './job';

export type Configs = Configuration | Configuration[];

/** The flags, as a config function gets them. */
export type Argv = Record<string, unknown>;

export async function loadConfigs(job: DriverJob, argv: Argv): Promise<Configs> {
  const loaded: Configs[] = [];
  for (const file of job.configs) loaded.push(await loadConfig(file, job, argv));
  return loaded.length > 1 ? loaded.flat() : (loaded[0] ?? {});
}

export async function loadConfig(file: string, job: DriverJob, argv: Argv): Promise<Configs> {
  const settle = async (value: unknown): Promise<unknown> => {
    const settled: unknown = await value;
    return typeof settled === 'function'
      ? (settled as (env: unknown, argv: Argv) => unknown)(argv.env, argv)
      : settled;
  };
  let exported = await importFile(file, job);
  // Twice for an ES module that was compiled to CommonJS.
  for (let depth = 0; depth < 2 && isRecord(exported) && 'default' in exported; depth++) {
    exported = exported.default;
  }
  const value = await settle(exported);
  const configs = Array.isArray(value)
    ? // An array may carry options of its own, such as `parallelism`.
      Object.assign([], value, await Promise.all(value.map(settle)))
    : value;

  const list = [configs].flat();
  if (list.length === 0 || !list.every(isRecord) || isNamespace(configs)) {
    throw new Refusal(
      `${path.basename(file)} must export an object, an array of them, or a function that returns one.`,
    );
  }
  return configs as Configs;
}

function isNamespace(value: unknown): boolean {
  return Object.prototype.toString.call(value) === '[object Module]';
}

async function importFile(file: string, job: DriverJob): Promise<unknown> {
  if (!/\.([cm]?[jt]s|[jt]sx|json)$/.test(file)) {
    throw new Refusal(
      `${path.basename(file)} is not a config. Name a JavaScript, TypeScript or JSON file.`,
    );
  }
  const { text } = readSnapshot(file);
  if (fs.readFileSync(file).includes(0) && !text.includes('\0')) {
    throw new Refusal(`${path.basename(file)} is UTF-16, which Node cannot run. Save it as UTF-8.`);
  }
  if (file.endsWith('.json')) return JSON.parse(text);

  const embedded = job.webpack.origin === 'embedded';
  // An `import` cannot be pointed at the bundled webpack as a `require` can.
  const importsEmbedded = embedded && /\bfrom\s*['"]webpack['"/]/.test(text);
  if (/\.[cm]?js$/.test(file) && !file.endsWith('.babel.js') && !importsEmbedded) {
    return import(pathToFileURL(file).href);
  }
  const { createJiti } = createRequire(__filename)('jiti') as typeof import('jiti');
  const alias = embedded
    ? { webpack: path.resolve(resolveInPackage(job.webpack), '../..') }
    : undefined;
  return createJiti(file, { alias, fsCache: false, sourceMaps: false }).import(file);
}
