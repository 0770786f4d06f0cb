// Calls in a package's checking scripts that cannot work, or that check nothing.
import path from 'node:path';
import { parse } from 'jsonc-parser';
import { isRecord } from '../../core/errors';
import type { Problem } from '../../core/problem';
import { findConfigs, withExtensions } from '../../project/configs';
import { isGitIgnored } from '../../project/ignore';
import { relativePath } from '../../project/paths';
import type { ScriptCall } from '../../project/scripts/calls';
import { scriptedCalls, type CommandLine, type Invocation } from '../../project/scripts/follow';
import { scriptsAround } from '../../project/scripts/manifest';
import { majorVersion, projectPackage } from '../../project/tool-package';
import type { Workspace } from '../../project/workspace';
import { COMMAND_LINES as biome } from '../../tools/biome/command-line';
import { commandLine as eslint, type EslintInvocation } from '../../tools/eslint/command-line';
import { ESLINTRC } from '../../tools/eslint/configs';
import { commandLine as oxlint } from '../../tools/oxlint/command-line';
import { commandLine as prettier } from '../../tools/prettier/command-line';
import {
  commandLine as typescript,
  type TypeInvocation,
} from '../../tools/typescript/command-line';
import { closest, didYouMean } from '../spelling';

export interface ScriptFault extends Pick<Problem, 'severity' | 'code' | 'message'> {
  script: string;
  /** The script as it is saved. */
  text?: string;
  /** The word of the script to mark, and what should replace it. */
  word: string;
  replacement?: string;
}

type Fault = Omit<ScriptFault, 'script' | 'text'>;

/** Only the scripts that Packwright follows are looked at. Others may prepare what they need. */
export function scriptFaults(folder: string, workspace: Workspace): ScriptFault[] {
  const scripts = scriptsAround(folder, workspace.disk);
  const each = <T extends Invocation>(
    commandLine: CommandLine<T>,
    find: (call: ScriptCall, invocation: T) => (Fault | undefined)[],
  ): ScriptFault[] =>
    scriptedCalls(commandLine, folder, workspace)
      .inside.filter(({ call }) => call.folder === folder && !call.doubt)
      .flatMap(({ call, invocation }) =>
        find(call, invocation).flatMap((fault) =>
          fault ? { ...fault, script: call.script, text: scripts[call.script] } : [],
        ),
      );
  const missing = (
    call: ScriptCall,
    { config }: { config?: string | false },
  ): (Fault | undefined)[] => [config ? missingConfig(call, config, workspace) : undefined];
  const faults = [
    ...each(typescript, (call, invocation) => [checksNoFiles(call, invocation, workspace)]),
    ...each(eslint, (call, invocation) => [
      ...missing(call, invocation),
      ...(call.program === 'eslint' ? eslintFaults(call, invocation, workspace) : []),
    ]),
    ...each(prettier, (call, { flags }) => missing(call, flags)),
    ...each(oxlint, missing),
    ...each(biome.lint, missing),
  ];
  return [...new Map(faults.map((fault) => [JSON.stringify(fault), fault])).values()];
}

function missingConfig(call: ScriptCall, config: string, workspace: Workspace): Fault | undefined {
  const { disk } = workspace;
  // An ignored file may be generated.
  if (disk.realPath(config) !== undefined || isGitIgnored(config, workspace)) return undefined;
  const word = call.args
    .map((arg) => arg.replace(/^--?[\w-]+=/, ''))
    .find((arg) => path.resolve(call.cwd, arg) === config);
  if (word === undefined) return undefined;
  const name = path.basename(config);
  const stem = (file: string): string => file.replace(/(?<=.)\.\w+$/, '');
  const beside = [...disk.list(path.dirname(config))];
  const meant =
    beside.find((other) => [name, stem(name)].includes(stem(other))) ?? closest(name, beside);
  const replacement = meant && word.slice(0, -name.length) + meant;
  const message = `The config file ${word} does not exist, so this script fails.${didYouMean(replacement)}`;
  return { severity: 'error', code: 'missing-config', word, replacement, message };
}

function eslintFaults(
  call: ScriptCall,
  invocation: EslintInvocation,
  workspace: Workspace,
): Fault[] {
  const { disk } = workspace;
  const copy = projectPackage('eslint', call.cwd, workspace);
  if (!copy || copy.pnp) return [];

  const options = disk.text(path.join(copy.from, 'node_modules/eslint/lib/options.js')) ?? '';
  const known = [...options.matchAll(/\boption: "([\w-]+)"/g)].map(([, name = '']) => name);
  const end = call.args.includes('--') ? call.args.indexOf('--') : undefined;
  const faults = (known.includes('fix') ? call.args.slice(0, end) : []).flatMap((arg): Fault[] => {
    const [word, negation = '', name = ''] = /^--(no-)?([\w-]+)/.exec(arg) ?? [];
    if (word === undefined || known.includes(name) || known.includes(negation + name)) return [];
    const meant = closest(name, known);
    const replacement = meant && `--${negation}${meant}`;
    const message = `ESLint ${String(copy.version)} has no flag ${word}, so this script fails.${didYouMean(replacement) || ' Remove it.'}`;
    return [{ severity: 'error', code: 'unknown-flag', word, replacement, message }];
  });

  const [legacy] = findConfigs(call.cwd, ESLINTRC, disk);
  const { ESLINT_USE_FLAT_CONFIG: useFlat } = { ...process.env, ...call.variables };
  const hasFlat = disk.findUp(call.cwd, withExtensions('eslint.config', 'js mjs cjs ts mts cts'));
  const isUnread = majorVersion(copy.version) === 9 && useFlat !== 'false' && !hasFlat;
  if (!legacy || !isUnread || invocation.config || invocation.searchesNot) return faults;
  const message = `ESLint 9 does not read ${relativePath(call.cwd, legacy)}, so this script fails. Migrate it to eslint.config.js, or set ESLINT_USE_FLAT_CONFIG=false.`;
  return [...faults, { severity: 'error', code: 'unread-config', word: 'eslint', message }];
}

function checksNoFiles(
  call: ScriptCall,
  { run }: TypeInvocation,
  { disk }: Workspace,
): Fault | undefined {
  const [config] = run.configs;
  if (run.build || config === undefined || !/tsc$|^tsgo$/.test(call.program)) return undefined;
  const json: unknown = parse(disk.text(config) ?? '');
  if (!isRecord(json) || !Array.isArray(json.references) || json.references.length === 0)
    return undefined;
  // `include` may be inherited.
  const isEmpty = (list: unknown): boolean => Array.isArray(list) && list.length === 0;
  const includesNothing = isEmpty(json.include) || (json.include === undefined && !json.extends);
  if (!isEmpty(json.files) || !includesNothing) return undefined;
  const hasProjectFlag = call.args.some((arg) => /^(-p|--project)$/.test(arg));
  return {
    severity: 'warning',
    code: 'checks-no-files',
    word: call.program,
    replacement: hasProjectFlag ? undefined : `${call.program} -b`,
    message: `This checks no files and always passes, because ${path.basename(config)} only has references. Use "${call.program} -b" to check the referenced projects.`,
  };
}
