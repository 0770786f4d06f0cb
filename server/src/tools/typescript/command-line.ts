// How the calls of type checkers in scripts are read.
import path from 'node:path';
import { majorVersion, projectPackage } from '../../project/tool-package';
import type { Disk } from '../../project/disk';
import { canonicalPath, isInside } from '../../project/paths';
import type { ScriptCall } from '../../project/scripts/calls';
import { readFlags } from '../../project/scripts/flags';
import type { CommandLine, Invocation } from '../../project/scripts/follow';
import type { Workspace } from '../../project/workspace';
import { angularConfigs, nestConfigs } from './builders';
import { checkersAt } from './frameworks';
import { CONFIG_NAMES, configAt, isFound } from './configs';
import { repeats, writesFiles } from './overlap';
import { hasNativeApi, tscPackage } from './packages';
import { changesFindings, configsOf, type TypeCheck } from './runs';

type Reading = Pick<TypeInvocation, 'maxWarnings' | 'skipsSync'> & { run: Partial<TypeCheck> };

export interface TypeInvocation extends Invocation {
  run: TypeCheck;
  /** It does not write the framework's generated types first. */
  skipsSync?: boolean;
}

/** The compiler's flags that take a value other than true or false, in lower case. */
const VALUED = new Set(
  `baseurl builders charset checkers customconditions declarationdir generatecpuprofile generatetrace
  ignoredeprecations importsnotusedasvalues jsx jsxfactory jsxfragmentfactory jsximportsource lib locale
  m maproot maxnodemodulejsdepth module moduledetection moduleresolution modulesuffixes newline out outdir
  outfile paths plugins pprofdir reactnamespace rootdir rootdirs sourceroot t target tsbuildinfofile
  typeroots types`.split(/\s+/),
);
const CHECKS_NOTHING = /^(h|\?|help|all|init|version|showconfig|listfilesonly|clean|dry|nocheck)$/;

const READERS: Partial<Record<string, (call: ScriptCall, disk: Disk) => Reading | undefined>> = {
  tsc: readCompiler,
  tsc6: readCompiler,
  tsgo: readCompiler,
  tspc: readCompiler,
  'vue-tsc': (call, disk) => {
    const reading = readCompiler(call, disk);
    return reading && { run: { ...reading.run, framework: 'vue' } };
  },
  ng: (call, disk) => readBuild(angularConfigs(call, disk)),
  nest: (call, disk) => readBuild(nestConfigs(call, disk)),
  nuxi: readNuxt,
  nuxt: readNuxt,
  'svelte-check': readSvelte,
  astro: (call, disk) => (call.args[0] === 'check' ? readAstro(call, disk) : undefined),
  'astro-check': (call, disk) => ({ ...readAstro(call, disk), skipsSync: true }),
};

export const commandLine: CommandLine<TypeInvocation> = {
  name: 'typescript',
  area: 'types',

  read(call, disk) {
    const reading = Object.hasOwn(READERS, call.program) && READERS[call.program]?.(call, disk);
    if (!reading) return undefined;
    const defaults = { folder: call.cwd, configs: [], files: [], build: false, flags: [] };
    const run: TypeCheck = { ...defaults, ...reading.run };
    if (!canRun(run, call.program, disk)) return undefined;

    const { folder, files } = run;
    // Only the compiler knows what a project includes. A missing config is its to report too.
    const folders = configsOf(run)
      .filter((config) => disk.text(config) !== undefined)
      .map((config) => path.dirname(config));
    if (folders.length === 0) folders.push(folder);
    const covers = (file: string): boolean =>
      files.includes(file) || folders.some((parent) => isInside(parent, file));
    return {
      ...reading,
      run,
      covers,
      get emits() {
        return !run.framework && writesFiles(run, disk);
      },
    };
  },

  repeats: (member, root, disk) => repeats(member.run, root.run, disk),
};

/** A call that is not read is named in the summary, among the checkers that were not run. */
function canRun(run: TypeCheck, program: string, disk: Disk): boolean {
  const { framework, folder, configs, files } = run;
  const installed = { disk, trusted: true } as Workspace;
  if (framework) {
    const hasApi = !(majorVersion(projectPackage('typescript', folder, installed)?.version) >= 7);
    return hasApi && framework in checkersAt(folder, installed);
  }
  const copy = program === 'tsc6' ? undefined : tscPackage(folder, installed);
  if (!copy || !(majorVersion(copy.version) >= 7) || hasNativeApi(copy)) return true;
  // TypeScript 7's language server takes no flags, and finds its configs by itself.
  return files.length === 0 && !changesFindings(run) && configs.every((c) => isFound(c, disk));
}

