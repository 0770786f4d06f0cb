// Applies a script's flags to a config, as webpack-cli 4 and later do.
import path from 'node:path';
import type { Configuration } from 'webpack';
import { merge } from 'webpack-merge';
import { Refusal } from '../../../observing/refusal';
import type { Webpack } from '../compat';
import type { DriverJob } from './job';
import { camelCase, LIST, parseEnv, parseFlags, SWITCH, SWITCH_OR_TEXT, TEXT } from './flags';
import type { FlagTable, FlagValues } from './flags';
import { loadConfig, type Argv, type Configs } from './load-config';

type Cli = Pick<Webpack['cli'], 'getArguments' | 'processArguments'>;

interface DescribedFlags {
  flags: FlagTable;
  /** Puts their values into the options. Without it, a flag sets the option of its name. */
  cli?: Cli;
}

export interface CommandLine {
  argv: Argv;
  apply(configs: Configs): Configs | Promise<Configs>;
  hasDevServerFlags: boolean;
  /** Changes `options` as the dev server's own flags say. */
  applyToDevServer(options: Record<string, unknown>): void;
}

/** webpack-cli's own flags. Those that only change what it prints are ignored. */
const OWN_FLAGS: FlagTable = {
  'config-name': LIST,
  extends: LIST,
  merge: SWITCH,
  'node-env': TEXT,
  'config-node-env': TEXT,
  'define-process-env-node-env': TEXT,
  'dev-server-per-compiler': SWITCH,
  'fail-on-warnings': SWITCH,
  'disable-interpret': SWITCH,
  analyze: SWITCH,
  color: SWITCH,
  json: SWITCH_OR_TEXT,
  progress: SWITCH_OR_TEXT,
};

/** webpack 4 does not describe its flags. webpack-cli offers these for it. */
const PLAIN_FLAGS: FlagTable = {
  entry: LIST,
  'output-path': TEXT,
  devtool: TEXT,
  target: TEXT,
  name: TEXT,
  stats: SWITCH_OR_TEXT,
};

const ACTION_ENV = {
  build: { WEBPACK_BUNDLE: true, WEBPACK_BUILD: true },
  watch: { WEBPACK_WATCH: true },
  serve: { WEBPACK_SERVE: true },
};

