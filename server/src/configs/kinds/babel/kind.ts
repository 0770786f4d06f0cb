import path from 'node:path';
import { declaredDependencies } from '../../../project/tool-package';
import { setString } from '../../edits/patch';
import { get, isText, type Value } from '../../evaluate/values';
import { isRelative } from '../../packages/packages';
import type { Findings } from '../../rules/rule';
import { BABEL_PROJECT_NAMES, BABEL_RELATIVE_NAMES } from '../../transpilers/files';
import { asAdvice, transpilerKind, type TranspilerConfig } from '../../transpilers/kind';
import { fileNamed, unloadable } from '../../transpilers/names';
import { conflictingConfigs } from '../../transpilers/neighbours';
import { queriesIn } from '../../transpilers/queries';
import { caching } from './cache';
import { emptyItems, itemNames, itemShapes } from './items';
import { everyItem, layersOf, optionSetsOf, requestOf, runsBabel } from './model';
import { optionRules } from './options';
import { decoratorOrder, itemOptions } from './presets';
import { classicRuntime, missingPresets } from './syntaxes';

export const babelKind = transpilerKind({
  tool: 'babel',
  isRead: runsBabel,
  optionSets: optionSetsOf,
  value: [optionRules, itemShapes, caching],
  whole: [
    itemNames,
    emptyItems,
    itemOptions,
    decoratorOrder,
    missingBases,
    missingPresets,
    classicRuntime,
  ],

  fileRules(origin, project) {
    // Older releases do not look for TypeScript, whose output may lie beside it.
    const found = [BABEL_PROJECT_NAMES, BABEL_RELATIVE_NAMES].flatMap((names) => [
      ...conflictingConfigs(
        'babel',
        origin.file,
        project,
        names.filter((name) => !name.endsWith('ts')),
      ),
    ]);
    return runsBabel(origin) ? found : found.map(asAdvice);
  },

  queries: (config) =>
    [
      ...layersOf(config).map(({ value }) => value),
      ...everyItem(config).flatMap(
        ({ name, options }) => (name === '@babel/preset-env' && options) || [],
      ),
    ].map((holder) => {
      const targets = get(holder, 'targets');
      return queriesIn(targets?.kind === 'object' ? get(targets, 'browsers') : targets);
    }),

  links: (config) => [
    ...everyItem(config).flatMap((item) => {
      const request = requestOf(item);
      return request ? { site: item.value.site, file: fileNamed(request, config) } : [];
    }),
    ...basesOf(config).map(({ site, value }) => ({ site, file: fileNamed(value, config) })),
  ],

  names({ path: steps, holder }, { folder, project }) {
    const kind = /(?:^|,)(preset|plugin)s,\d+(,0)?$/.exec(steps.join())?.[1];
    const pattern = new RegExp(`^@babel/${kind ?? ''}-|(^|/)babel-${kind ?? ''}(-|$)`);
    const declared = Object.keys(declaredDependencies(folder, project.disk));
    return kind && !holder ? declared.filter((name) => pattern.test(name)) : [];
  },
});

function basesOf(config: TranspilerConfig): (Value & { value: string })[] {
  return layersOf(config)
    .map(({ value }) => get(value, 'extends'))
    .filter(isText);
}

function* missingBases(config: TranspilerConfig): Findings {
  for (const base of basesOf(config)) {
    const { value: request, site } = base;
    const isPath = isRelative(request) || path.isAbsolute(request);
    const finding =
      isPath && unloadable({ request, site, rename: (better) => setString(base, better) }, config);
    if (finding) yield finding;
  }
}