function readCompiler(call: ScriptCall, disk: Disk): Reading | undefined {
  const { cwd } = call;
  const args = call.args.flatMap((arg) => responseFile(arg, cwd, disk) ?? arg);
  const [flags, operands, projects]: [string[], string[], string[]] = [[], [], []];
  const build = /^--?(b|build)$/i.test(args[0] ?? '');
  for (const rest = args.slice(build ? 1 : 0); rest.length > 0;) {
    const arg = rest.shift() ?? '';
    const name = /^--?(.+)/.exec(arg)?.[1]?.toLowerCase();
    if (name === undefined) operands.push(arg);
    else if (CHECKS_NOTHING.test(name) || (name === 'v' && !build)) return undefined;
    else if (name === 'p' || name === 'project') projects.push(...rest.splice(0, 1));
    else if (VALUED.has(name) || /^(true|false|null)$/.test(rest[0] ?? ''))
      flags.push(arg, ...rest.splice(0, 1));
    else flags.push(arg);
  }

  const at = (name: string): string => configAt(path.resolve(cwd, name));
  if (build) return { run: { build, flags, configs: (operands[0] ? operands : ['.']).map(at) } };
  if (operands.length > 0)
    return {
      run: { flags, files: operands.map((name) => canonicalPath(path.resolve(cwd, name))) },
    };
  const config = projects.map(at).at(-1) ?? disk.findUp(cwd, ['tsconfig.json']);
  return config ? { run: { flags, configs: [config] } } : undefined;
}

/** `@file` stands for the arguments in that file. */
function responseFile(arg: string, cwd: string, disk: Disk): string[] | undefined {
  const text = arg.startsWith('@') ? disk.text(path.resolve(cwd, arg.slice(1))) : undefined;
  return text?.match(/"[^"]*"|\S+/g)?.map((word) => word.replace(/^"(.*)"$/s, '$1'));
}

function readBuild(configs: string[]): Reading | undefined {
  return configs.length > 0 ? { run: { configs, flags: ['--noEmit'] } } : undefined;
}

/** `nuxt typecheck` runs vue-tsc. */
function readNuxt({ args, cwd }: ScriptCall): Reading | undefined {
  const [command, root = '.'] = readFlags(args, ['logLevel', 'dotenv', 'extends']).operands;
  if (command !== 'typecheck') return undefined;
  const configs = [configAt(path.resolve(cwd, root))];
  return { run: { framework: 'vue', configs, build: true, flags: ['--noEmit'] } };
}

function readSvelte({ args, cwd }: ScriptCall, disk: Disk): Reading {
  const flags = readFlags(args, [
    ...['workspace', 'tsconfig', 'config', 'output', 'ignore'],
    ...['threshold', 'compiler-warnings', 'diagnostic-sources'],
  ]);
  const folder = path.resolve(cwd, flags.value('workspace') ?? '.');
  const at = (name: string | undefined): string | undefined => name && path.resolve(folder, name);
  const list = (name: string): string[] | undefined =>
    flags
      .value(name)
      ?.split(',')
      .map((item) => item.trim());
  const config = at(flags.value('tsconfig')) ?? disk.findUp(folder, CONFIG_NAMES);
  const warnings = list('compiler-warnings')?.map((item) => item.split(':') as [string, string]);
  const isStrict = flags.switch('fail-on-warnings');
  return {
    maxWarnings: isStrict ? 0 : undefined,
    run: {
      framework: 'svelte',
      folder,
      configs: config && flags.switch('tsconfig') !== false ? [config] : [],
      ignored: list('ignore')?.map((name) => path.resolve(folder, name)),
      errorsOnly: !isStrict && flags.value('threshold') === 'error',
      svelte: {
        compilerWarnings: Object.fromEntries(warnings ?? []),
        diagnosticSources: list('diagnostic-sources'),
        configPath: at(flags.value('config')),
      },
    },
  };
}

function readAstro({ args, cwd }: ScriptCall, disk: Disk): Reading {
  // Each flag has two spellings.
  const camelCase = args.map((arg) =>
    arg.replace(/^--[\w-]+/, (name) =>
      name.replace(/(?<=\w)-(\w)/g, (_, c: string) => c.toUpperCase()),
    ),
  );
  const flags = readFlags(camelCase, [
    'root',
    'tsconfig',
    'minimumSeverity',
    'minimumFailingSeverity',
  ]);
  const folder = path.resolve(cwd, flags.value('root') ?? '.');
  const named = flags.value('tsconfig');
  const config = named ? path.resolve(folder, named) : disk.findUp(folder, CONFIG_NAMES);
  const isStrict = (flags.value('minimumFailingSeverity') ?? 'error') !== 'error';
  const errorsOnly = !isStrict && flags.value('minimumSeverity') === 'error';
  return {
    maxWarnings: isStrict ? 0 : undefined,
    skipsSync: flags.switch('noSync'),
    run: { framework: 'astro', folder, configs: config ? [config] : [], build: true, errorsOnly },
  };
}
