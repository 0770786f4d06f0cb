// Biome is a linter and a formatter. Each is a tool, and their equal setups share one worker.
import path from 'node:path';
import { formatsWithOther, signsOfFormatters } from '../../project/formatters';
import { inNodeModules } from '../../project/paths';
import { callsOf, scriptNames } from '../../project/scripts/calls';
import { followScripts } from '../../project/scripts/follow';
import type { Workspace } from '../../project/workspace';
import { FORMATTER, LINTER } from '../capabilities';
import { configsOf } from '../program/configs';
import { locateProgram, type ProgramOptions } from '../program/use';
import { skipped, type Located, type Tool } from '../tool';
import { COMMAND_LINES } from './command-line';
import { hasFormatter } from './config';
import { BIOME } from './package';

export interface BiomeOptions extends ProgramOptions {
  /** `biome check` has assists, and `biome lint` has none. */
  assists: boolean;
  /** The project's own fixer applies them, although its check may not report them. */
  fixesAssists: boolean;
  flags: { lint: string[]; format: string[] };
}

export const biomeLinter = toolFor('lint');
export const biomeFormatter = toolFor('format');

function toolFor(area: 'lint' | 'format'): Tool<BiomeOptions> {
  return {
    source: 'biome',
    title: BIOME.title,
    area,
    // Biome has its own order of imports, and reports TypeScript's as a problem.
    capabilities: area === 'lint' ? { ...LINTER, organizeImports: true } : FORMATTER,
    commandLine: COMMAND_LINES[area],
    configFiles: (file, { options }, { disk }) =>
      configsOf(path.dirname(file), BIOME, { config: options.config }, disk),
    // Each version has more languages, so only its worker knows which files it takes.
    locate: (file, workspace) => (inNodeModules(file) ? undefined : locate(area, file, workspace)),
  };
}

function locate(
  area: 'lint' | 'format',
  file: string,
  workspace: Workspace,
): Located<BiomeOptions> {
  const { disk } = workspace;
  const folder = path.dirname(file);
  const lint = followScripts(COMMAND_LINES.lint, file, workspace);
  const format = followScripts(COMMAND_LINES.format, file, workspace);
  const [own, other] = area === 'lint' ? [lint, format] : [format, lint];
  const { call, invocation } = own ?? other ?? {};
  const paths = [lint, format].flatMap((use) =>
    use?.script.covers && use.call?.cwd === call?.cwd ? (use.invocation?.paths ?? []) : [],
  );
  const scripted = { paths, commandLine: COMMAND_LINES[area], call, config: invocation?.config };
  const setup = locateProgram(BIOME, folder, scripted, workspace);
  if (setup?.kind !== 'ready') return setup;

  const isUnused = other !== undefined && own === undefined;
  if (area === 'lint' && isUnused)
    return skipped("The project's scripts use Biome only for formatting.");
  const flags = { lint: lint?.invocation?.flags ?? [], format: format?.invocation?.flags ?? [] };
  // A project may lint with `biome lint`, and leave the assists to the `biome check` that formats.
  const assists =
    lint?.invocation?.command !== 'lint' ||
    (/^(check|ci)$/.test(format?.invocation?.command ?? '') &&
      !flags.lint.some((flag) => /^--(only|skip)=/.test(flag)));
  const home = call?.folder ?? setup.cwd;
  const fixesAssists = disk.once(`biome fixes assists ${home}`, () =>
    scriptNames(home, disk)
      .flatMap((script) => callsOf(script, home, disk))
      .map((each) => COMMAND_LINES.lint.read(each, disk))
      .some((each) => each?.command === 'check' && each.rewrites === true),
  );
  const formats = (): boolean =>
    flags.format.some((flag) => flag.endsWith('formatter-enabled=true')) ||
    hasFormatter(configsOf(folder, BIOME, setup.options, disk).map((config) => disk.text(config)));
  if (area === 'format' && !disk.once(`biome formats ${folder} ${flags.format.join()}`, formats))
    return undefined;
  // Biome's formatter is on by default, also in a project that has Biome only for its rules.
  const rival = signsOfFormatters(folder, disk).find(
    ({ title, strength }) => title !== BIOME.title && (isUnused || strength === 'script'),
  );
  if (area === 'format' && !own && rival)
    return { ...skipped(formatsWithOther(rival, BIOME.title)), tellUser: true };
  return {
    ...setup,
    options: { ...setup.options, assists, fixesAssists, flags },
    script: own?.script,
    variables: call?.variables,
    onRequest: isUnused,
  };
}
