// Applies a script's flags to a config. webpack and its dev server describe their own flags, and
// put the values in place, so only webpack-cli's few are written here.
import path from 'node:path';
import type { Configuration } from 'webpack';
import { isRecord } from '../../../../core/errors';
import { readArguments } from '../../../command-line';
import { Refusal } from '../../../observing/refusal';
import { webpack as definition } from '../../definition';
import type { Webpack } from '../compat';
import type { DriverJob } from './job';

type Values = Record<string, unknown>;
type Cli = Webpack['cli'];
type Described = Partial<ReturnType<Cli['getArguments']>>;

export interface CommandLine {
  /** The flags, as a config function gets them. */
  argv: Values;
  hasDevServerFlags: boolean;
  applyToConfig(config: Configuration): void;
  applyToDevServer(options: Values): void;
}

/** webpack-cli's own flags. Those that only change what it prints are ignored. */
const OWN_FLAG =
  /^(config-name|extends|merge|.*node-env|dev-server-per-compiler|fail-on-warnings|disable-interpret|analyze|color|json|progress)$/;
/** webpack 4 does not describe its flags. webpack-cli offers these for it. */
const PLAIN_FLAG = /^(entry|output-path|devtool|target|name|stats)$/;
const SHORT = { d: 'devtool', e: 'extends', j: 'json', o: 'output-path', t: 'target' };

const ACTION_ENV = {
  build: { WEBPACK_BUNDLE: true, WEBPACK_BUILD: true },
  watch: { WEBPACK_WATCH: true },
  serve: { WEBPACK_SERVE: true },
};

/** @param Server The dev server's class, if the job is to serve. */
export function readCommandLine(job: DriverJob, webpack: Webpack, Server: unknown): CommandLine {
  const { action, args, configs, mode } = job;
  // Describing every option takes a while, and most calls have no such flag.
  const { cli } = (args.length > 0 ? webpack : {}) as { cli?: Cli };
  // Dev server 4 brings its own `cli` for webpack 4. Dev server 3 has neither that nor a schema.
  const { schema, cli: serverCli = cli } = (Server ?? {}) as {
    schema?: Parameters<Cli['getArguments']>[0];
    cli?: Cli;
  };
  const ofWebpack: Described = cli?.getArguments() ?? {};
  const ofServer: Described | undefined = schema && serverCli?.getArguments(schema);
  const values = readValues(args, { ...ofServer, ...ofWebpack });

  const [forWebpack, forServer]: [Values, Values] = [{}, {}];
  for (const [name, value] of Object.entries(values).filter(([key]) => !OWN_FLAG.test(key))) {
    if (cli ? ofWebpack[name] : PLAIN_FLAG.test(name)) forWebpack[name] = value;
    else if (Server && (!ofServer || ofServer[name])) forServer[name] = value;
    else throw new Refusal(`This webpack has no flag --${name}. Remove it from the script.`);
  }
  const nodeEnv = Object.entries(values).find(([name]) => name.endsWith('node-env'))?.[1];
  if (typeof nodeEnv === 'string') process.env.NODE_ENV = nodeEnv;

  return {
    argv: {
      ...camelCased(values),
      ...(configs.length > 0 && { config: configs }),
      ...(mode && { mode }),
      ...(action === 'watch' && { watch: true }),
      env: { ...ACTION_ENV[action], ...parseEnv(job.env) },
    },
    hasDevServerFlags: Object.keys(forServer).length > 0,
    applyToConfig: (config) => assign(config, forWebpack, ofWebpack, cli),
    applyToDevServer: (options) => assign(options, forServer, ofServer, serverCli),
  };
}

/** By the flags' long names. Words that follow no flag are entries. */
function readValues(args: string[], described: Described): Values {
  const { switches, lists = [], short } = definition.cli;
  const names = Object.keys(described);
  const syntax = {
    ...definition.cli,
    switches: [...switches, ...names.filter((name) => described[name]?.simpleType === 'boolean')],
    lists: [...lists, ...names.filter((name) => described[name]?.multiple)],
    short: { ...short, ...SHORT },
  };
  const found: Values = {};
  for (const { flag = 'entry', values } of readArguments(syntax, args)) {
    const [value] = values;
    const isNumber = described[flag]?.configs.some(({ type }) => type === 'number');
    if (value === undefined) found[flag.replace(/^no-/, '')] = !flag.startsWith('no-');
    else if (syntax.lists.includes(flag)) found[flag] = [found[flag] ?? [], values].flat();
    else found[flag] = isNumber && /^\d+(\.\d+)?$/.test(value) ? Number(value) : value;
  }
  return found;
}

/** Where the flags are not described, each sets the option of its name. */
function assign(options: object, values: Values, described?: Described, cli?: Cli): void {
  if (cli && described) {
    const [problem] = cli.processArguments(described as never, options, values as never) ?? [];
    if (!problem) return;
    const expected = problem.expected ? ` Use ${problem.expected}.` : '';
    throw new Refusal(`--${problem.argument} can't be ${String(problem.value)} here.${expected}`);
  }
  const { outputPath, target, ...others } = camelCased(values);
  const { output } = options as Configuration;
  Object.assign(options, others, Array.isArray(target) && { target: String(target[0]) });
  if (typeof outputPath !== 'string') return;
  Object.assign(options, { output: { ...output, path: path.resolve(outputPath) } });
}

/** `a.b=c` gives `{ a: { b: 'c' } }`, a bare name gives true, and `a=` gives undefined. */
function parseEnv(pairs: string[]): Values {
  const env: Values = {};
  for (const pair of pairs) {
    const [, name = '', value] = /^([^=]*)(?:=(.*))?$/s.exec(pair) ?? [];
    const keys = name.split(/\.(?!$)/);
    const last = keys.pop() ?? '';
    const parent = keys.reduce((object, key) => {
      const child = Object.hasOwn(object, key) ? object[key] : undefined;
      return isRecord(child) ? child : (object[key] = {});
    }, env);
    parent[last] = value === undefined ? true : value || undefined;
  }
  return env;
}

function camelCased(values: Values): Values {
  const camel = (name: string): string =>
    name.replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase());
  return Object.fromEntries(Object.entries(values).map(([name, value]) => [camel(name), value]));
}
