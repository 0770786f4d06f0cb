import path from 'node:path';
import { inNodeModules } from '../../project/paths';
import { followScripts } from '../../project/scripts/follow';
import { LINTER } from '../capabilities';
import { configsOf } from '../program/configs';
import { locateProgram, type ProgramOptions } from '../program/use';
import type { Tool } from '../tool';
import { commandLine } from './command-line';
import { OXLINT } from './package';

export interface OxlintOptions extends ProgramOptions {
  flags: string[];
}

const LINTABLE = /\.([cm]?[jt]s|[jt]sx|vue|svelte|astro)$/;

export const oxlint: Tool<OxlintOptions> = {
  source: 'oxlint',
  title: OXLINT.title,
  area: 'lint',
  capabilities: LINTER,
  commandLine,
  configFiles: (file, { options }, { disk }) =>
    configsOf(path.dirname(file), OXLINT, { config: options.config }, disk),

  locate(file, workspace) {
    if (!LINTABLE.test(file) || inNodeModules(file)) return undefined;
    const { script, call, invocation } = followScripts(commandLine, file, workspace) ?? {};
    const { config, flags = [] } = invocation ?? {};
    const paths = script?.covers && invocation ? invocation.paths : [];
    const scripted = { commandLine, call, config, paths };
    const setup = locateProgram(OXLINT, path.dirname(file), scripted, workspace);
    if (setup?.kind !== 'ready') return setup;
    return { ...setup, options: { ...setup.options, flags }, script, variables: call?.variables };
  },
};
