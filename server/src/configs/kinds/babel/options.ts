// Babel's own options, and those of its presets, by their schemas.
import { remove } from '../../edits/lists';
import { fix } from '../../edits/patch';
import { moveOption, renameKey } from '../../edits/properties';
import { get, isFalsy, propertyOf, type Property } from '../../evaluate/values';
import { allows, optionsIn, type OptionSet } from '../../options/schema';
import type { Violation } from '../../options/validate';
import { optionProblems } from '../../rules/options';
import { changeTo, type Finding, type Findings } from '../../rules/rule';
import { quoted } from '../../spelling';
import type { TranspilerConfig } from '../../transpilers/kind';
import { coreOf, everyItem, optionSetsOf } from './model';
import { babelOptions, itemSchema } from '../../packages/babel-schemas';

const ASSUMPTIONS = "Use 'assumptions' at the top of the config.";
const ALWAYS_ON = 'Remove it: this behaviour is now always on.';
/** What Babel 8's presets refuse, with what to do. */
const REMOVED_IN_8: Record<string, Record<string, string | undefined> | undefined> = {
  '@babel/preset-env': {
    loose: ASSUMPTIONS,
    spec: ASSUMPTIONS,
    bugfixes: ALWAYS_ON,
    useBuiltIns: 'Use babel-plugin-polyfill-corejs3.',
  },
  '@babel/preset-react': { useSpread: ALWAYS_ON, useBuiltIns: ASSUMPTIONS },
  '@babel/preset-typescript': {
    allowDeclareFields: ALWAYS_ON,
    allExtensions: "Use 'ignoreExtensions'.",
    isTSX:
      ".tsx files are always parsed as TSX. For other files, use 'ignoreExtensions' and @babel/plugin-syntax-jsx.",
  },
};

export function* optionRules(config: TranspilerConfig): Findings {
  for (const set of optionSetsOf(config)) {
    if (set.value.kind !== 'object') continue;
    yield* optionProblems(set, {
      apart: ['assumptions', 'targets'],
      explain: (violation) => explain(violation, set, config),
    });
    // This one is still in the preset's table.
    const polyfills = set.title === '@babel/preset-env 8' && propertyOf(set.value, 'useBuiltIns');
    const removal = polyfills && !isFalsy(polyfills.value) && removedIn8(polyfills, set);
    if (removal) yield removal;
  }
}

function explain(
  violation: Violation,
  set: OptionSet,
  config: TranspilerConfig,
): Finding | undefined {
  if (violation.kind !== 'key') return undefined;
  const { property, parent, path } = violation;
  const { key, keySite: at } = property;
  if (set.owner !== '@babel/core') {
    const isEnv = set.owner === '@babel/preset-env' && path.length === 1;
    const targets = optionsIn(optionsIn(set.schema).get('targets'));
    if (!isEnv || !targets.has(key)) return removedIn8(property, set);
    const fixes = [fix("Move to 'targets'", moveOption(parent, property, ['targets', key]))];
    return {
      code: 'unknown-option',
      reason: 'misplaced',
      at,
      message: `${quoted(key)} belongs in 'targets'.`,
      fixes,
    };
  }

  const core = coreOf(config);
  const options = core && babelOptions(core, config.project.packages);
  if (!options || path.some((step) => step === 'targets' || step === 'assumptions'))
    return undefined;
  const removal = fix(`Remove ${quoted(key)}`, remove(property.site), 'alternative');
  const refusal = (message: string): Finding => ({
    code: 'unknown-option',
    reason: 'unrecognized',
    at,
    message,
    fixes: [removal],
  });
  if (options.callerOnly.includes(key))
    return refusal(
      `${quoted(key)} is not allowed in a config file. Pass it to the tool that runs Babel.`,
    );
  if (path.length > 1 && allows(set.schema, [key]))
    return refusal(
      `${quoted(key)} is not allowed inside ${quoted(String(path[0]))}. Move it to the top level.`,
    );
  if (allows(options.project, [key]))
    return refusal(`${quoted(key)} is only allowed in a babel.config file.`);
  const owner = presetWith(key, config);
  if (owner)
    return refusal(
      `${quoted(key)} is an option of ${owner}. Move it there, as in ['${owner}', { … }].`,
    );
  if (!options.removed.includes(key)) return undefined;
  return {
    ...refusal(`${set.title} no longer has ${quoted(key)}.`),
    code: 'removed-option',
    reason: undefined,
  };
}

function presetWith(key: string, config: TranspilerConfig): string | undefined {
  const { project, folder } = config;
  return everyItem(config).find(({ name }) => {
    const owner = name && project.packages.find(name, folder);
    return owner && optionsIn(itemSchema(owner, project.packages)).has(key);
  })?.name;
}

function removedIn8(property: Property, { owner, title, value }: OptionSet): Finding | undefined {
  const { key } = property;
  const advice = Object.hasOwn(REMOVED_IN_8[owner] ?? {}, key) && REMOVED_IN_8[owner]?.[key];
  if (!advice || title.endsWith(' 7')) return undefined;
  // The output stays right without all of them but the polyfills.
  const kind = key === 'useBuiltIns' && owner.endsWith('env') ? 'alternative' : 'preferred';
  const isRenamed =
    key === 'allExtensions' && !get(value, 'isTSX') && !get(value, 'ignoreExtensions');
  return {
    code: 'removed-option',
    at: property.keySite,
    message: `${title} no longer has ${quoted(key)}. ${advice}`,
    leftover: true,
    fixes: [
      isRenamed
        ? changeTo('ignoreExtensions', renameKey(property, 'ignoreExtensions'))
        : fix(`Remove ${quoted(key)}`, remove(property.site), kind),
    ],
  };
}
