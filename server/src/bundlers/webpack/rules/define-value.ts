import { definitionProblems, exposedEnvironment } from '../../../configs/rules/define-value';
import type { Findings } from '../../../configs/rules/rule';
import type { WebpackConfig } from '../model/config';

export function* defineValues(config: WebpackConfig): Findings {
  for (const { options } of config.pluginsNamed('DefinePlugin'))
    yield* definitionProblems(options, 'DefinePlugin');
  for (const { options } of config.pluginsNamed('EnvironmentPlugin'))
    yield* exposedEnvironment(options);
}
