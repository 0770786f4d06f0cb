// The scripts that start webpack, against the installed command line.
import path from 'node:path';
import { fix, replace } from '../../../configs/edits/patch';
import type { ConfigScript } from '../../../configs/evaluate/read';
import { spanOf, textOf, type Span } from '../../../configs/evaluate/source';
import { get } from '../../../configs/evaluate/values';
import { optionsIn, schemaAt } from '../../../configs/options/schema';
import type { Package } from '../../../configs/packages/packages';
import { changeTo, type Finding, type Findings } from '../../../configs/rules/rule';
import { similarPath } from '../../../configs/sources/similar-path';
import { readJson } from '../../../configs/sources/tsconfig';
import { didYouMean, meant, quoted } from '../../../configs/spelling';
import { isGitIgnored } from '../../../project/ignore';
import { relativePath } from '../../../project/paths';
import { discoverConfigs } from '../../discovery';
import type { WebpackFile } from '../model/project';
import { mismatchesOf } from './incompatible-package';

const MODES = ['development', 'production', 'none'];
/** What took the place of a flag. The empty string is for one that can just go. */
const SUCCESSORS: Record<string, string | undefined> = {
  '-p': '--mode production',
  '--colors': '--color',
  '--node-env': '--config-node-env',
  '--define-process-env-node-env': '--config-node-env',
  '--content-base': '--static',
  '--optimize-minimize': '--optimization-minimize',
  '--display-error-details': '--stats-error-details',
  '--display-modules': '--stats-modules',
  '--hide-modules': '--no-stats-modules',
  '--disable-host-check': '--allowed-hosts all',
  '--https': '--server-type https',
  '--inline': '',
  '--debug': '',
};

/** They are the package's, so only its first config reports them. */
export function* scriptFlags(origin: WebpackFile): Findings {
  const { folder, project, file } = origin;
  const { scripts, configs } = discoverConfigs(project.bundler, folder, project.disk);
  if (configs[0] !== file || project.toolchain(folder)?.bundler.name !== 'webpack') return;
  const cli = project.packages.find('webpack-cli', folder);
  for (const script of scripts) {
    const place = (word: string): Span | undefined => placeIn(origin, script, word);
    yield* missingConfigs(script, origin, place);
    if (!cli) continue;
    const better = script.mode && !MODES.includes(script.mode) && meant(script.mode, MODES);
    const at = better ? place(script.mode ?? '') : undefined;
    if (better && at)
      yield {
        code: 'script-flag',
        at,
        message: `${quoted(textOf(at))} is not a valid mode.${didYouMean(better)}`,
        fixes: [changeTo(better, replace(at, better))],
      };
    if (script.action === 'serve') yield* oldServer(cli, origin, place);
    if (cli.major < 4) continue;
    const end = script.args.indexOf('--');
    for (const word of end < 0 ? script.args : script.args.slice(0, end)) {
      const found = isUnknown(word, script, cli, origin) ? place(word) : undefined;
      if (found) yield unknownFlag(word, found, cli);
    }
  }
}

/** Where the script has a word. One that runs another script leaves it to that one. */
function placeIn(
  { folder, project }: WebpackFile,
  { name }: ConfigScript,
  word: string,
): Span | undefined {
  const written = get(readJson(path.join(folder, 'package.json'), project), 'scripts', name);
  const text = written ? textOf(written.site) : '';
  const pattern = new RegExp(
    `(?<=[\\s="']|\\./)${word.replace(/[^\w-]/g, '\\$&')}(?=[\\s"'\\\\])`,
    'g',
  );
  const from = text.search(/\bwebpack(-dev-server|-cli|\.js)?\b/);
  const match =
    from < 0 ? undefined : [...text.matchAll(pattern)].find(({ index }) => index >= from);
  if (!written || !match) return undefined;
  const { source, start } = spanOf(written.site);
  return { source, start: start + match.index, end: start + match.index + word.length };
}

type Placer = (word: string) => Span | undefined;

