// Finds out what a folder already has. It only reads.
import fs from 'node:fs';
import path from 'node:path';
import { discoverConfigs } from '../bundlers/discovery';
import { webpack } from '../bundlers/webpack/definition';
import { isRecord, messageOf, UserError } from '../core/errors';
import { findConfigs, withExtensions, type ConfigNames } from '../project/configs';
import type { Disk, Manifest } from '../project/disk';
import { detectPackageManager, launchingPackageManager } from '../project/package-manager';
import { FORMATTER_PACKAGES } from '../project/formatters';
import { relativePath } from '../project/paths';
import { isTaken } from './apply';
import { DEFAULT_CHOICES, type Choice, type Choices, type Starting } from './choices';
import { majorOf } from './manifest';

/** The pieces of a set-up. One that the project has is left to it, under whatever file name. */
export type ProjectPart = keyof typeof CONFIGS | 'webpack';

export interface ExistingProject extends Starting {
  folder: string;
  /** Whether anything is there that a change could concern. */
  existing: boolean;
  manifest?: Manifest;
  dependencies: Record<string, string>;
  /** The parts to leave out, each with the reason. */
  own: Partial<Record<ProjectPart, string>>;
  /** The project's own first script and page, such as `src/index.js`. */
  entry?: string;
  html?: string;
  packageManager: string;
  inRepository: boolean;
}

const SCRIPT = 'js mjs cjs ts mts cts';
const rcFiles = (tool: string): string[] => [
  `.${tool}rc`,
  ...withExtensions(`.${tool}rc`, `json json5 yaml yml toml ${SCRIPT}`),
  ...withExtensions(`${tool}.config`, `json ${SCRIPT}`),
];

const CONFIGS = {
  babelrc: { files: rcFiles('babel'), manifestKey: 'babel' },
  browserslist: { files: ['.browserslistrc', 'browserslist'], manifestKey: 'browserslist' },
  tsconfig: { files: ['tsconfig.json'] },
  eslint: { files: rcFiles('eslint'), manifestKey: 'eslintConfig' },
  prettier: { files: rcFiles('prettier'), manifestKey: 'prettier' },
  stylelint: { files: rcFiles('stylelint'), manifestKey: 'stylelint' },
  hook: {
    files: [
      '.husky',
      '.git/hooks/pre-commit',
      '.pre-commit-config.yaml',
      'lefthook.yml',
      '.lefthook.yml',
      '.simple-git-hooks.json',
    ],
    manifestKey: 'simple-git-hooks',
  },
} satisfies Record<string, ConfigNames>;

/** A package of a monorepo gets these from the folders above it. */
const INHERITED: readonly string[] = ['browserslist', 'eslint', 'prettier', 'stylelint'];

/** Packages that do a part's job. Prettier without a config is in use too, with its defaults. */
const PACKAGES: Partial<Record<ProjectPart, string[]>> = {
  webpack: [
    'vite',
    'next',
    'nuxt',
    'astro',
    'parcel',
    'react-scripts',
    '@angular/cli',
    '@vue/cli-service',
    '@rspack/core',
    '@rsbuild/core',
  ],
  eslint: ['@biomejs/biome', 'oxlint', 'standard', 'xo'],
  prettier: ['prettier', ...FORMATTER_PACKAGES],
  hook: ['husky', 'lint-staged', 'lefthook', 'simple-git-hooks'],
};

/** Beside other major versions, npm would refuse to install what a part adds. */
const MAJORS: Partial<Record<ProjectPart, Record<string, number[]>>> = {
  webpack: { webpack: [5] },
  eslint: { eslint: [10], typescript: [5, 6] },
  stylelint: { stylelint: [17] },
};

const ENTRIES = ['src/index', 'src/main', 'src/app'].flatMap((stem) =>
  withExtensions(stem, 'tsx ts jsx js'),
);
const PAGES = ['src/index.html', 'public/index.html', 'index.html'];
const LITTER = ['.git', '.DS_Store', 'Thumbs.db', 'desktop.ini'];

