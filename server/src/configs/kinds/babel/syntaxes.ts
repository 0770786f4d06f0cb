// Sources that a script gives to Babel, in a syntax for which the config has no preset.
import path from 'node:path';
import { relativePath } from '../../../project/paths';
import { append } from '../../edits/lists';
import { fix, literal } from '../../edits/patch';
import { addOption } from '../../edits/properties';
import { get } from '../../evaluate/values';
import { installFix } from '../../rules/missing-package';
import type { Findings } from '../../rules/rule';
import { babelConfigsFor } from '../../transpilers/files';
import { needsAutomaticRuntime } from '../../transpilers/jsx';
import type { TranspilerConfig } from '../../transpilers/kind';
import { fileNamed } from '../../transpilers/names';
import { headOf } from '../../transpilers/neighbours';
import { sourcesGivenTo } from '../../transpilers/project';
import { everyItem, layersOf, packageOf } from './model';
import { setting } from './presets';

const SYNTAXES = [
  { syntax: 'jsx', title: 'JSX', preset: '@babel/preset-react', known: /react|jsx/ },
  {
    syntax: 'typescript',
    title: 'TypeScript',
    preset: '@babel/preset-typescript',
    known: /typescript|flow/,
  },
];
const CHOOSING = /^--(presets|plugins|config-file|no-babelrc|root-mode|ignore|only)/;
const MAX_READ = 200;

export function* missingPresets(config: TranspilerConfig): Findings {
  const { value: root, origin, project } = config;
  const names = everyItem(config).map(({ name }) => name ?? '');
  // Any other preset or plugin may bring a syntax along.
  const isPlain = layersOf(config).every(({ value }) =>
    ['extends', 'parserOpts', 'ignore', 'only'].every((key) => !get(value, key)),
  );
  if (root.kind !== 'object' || !isPlain || !names.every((name) => name.startsWith('@babel/')))
    return;
  for (const { syntax, title, preset, known } of SYNTAXES) {
    if (names.some((name) => known.test(name))) continue;
    const file = compiledBy(config).find((each) =>
      syntax === 'jsx'
        ? /\.jsx?$/.test(each) && project.imports(each)?.syntax === 'jsx'
        : /\.[cm]?tsx?$/.test(each) && project.imports(each)?.syntax === 'typescript',
    );
    if (!file) continue;
    const list = get(root, 'presets');
    const { source } = root.site;
    const change = list
      ? append(list.site, literal(source, preset))
      : addOption(root, ['presets'], () => `[${literal(source, preset)}]`);
    yield {
      code: 'missing-plugin',
      at: root.properties.get('presets')?.keySite ?? headOf('babel', origin.file, project),
      cause: `no ${preset}`,
      message: `${relativePath(config.folder, file)} contains ${title}, which Babel is not set up to compile. Add ${preset}.`,
      fixes: [
        fileNamed(preset, config) ? fix(`Add ${preset}`, change) : installFix(preset, config),
      ],
    };
  }
}

/** Babel 7's React preset leaves importing React to each file. */
export function* classicRuntime(config: TranspilerConfig): Findings {
  const items = everyItem(config);
  const [react, ...others] = items.filter(({ name = '' }) => /react|jsx/.test(name));
  if (
    react?.name !== '@babel/preset-react' ||
    others.length > 0 ||
    packageOf(react, config)?.major !== 7
  )
    return;
  if (
    items.some(({ name }) => !name?.startsWith('@babel/')) ||
    ['runtime', 'pragma'].some((key) => get(react.options, key))
  )
    return;
  const file = compiledBy(config).find((each) => needsAutomaticRuntime(each, config));
  if (!file) return;
  yield {
    code: 'missing-option',
    severity: 'warning',
    at: react.value.site,
    message: `${relativePath(config.folder, file)} uses JSX without importing React, which fails with the classic runtime. Set 'runtime' to 'automatic'.`,
    fixes: [fix("Set runtime to 'automatic'", setting(react, 'runtime', "'automatic'"))],
  };
}

/** The files that Babel's command line compiles with this config and no other. */
function compiledBy(config: TranspilerConfig): string[] {
  const { origin, project } = config;
  return sourcesGivenTo('babel', CHOOSING, config).flatMap(({ call: { args, cwd }, files }) => {
    const named = /(?:--extensions|-x)[= ](\S+)/.exec(args.join(' '))?.[1];
    const extensions = (named ?? '.js,.jsx,.mjs,.cjs').split(',');
    return files
      .filter((file) => extensions.includes(path.extname(file)) && !file.endsWith('.d.ts'))
      .slice(0, MAX_READ)
      .filter(
        (file) => babelConfigsFor(path.dirname(file), cwd, project.disk).join() === origin.file,
      );
  });
}
