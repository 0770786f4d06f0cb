import path from 'node:path';
import { isScript } from '../../project/configs';
import { looksGenerated } from '../../project/ignore';
import { installInputs } from '../../project/install-records';
import { inNodeModules } from '../../project/paths';
import type { ScriptCall } from '../../project/scripts/calls';
import { followScripts, type ScriptUse } from '../../project/scripts/follow';
import {
  declaredDependencies,
  embeddedPackage,
  findPackage,
  majorVersion,
} from '../../project/tool-package';
import type { Workspace } from '../../project/workspace';
import { LINTER } from '../capabilities';
import { suppressionsFile } from '../suppressions';
import { skipped, tooOld, type Located, type Tool } from '../tool';
import { typescript } from '../typescript/tool';
import { commandLine, type EslintFlags, type EslintInvocation } from './command-line';
import { chooseConfig, hasConfigBelow, type ConfigChoice } from './configs';

export type EslintOptions =
  | { style: 'embedded' }
  | (Pick<ConfigChoice, 'style' | 'config' | 'forced' | 'outer'> & { flags?: EslintFlags });

const OTHER_LINTERS = {
  configs: [
    'biome.json',
    'biome.jsonc',
    '.oxlintrc.json',
    'oxlint.config.ts',
    'deno.json',
    'deno.jsonc',
    'tslint.json',
    '.jshintrc',
  ],
  packages: [
    '@biomejs/biome',
    'oxlint',
    'standard',
    'ts-standard',
    'semistandard',
    'xo',
    'tslint',
    'jshint',
  ],
};

/** A config that gets these options from another file is found out later, by its worker. */
const ASKS_FOR_TYPES = /^(?![ \t]*[/*#]).*(\bprojectService\b|\bparserOptions\b[^}]*\bproject\b)/m;

export const eslint: Tool<EslintOptions> = {
  source: 'eslint',
  title: 'ESLint',
  area: 'lint',
  capabilities: LINTER,
  configFiles: (_, { options }) => (options.style === 'embedded' ? [] : [options.config]),
  commandLine,
  borrowsFrom: typescript,

  // A config can cover any language, so only its worker knows which files it takes.
  locate(file, workspace) {
    if (inNodeModules(file)) return undefined;
    const { trusted } = workspace;
    const { own, script } = locateOwn(file, workspace);
    const isUsable = own && trusted;
    if (!isScript(file) && !(isUsable && own.kind === 'ready')) return undefined;
    const why = own ? 'The workspace is not trusted' : 'The project has no ESLint config';
    const located = isUsable ? own : locateEmbedded(file, why, workspace);
    return script && located?.kind === 'ready' ? { ...located, script } : located;
  },

  locateRules(file, workspace) {
    const { own } = locateOwn(file, workspace);
    return own && !workspace.trusted ? skipped('The workspace is not trusted.') : own;
  },
};

/** With the project's config, if it has one. */
function locateOwn(
  file: string,
  workspace: Workspace,
): { own: Located<EslintOptions>; script?: ScriptUse } {
  const { disk, root } = workspace;
  const folder = path.dirname(file);
  const { script, call, invocation } = followScripts(commandLine, file, workspace) ?? {};
  // A folder that the script leaves out, and that has a config of its own, is linted on its own.
  const isApart = !script?.covers && call && hasConfigBelow(call.cwd, folder, disk);
  const scripted = isApart ? {} : { call, invocation };
  const own = disk.once(`eslint ${root} ${folder} ${String(scripted.call?.id)}`, () =>
    locateConfigured(folder, scripted, workspace),
  );
  return { own, script };
}

function locateConfigured(
  folder: string,
  { call, invocation }: { call?: ScriptCall; invocation?: EslintInvocation },
  workspace: Workspace,
): Located<EslintOptions> {
  const { disk, root, settings } = workspace;
  const copy = findPackage('eslint', call?.cwd ?? folder, workspace);
  const choice = chooseConfig(folder, copy, { call, invocation }, workspace);
  if (!choice) return undefined;

  const { style, config, outer } = choice;
  if (majorVersion(copy.version) < 7) return tooOld('ESLint', copy, 7);
  if (style === 'eslintrc' && majorVersion(copy.version) >= 10) {
    const remedy =
      copy.origin === 'embedded'
        ? "Install the project's own ESLint."
        : 'Migrate it to eslint.config.js.';
    return {
      kind: 'failed',
      message: `ESLint ${String(copy.version)} cannot read the config in ${path.basename(config)}. ${remedy}`,
    };
  }

  const chosenFolder = settings['eslint.workingDirectory'];
  const cwd = chosenFolder ? path.resolve(root, chosenFolder) : choice.cwd;
  const inputs = [
    config,
    ...choice.inputs,
    ...(invocation?.inputs ?? []),
    ...(style === 'eslintrc' ? [path.join(cwd, '.eslintignore')] : []),
    suppressionsFile(cwd, 'eslint'),
    ...installInputs(copy, folder, disk),
  ];
  const forced = choice.forced || (style === 'flat' && cwd !== choice.cwd);
  const options = { style, config, forced, outer, flags: invocation?.flags };
  const isLikely = ASKS_FOR_TYPES.test(disk.text(config) ?? '');
  const borrows = copy.origin === 'embedded' ? undefined : isLikely ? 'likely' : 'perhaps';
  return { kind: 'ready', cwd, copy, inputs, options, variables: call?.variables, borrows };
}

function locateEmbedded(file: string, why: string, workspace: Workspace): Located<EslintOptions> {
  const { disk } = workspace;
  const folder = path.dirname(file);
  const declared = declaredDependencies(folder, disk);
  const other =
    disk.findUp(folder, OTHER_LINTERS.configs) ??
    OTHER_LINTERS.packages.find((name) => name in declared);
  if (other) return skipped(`The project uses another linter (${path.basename(other)}).`);
  if (looksGenerated(file, workspace))
    return skipped('The file looks like build output, so it is not checked.');

  const copy = embeddedPackage('eslint', disk);
  const note = `${why}, so Packwright uses a few built-in rules that catch bugs.`;
  return { kind: 'ready', cwd: copy.from, copy, options: { style: 'embedded' }, inputs: [], note };
}
