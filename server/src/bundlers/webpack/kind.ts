import type { ConfigKind } from '../../configs/kind';
import { bundlerKind } from '../kind';
import { complete } from './assist/complete';
import { definition } from './assist/definition';
import { hover } from './assist/hover';
import { webpack } from './definition';
import { WebpackProject } from './model/project';
import { Previews } from './preview';
import { RULES } from './rules/index';
import { migration } from './rules/migrate';

export const webpackKind: ConfigKind<WebpackProject> = {
  ...bundlerKind(webpack, WebpackProject, RULES),
  fixes: migration,
  complete,
  hover,
  definition,
  previewer: (project) => new Previews(project),
};
