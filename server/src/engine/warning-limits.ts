import { distinctProblems } from '../core/merge';
import type { Problem } from '../core/problem';
import type { Engine } from './engine';
import type { Workspace } from '../project/workspace';

/** A complaint for each script whose `--max-warnings`, or the like, the warnings of its tool pass. */
export function warningLimitsPassed(
  engine: Engine,
  problems: readonly Problem[],
  workspace: Workspace,
): string[] {
  const tallies = new Map<string, { count: number; limit: number }>();
  for (const { file, source } of distinctProblems([...problems]).filter(
    ({ severity }) => severity === 'warning',
  )) {
    for (const tool of engine.tools) {
      // A component's warnings have the source of its language, and come from the type checker.
      const isOwn = engine.tools.some((other) => other.source === source)
        ? tool.source === source
        : tool.capabilities.typeCheck;
      const placement = isOwn ? engine.locate(tool, file, workspace) : undefined;
      const script = placement?.kind === 'ready' ? placement.script : undefined;
      if (script?.maxWarnings === undefined) continue;
      const key = `${tool.title} in the script ${script.name}`;
      tallies.set(key, { count: (tallies.get(key)?.count ?? 0) + 1, limit: script.maxWarnings });
      break;
    }
  }
  return [...tallies]
    .filter(([, { count, limit }]) => count > limit)
    .map(
      ([who, { count, limit }]) =>
        `too many warnings for ${who}: ${count}, and at most ${limit} are allowed.`,
    );
}
