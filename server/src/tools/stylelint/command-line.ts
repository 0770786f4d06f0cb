import path from 'node:path';
import { kindOf } from '../../project/read-set';
import { ignoredFlags, readFlags } from '../../project/scripts/flags';
import type { CommandLine, Invocation } from '../../project/scripts/follow';
import { fileMatcher, type Match } from '../../project/scripts/globs';
import { suppressionsFile } from '../suppressions';

/** What a script tells Stylelint, under the names of its API. */
export interface StylelintFlags {
  configBasedir?: string;
  customSyntax?: string;
  ignorePath?: string[];
  ignorePattern?: string[];
  ignoreDisables?: boolean;
  reportNeedlessDisables?: boolean;
  reportInvalidScopeDisables?: boolean;
  reportDescriptionlessDisables?: boolean;
  reportUnscopedDisables?: boolean;
}

interface StylelintInvocation extends Invocation {
  matches: (file: string) => Match;
  config?: string;
  /** Warnings are left out. */
  quiet?: boolean;
  /** The file of bulk suppressions. */
  suppressions?: string;
  flags: StylelintFlags;
}

const VALUED = [
  ...['config', 'config-basedir', 'custom-syntax', 'ignore-path', 'ignore-pattern', 'max-warnings'],
  ...['formatter', 'custom-formatter', 'output-file', 'cache-location', 'cache-strategy'],
  ...['stdin-filename', 'globby-options', 'suppress-location'],
];
const SHORT = { c: 'config', i: 'ignore-path', f: 'formatter', o: 'output-file', q: 'quiet' };
const ALIASES = new Map([
  ['ip', 'ignore-pattern'],
  ['mw', 'max-warnings'],
  ['go', 'globby-options'],
  ['id', 'ignore-disables'],
  ['rd', 'report-needless-disables'],
  ['risd', 'report-invalid-scope-disables'],
  ['rdd', 'report-descriptionless-disables'],
  ['rud', 'report-unscoped-disables'],
]);

export const commandLine: CommandLine<StylelintInvocation> = {
  name: 'stylelint',
  area: 'lint',

  read(call, disk) {
    if (call.program !== 'stylelint') return undefined;
    const { cwd } = call;
    const spelt = call.args.map((arg) =>
      arg.replace(/^--([\w-]+)/, (_, name: string) => {
        const dashed = name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
        return `--${ALIASES.get(name) ?? dashed}`;
      }),
    );
    const flags = readFlags(spelt, VALUED, SHORT);
    if (flags.operands.length === 0) return undefined;

    const matches = fileMatcher(flags.operands, cwd, disk, { dot: false });
    const some = (values: string[]): string[] | undefined =>
      values.length > 0 ? values : undefined;
    const pathsOf = (name: string): string[] =>
      flags.values(name).map((file) => path.resolve(cwd, file));
    const maxWarnings = flags.limit('max-warnings');
    // `--config` may also name a package, which Stylelint then resolves itself.
    const config = flags.value('config');
    const isFile = config !== undefined && disk.find(cwd, [config]) !== undefined;
    return {
      matches,
      covers: (file) => matches(file) !== undefined,
      rewrites: flags.switch('fix'),
      maxWarnings,
      suppressions: pathsOf('suppress-location')
        .map((place) => (kindOf(place) === 'folder' ? suppressionsFile(place, 'stylelint') : place))
        .at(-1),
      doubt: ignoredFlags(flags, /^(globby-options|disable-default-ignores|di|suppress)$/),
      config: isFile ? path.resolve(cwd, config) : config,
      quiet: flags.switch('quiet') && maxWarnings === undefined,
      flags: {
        configBasedir: pathsOf('config-basedir').at(-1),
        customSyntax: flags
          .value('custom-syntax')
          ?.replace(/^\..*/, (file) => path.resolve(cwd, file)),
        ignorePath: some(pathsOf('ignore-path')),
        ignorePattern: some(flags.values('ignore-pattern')),
        ignoreDisables: flags.switch('ignore-disables'),
        reportNeedlessDisables: flags.switch('report-needless-disables'),
        reportInvalidScopeDisables: flags.switch('report-invalid-scope-disables'),
        reportDescriptionlessDisables: flags.switch('report-descriptionless-disables'),
        reportUnscopedDisables: flags.switch('report-unscoped-disables'),
      },
    };
  },
};
