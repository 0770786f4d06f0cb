// Rules that the schema accepts and webpack then refuses.
import { elementFor, remove } from '../../../configs/edits/lists';
import {
  all,
  fix,
  isWrittenOut,
  literal,
  replace,
  wrap,
  type Change,
} from '../../../configs/edits/patch';
import { codeOf, renameKey } from '../../../configs/edits/properties';
import { get, isText, propertyOf, type Property } from '../../../configs/evaluate/values';
import type { Findings } from '../../../configs/rules/rule';
import type { WebpackConfig } from '../model/config';
import { rulesOf, type Rule } from '../model/loaders';

export function* ruleShapes(config: WebpackConfig): Findings {
  for (const rule of rulesOf(config)) {
    const [use, loader, options] = ['use', 'loader', 'options'].map((key) =>
      propertyOf(rule.value, key),
    );
    if (use && loader) {
      yield {
        code: 'invalid-rule',
        at: loader.keySite,
        message: "A rule can't have both 'use' and 'loader'. Remove one of them.",
      };
    } else if (
      options &&
      !loader &&
      (use || !rule.value.open) &&
      !rule.value.properties.has('loaders')
    ) {
      const message = use
        ? "'options' can only be used with 'loader'. With 'use', put the options on the loader's own item."
        : "This rule has 'options' but no 'loader'.";
      yield {
        code: 'invalid-rule',
        at: options.keySite,
        message,
        fixes: [use && fix('Give the options to the loader', joinOptions(rule, use, options))],
      };
    }

    const chain = (loader ?? use)?.value;
    if (config.major >= 5 && isText(chain) && chain.value.includes('!')) {
      const names = chain.value
        .split('!')
        .filter(Boolean)
        .map((name) => literal(chain.site.source, name));
      const change =
        isWrittenOut(chain) && !options
          ? all(
              loader ? renameKey(loader, 'use') : [],
              replace(chain.site, `[${names.join(', ')}]`),
            )
          : undefined;
      yield {
        code: 'removed-option',
        leftover: true,
        at: chain.site,
        message: "webpack 5 does not support joining loaders with '!'. List them in a 'use' array.",
        fixes: [fix('Convert to an array', change)],
      };
    }
    for (const { item } of rule.loaders) {
      if (
        item.kind === 'object' &&
        !item.open &&
        !get(item, 'loader') &&
        [...item.properties.keys()].join() === 'options'
      ) {
        yield {
          code: 'invalid-rule',
          at: item.site,
          message: "This object has 'options' but no 'loader'. Put the two in the same object.",
        };
      }
    }
  }
}

function joinOptions({ loaders }: Rule, use: Property, options: Property): Change {
  const [only] = loaders;
  if (!only || loaders.length > 1 || only.item.kind === 'object') return undefined;
  if (use.value.kind !== 'array') return renameKey(use, 'loader');
  const element = elementFor(only.item);
  const code = codeOf(options);
  return element?.node === only.item.site.node && code
    ? all(wrap(element, '{ loader: ', `, options: ${code} }`), remove(options.site))
    : undefined;
}
