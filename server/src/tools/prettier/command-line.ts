import path from 'node:path';
import { readFlags, type Flags } from '../../project/scripts/flags';
import type { CommandLine, Invocation } from '../../project/scripts/follow';
import { fileMatcher } from '../../project/scripts/globs';

/** What a script says about the way that a file is formatted. */
export interface PrettierFlags {
  /** Every flag that may be a style option. Only Prettier and its plugins know which are. */
  style: Flags['all'];
  plugins: string[];
  /** Where version 2 looks for plugins. False for `--no-plugin-search`. */
  pluginSearchDirs?: string[] | false;
  /** The files, folders and globs. */
  patterns: string[];
  /** False for `--no-config`. */
  config?: string | false;
  editorconfig: boolean;
  precedence?: string;
}

interface PrettierInvocation extends Invocation {
  flags: PrettierFlags;
  ignoreFiles: string[];
  /** The experimental command line reads an ignore file in every folder. */
  hasNestedIgnores?: boolean;
}

/** The flags of the command line itself. */
const OWN = {
  valued: [
    ...['config', 'config-path', 'config-precedence', 'ignore-path', 'plugin', 'plugin-search-dir'],
    ...['cache-location', 'cache-strategy', 'log-level', 'loglevel', 'parallel-workers'],
  ],
  switches:
    /^(no-)?(check|write|list-different|ignore-unknown|cache|config|editorconfig|color|error-on-unmatched-pattern|experimental-cli|plugin-search)$/,
};
const VALUED_STYLE = [
  ...['arrow-parens', 'embedded-language-formatting', 'end-of-line', 'object-wrap', 'parser'],
  ...['experimental-operator-position', 'html-whitespace-sensitivity', 'print-width'],
  ...['prose-wrap', 'quote-props', 'tab-width', 'trailing-comma'],
];
const SHORT = { c: 'check', l: 'list-different', w: 'write', u: 'ignore-unknown' };

export const commandLine: CommandLine<PrettierInvocation> = {
  name: 'prettier',
  area: 'format',

  read({ program, args, cwd }, disk) {
    if (program !== 'prettier') return undefined;
    // A switch may be followed by its value, as in `--single-quote true`.
    const joined = args.join('\0').replace(/\0(true|false)(?=\0|$)/g, '=$1');
    const flags = readFlags(joined.split('\0'), [...OWN.valued, ...VALUED_STYLE], SHORT);
    if (flags.operands.length === 0) return undefined;

    const matches = fileMatcher(flags.operands, cwd, disk);
    const config = flags.value('config') ?? flags.value('config-path');
    const searchDirs = flags.values('plugin-search-dir').map((dir) => path.resolve(cwd, dir));
    return {
      covers: (file) => matches(file) !== undefined,
      rewrites: flags.switch('write'),
      hasNestedIgnores: flags.switch('experimental-cli'),
      ignoreFiles: flags.values('ignore-path').map((file) => path.resolve(cwd, file)),
      flags: {
        style: flags.all.filter(
          ({ name }) => !OWN.valued.includes(name) && !OWN.switches.test(name),
        ),
        plugins: flags
          .values('plugin')
          .map((name) => (name.startsWith('.') ? path.resolve(cwd, name) : name)),
        ...(searchDirs.length > 0 && { pluginSearchDirs: searchDirs }),
        ...(flags.switch('plugin-search') === false && { pluginSearchDirs: false as const }),
        patterns: flags.operands,
        config: flags.switch('config') === false ? false : config && path.resolve(cwd, config),
        editorconfig: flags.switch('editorconfig') ?? true,
        precedence: flags.value('config-precedence'),
      },
    };
  },
};
