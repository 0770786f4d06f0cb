import { onRspackCompiler } from '../../../patches/webpack-compilers';
import type { Attach } from '../../observing/builder';
import { observer } from '../../webpack/build/attach';

/** Rspack has webpack's plugin API, so webpack's observer serves both. */
export const attach: Attach = (journal) =>
  onRspackCompiler(
    (compiler, version) => observer().observeCompiler(compiler, version, journal),
    journal.unguarded,
  );
