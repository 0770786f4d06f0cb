// Options that the schema takes one by one, and that webpack refuses or misreads together.
import { remove } from '../../../configs/edits/lists';
import { fix, literal, setString, wrap } from '../../../configs/edits/patch';
import {
  get,
  is,
  isFalsy,
  isText,
  listOf,
  propertiesOf,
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
    const message = "Each key in 'cacheGroups' is the name of a group. Move 'test' into a group.";
    yield { code: 'unknown-option', reason: 'misplaced', at: stray.keySite, message };
  }
  const entry = config.get('entry');
  for (const { value } of propertiesOf(entry)) {
    const runtime = propertyOf(value, 'runtime');
    if (!runtime || !isText(runtime.value) || !propertyOf(value, 'dependOn')) continue;
    yield {
      code,
      at: runtime.keySite,
      message:
        "An entry can't have both 'dependOn' and 'runtime', because it shares the runtime of the entry that it depends on. Remove 'runtime'.",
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
      message: "An ES module library can't have a name. Remove the name.",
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
      message: `A ${quoted(type.value)} library needs a name. Set 'output.library.name'.`,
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
      message: `webpack ${config.installed.version} can't output ES modules unless you set 'experiments.outputModule'.`,
      fixes: [fix("Set 'experiments.outputModule'", config.set(experiment, true))],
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
    message: `${quoted(only.value)} sets the syntax level but not the platform. Add one, such as 'web' or 'node'.`,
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
      message: `The bundle will read ${quoted(key)} from a global variable that does not exist. Set 'externalsType', or prefix the value with a type such as 'commonjs'.`,
      fixes: [
        inNode && isMapped
          ? fix('Load it with require()', setString(value, `commonjs ${key}`))
          : undefined,
      ],
    };
  }
}
