// What the sources, or the output, need of a `.swcrc`.
import path from 'node:path';
import { relativePath } from '../../../project/paths';
import { fix, setString } from '../../edits/patch';
import { addOption, setValue } from '../../edits/properties';
import { get, is, isFalsy, propertyOf, stringOf } from '../../evaluate/values';
import { missingPackage, seesPackages } from '../../rules/missing-package';
import type { Findings } from '../../rules/rule';
import { nearestConfig } from '../../transpilers/files';
import { hasNode } from '../../transpilers/jsx';
import type { TranspilerConfig } from '../../transpilers/kind';
import { namedPackage, sourcesGivenTo } from '../../transpilers/project';
import { classicRuntime } from '../../transpilers/swc';

const CHOOSING = /^(-C|--(config|no-swcrc|ignore|only|extensions))/;
const MAX_READ = 200;

export function* helpers(config: TranspilerConfig): Findings {
  const { value: root, folder, project } = config;
  const external = get(root, 'jsc', 'externalHelpers');
  if (
    !external ||
    !is(external, true) ||
    !seesPackages(config) ||
    namedPackage('@swc/helpers', folder, project)
  )
    return;
  const message = 'This makes the output import @swc/helpers, which is not installed.';
  yield {
    ...missingPackage('@swc/helpers', external.site, config, false),
    severity: 'warning',
    message,
  };
}

export function* parserSyntax(config: TranspilerConfig): Findings {
  const { value: root, origin, folder, project } = config;
  const parser = propertyOf(get(root, 'jsc'), 'parser');
  const syntax = get(parser?.value, 'syntax');
  if (
    root.kind !== 'object' ||
    origin.values[0] !== root ||
    get(root, 'test') ||
    get(root, 'exclude') ||
    !parser ||
    !syntax
  )
    return;
  const files = compiledBy(config);
  const lacking = (key: string, what: string, file: string | undefined): Findings => {
    const off = propertyOf(parser.value, key);
    if (!file || !isFalsy(off?.value)) return [];
    const change = off
      ? setValue(off, 'true')
      : addOption(root, ['jsc', 'parser', key], () => 'true');
    const message = `${relativePath(folder, file)} has ${what}, which SWC cannot parse without '${key}'.`;
    return [
      {
        code: 'missing-option',
        at: off?.keySite ?? parser.keySite,
        cause: key,
        message,
        fixes: [fix(`Turn on '${key}'`, change)],
      },
    ];
  };
  if (stringOf(syntax) === 'ecmascript') {
    const typed = files.find(
      (file) => /\.[cm]?tsx?$/.test(file) && project.imports(file)?.syntax === 'typescript',
    );
    if (typed) {
      const message = `${relativePath(folder, typed)} has types, which SWC cannot parse with this syntax.`;
      yield {
        code: 'invalid-value',
        at: syntax.site,
        message,
        fixes: [fix("Change to 'typescript'", setString(syntax, 'typescript'))],
      };
    }
    yield* lacking(
      'jsx',
      'JSX',
      files.find((file) => /\.jsx?$/.test(file) && project.imports(file)?.syntax === 'jsx'),
    );
  }
  const decorated = files.find((file) => {
    const text = project.text(file) ?? '';
    return /^[ \t]*@\w/m.test(text) && hasNode(file, text, /^Decorator$/);
  });
  yield* classicRuntime(root, () => files, config);
  yield* lacking('decorators', 'decorators', decorated);
}

/** The files that SWC's command line compiles with this config as it is. */
function compiledBy(config: TranspilerConfig): string[] {
  const { origin, project } = config;
  return sourcesGivenTo('swc', CHOOSING, config)
    .flatMap(({ files }) => files)
    .filter(
      (file) =>
        /(?<!\.d)\.[jt]sx?$/.test(file) &&
        nearestConfig('swc', path.dirname(file), project.disk) === origin.file,
    )
    .slice(0, MAX_READ);
}
