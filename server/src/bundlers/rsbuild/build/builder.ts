import type { Builder } from '../../observing/builder';
import { SOURCE_CHECKS } from '../../webpack/build/checks';
import { rsbuild } from '../definition';

export const builder: Builder = { definition: rsbuild, safetyChecks: () => SOURCE_CHECKS };
