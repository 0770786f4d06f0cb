// Reads the webpack commands in package.json scripts, without a shell.
import path from 'node:path';

/** One call of webpack in a script. A script that calls it twice gives two. */
export interface WebpackScript {
  /** The key in `scripts`. */
  name: string;
  /** Where webpack starts: the package's folder, unless the script changes it. */
  cwd: string;
  /** The files given with `--config`, absolute. Empty where webpack picks its default. */
  configs: string[];
  mode?: string;
  /** The `--env` values, as written: `production` or `target=web`. */
  env: string[];
  /** The environment variables set in front of the command, directly or with cross-env. */
  variables: Record<string, string>;
  action: 'build' | 'watch' | 'serve';
  /** The arguments that none of the other fields stands for. */
  args: string[];
}

type Call = Omit<WebpackScript, 'name'>;

const WEBPACK = /^webpack(-cli|-dev-server)?(\.js|\.cmd)?$|webpack-cli\/bin\/cli\.js$/;
const RUNNERS = new Set(['npm', 'pnpm', 'yarn', 'bun']);
/** Programs that start the command which follows them. */
const LAUNCHERS = new Set(['npx', 'bunx', 'cross-env', 'env', 'node', 'exec', 'export', 'set']);
const ACTIONS = new Map<string, WebpackScript['action']>([
  ...['build', 'bundle', 'b'].map((word) => [word, 'build'] as const),
  ...['watch', 'w'].map((word) => [word, 'watch'] as const),
  ...['serve', 'server', 's'].map((word) => [word, 'serve'] as const),
]);
const OTHER_SUBCOMMANDS = /^(configtest|t|info|i|init|create|help|h|version|v|--version|--help)$/;
/** How far one script is followed into others. */
const MAX_DEPTH = 4;

export function webpackScripts(scripts: Record<string, unknown>, folder: string): WebpackScript[] {
  const callsIn = (name: string, extra: string[], from: Place, depth: number): Call[] => {
    const script = scripts[name];
    if (typeof script !== 'string' || depth > MAX_DEPTH) return [];
    const commands = splitCommands(script);
    commands.at(-1)?.push(...extra);

    let place = from;
    return commands.flatMap((command) => {
      const { variables, words } = stripLaunchers(command);
      const here = { ...place, variables: { ...place.variables, ...variables } };
      const [program, ...rest] = words;
      if (program === undefined) place = here;
      else if (program === 'cd') place = { ...place, cwd: path.resolve(place.cwd, rest[0] ?? '') };
      else if (isWebpack(program)) return parseCall(program, rest, here) ?? [];
      else if (RUNNERS.has(program)) {
        const [target = '', ...passed] = rest.filter(
          (word, index) => word !== '--' && (index > 0 || !/^(run|run-script|exec)$/.test(word)),
        );
        if (Object.hasOwn(scripts, target)) return callsIn(target, passed, here, depth + 1);
        if (isWebpack(target)) return parseCall(target, passed, here) ?? [];
      }
      return [];
    });
  };
  return Object.keys(scripts).flatMap((name) =>
    callsIn(name, [], { cwd: folder, variables: {} }, 0).map((call) => ({ name, ...call })),
  );
}

type Place = Pick<WebpackScript, 'cwd' | 'variables'>;

function isWebpack(program: string): boolean {
  const slashed = program.replaceAll('\\', '/');
  return WEBPACK.test(path.posix.basename(slashed)) || WEBPACK.test(slashed);
}

/** The words of each command. Backslashes stay, as scripts written for Windows need them to. */
function splitCommands(script: string): string[][] {
  const commands: string[][] = [[]];
  for (const [token] of script.matchAll(
    /\d?>&?\s*[^\s&|;]*|[&|;]+|(?:"[^"]*"|'[^']*'|[^\s&|;>])+/g,
  )) {
    if (/^[&|;]/.test(token)) commands.push([]);
    else if (!/^\d?>/.test(token)) commands.at(-1)?.push(token.replace(/(["'])(.*?)\1/g, '$2'));
  }
  return commands;
}

function stripLaunchers(command: string[]): { variables: Record<string, string>; words: string[] } {
  const variables: Record<string, string> = {};
  const start = command.findIndex((word) => {
    const [, name, value = ''] = /^([A-Za-z_]\w*)=(.*)$/s.exec(word) ?? [];
    if (name) variables[name] = value;
    return !name && !LAUNCHERS.has(word) && !word.startsWith('-');
  });
  return { variables, words: start < 0 ? [] : command.slice(start) };
}

function parseCall(program: string, words: string[], place: Place): Call | undefined {
  if (OTHER_SUBCOMMANDS.test(words[0] ?? '')) return undefined;
  const named = ACTIONS.get(words[0] ?? '');
  const action = named ?? (program.includes('dev-server') ? 'serve' : 'build');
  const call: Call = { ...place, configs: [], env: [], action, args: [] };

  const queue = words.slice(named ? 1 : 0);
  for (let word = queue.shift(); word !== undefined; word = queue.shift()) {
    const [, flag, inline] = /^(--?[\w.-]+)(?:=(.*))?$/s.exec(word) ?? [];
    // `--config a.js b.js` and `--env a b` take every word up to the next flag.
    const values = (): string[] => {
      const next = queue.findIndex((later) => later.startsWith('-'));
      return inline === undefined ? queue.splice(0, next < 0 ? queue.length : next) : [inline];
    };
    if (flag === '--config' || flag === '-c') {
      call.configs.push(...values().map((file) => path.resolve(place.cwd, file)));
    } else if (flag === '--env') call.env.push(...values());
    else if (flag === '--mode') call.mode = inline ?? queue.shift();
    else if (flag === '--watch' || flag === '-w')
      call.action = action === 'serve' ? action : 'watch';
    else call.args.push(word);
  }
  return call;
}
