// Signs that a project formats with something other than Prettier: a script, a dependency or a config file.
import path from 'node:path';
import { withExtensions } from './configs';
import type { Disk } from './disk';

import { callsOf, scriptNames, type ScriptCall } from './scripts/calls';
import { dependenciesOf } from './tool-package';

export interface Formatter {
  title: string;
  packages: string[];
  configs?: string[];
  /** Matches a program's name followed by its first argument. */
  command?: RegExp;
  /** The files that it can format, if it knows fewer languages than Prettier. */
  files?: RegExp;
  /** It is often there for another job, so only a script shows that it formats. */
  isMultiPurpose?: boolean;
}

export interface FormatterSign extends Pick<Formatter, 'title' | 'files'> {
  /** For a message, such as `the script "format"`. */
  evidence: string;
  folder: string;
  /** A `hint` is enough to keep the bundled Prettier out, but not the project's own. */
  strength: 'script' | 'setup' | 'hint';
}

const SCRIPTS = /\.[cm]?[jt]sx?$/;
const STANDARD = ['standard', 'semistandard', 'ts-standard', 'standardx', 'prettier-standard'];

const FORMATTERS: Formatter[] = [
  {
    title: 'oxfmt',
    packages: ['oxfmt'],
    configs: [
      ...withExtensions('.oxfmtrc', 'json jsonc'),
      ...withExtensions('oxfmt.config', 'ts mts js mjs'),
    ],
    command: /^oxfmt /,
  },
  {
    title: 'Biome',
    packages: ['@biomejs/biome'],
    configs: ['biome', '.biome'].flatMap((name) => withExtensions(name, 'json jsonc')),
    command: /^biome (format|check|ci)$/,
    files: /\.([cm]?[jt]sx?|jsonc?|css|g(raph)?ql)$/,
  },
  {
    title: 'dprint',
    packages: ['dprint'],
    configs: ['dprint', '.dprint'].flatMap((name) => withExtensions(name, 'json jsonc')),
    command: /^dprint /,
  },
  { title: 'Vite+', packages: ['vite-plus'], command: /^vp (fmt|format|check)$/ },
  { title: 'Ultracite', packages: ['ultracite'], isMultiPurpose: true },
  {
    title: 'Deno',
    packages: [],
    configs: withExtensions('deno', 'json jsonc'),
    command: /^deno fmt$/,
    isMultiPurpose: true,
  },
  { title: 'Rome', packages: ['rome'], configs: ['rome.json'], command: /^rome (format|ci)$/ },
  { title: 'js-beautify', packages: [], configs: ['.jsbeautifyrc'], command: /^js-beautify / },
  {
    title: 'Standard',
    packages: STANDARD,
    command: new RegExp(`^(${STANDARD.join('|')}) `),
    files: SCRIPTS,
  },
  { title: 'XO', packages: ['xo'], isMultiPurpose: true },
];

export const FORMATTER_PACKAGES = FORMATTERS.flatMap(({ packages }) => packages);

/** A `generate` script that formats its own output says nothing about the project's sources. */
const ABOUT_SOURCES = /format|fmt|prett|lint|style|check|fix|test|verify|validate|\bci\b/i;
const FORMATTING_SCRIPT = /^(format|fmt|beautify)\b/i;
const NO_OTHER_FORMATTER =
  /^(prettier|pretty-quick|packwright|biome|lint-staged|echo|exit|true|git|sort-package-json)$/;

/** The signs in `folder` and above, nearest first, and within a folder strongest first. */
export function signsOfFormatters(folder: string, disk: Disk): FormatterSign[] {
  return disk.once(`formatters around ${folder}`, () =>
    disk
      .projectFolders(folder)
      .flatMap((parent) => disk.once(`formatters in ${parent}`, () => signsIn(parent, disk))),
  );
}

/** What to tell a user who asked for formatting with `tool`, and got none. */
export function formatsWithOther(
  { title, evidence }: Pick<FormatterSign, 'title' | 'evidence'>,
  tool: string,
): string {
  return `This project formats with ${title} (${evidence}), so Packwright does not format it with ${tool}. To use ${tool}, add a "format" script that runs it.`;
}

function signsIn(folder: string, disk: Disk): FormatterSign[] {
  const calls = scriptNames(folder, disk)
    .filter((script) => ABOUT_SOURCES.test(script) || FORMATTING_SCRIPT.test(script))
    .flatMap((script) => callsOf(script, folder, disk))
    // What a script runs in another package is a sign there.
    .filter((call) => call.folder === folder);
  const dependencies = dependenciesOf(folder, disk);
  const inScript = ({ script }: ScriptCall): string => `the script "${script}"`;

  const run = FORMATTERS.flatMap(({ title, files, command }) => {
    const call = calls.find(({ program, args }) => command?.test(`${program} ${args[0] ?? ''}`));
    return call ? { title, files, evidence: inScript(call), strength: 'script' as const } : [];
  });
  const present = FORMATTERS.flatMap(({ title, files, configs = [], packages, isMultiPurpose }) => {
    const config = disk.find(folder, configs);
    const name = packages.find((each) => each in dependencies);
    const evidence = config ? path.basename(config) : name && `the dependency ${name}`;
    const strength = isMultiPurpose ? ('hint' as const) : ('setup' as const);
    return evidence ? { title, files, evidence, strength } : [];
  });
  const unknown = calls
    .filter(({ script, isHook }) => FORMATTING_SCRIPT.test(script) && !isHook)
    .filter(({ program }) => !NO_OTHER_FORMATTER.test(program))
    .map((call) => ({ title: call.program, evidence: inScript(call), strength: 'hint' as const }));
  // These also serve linters that cannot be asked which rules are on.
  const stylistic = Object.keys(dependencies)
    .filter((name) => name.startsWith('@stylistic/'))
    .map((name) => ({
      title: 'stylistic lint rules',
      evidence: `the dependency ${name}`,
      strength: 'hint' as const,
    }));
  return [...run, ...present, ...unknown, ...stylistic].map((sign) => ({ ...sign, folder }));
}
