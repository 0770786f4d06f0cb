import path from 'node:path';
import { isScript, withExtensions } from '../../project/configs';
import { isGitIgnored, looksGenerated } from '../../project/ignore';
import { installInputs } from '../../project/install-records';
import { inNodeModules } from '../../project/paths';
import { followScripts, scriptedCalls, type ScriptedCall } from '../../project/scripts/follow';
import { embeddedPackage, majorVersion, projectPackage } from '../../project/tool-package';
import type { ToolPackage } from '../../project/tool-package';
import type { Workspace } from '../../project/workspace';
import { TYPE_CHECKER } from '../capabilities';
import { skipped, tooOld, type Located, type Tool } from '../tool';
import { commandLine, type TypeInvocation } from './command-line';
import { CONFIG_NAMES, configsAbove, isConfig, withReferences } from './configs';
import { checkersAt, frameworkOf, frameworksAt, whyUnchecked, type Checkers } from './frameworks';
import { generatorAt, hasGenerated, type TypeGenerator } from './generated';
import { tscPackage } from './packages';
import type { TypeCheck } from './runs';
import { isOlder } from './versions';

export interface TypeOptions {
  checkers: Checkers;
  generator?: TypeGenerator;
  /** The calls of the type scripts that start where the one for this file does. */
  runs: TypeCheck[];
}

type Calls = ScriptedCall<TypeInvocation>[];

/** svelte-check loads these, for the preprocessors and the compiler's options. */
const SVELTE_CONFIGS = ['svelte', 'vite'].map((name) =>
  withExtensions(`${name}.config`, 'js ts mjs cjs mts'),
);

export const typescript: Tool<TypeOptions> = {
  source: 'typescript',
  title: 'TypeScript',
  area: 'types',
  capabilities: TYPE_CHECKER,
  commandLine,
  typicalFile: 'index.ts',

  // Those that a script names, or else the nearest, and the projects that they reference.
  configFiles(file, _, workspace) {
    const { disk } = workspace;
    const { script, invocation } = followScripts(commandLine, file, workspace) ?? {};
    const named = script?.covers ? invocation?.run.configs : undefined;
    return (named ?? configsAbove(file, disk).slice(0, 1)).flatMap((config) =>
      disk.once(`references ${config}`, () => withReferences(config)),
    );
  },

  locate(file, workspace) {
    const framework = frameworkOf(file);
    if (!isScript(file) && !framework && !file.endsWith('.json')) return undefined;
    const { disk, root } = workspace;
    const folder = path.dirname(file);
    const { script, call, invocation } = followScripts(commandLine, file, workspace) ?? {};
    const isProject = isConfig(file) || invocation?.run.configs.includes(file);
    if (file.endsWith('.json') && !isProject) return undefined;

    if (inNodeModules(file)) return skipped('Files in node_modules are not checked.');
    const configured = script?.covers === true || disk.findUp(folder, CONFIG_NAMES) !== undefined;
    if (isProject ? isGitIgnored(file, workspace) : !configured && looksGenerated(file, workspace))
      return skipped('The file looks like build output, so it is not checked.');

    // A script's tools judge what it covers, but for components that they cannot read.
    const start = script?.covers ? invocation?.run.folder : undefined;
    const from =
      start && (!framework || framework in checkersAt(start, workspace)) ? start : folder;
    const setup = disk.once(`typescript ${root} ${folder} ${from} ${String(call?.cwd)}`, () => {
      const { inside, above } = scriptedCalls(commandLine, folder, workspace);
      const calls = [...inside, ...above].filter((other) => other.call.cwd === call?.cwd);
      return locateFolder(folder, from, calls, workspace);
    });
    if (setup?.kind !== 'ready') return setup;
    if (framework && !setup.options.checkers[framework])
      return skipped(whyUnchecked(framework, folder, workspace));
    return script ? { ...setup, script } : setup;
  },
};

/** @param from The folder whose installed packages serve. */
function locateFolder(
  folder: string,
  from: string,
  calls: Calls,
  workspace: Workspace,
): Located<TypeOptions> {
  const { disk, trusted } = workspace;
  const copy = compilerOf(from, calls, workspace) ?? embeddedPackage('typescript', disk);
  if (isOlder(copy.version, '4.4')) return tooOld('TypeScript', copy, 4.4);
  const checkers = majorVersion(copy.version) >= 7 ? {} : checkersAt(from, workspace);

  const generator = generatorAt(from, workspace);
  if (generator && !generator.copy && !hasGenerated(generator, disk)) {
    const message = `The types that "${generator.command.join(' ')}" generates are missing.`;
    if (!trusted) return skipped(`${message} It runs only in a trusted workspace.`);
    return { kind: 'failed', message: `${message} Install the project's dependencies.` };
  }
  const syncs = ({ invocation }: Calls[number]): boolean =>
    invocation.run.framework !== undefined && !invocation.skipsSync;
  if (generator && calls.length > 0) generator.precedesCheck &&= calls.some(syncs);

  // One worker serves every project that shares a compiler, and so they share parsed files. Svelte's
  // and Astro's checkers go by the working folder.
  const shared = copy.pnp ? path.dirname(copy.pnp) : copy.from;
  const cwd = (checkers.svelte ?? checkers.astro) ? (disk.packageFolder(from) ?? from) : shared;
  const runs = new Map(calls.map(({ invocation: { run } }) => [JSON.stringify(run), run]));
  const hasCheckers = Object.keys(checkers).length > 0;
  // The frameworks' checkers change what a program holds, and TypeScript 7 has none to lend.
  const canLend = copy.origin === 'project' && majorVersion(copy.version) < 7 && !hasCheckers;
  const unchecked = frameworksAt(folder, workspace).find((framework) => !checkers[framework]);
  return {
    kind: 'ready',
    cwd,
    copy,
    options: { checkers, generator, runs: [...runs.values()] },
    inputs: [
      ...[copy, ...Object.values(checkers)].flatMap((each) => installInputs(each, folder, disk)),
      ...(checkers.svelte ? SVELTE_CONFIGS.flatMap((names) => disk.findAllUp(folder, names)) : []),
    ],
    lends: canLend ? { canReplicate: generator === undefined } : undefined,
    note: unchecked && whyUnchecked(unchecked, folder, workspace),
  };
}

/** The TypeScript that the project builds with. */
function compilerOf(folder: string, calls: Calls, workspace: Workspace): ToolPackage | undefined {
  const own = projectPackage('typescript', folder, workspace);
  const checkers = checkersAt(folder, workspace);
  const programs = calls.map(({ call }) => call.program);
  const needsApi =
    programs.includes('tsc6') ||
    calls.some(({ invocation }) => invocation.run.framework) ||
    (calls.length === 0 && frameworksAt(folder, workspace).some((name) => checkers[name]));
  return own && needsApi ? own : tscPackage(folder, workspace);
}
