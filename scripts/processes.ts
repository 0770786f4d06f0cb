// The process table, from `ps`. Windows has none.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';

export interface ProcessEntry {
  pid: number;
  parent: number;
  /** Resident memory. Shared pages count in each process. */
  megabytes: number;
  cpuTime: string;
  command: string;
}

export function processes(): ProcessEntry[] {
  const columns = 'pid=,ppid=,rss=,stat=,time=,args=';
  return execFileSync('ps', ['-A', '-ww', '-o', columns], { encoding: 'utf8' })
    .trim()
    .split('\n')
    .map((line) => line.trim().split(/\s+/))
    .filter(([, , , state]) => !state?.startsWith('Z'))
    .map(([pid, parent, rss, , cpuTime = '', ...args]) => ({
      pid: Number(pid),
      parent: Number(parent),
      megabytes: Number(rss) / 1024,
      cpuTime,
      command: args.join(' '),
    }));
}

/** A process, then all that descend from it. */
export function processTree(pid: number | undefined): ProcessEntry[] {
  const all = processes();
  const tree = all.filter((entry) => entry.pid === pid);
  for (const parent of tree) tree.push(...all.filter((entry) => entry.parent === parent.pid));
  return tree;
}

/** On Linux `ps` counts whole seconds, and /proc hundredths. A process that has since ended has 0. */
export function cpuSeconds({ pid, cpuTime }: ProcessEntry): number {
  if (process.platform !== 'linux') {
    return cpuTime.split(':').reduce((sum, part) => sum * 60 + Number(part), 0);
  }
  let stat: string;
  try {
    stat = fs.readFileSync(`/proc/${pid}/stat`, 'utf8');
  } catch {
    return 0;
  }
  const fields = stat.replace(/^.*\) /s, '').split(' ');
  return (Number(fields[11]) + Number(fields[12])) / 100;
}
