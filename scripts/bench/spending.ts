// The processor time of a process tree, by the tool that each process serves.
import { cpuSeconds, processTree, type ProcessEntry } from '../processes';

/** Milliseconds for each tool. `front` is Packwright's server or command line, which runs no tool. */
export type Spending = Map<string, number>;

export function readSpending(pid: number | undefined): Spending {
  const spent: Spending = new Map();
  for (const entry of processTree(pid)) {
    const name = toolOf(entry);
    spent.set(name, (spent.get(name) ?? 0) + cpuSeconds(entry) * 1000);
  }
  return spent;
}

export function spentSince(before: Spending, now: Spending, repeats: number): Spending {
  return new Map([...now].map(([name, ms]) => [name, (ms - (before.get(name) ?? 0)) / repeats]));
}

function toolOf({ command }: ProcessEntry): string {
  const [, worker, commandLine] =
    /(\w+)\.worker\.js|node_modules\/@?(typescript|eslint|prettier)\//.exec(command) ?? [];
  return worker ?? commandLine ?? 'front';
}
