// A link that a chain for style sheets lacks.
import path from 'node:path';
import { insertAfter, insertBefore, remove } from '../../../configs/edits/lists';
import { all, fix, literal, replace, wrap, type Change } from '../../../configs/edits/patch';
import { codeOf, expressionOf, renameKey } from '../../../configs/edits/properties';
import { encloses, textOf, type SourceFile } from '../../../configs/evaluate/source';
import { get, isFalsy, propertyOf } from '../../../configs/evaluate/values';
import { installFix } from '../../../configs/rules/missing-package';
import type { Finding, Findings } from '../../../configs/rules/rule';
import { STYLE_SHEET } from '../../../configs/sources/file-types';
import { declaredDependencies } from '../../../project/tool-package';
import { edgesOf } from '../../graph';
import type { WebpackConfig } from '../model/config';
import { entriesOf } from '../model/entries';
import type { ExampleFile } from '../model/example-files';
import type { WebpackEdge } from '../model/graph';
import { INJECTORS, labelOf, PREPROCESSORS, stageOf } from '../model/known-loaders';
import { chainFor, hasBuiltIn, type Loader } from '../model/loaders';
import { certainChain } from '../model/steps';

export function* missingLinks({ extension, chain }: ExampleFile, config: WebpackConfig): Findings {
  const { loaders, type } = chain;
  const [first, last] = [loaders[0], loaders.at(-1)];
  const isStyles = extension === '.css' || Object.hasOwn(PREPROCESSORS, extension);
  // Any other loader may be the link that seems to be missing.
  if (
    !first ||
    !last ||
    !isStyles ||
    type ||
    loaders.some((loader) => stageOf(loader, loaders) === undefined)
  )
    return;
  const names = loaders.map(({ name }) => name);
  const injector = loaders.find(({ name = '' }) => INJECTORS.includes(name));
  const css = loaders.find(({ name }) => name === 'css-loader');
  const imports = (): WebpackEdge[] =>
    edgesOf(config).filter(
      ({ resource, import: { kind } }) =>
        kind !== 'style' &&
        resource &&
        path.extname(resource.file) === extension &&
        chainFor(resource, config).loaders.includes(first),
    );
  const lacking = (
    at: Loader,
    message: string,
    missing: string[],
    side: 'before' | 'after',
  ): Finding => {
    const absent = missing.find((name) => !config.project.packages.find(name, config.folder));
    const adding = fix(`Add ${missing.join(' and ')}`, addLoaders(at, missing, side));
    return {
      code: 'missing-loader',
      at: at.value.site,
      message,
      fixes: [adding, absent === undefined ? undefined : installFix(absent, config.origin)],
    };
  };

  if (!css && injector) {
    yield lacking(
      injector,
      `${labelOf(injector)} needs css-loader after it, to turn the CSS into a module.`,
      ['css-loader'],
      'after',
    );
  } else if (
    !css &&
    !names.includes('html-loader') &&
    !(extension === '.css' && hasBuiltIn('css', config)) &&
    !get(first.rule.value, 'enforce')
  ) {
    yield lacking(
      first,
      `${labelOf(first)} outputs CSS, which ${config.title} then fails to parse as JavaScript. Add style-loader and css-loader before it.`,
      ['style-loader', 'css-loader'],
      'before',
    );
  } else if (css && !injector && config.isForWeb && !exportsText(css)) {
    // Code may take the styles as a value, and apply them itself.
    const scoped = !isFalsy(get(css.options, 'modules'));
    const expectsPage = ({ import: { bare, request } }: WebpackEdge): boolean =>
      scoped || Boolean(bare) || request.includes('.module.');
    if (isEntry(extension, config) || imports().some(expectsPage)) {
      yield {
        ...lacking(
          css,
          'These styles never reach the page, because css-loader only parses them. Add style-loader before it.',
          ['style-loader'],
          'before',
        ),
        severity: 'warning',
      };
    }
  }
  const compiler = PREPROCESSORS[extension];
  if (
    css &&
    compiler &&
    !names.includes(compiler) &&
    !(names.includes('postcss-loader') && readsDialects(config)) &&
    imports().length > 0
  ) {
    const other = loaders.some(({ name }) => Object.values(PREPROCESSORS).includes(name));
    const finding = lacking(
      last,
      `None of these loaders compiles ${extension} files. Add ${compiler}.`,
      [compiler],
      'after',
    );
    yield { ...finding, severity: 'warning', fixes: other ? [] : finding.fixes };
  }
}

