// A loader that gets a file which it cannot take, or gives what the next step cannot take.
import path from 'node:path';
import { remove } from '../../../configs/edits/lists';
import { fix, replace } from '../../../configs/edits/patch';
import { setOption } from '../../../configs/edits/properties';
import { get, isText, listOf, propertyOf } from '../../../configs/evaluate/values';
import { causeAt, type Findings } from '../../../configs/rules/rule';
import { quoted } from '../../../configs/spelling';
import { edgesOf } from '../../graph';
import { applies } from '../model/conditions';
import type { WebpackConfig } from '../model/config';
import { exampleFiles, type ExampleFile } from '../model/example-files';
import { INJECTORS, labelOf } from '../model/known-loaders';
import { chainFor, rulesOf, type Loader, type Rule } from '../model/loaders';

const GIVES_SCRIPT = [
  ...INJECTORS,
  'css-loader',
  'file-loader',
  'url-loader',
  'raw-loader',
  'json-loader',
  '@svgr/webpack',
  'svg-inline-loader',
  'vue-svg-loader',
];
export const TAKES_SCRIPT = ['babel-loader', 'ts-loader', 'swc-loader'];

/** An asset module emits whatever the last loader gives. */
export function* scriptAsAsset({ extension, chain }: ExampleFile): Findings {
  const {
    type,
    loaders: [last],
  } = chain;
  if (
    !isText(type) ||
    !type.value.startsWith('asset') ||
    !last ||
    !GIVES_SCRIPT.includes(last.name ?? '')
  )
    return;
  yield {
    code: 'overlapping-rules',
    at: last.value.site,
    cause: causeAt(last.value.site),
    message: `${extension} files also have the type ${quoted(type.value)}, so the build emits the JavaScript from ${labelOf(last)} in place of each file. Use the loader or the type, not both.`,
    related: [{ at: type.site, message: 'The type is set here.' }],
  };
}

/** Each of these takes the file itself, so the second gets the script of the first. */
export function* scriptAsInput({ extension, chain: { loaders } }: ExampleFile): Findings {
  const takesFile = ({ name = '' }: Loader): boolean =>
    GIVES_SCRIPT.includes(name) && !INJECTORS.includes(name);
  const [second, first] = loaders.slice(-2);
  if (!first || !second || first.rule === second.rule || !takesFile(first) || !takesFile(second))
    return;
  yield {
    code: 'overlapping-rules',
    at: (get(second.rule.value, 'test') ?? second.value).site,
    message: `Another rule passes ${extension} files to ${labelOf(first)} first, so ${labelOf(second)} receives JavaScript instead. Make the rules match different files.`,
    related: [{ at: first.rule.value.site, message: 'The other rule is here.' }],
  };
}

/** webpack parses a .json file as JSON, whatever a loader has made of it. */
export function* loadersOnJson(config: WebpackConfig): Findings {
  const suspects = rulesOf(config).filter(
    ({ value, loaders }) =>
      loaders.length > 0 &&
      get(value, 'test') &&
      applies(value, { file: path.join(config.folder, 'src/x.json') }) !== false,
  );
  for (const {
    resource,
    import: { request },
  } of suspects.length > 0 ? edgesOf(config) : []) {
    if (!resource?.file.endsWith('.json') || request.includes('!')) continue;
    const {
      loaders: [last],
      type,
      sure,
    } = chainFor(resource, config);
    const test = get(last?.rule.value, 'test');
    if (!last || !test || !sure) continue;
    const { name = '', rule, value } = last;
    if (TAKES_SCRIPT.includes(name)) {
      const isOpenEnded =
        test.kind === 'regexp' &&
        test.site.node.type === 'RegExpLiteral' &&
        !/json|\$/.test(test.value.source);
      const better = isOpenEnded && `/${test.value.source}$/${test.value.flags}`;
      yield {
        code: 'overlapping-rules',
        at: test.site,
        message: `This pattern also matches ${quoted(request)}, and ${name} can't parse JSON. End the pattern with '$'.`,
        fixes: better ? [fix(`Change to ${better}`, replace(test.site, better))] : [],
      };
    } else if (!type && GIVES_SCRIPT.includes(name)) {
      yield {
        code: 'invalid-rule',
        at: value.site,
        cause: causeAt(value.site),
        leftover: true,
        message: `webpack will parse the output of ${name} for ${quoted(request)} as JSON, and fail. Set the rule's type to 'javascript/auto'.`,
        fixes: [
          name === 'json-loader' && rule.loaders.length === 1
            ? fix('Remove this rule', remove(rule.value.site))
            : fix("Set 'type'", setOption(rule.value, ['type'], 'javascript/auto')),
        ],
      };
    }
  }
}

/** A pattern that takes no notice of a file's folder or stem, so that examples speak for all files. */
const BY_EXTENSION = /^(\\\.[\w()[\]|?:]+|\^)\$$/;

/** In `oneOf` only the first rule that matches applies. */
export function* shadowedRules(config: WebpackConfig): Findings {
  const isBroad = (rule: Rule | undefined): rule is Rule =>
    rule !== undefined &&
    !rule.value.open &&
    !['include', 'resource'].some((key) => propertyOf(rule.value, key)) &&
    listOf(get(rule.value, 'exclude')).every(
      (pattern) => pattern.kind === 'regexp' && BY_EXTENSION.test(pattern.value.source),
    );
  for (const { oneOf } of rulesOf(config)) {
    for (const [index, rule] of oneOf.entries()) {
      const test = get(rule?.value, 'test');
      if (!rule || !test || index === 0) continue;
      const files = exampleFiles(rule, config);
      const earlier = oneOf
        .slice(0, index)
        .filter(isBroad)
        .find(
          ({ value }) =>
            files.length > 0 && files.every((file) => applies(value, { file }) === true),
        );
      if (!earlier) continue;
      yield {
        code: 'rule-never-matches',
        at: test.site,
        message:
          "This rule never applies, because an earlier rule in 'oneOf' matches the same files. Move it up.",
        related: [{ at: earlier.value.site, message: 'The earlier rule is here.' }],
      };
    }
  }
}
