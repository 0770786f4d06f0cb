import path from 'node:path';
import { declaredDependencies } from '../../../project/tool-package';
import { get } from '../../evaluate/values';
import type { Findings } from '../../rules/rule';
import { transpilerKind } from '../../transpilers/kind';
import { fileNamed } from '../../transpilers/names';
import { headOf } from '../../transpilers/neighbours';
import { postcssPluginsIn } from '../../transpilers/postcss';
import type { TranspilerProject } from '../../transpilers/project';
import { queriesIn } from '../../transpilers/queries';
import type { TranspilerFile } from '../../transpilers/read';
import { runsPostcss, shadowOf } from './loaders';
import {
  autoprefixerBrowsers,
  misplacedPlugins,
  optionRules,
  optionSetsOf,
  pluginsOf,
} from './options';
import { impostors, namesIn, pluginForms, pluginNames } from './plugins';
import { tailwind } from './tailwind';

const PLUGIN_NAME =
  /(^|\/)postcss-(?!cli$|loader$|load-config$)|\/postcss$|^(autoprefixer|cssnano)$/;

export const postcssKind = transpilerKind({
  tool: 'postcss',
  isRead: (origin) => runsPostcss(origin.file, origin) && !shadowOf(origin.file, origin),
  optionSets: optionSetsOf,
  fileRules: shadowed,
  value: [autoprefixerBrowsers, optionRules, misplacedPlugins],
  whole: [pluginNames, impostors, pluginForms, tailwind],

  queries: (config) =>
    pluginsOf(config)
      .filter(({ request }) => request === 'autoprefixer' || request === 'postcss-preset-env')
      .map(({ options }) =>
        queriesIn(get(options, 'overrideBrowserslist') ?? get(options, 'browsers')),
      ),

  links: (config) =>
    namesIn(config).map(({ request, site }) => ({ site, file: fileNamed(request, config) })),

  names({ set, path: steps, holder }, { folder, project }) {
    const isName = set.owner === 'postcss' && steps[0] === 'plugins' && steps.length === 2;
    const declared = Object.keys(declaredDependencies(folder, project.disk));
    return isName && (holder ?? typeof steps[1] === 'number')
      ? declared.filter((name) => PLUGIN_NAME.test(name) && !holder?.properties.has(name))
      : [];
  },
});

function* shadowed(origin: TranspilerFile, project: TranspilerProject): Findings {
  const { file, folder } = origin;
  const other = shadowOf(file, origin);
  if (!other) return;
  const [own = [], taken = []] = [origin, project.configFile('postcss', other)].map(
    ({ values, readings }) =>
      values.flatMap((value, index) =>
        postcssPluginsIn(value, readings[index]?.pass.events).map(({ request }) => request),
      ),
  );
  const lost = own.find(
    (name) => name && !taken.includes(name) && name in declaredDependencies(folder, project.disk),
  );
  // Loaders differ in where they put TypeScript, and a script may name the file.
  const isCertain =
    runsPostcss(file, origin) &&
    !taken.includes(undefined) &&
    ![file, other].some((each) => each.endsWith('ts')) &&
    !JSON.stringify(project.disk.manifest(folder)?.scripts ?? '').includes('--config');
  yield {
    code: 'ignored-config',
    severity: lost && isCertain ? 'warning' : 'info',
    at: headOf('postcss', file, project),
    message: `This config is ignored, because ${path.basename(other)} is loaded first${lost ? ` and does not include ${lost}` : ''}. Keep only one of them.`,
    related: [{ at: headOf('postcss', other, project), message: 'This config is used instead.' }],
  };
}
