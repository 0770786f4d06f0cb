import type { Builder } from '../../observing/builder';
import { SOURCE_CHECKS } from '../../webpack/build/checks';
import { rspack } from '../definition';

export const builder: Builder = { definition: rspack, safetyChecks: () => SOURCE_CHECKS };