export function inspectProject(folder: string, disk: Disk): ExistingProject {
  if (isTaken(folder) && !(fs.existsSync(folder) && fs.statSync(folder).isDirectory())) {
    throw new UserError(`${folder} exists and is not a folder.`);
  }
  const manifest = readManifest(folder, disk);
  const dependencies = dependenciesOf(manifest);
  const find = (files: string[]): string | undefined =>
    files.find((file) => isTaken(path.join(folder, file)));
  const own = ownParts(folder, dependencies, find, disk);
  const [entry, html] = [find(ENTRIES), find(PAGES)];

  const repository = disk.findUp(folder, ['.git']);
  if (repository && path.dirname(repository) !== folder) {
    own.hook ??= `the hooks belong to the repository in ${path.dirname(repository)}`;
  }
  const settled: Starting['settled'] = { stylelint: own.stylelint, hook: own.hook };
  const settle = (keys: Choice[], reason: string): void =>
    keys.forEach((key) => (settled[key] = reason));
  if (entry) settle(['pages', 'render'], `the project has its own code, in ${entry}`);
  if (html) settle(['pages', 'render'], `the project has its own page, in ${html}`);
  if (own.webpack) settle(['compiler', 'threads', 'pages', 'pwa', 'render'], own.webpack);

  return {
    folder,
    existing: [...disk.list(folder)].some((name) => !LITTER.includes(name)),
    manifest,
    dependencies,
    own,
    entry,
    html,
    suggested: suggest(dependencies, own, entry),
    settled,
    packageManager: packageManagerOf(folder, disk),
    inRepository: repository !== undefined,
  };
}

function readManifest(folder: string, disk: Disk): Manifest | undefined {
  const file = path.join(folder, 'package.json');
  const manifest = disk.manifest(folder);
  if (manifest || !isTaken(file)) return manifest;
  const text = disk.text(file);
  let cause = text === undefined ? 'it cannot be read' : 'it is not a JSON object';
  try {
    JSON.parse(text ?? '{}');
  } catch (error) {
    cause = messageOf(error);
  }
  throw new UserError(`${file} is not valid: ${cause}.`);
}

function dependenciesOf(manifest: Manifest | undefined): Record<string, string> {
  const entries = ['peerDependencies', 'optionalDependencies', 'devDependencies', 'dependencies']
    .map((field) => manifest?.[field])
    .filter(isRecord)
    .flatMap((table) => Object.entries(table));
  return Object.fromEntries(entries.map(([name, range]) => [name, String(range)]));
}

function ownParts(
  folder: string,
  dependencies: Record<string, string>,
  find: (files: string[]) => string | undefined,
  disk: Disk,
): ExistingProject['own'] {
  const manifest = disk.manifest(folder);
  const configOf = (part: ProjectPart): string | undefined => {
    if (part === 'webpack') {
      const [config] = discoverConfigs(webpack, folder, disk).configs;
      return config && relativePath(folder, config);
    }
    const names: ConfigNames = CONFIGS[part];
    const key = names.manifestKey;
    if (key && manifest?.[key] !== undefined) return `"${key}" in package.json`;
    const [above] = manifest && INHERITED.includes(part) ? findConfigs(folder, names, disk) : [];
    return find([...names.files]) ?? (above && relativePath(folder, above));
  };
  const reasonFor = (part: ProjectPart): string | undefined => {
    const config = configOf(part);
    if (config) return `the project has ${config}`;
    const rival = PACKAGES[part]?.find((name) => name in dependencies);
    if (rival) return `the project uses ${rival}`;
    for (const [name, majors] of Object.entries(MAJORS[part] ?? {})) {
      const major = majorOf(dependencies[name]);
      if (major === undefined || majors.includes(major)) continue;
      return `the project has ${name} ${major}, and the template needs ${majors.join(' or ')}`;
    }
    return undefined;
  };
  const parts = ['webpack', ...Object.keys(CONFIGS)] as ProjectPart[];
  return Object.fromEntries(parts.map((part) => [part, reasonFor(part)]));
}

/** Where there is code already, nothing is suggested that would change what it is or does. */
function suggest(
  dependencies: Record<string, string>,
  own: ExistingProject['own'],
  entry: string | undefined,
): Choices {
  const uses = (...names: string[]): boolean => names.some((name) => name in dependencies);
  const choices = { ...DEFAULT_CHOICES };
  if (entry ?? own.webpack) {
    const typed = entry ? /\.tsx?$/.test(entry) : uses('typescript') || own.tsconfig;
    choices.framework = uses('react') ? 'react' : 'none';
    choices.language = typed ? 'typescript' : 'javascript';
    choices.pwa = false;
  }
  if (uses('@swc/core') && !own.babelrc) choices.compiler = 'swc';
  if (uses('sass', 'sass-embedded')) choices.styles = 'sass';
  else if (uses('less')) choices.styles = 'less';
  else if (uses('stylus')) choices.styles = 'stylus';
  return choices;
}

/** A new project does not take its package manager from the folders above it. */
function packageManagerOf(folder: string, disk: Disk): string {
  const own = disk.manifest(folder) && detectPackageManager(folder, disk);
  return own ?? launchingPackageManager() ?? 'npm';
}
