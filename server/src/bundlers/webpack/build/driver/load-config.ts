// Runs config files, and resolves what they export to plain configs.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Configuration } from 'webpack';
import { merge } from 'webpack-merge';
import { isRecord } from '../../../../core/errors';
import { readSnapshot } from '../../../../project/files';
import { resolveInPackage } from '../../../../project/tool-package';
import { Refusal } from '../../../observing/refusal';
import type { CommandLine } from './command-line';
import { defaultConfig } from './default-config';
import type { DriverJob } from './job';

export type Configs = Configuration | Configuration[];

type Argv = CommandLine['argv'];

/** The job's configs, with the flags applied. */
export async function loadConfigs(job: DriverJob, commandLine: CommandLine): Promise<Configs> {
  const { argv } = commandLine;
  const files: Configs[] = job.defaults ? [defaultConfig(job, job.defaults)] : [];
  for (const file of job.configs) files.push(await loadConfig(file, job, argv));
  const loaded = files.length > 1 ? files.flat() : (files[0] ?? {});

  const list: Configuration[] = [];
  for (const config of named([loaded].flat(), listOf(argv.configName))) {
    const parents = listOf(argv.extends ?? config.extends);
    const chain = await withBases(config, parents, (file) => loadConfig(file, job, argv));
    // `merge` copies deeply, which a config without bases is spared.
    list.push(chain.length > 1 ? merge(chain) : { ...config });
  }
  const configs = argv.merge ? [merge(list)] : list;
  for (const config of configs) {
    commandLine.applyToConfig(config);
    const ofNodeEnv = /^(production|development|none)$/.exec(process.env.NODE_ENV ?? '')?.[0];
    const mode = job.mode ?? config.mode ?? ofNodeEnv;
    if (mode) config.mode = mode as Configuration['mode'];
    if (typeof config.cache === 'object' && config.cache.type === 'filesystem') {
      config.cache.buildDependencies = {
        ...config.cache.buildDependencies,
        defaultConfig: job.configs,
      };
    }
    // The action decides, and webpack would start a watcher of its own.
    delete config.watch;
  }
  if (argv.merge || !Array.isArray(loaded)) return configs[0] ?? {};
  const ofArray = Object.entries(loaded).filter(([key]) => !/^\d+$/.test(key));
  return Object.assign(configs, Object.fromEntries(ofArray));
}

function named(configs: Configuration[], names: string[]): Configuration[] {
  if (names.length === 0) return configs;
  return names.map((name) => {
    const config = configs.find((candidate) => candidate.name === name);
    if (!config) throw new Refusal(`No config has the name "${name}". Correct --config-name.`);
    return config;
  });
}

/** The configs that `config` extends, then itself. A base that is reached twice counts once. */
async function withBases(
  { extends: _, ...own }: Configuration,
  parents: string[],
  load: (file: string) => Promise<Configs>,
  chain: string[] = [],
  seen = new Set<string>(),
): Promise<Configuration[]> {
  const bases: Configuration[] = [];
  for (const file of parents.map((name) => path.resolve(name))) {
    if (chain.includes(file)) {
      throw new Refusal(`${path.basename(file)} extends itself. Remove the cycle.`, ['extends']);
    }
    if (seen.has(file)) continue;
    seen.add(file);
    for (const base of [await load(file)].flat()) {
      bases.push(...(await withBases(base, listOf(base.extends), load, [...chain, file], seen)));
    }
  }
  return [...bases, own];
}

function listOf(value: unknown): string[] {
  return [value].flat().filter((item) => typeof item === 'string');
}

async function loadConfig(file: string, job: DriverJob, argv: Argv): Promise<Configs> {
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
