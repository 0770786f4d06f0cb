// What the sources, or the output, need of a `.swcrc`.
import path from 'node:path';
import { get, is } from '../../evaluate/values';
import { missingPackage, seesPackages } from '../../rules/missing-package';
import type { Findings } from '../../rules/rule';
import { nearestConfig } from '../../transpilers/files';
import { hasNode } from '../../transpilers/jsx';
import type { TranspilerConfig } from '../../transpilers/kind';
import { namedPackage, sourcesGivenTo } from '../../transpilers/project';
import { classicRuntime, parserLacks, wrongSyntax } from '../../transpilers/swc';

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
  const message =
    'This option makes the compiled code import @swc/helpers, which is not installed.';
  yield {
    ...missingPackage('@swc/helpers', external.site, config, false),
    severity: 'warning',
    message,
  };
}

export function* parserSyntax(config: TranspilerConfig): Findings {
  const { value, origin, project } = config;
  const isForAll = origin.values[0] === value && !config.get('test') && !config.get('exclude');
  if (!isForAll || !config.get('jsc', 'parser', 'syntax')) return;
  const files = compiledBy(config);
  for (const file of files) {
    const text = project.text(file) ?? '';
    const isDecorated = /^[ \t]*@\w/m.test(text) && hasNode(file, text, /^Decorator$/);
    const lacking = isDecorated ? parserLacks('decorators', value, file, config) : undefined;
    yield* [wrongSyntax(value, file, config), lacking].flatMap((each) => each ?? []);
  }
  yield* classicRuntime(value, () => files, config);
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
