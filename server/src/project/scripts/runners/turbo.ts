// Turborepo runs the scripts of a workspace's packages, after the tasks that turbo.json says they depend on.
import { parse } from 'jsonc-parser';
import { isRecord } from '../../../core/errors';
import type { Disk } from '../../disk';
import { packageManagerOf } from '../../package-manager';
import { filterPackages } from '../filters';
import { scriptsAround } from '../manifest';
import { membersOf, nameOf, workspaceDependenciesOf, workspaceRootOf } from '../members';
import { Arguments, isBuildTask, type Runner, type Step } from './runner';

const FLAGS = {
  switches: `--continue --force --no-cache --no-daemon --daemon --only --parallel --color --no-color
    --summarize --remote-only --no-update-notifier --affected -v -vv`,
  valued: `-F --filter --concurrency --cache --cache-dir --log-order --log-prefix --output-logs --ui
    --env-mode`,
};
const OTHER_COMMANDS = /^(prune|gen|generate|login|logout|link|unlink|daemon|ls|query|boundaries)$/;
const ROOT = '//';

export const turbo: Runner = (words, { cwd, disk }) => {
  const args = new Arguments(words, FLAGS);
  const operands = args.operands.map(({ text }) => text);
  if (operands.length === 0 || OTHER_COMMANDS.test(operands[0] ?? '')) return undefined;
  const names = /^(run|watch)$/.test(operands[0] ?? '') ? operands.slice(1) : operands;

  const root = workspaceRootOf(cwd, disk);
  const members = membersOf(root, disk);
  const idOf = (folder: string): string => (folder === root ? ROOT : (nameOf(folder, disk) ?? ''));
  const definitionOf = (folder: string, task: string): Record<string, unknown> | undefined => {
    const shared = tasksIn(root, disk);
    // In a workspace, the root takes part only in the tasks that are defined for it.
    const isGeneral = folder !== root || members.length === 0;
    const found = [
      shared[`${idOf(folder)}#${task}`] ?? (isGeneral ? shared[task] : undefined),
      folder === root ? undefined : tasksIn(folder, disk)[task],
    ].filter(isRecord);
    return found.length > 0 ? (Object.assign({}, ...found) as Record<string, unknown>) : undefined;
  };
  const resolve = (name: string, folders: string[]): [folder: string, task: string][] => {
    const [, owner, task = name] = /^(.+)#(.+)$/.exec(name) ?? [];
    const chosen = owner ? [root, ...members].filter((each) => idOf(each) === owner) : folders;
    return chosen.map((folder) => [folder, task]);
  };

  const filters = args.values('-F', '--filter');
  const selection = filters.length > 0 ? filterPackages(filters, cwd, disk, 'turbo') : undefined;
  const home = disk.packageFolder(cwd) ?? root;
  const folders = selection?.folders ?? (home === root ? [root, ...members] : [home]);
  const wanted = names.flatMap((name) => resolve(name, folders));
  const asked = wanted.filter(([folder, task]) => definitionOf(folder, task));

  const steps: Step[] = [...args.doubts, ...(selection?.doubts ?? [])];
  if (args.has('--affected')) steps.push({ doubt: "--affected depends on git's history" });
  // Without its config, the scripts of that name are still the likeliest guess.
  if (asked.length === 0 && wanted.length > 0) {
    steps.push({ doubt: `turbo.json defines no task ${names.join(' or ')}` });
    asked.push(...wanted.filter(([folder]) => folder !== root));
  }
  const manager = packageManagerOf(root, disk);
  const seen = new Set<string>();
  const visit = (folder: string, task: string): void => {
    if (seen.has(`${folder}#${task}`)) return;
    seen.add(`${folder}#${task}`);
    const { dependsOn } = definitionOf(folder, task) ?? {};
    const dependencies =
      Array.isArray(dependsOn) && !args.has('--parallel') ? dependsOn.map(String) : [];
    for (const name of dependencies) {
      const others = name.startsWith('^')
        ? resolve(name.slice(1), workspaceDependenciesOf(folder, disk))
        : resolve(name, [folder]);
      for (const [other, otherTask] of others) {
        if (!args.has('--only') || asked.some(([f, t]) => f === other && t === otherTask))
          visit(other, otherTask);
      }
    }
    if (!(task in scriptsAround(folder, disk))) return;
    const isNamed = asked.some(([, name]) => name === task);
    const isPrerequisite = isBuildTask(task) && !asked.some(([, name]) => isBuildTask(name));
    steps.push({
      cwd: folder,
      script: task,
      args: isNamed ? args.passedOn : [],
      manager,
      isPrerequisite,
    });
  };
  for (const [folder, task] of asked) visit(folder, task);
  return steps;
};

function tasksIn(folder: string, disk: Disk): Record<string, unknown> {
  return disk.once(`turbo tasks ${folder}`, () => {
    const file = disk.find(folder, ['turbo.json', 'turbo.jsonc']);
    const config: unknown = parse((file && disk.text(file)) ?? '');
    const tasks = isRecord(config) ? (config.tasks ?? config.pipeline) : undefined;
    return isRecord(tasks) ? tasks : {};
  });
}