/** Tailwind's directives mean nothing to a browser, so they must not reach the bundle. */
export function* uncompiledDirectives(source: SourceFile, config: WebpackConfig): Findings {
  const found = STYLE_SHEET.test(source.file) ? /^@tailwind\b/m.exec(source.text) : null;
  const { loaders = [] } = (found && certainChain(source.file, config)) ?? {};
  const css = loaders.find(({ name }) => name === 'css-loader');
  const isPlain = loaders.every(
    (loader) => loader.name !== 'postcss-loader' && stageOf(loader, loaders) !== undefined,
  );
  const isIncluded = (): boolean =>
    edgesOf(config).some(
      ({ resource, import: { kind } }) => kind === 'style' && resource?.file === source.file,
    );
  if (!found || !css || !isPlain || isIncluded()) return;
  const { origin, project } = config;
  yield {
    code: 'missing-loader',
    severity: 'warning',
    at: { source, start: found.index, end: found.index + found[0].length },
    message:
      'This Tailwind directive is not compiled, so the browser ignores it. Add postcss-loader.',
    related: [{ at: css.value.site, message: 'The loaders are configured here.' }],
    fixes: [
      project.packages.find('postcss-loader', origin.folder)
        ? fix('Add postcss-loader', addLoaders(css, ['postcss-loader'], 'after'))
        : installFix('postcss-loader', origin),
    ],
  };
}

/** Whether PostCSS may have been set up to stand in for a preprocessor. */
function readsDialects({ project, origin }: WebpackConfig): boolean {
  const declared = Object.keys(declaredDependencies(origin.folder, project.disk));
  return declared.some((name) => /^(precss|sugarss|(@[\w-]+\/)?postcss-(?!loader))/.test(name));
}

function isEntry(extension: string, config: WebpackConfig): boolean {
  return entriesOf(config).list.some(({ requests }) =>
    requests.some(({ value }) => value.endsWith(extension)),
  );
}

function exportsText({ options, query }: Loader): boolean {
  const settings = [
    get(options, 'exportType'),
    get(options, 'onlyLocals'),
    get(options, 'exportOnlyLocals'),
    get(options, 'modules', 'exportOnlyLocals'),
  ];
  return (
    settings.some((setting) => !isFalsy(setting)) || /onlyLocals|exportType/i.test(query ?? '')
  );
}

function addLoaders({ item, rule }: Loader, names: string[], side: 'before' | 'after'): Change {
  const written = propertyOf(rule.value, 'use') ?? propertyOf(rule.value, 'loader');
  const expression = written && expressionOf(written);
  if (
    !written ||
    !expression ||
    written.site.node.type !== 'ObjectProperty' ||
    written.site.node.shorthand
  )
    return undefined;
  const code = names.map((name) => literal(expression.source, name)).join(', ');
  if (written.value.kind === 'array') {
    const { source, node } = written.value.site;
    const element = (node.type === 'ArrayExpression' ? node.elements : [])
      .flatMap((each) => (each && !each.extra?.parenthesized ? { source, node: each } : []))
      .find((each) => each.node.type !== 'SpreadElement' && encloses(each, item.site));
    return element ? (side === 'before' ? insertBefore : insertAfter)(element, code) : undefined;
  }
  const [open, close] = side === 'before' ? [`[${code}, `, ']'] : ['[', `, ${code}]`];
  const options = propertyOf(rule.value, 'options');
  const renaming = written.key === 'loader' ? renameKey(written, 'use') : [];
  if (!options) return all(renaming, wrap(expression, open, close));
  const joined = `{ loader: ${textOf(expression)}, options: ${codeOf(options) ?? ''} }`;
  return all(renaming, replace(expression, open + joined + close), remove(options.site));
}
