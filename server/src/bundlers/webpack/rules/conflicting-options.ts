// Options that the schema takes one by one, and that webpack refuses or misreads together.
import { remove } from '../../../configs/edits/lists';
import { fix, literal, setString, wrap } from '../../../configs/edits/patch';
import { addOption } from '../../../configs/edits/properties';
import {
  get,
  is,
  isFalsy,
  isText,
  listOf,
  propertyOf,
  stringOf,
  type Value,
} from '../../../configs/evaluate/values';
import type { Findings } from '../../../configs/rules/rule';
import { quoted } from '../../../configs/spelling';
import { edgesOf } from '../../graph';
import type { WebpackConfig } from '../model/config';

const code = 'conflicting-options';

export function* conflictingOptions(config: WebpackConfig): Findings {
  yield* globalExternals(config);
  if (config.major < 5) return;
  yield* library(config);
  yield* languageAlone(config);
  const stray = config.property('optimization', 'splitChunks', 'cacheGroups', 'test');
  if (stray?.value.kind === 'regexp' || isText(stray?.value)) {
    const message = "'cacheGroups' holds groups by name, and 'test' belongs in one of them.";
    yield { code: 'unknown-option', reason: 'misplaced', at: stray.keySite, message };
  }
  const entry = config.get('entry');
  for (const { value } of entry?.kind === 'object' ? entry.properties.values() : []) {
    const runtime = propertyOf(value, 'runtime');
    if (!runtime || !isText(runtime.value) || !propertyOf(value, 'dependOn')) continue;
    yield {
      code,
      at: runtime.keySite,
      message: "An entry with 'dependOn' uses the runtime of the one that it depends on.",
      fixes: [fix("Remove 'runtime'", remove(runtime.site))],
    };
  }
}

function* library(config: WebpackConfig): Findings {
  const written = config.get('output', 'library');
  const type = get(written, 'type') ?? config.get('output', 'libraryTarget');
  const name =
    written?.kind === 'object' ? propertyOf(written, 'name') : config.property('output', 'library');
  const asModule = isText(type) && /^(modern-)?module$/.test(type.value);
  if (asModule && name && isText(name.value)) {
    yield {
      code,
      at: name.keySite,
      message: 'A library that is an ES module has no name.',
      fixes: [fix(`Remove ${quoted(name.key)}`, remove(name.site))],
    };
  } else if (
    isText(type) &&
    /^(var|assign|jsonp)$/.test(type.value) &&
    written?.kind === 'object' &&
    !get(written, 'name')
  ) {
    yield {
      code: 'missing-option',
      at: type.site,
      message: `A library of the type ${quoted(type.value)} needs a 'name'.`,
    };
  }

  // Later releases have dropped the experiment, and need nothing in its place.
  const module = asModule ? type : config.get('output', 'module');
  const experiment = ['experiments', 'outputModule'];
  if (
    module &&
    (asModule || is(module, true)) &&
    config.supports(experiment) &&
    isFalsy(config.get(...experiment))
  ) {
    yield {
      code: 'missing-option',
      at: module.site,
      message: `webpack ${config.installed.version} writes ES modules only with 'experiments.outputModule'.`,
      fixes: [
        fix(
          "Set 'experiments.outputModule'",
          addOption(config.value, experiment, () => 'true'),
        ),
      ],
    };
  }
}

function* languageAlone(config: WebpackConfig): Findings {
  const target = config.get('target');
  const [only, ...others] = listOf(target);
  if (!isText(only) || others.length > 0 || !/^es\d+$/.test(only.value)) return;
  const said = [
    config.get('output', 'chunkFormat'),
    config.get('output', 'module'),
    config.get('experiments', 'outputModule'),
    config.get('output', 'library'),
    config.get('output', 'libraryTarget'),
  ];
  if (said.some(Boolean)) return;
  const web = `${literal(only.site.source, 'web')}, `;
  yield {
    code: 'missing-option',
    at: only.site,
    message: `${quoted(only.value)} says which syntax to write, but not where the code runs.`,
    fixes: [
      fix(
        "Add 'web'",
        only === target ? wrap(only.site, `[${web}`, ']') : wrap(only.site, web, ''),
      ),
    ],
  };
}

/** With no type, an external is pasted into the bundle as the code for a global variable. */
function* globalExternals(config: WebpackConfig): Findings {
  const typed = [
    ['externalsType'],
    ['output', 'libraryTarget'],
    ['output', 'library', 'type'],
    ['output', 'module'],
    ['experiments', 'outputModule'],
  ];
  if (typed.some((keys) => config.get(...keys)) || config.hasUnknownPlugins) return;
  const externals = listOf(config.get('externals')).flatMap<{ key?: string; value: Value }>(
    (each) =>
      each.kind === 'object' ? [...each.properties.values()] : { key: stringOf(each), value: each },
  );
  for (const { key, value } of externals) {
    if (!isText(value) || value.value !== key) continue;
    const inNode = config.isForWeb === false;
    if (!inNode && /^[\w$.]+$/.test(key)) continue;
    if (!edgesOf(config).some((edge) => edge.import.request === key)) continue;
    const isMapped = value.site.source.parentOf(value.site.node)?.type === 'ObjectProperty';
    yield {
      code: 'invalid-value',
      severity: 'warning',
      at: value.site,
      message: `With no 'externalsType', the bundle reads ${quoted(key)} as a global variable.`,
      fixes: [
        inNode && isMapped
          ? fix("Load it with 'require'", setString(value, `commonjs ${key}`))
          : undefined,
      ],
    };
  }
}
