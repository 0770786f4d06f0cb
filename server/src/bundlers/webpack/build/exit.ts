// Ends a single build that would otherwise never exit, because its config has `watch: true` or a
// plugin leaves something running. This is never done in a script, whose next step may need it.
import type { Compiler } from 'webpack';
import { LAST } from './compat';

/** How long a plugin may go on working after the build. */
const GRACE_SECONDS = 10;

const unfinished = new Set<Compiler>();
let hasErrors = false;
let timer: NodeJS.Timeout | undefined;

export function exitWhenBuilt(compiler: Compiler): void {
  const { hooks } = compiler;
  let isWatching = false;
  hooks.watchRun.tap(LAST, () => void (isWatching = true));
  unfinished.add(compiler);

  const finish = (): void => {
    unfinished.delete(compiler);
    clearTimeout(timer);
    const exit = (): void => {
      // A config or a plugin may run a compiler of its own, before or during the real build.
      if (unfinished.size > 0) return;
      if (!isWatching)
        console.error(
          `A plugin was still running ${GRACE_SECONDS} s after the build, so it was stopped.`,
        );
      process.exit(hasErrors ? 1 : process.exitCode);
    };
    timer = setTimeout(exit, isWatching ? 0 : GRACE_SECONDS * 1000).unref();
  };
  // webpack 5 stores its persistent cache as it closes, which may take longer than the grace time.
  const { cache } = compiler as { cache?: Partial<Compiler['cache']> };
  const closing = cache?.hooks?.shutdown;
  closing?.tap(LAST, finish);
  hooks.done.tap(LAST, (stats) => {
    hasErrors ||= stats.hasErrors();
    if (isWatching || !closing) finish();
  });
}