function* missingConfigs(
  { configs, cwd }: ConfigScript,
  { project }: WebpackFile,
  place: Placer,
): Findings {
  for (const file of configs) {
    const isThere = project.host().resolve(file, cwd, 'require') ?? project.files.stat(file);
    const similar = isThere || isGitIgnored(file, project) ? undefined : similarPath(file, project);
    const at = similar && place(relativePath(cwd, file));
    if (!at) continue;
    const better = relativePath(cwd, similar);
    yield {
      code: 'missing-path',
      at,
      message: `${quoted(textOf(at))} does not exist.${didYouMean(better)}`,
      fixes: [changeTo(better, replace(at, better))],
    };
  }
}

function* oldServer(cli: Package, { folder, project }: WebpackFile, place: Placer): Findings {
  const server = project.toolchain(folder)?.server;
  const program = place('webpack-dev-server');
  if (server && program && server.major < 4 && cli.major >= 4) {
    yield {
      code: 'incompatible-package',
      at: program,
      message: `The webpack-dev-server ${server.major} command needs webpack-cli 3, but ${cli.version} is installed. Use 'webpack serve'.`,
      fixes: [changeTo('webpack serve', replace(program, 'webpack serve'))],
    };
  }
  const at = program ?? place('serve');
  const [mismatch] = server ? mismatchesOf(server, folder, project.packages) : [];
  if (at && mismatch) yield { code: 'incompatible-package', at, ...mismatch };
}

/**
 * Flags come from the command line's own code, and from the schemas: each option, with the names of
 * those below it appended. Only the first name is judged.
 */
function isUnknown(
  word: string,
  { action }: ConfigScript,
  cli: Package,
  origin: WebpackFile,
): boolean {
  if (word === '-p') return true;
  const name = /^--(?:no-)?([a-z][\w.-]*)(=|$)/i.exec(word)?.[1];
  const toolchain = origin.project.toolchain(origin.folder);
  if (!name || !toolchain || (action === 'serve' && !toolchain.server)) return false;
  if (name.includes('.')) return true;
  const { disk } = origin.project.packages;
  const server = action === 'serve' ? toolchain.server : undefined;
  const texts = [
    ...['lib/webpack-cli.js', 'lib/utils/cli-flags.js'].map((file) => path.join(cli.folder, file)),
    ...(server
      ? ['bin/cli-flags.js', 'bin/options.js'].map((file) => path.join(server.folder, file))
      : []),
  ].flatMap((file) => disk.text(file) ?? []);
  const isDeclared = new RegExp(`name: ["']${name}["']|["' ]--${name}["' ,]`);
  if (texts.length === 0 || texts.some((text) => isDeclared.test(text))) return false;
  const schemas = [toolchain.schema, server && schemaAt(toolchain.schema, ['devServer'])];
  const options = schemas.flatMap((schema) => [...optionsIn(schema).keys()].map(kebab));
  // `--node-env` only looks like one of the options below `node`.
  return name === 'node-env' || !options.some((option) => `${name}-`.startsWith(`${option}-`));
}

function kebab(name: string): string {
  return name.replace(/[A-Z]/g, '-$&').toLowerCase();
}

function unknownFlag(word: string, at: Span, cli: Package): Finding {
  const [flag = ''] = word.split('=');
  const better = word.startsWith('--env.')
    ? word.replace('.', ' ')
    : SUCCESSORS[flag]?.concat(word.slice(flag.length));
  const isGone = better === '';
  return {
    code: 'script-flag',
    at,
    leftover: better !== undefined,
    message: `webpack-cli ${cli.major} has no ${quoted(flag)} flag${flag === '--hot' ? " except in 'webpack serve'" : ''}.${didYouMean(isGone ? undefined : better)}`,
    fixes: [
      isGone
        ? fix(`Remove ${quoted(flag)}`, replace({ ...at, start: at.start - 1 }, ''))
        : better === undefined
          ? undefined
          : changeTo(better, replace(at, better)),
    ],
  };
}
