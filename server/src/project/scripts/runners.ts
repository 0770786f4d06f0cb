// Programs that run other scripts: the package managers, and task runners.
import path from 'node:path';
import { parseScript, type Command, type Word } from '../../formats/shell';
import type { Disk } from '../disk';
import { selectMembers } from './members';

/** What a runner goes on to do. */
export type Step =
  /** Runs the scripts that `names` picks in the package around `cwd`, with more arguments. */
  { cwd: string; names: string | RegExp; args: Word[] } | { cwd: string; commands: Command[] };

type ScriptRunner = (args: Word[], cwd: string, disk: Disk) => Step[];

const FOLDER_FLAGS = ['--prefix', '--dir', '-C', '--cwd'];
const FILTER_FLAGS = ['--workspace', '--filter', '-F', '--scope', '--include', '--projects'];
const EVERY_MEMBER = ['--workspaces', '-ws', '--ws', '--recursive', '-r'];
const OTHER_VALUE_FLAGS = [
  ...['--loglevel', '--reporter', '--workspace-concurrency', '--concurrency', '--max-parallel'],
  ...['--exclude', '--ignore', '--from', '--jobs', '-j', '--cache-dir', '--log-order'],
];

export const RUNNERS = new Map<string, ScriptRunner>([
  ...['npm', 'pnpm', 'yarn', 'bun'].map((name) => [name, packageManager(name)] as const),
  ...['run-s', 'run-p', 'npm-run-all', 'npm-run-all2'].map((name) => [name, runAll] as const),
  ...['turbo', 'lerna', 'nx'].map((name) => [name, monorepoRunner] as const),
  ...['concurrently', 'conc'].map((name) => [name, concurrently] as const),
  ...['sh', 'bash', 'cross-env-shell'].map((name) => [name, subshell] as const),
  ['node', ([, name, ...rest], cwd) => [{ cwd, names: name?.text ?? '', args: passedOn(rest) }]],
]);

function packageManager(manager: string): ScriptRunner {
  // To pnpm, `-w` is the workspace's root and takes no value.
  const filterFlags = manager === 'npm' ? [...FILTER_FLAGS, '-w'] : FILTER_FLAGS;
  const valueFlags = [...FOLDER_FLAGS, ...filterFlags, ...OTHER_VALUE_FLAGS];

  return (words, from, disk) => {
    // npm keeps every flag before `--` for itself; the others pass on everything after the script's name.
    const isOwn = (text: string, operands: string[]): boolean =>
      manager === 'npm' ||
      /^(run|exec|dlx|recursive|workspaces?|foreach)$/.test(text) ||
      operands.at(-1) === 'workspace';
    const { flags, operands, rest } = split(words, valueFlags, isOwn);
    const valuesOf = (names: string[]): string[] => names.flatMap((name) => flags.get(name) ?? []);

    const filters = valuesOf(filterFlags);
    if (operands[0]?.text === 'workspace') filters.push(operands.splice(0, 2)[1]?.text ?? '');
    const verbs: string[] = [];
    while (
      /^(run(-script)?|exec|x|dlx|recursive|workspaces|foreach)$/.test(operands[0]?.text ?? '')
    )
      verbs.push(operands.shift()?.text ?? '');
    const [name, ...args] = [...operands, ...passedOn(rest)];
    if (!name) return [];

    const cwd = path.resolve(from, ...valuesOf(FOLDER_FLAGS));
    const isRecursive =
      filters.length > 0 ||
      EVERY_MEMBER.some((flag) => flags.has(flag)) ||
      verbs.some((verb) => /^(recursive|workspaces)$/.test(verb));
    const pattern = manager === 'pnpm' ? /^\/(.+)\/$/.exec(name.text)?.[1] : undefined;
    return (isRecursive ? selectMembers(filters, cwd, disk) : [cwd]).flatMap((folder): Step[] => {
      if (pattern) return [{ cwd: folder, names: toRegExp(pattern), args }];
      const isExec = verbs.some((verb) => /^(exec|x|dlx)$/.test(verb));
      if (!isExec && name.text in scriptsAround(folder, disk))
        return [{ cwd: folder, names: name.text, args }];
      // If no script has the name, every manager except npm runs it as a program.
      const isProgram = isExec || (manager !== 'npm' && !isRecursive);
      return isProgram ? [{ cwd: folder, commands: [{ words: [name, ...args] }] }] : [];
    });
  };
}

