import type { Problem } from '../core/problem';
import { Disk } from '../project/disk';
import { membersOf } from '../project/scripts/members';
import { hideInProblem, holdsSecrets, Secrets } from '../project/secrets';
import type { BuildEvent } from './build';

/** Passes a build's events on, without the values of the .env files around `cwd`. */
export function withoutSecrets(
  cwd: string,
  onEvent: (event: BuildEvent) => void,
): { onEvent: (event: BuildEvent) => void; flush: () => void } {
  const secrets = new Secrets(cwd, membersOf);
  const output = secrets.stream((text) => onEvent({ kind: 'output', text }));
  const inResult = (problems: Problem[]): Problem[] => {
    const disk = new Disk();
    const sourceOf = ({ file }: Problem): string | undefined =>
      holdsSecrets(file) ? undefined : (disk.text(file) ?? '');
    return problems.map((problem) => hideInProblem(problem, secrets, sourceOf(problem)));
  };
  const hidden = (event: BuildEvent): BuildEvent => {
    if (event.kind === 'built')
      return { ...event, result: { ...event.result, problems: inResult(event.result.problems) } };
    if (event.kind !== 'broken') return event;
    const problems = event.problems.map((problem) => hideInProblem(problem, secrets));
    return { ...event, message: secrets.hide(event.message), problems };
  };
  return {
    flush: output.flush,
    onEvent(event) {
      if (event.kind === 'output') {
        output.write(event.text);
        return;
      }
      if (event.kind !== 'progress') output.flush();
      onEvent(hidden(event));
    },
  };
}
