import type { ConfigKind } from '../../configs/kind';
import { bundlerKind } from '../kind';
import { complete } from '../webpack/assist/complete';
import { definition } from '../webpack/assist/definition';
import { hover } from '../webpack/assist/hover';
import { rspack } from './definition';
import { RspackProject } from './project';
import { RULES } from './rules';

export const rspackKind: ConfigKind<RspackProject> = {
  ...bundlerKind(rspack, RspackProject, RULES),
  complete,
  hover,
  definition,
};