/** `run-s lint:* "build -- --flag"`. */
function runAll(words: Word[], cwd: string): Step[] {
  return split(words, OTHER_VALUE_FLAGS).operands.flatMap(({ text }) => {
    const [name = '', ...args] = text.trim().split(/\s+/);
    const names = name.includes('*') ? namePattern(name, '[^:]*') : name;
    return { cwd, names, args: passedOn(args.map((arg) => ({ text: arg }))) };
  });
}

/** `concurrently "npm:lint:*" "tsc -w"`. */
function concurrently(words: Word[], cwd: string): Step[] {
  const valueFlags = ['-n', '--names', '-c', '--prefix-colors', '-p', '--prefix', '-s', '-m'];
  return split(words, valueFlags).operands.map(({ text }): Step => {
    const name = /^(?:npm|yarn|pnpm|bun|node):(\S+)/.exec(text)?.[1];
    if (name === undefined) return { cwd, commands: parseScript(text).commands };
    return { cwd, names: namePattern(name.replace(/\(!.*\)/, ''), '.*'), args: [] };
  });
}

/** `turbo run lint`, `lerna run lint`, `nx run-many -t lint`. */
function monorepoRunner(words: Word[], cwd: string, disk: Disk): Step[] {
  const { flags, operands, rest } = split(words, [...FILTER_FLAGS, ...OTHER_VALUE_FLAGS]);
  const targets = ['--target', '--targets', '-t'].flatMap((flag) => flags.get(flag) ?? []);
  const tasks = [...operands.map(({ text }) => text), ...targets].flatMap((t) => t.split(','));
  const filters = FILTER_FLAGS.flatMap((flag) => flags.get(flag) ?? []);
  return selectMembers(filters, cwd, disk).flatMap((member) =>
    tasks.map((names) => ({ cwd: member, names, args: passedOn(rest) })),
  );
}

function subshell(words: Word[], cwd: string): Step[] {
  const script = words.filter(({ text }) => text !== '-c').map(({ text }) => text);
  return [{ cwd, commands: parseScript(script.join(' ')).commands }];
}

/** The scripts of the package that `cwd` lies in. */
export function scriptsAround(cwd: string, disk: Disk): Partial<Record<string, string>> {
  const folder = disk.packageFolder(cwd);
  return disk.once(`scripts ${String(folder)}`, () => {
    const declared: unknown = folder && disk.manifest(folder)?.scripts;
    const entries = Object.entries(declared ?? {}).filter(([, text]) => typeof text === 'string');
    return Object.setPrototypeOf(Object.fromEntries(entries), null) as Record<string, string>;
  });
}

interface Split {
  flags: Map<string, string[]>;
  operands: Word[];
  /** From `--` on, or after the first operand that is not the runner's own. */
  rest: Word[];
}

function split(
  words: Word[],
  valueFlags: string[],
  isOwn: (operand: string, earlier: string[]) => boolean = () => true,
): Split {
  const found: Split = { flags: new Map(), operands: [], rest: [...words] };
  const { flags, operands, rest } = found;
  for (let word = rest.shift(); word && word.text !== '--'; word = rest.shift()) {
    const [, flag, inline] = /^(-[^=]+)(?:=(.*))?$/s.exec(word.text) ?? [];
    if (flag) {
      const value = inline ?? (valueFlags.includes(flag) ? rest.shift()?.text : undefined);
      flags.set(flag, [flags.get(flag) ?? [], value ?? []].flat());
      continue;
    }
    const earlier = operands.map(({ text }) => text);
    operands.push(word);
    if (!isOwn(word.text, earlier)) break;
  }
  return found;
}

function passedOn(words: Word[]): Word[] {
  return words[0]?.text === '--' ? words.slice(1) : words;
}

/** @param star What one `*` stands for. Two stand for anything. */
function namePattern(glob: string, star: string): RegExp {
  const source = glob.replace(/\*\*?|\W/g, (sign) =>
    sign === '**' ? '.*' : sign === '*' ? star : `\\${sign}`,
  );
  return new RegExp(`^${source}$`);
}

function toRegExp(source: string): RegExp {
  try {
    return new RegExp(source);
  } catch {
    return /(?!)/;
  }
}
