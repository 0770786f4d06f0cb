// A stand-in is a formatter that the project has not chosen. It works only where nothing else has a say.
import { formatsWithOther } from '../project/formatters';
import { withSharedSettings } from '../project/shared-settings';
import { skipped, type Failed, type Skipped, type Tool } from '../tools/tool';
import type { Context, Engine } from './engine';

export function isStandIn(engine: Engine, tool: Tool, file: string, context: Context): boolean {
  const placement = engine.locate(tool, file, context.workspace);
  return placement?.kind === 'ready' && placement.onRequest === true;
}

/**
 * Why `standIn` must not format `file`: a linter's rules are the project's formatter, or may be.
 * Only a linter's worker can tell, since its config is code.
 */
export async function objectionTo(
  standIn: Tool,
  file: string,
  engine: Engine,
  context: Context,
): Promise<Skipped | Failed | undefined> {
  const { workspace } = context;
  for (const linter of engine.tools) {
    // The rules count even where the settings turn linting off.
    const configured = linter.locateRules?.(file, withSharedSettings(workspace, file));
    if (!configured) continue;
    const running = configured.kind === 'ready' && engine.locate(linter, file, workspace);
    const setup = running && running.kind === 'ready' ? running : configured;
    const outcome =
      setup.kind === 'ready'
        ? await engine.ask(linter, 'formattingRules', file, {}, { ...context, setup })
        : setup;

    const unsure = `Packwright cannot tell whether this project formats with ${linter.title} rules, so it does not format with ${standIn.title}.`;
    if (outcome.kind === 'failed')
      return {
        kind: 'failed',
        isRefusal: true,
        message: `${unsure} ${linter.title} failed: ${outcome.message}`,
      };
    if (outcome.kind === 'skipped')
      return { ...skipped(`${unsure} ${outcome.reason ?? ''}`), tellUser: true };
    if (outcome.value.length === 0) continue;
    // The rules differ from file to file, and the user is told only once.
    engine.log('info', linter.source, `Formatting rules: ${outcome.value.slice(0, 5).join(', ')}.`);
    const sign = {
      title: `${linter.title} rules`,
      evidence: `its ${linter.title} config turns them on`,
    };
    return { ...skipped(formatsWithOther(sign, standIn.title)), tellUser: true };
  }
  return undefined;
}
