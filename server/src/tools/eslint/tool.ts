import path from 'node:path';
import { findConfigs, isScript, withExtensions, workingFolder } from '../../project/configs';
import {
  declaredDependencies,
  embeddedCopy,
  findCopy,
  installInputs,
  majorVersion,
} from '../../project/copies';
import { looksGenerated } from '../../project/ignore';
import { inNodeModules } from '../../project/paths';
import type { Workspace } from '../../project/workspace';
import { suppressionsFile } from '../suppressions';
import { skipped, tooOld, type Located, type Tool } from '../tool';

export type EslintOptions =
  | { style: 'embedded' }
  | {
      style: 'flat' | 'eslintrc';
      config: string;
      /** The settings name the config, so ESLint must not search for one. */
      forced: boolean;
    };

const FLAT = { files: withExtensions('eslint.config', 'js mjs cjs ts mts cts') };
const ESLINTRC = {
  manifestKey: 'eslintConfig',
  files: [...withExtensions('.eslintrc', 'js cjs yaml yml json'), '.eslintrc'],
};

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

export const eslint: Tool<EslintOptions> = {
  source: 'eslint',
  title: 'ESLint',
  area: 'lint',

  // A config can cover any language, so only its worker knows which files it takes.
  locate(file, workspace) {
    if (inNodeModules(file)) return undefined;
    const { disk, root, trusted } = workspace;
    const folder = path.dirname(file);
    const own = disk.once(`eslint ${root} ${folder}`, () => locateConfigured(folder, workspace));
    if (own && trusted) return own.kind === 'ready' || isScript(file) ? own : undefined;
    if (!isScript(file)) return undefined;
    const why = own ? 'The workspace is not trusted' : 'The project has no ESLint config';
    return locateEmbedded(file, why, workspace);
  },
};

function locateConfigured(folder: string, workspace: Workspace): Located<EslintOptions> {
  const { disk, root, settings } = workspace;
  const fromSettings = (value: string): string | undefined =>
    value ? path.resolve(root, value) : undefined;
  const forced = fromSettings(settings['eslint.configPath']);
  const copy = findCopy('eslint', folder, workspace);
  const cascade = findConfigs(folder, ESLINTRC, disk);
  const flatIsOff =
    process.env.ESLINT_USE_FLAT_CONFIG === 'false' && majorVersion(copy.version) < 10;
  const config =
    forced ?? (flatIsOff ? undefined : findConfigs(folder, FLAT, disk)[0]) ?? cascade[0];
  if (!config) return undefined;

  const name = path.basename(config);
  const style = isScript(name) && !name.includes('eslintrc') ? 'flat' : 'eslintrc';
  if (majorVersion(copy.version) < 8) return tooOld('ESLint', copy, 8);
  if (style === 'eslintrc' && majorVersion(copy.version) >= 10) {
    const remedy =
      copy.origin === 'embedded'
        ? "Install the project's own ESLint."
        : 'Migrate it to eslint.config.js.';
    return {
      kind: 'failed',
      message: `ESLint ${String(copy.version)} cannot read the config in ${name}. ${remedy}`,
    };
  }

  const ownFolder =
    style === 'flat' && !forced ? path.dirname(config) : workingFolder(config, disk);
  const cwd = fromSettings(settings['eslint.workingDirectory']) ?? ownFolder;
  const legacyInputs = style === 'eslintrc' ? [...cascade, path.join(cwd, '.eslintignore')] : [];
  const inputs = [
    config,
    suppressionsFile(cwd, 'eslint'),
    ...legacyInputs,
    ...installInputs(copy, folder, disk),
  ];
  // All the eslintrc files of one package share a worker, named after the outermost.
  const outermost =
    style === 'eslintrc' && !forced ? findConfigs(cwd, ESLINTRC, disk)[0] : undefined;
  return {
    kind: 'ready',
    cwd,
    copy,
    inputs,
    options: { style, config: outermost ?? config, forced: !!forced },
  };
}

function locateEmbedded(file: string, why: string, workspace: Workspace): Located<EslintOptions> {
  const { disk } = workspace;
  const folder = path.dirname(file);
  const declared = declaredDependencies(folder, disk);
  const other =
    disk.findUp(folder, OTHER_LINTERS.configs) ??
    OTHER_LINTERS.packages.find((name) => name in declared);
  if (other) return skipped(`The project uses another linter (${path.basename(other)}).`);
  if (looksGenerated(file, workspace)) return skipped('The file looks generated.');

  const copy = embeddedCopy('eslint', disk);
  const note = `${why}, so Packwright's own few rules apply.`;
  return { kind: 'ready', cwd: copy.from, copy, options: { style: 'embedded' }, inputs: [], note };
}
