// A script that is just `wireit` has its command and its dependencies under "wireit" in package.json.
import path from 'node:path';
import { isRecord } from '../../../core/errors';
import type { Word } from '../../../formats/shell';
import { scriptsAround } from '../manifest';
import { isBuildTask, type Runner, type Step } from './runner';

export const wireit: Runner = (words, { script: asked, folder: home, disk }) => {
  const steps: Step[] = [];
  const seen = new Set<string>();
  const visit = (folder: string, script: string, args: Word[], isPrerequisite: boolean): void => {
    if (seen.has(`${folder}#${script}`)) return;
    seen.add(`${folder}#${script}`);
    const { wireit: tasks } = disk.manifest(folder) ?? {};
    const task = isRecord(tasks) ? tasks[script] : undefined;
    if (!isRecord(task)) {
      const isPlain = ![undefined, 'wireit'].includes(scriptsAround(folder, disk)[script]);
      const doubt = `"${script}" is not defined under "wireit"`;
      steps.push(isPlain ? { cwd: folder, script, args, isPrerequisite } : { doubt });
      return;
    }
    for (const dependency of Array.isArray(task.dependencies) ? task.dependencies : []) {
      const name = String(isRecord(dependency) ? dependency.script : dependency);
      const [, other = '.', own = name] = /^(\.[^:]*):(.+)$/.exec(name) ?? [];
      const isBuild = isPrerequisite || (isBuildTask(own) && !isBuildTask(asked));
      visit(path.resolve(folder, other), own, [], isBuild);
    }
    if (typeof task.command !== 'string') return;
    // An object stands for a variable that comes from outside.
    const given = Object.entries(isRecord(task.env) ? task.env : {});
    const variables = Object.fromEntries(
      given.flatMap(([name, value]) => (typeof value === 'string' ? [[name, value]] : [])),
    ) as Record<string, string>;
    const owner = { script, folder };
    steps.push({ cwd: folder, text: task.command, args, variables, owner, isPrerequisite });
  };
  visit(home, asked, words, false);
  return steps;
};