/** @param Server The dev server's class, if the job is to serve. */
export function readCommandLine(job: DriverJob, webpack: Webpack, Server: unknown): CommandLine {
  const { action, args } = job;
  // Describing every option takes a while, and most calls have no such flag.
  const cli = args.length > 0 ? (webpack as Partial<Webpack>).cli : undefined;
  const ofWebpack: DescribedFlags = { flags: cli?.getArguments() ?? PLAIN_FLAGS, cli };
  const ofServer = args.length > 0 ? serverFlags(webpack, Server) : { flags: {} };
  const ownerOf = (name: string): DescribedFlags | undefined =>
    OWN_FLAGS[name] ? undefined : ofWebpack.flags[name] ? ofWebpack : ofServer;
  const values = parseFlags(
    args,
    (name) =>
      OWN_FLAGS[name] ??
      ownerOf(name)?.flags[name] ??
      (Server && !ofServer.cli && !name.startsWith('no-') ? SWITCH_OR_TEXT : undefined),
  );
  const valuesFor = (owner: DescribedFlags): FlagValues =>
    Object.fromEntries(Object.entries(values).filter(([name]) => ownerOf(name) === owner));

  const nodeEnv =
    values['config-node-env'] ?? values['node-env'] ?? values['define-process-env-node-env'];
  if (typeof nodeEnv === 'string') process.env.NODE_ENV = nodeEnv;
  const argv: Argv = {
    ...Object.fromEntries(Object.entries(values).map(([name, value]) => [camelCase(name), value])),
    ...(job.configs.length > 0 && { config: job.configs }),
    ...(job.mode ? { mode: job.mode } : {}),
    ...(action === 'watch' && { watch: true }),
    env: { ...ACTION_ENV[action], ...parseEnv(job.env) },
  };

  const assign = (options: object, owner: DescribedFlags): void => {
    const given = valuesFor(owner);
    if (!owner.cli) {
      assignPlainly(options as Record<string, unknown>, given);
      return;
    }
    const [problem] =
      owner.cli.processArguments(owner.flags as never, options, given as never) ?? [];
    if (!problem) return;
    const expected = problem.expected ? ` Use ${problem.expected}.` : '';
    throw new Refusal(`--${problem.argument} cannot be ${String(problem.value)} here.${expected}`);
  };

  const finish = (original: Configuration): Configuration => {
    const config = { ...original };
    assign(config, ofWebpack);
    const mode =
      job.mode ??
      config.mode ??
      /^(production|development|none)$/.exec(process.env.NODE_ENV ?? '')?.[0];
    if (mode) config.mode = mode as Configuration['mode'];
    if (typeof config.cache === 'object' && config.cache.type === 'filesystem') {
      const buildDependencies = {
        ...config.cache.buildDependencies,
        defaultConfig: job.configs,
      };
      config.cache = { ...config.cache, buildDependencies };
    }
    return config;
  };

  return {
    argv,
    hasDevServerFlags: Object.keys(valuesFor(ofServer)).length > 0,
    applyToDevServer: (options) => assign(options, ofServer),
    async apply(loaded) {
      const list: Configuration[] = [];
      for (const config of named([loaded].flat(), listOf(values['config-name']))) {
        const parents = values.extends ?? config.extends;
        list.push(await extended(config, listOf(parents), (file) => loadConfig(file, job, argv)));
      }
      if (values.merge) return finish(merge(list));
      if (!Array.isArray(loaded)) return finish(list[0] ?? {});
      const shared = Object.entries(loaded).filter(([key]) => !/^\d+$/.test(key));
      return Object.assign(list.map(finish), Object.fromEntries(shared));
    },
  };
}

/** Dev server 3 has no schema for its flags. There, a flag is any option, and the server checks it. */
function serverFlags(webpack: Webpack, Server: unknown): DescribedFlags {
  const { schema, cli: own } = (Server ?? {}) as {
    schema?: Parameters<Cli['getArguments']>[0];
    cli?: Cli;
  };
  // Dev server 4 brings its own reader for webpack 4, which has none.
  const cli = (webpack as Partial<Webpack>).cli ?? own;
  return cli && schema ? { flags: cli.getArguments(schema), cli } : { flags: {} };
}

function assignPlainly(options: Record<string, unknown>, values: FlagValues): void {
  for (const [name, value] of Object.entries(values)) {
    if (name !== 'output-path') options[camelCase(name)] = value;
    else options.output = { ...(options.output as object), path: path.resolve(String(value)) };
  }
}

function named(configs: Configuration[], names: string[]): Configuration[] {
  if (names.length === 0) return configs;
  return names.map((name) => {
    const config = configs.find((candidate) => candidate.name === name);
    if (!config) throw new Refusal(`No config has the name "${name}". Correct --config-name.`);
    return config;
  });
}

/** Merges a config over those that it extends. A base that is reached twice counts once. */
async function extended(
  config: Configuration,
  parents: string[],
  load: (file: string) => Promise<Configs>,
): Promise<Configuration> {
  if (parents.length === 0) return config;
  const bases: Configuration[] = [];
  const seen = new Set<string>();
  const collect = async (names: string[], chain: string[]): Promise<void> => {
    for (const file of names.map((name) => path.resolve(name))) {
      if (chain.includes(file)) {
        throw new Refusal(
          `${path.basename(file)} extends itself. Remove the cycle from 'extends'.`,
          ['extends'],
        );
      }
      if (seen.has(file)) continue;
      seen.add(file);
      for (const { extends: further, ...base } of [await load(file)].flat()) {
        await collect(listOf(further), [...chain, file]);
        bases.push(base);
      }
    }
  };
  await collect(parents, []);
  const { extends: _parents, ...own } = config;
  return merge([...bases, own]);
}

function listOf(value: unknown): string[] {
  return [value].flat().filter((item) => typeof item === 'string');
}
