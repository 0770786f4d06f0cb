// Nx runs targets: scripts, and commands from project.json. What its executors and plugins do is code.
import path from 'node:path';
import { parse } from 'jsonc-parser';
import picomatch from 'picomatch';
import { globSync } from 'tinyglobby';
import { isRecord } from '../../../core/errors';
import type { Disk } from '../../disk';
import { packageManagerOf } from '../../package-manager';
import { relativePath } from '../../paths';
import { scriptsAround } from '../manifest';
import { membersOf, nameOf, selectMembers, workspaceRootOf } from '../members';
import { Arguments, type Runner, type Step } from './runner';

type Json = Record<string, unknown>;

interface Project {
  name: string;
  folder: string;
  targets: Json;
}

const NX = {
  switches:
    '--all --parallel --nx-bail --nxBail --skip-nx-cache --skipNxCache --verbose --no-cloud --no-tui',
  valued: '-t --target --targets -p --projects --exclude --output-style --outputStyle',
};
const LERNA = {
  switches: '--stream --parallel --no-bail --no-prefix --no-sort',
  valued: '--scope --ignore --concurrency',
};
/** Nx's own commands, which run no target. */
const OWN_COMMANDS =
  /^(format(:\w+)?|g|generate|graph|migrate|release|report|reset|show|sync(:check)?)$/;

const SEARCH_AGAIN_MS = 60_000;
const searches = new Map<string, { files: string[]; at: number }>();

export const nx: Runner = (words, { cwd, disk }) => {
  const args = new Arguments(words, NX);
  const [command = '', ...operands] = args.operands.map(({ text }) => text);
  if (command === '' || OWN_COMMANDS.test(command)) return undefined;
  const root = path.dirname(
    disk.findUp(cwd, ['nx.json']) ?? path.join(workspaceRootOf(cwd, disk), 'nx.json'),
  );
  const listed = (values: string[]): string[] => values.flatMap((value) => value.split(','));

  let [targets, globs] = [[command], operands.slice(0, 1)];
  const steps = [...args.doubts];
  if (command === 'run-many' || command === 'affected') {
    // `-t lint test` has two values. After `-p`, they could belong to either flag.
    globs = listed(args.values('-p', '--projects'));
    targets = [...listed(args.values('-t', '--target', '--targets')), ...operands];
    if (globs.length > 0 && operands.length > 0) steps.push({ doubt: 'a flag has several values' });
    if (command === 'affected') steps.push({ doubt: "affected depends on git's history" });
  } else if (command === 'run') {
    const [project = '', ...target] = (operands[0] ?? '').split(':');
    [targets, globs] = [[target.join(':')], [project]];
  } else if (globs.length === 0) {
    return [{ doubt: 'it names no project' }];
  }
  const excluded = listed(args.values('--exclude'));
  if ([...globs, ...excluded].some((glob) => /^!|tag:|directory:/.test(glob)))
    steps.push({ doubt: 'it selects projects by their tags or with a negation' });

  const config = jsonIn(path.join(root, 'nx.json'), disk);
  if (Array.isArray(config.plugins) && config.plugins.length > 0)
    steps.push({ doubt: 'the plugins in nx.json may add targets' });
  const projects = projectsIn(root, disk).filter(
    ({ name }) =>
      (globs.length === 0 || picomatch.isMatch(name, globs)) && !picomatch.isMatch(name, excluded),
  );
  for (const project of projects) {
    for (const target of targets) steps.push(...stepsOf(project, target, config, args, root, disk));
  }
  return steps.length > 0
    ? steps
    : [{ doubt: `no project has the target ${targets.join(' or ')}` }];
};

function stepsOf(
  { name, folder, targets }: Project,
  target: string,
  config: Json,
  args: Arguments,
  root: string,
  disk: Disk,
): Step[] {
  const hasScript =
    folder !== '' && disk.manifest(folder) !== undefined && target in scriptsAround(folder, disk);
  if (!hasScript && !isRecord(targets[target])) return [];
  const own = recordIn(targets, target);
  const definition = { ...recordIn(recordIn(config, 'targetDefaults'), target), ...own };
  const steps: Step[] = [];
  if (Array.isArray(definition.dependsOn) && definition.dependsOn.length > 0)
    steps.push({ doubt: `the target ${target} depends on other targets, which run first` });
  if (hasScript && !own.executor && !own.command) {
    const manager = packageManagerOf(root, disk);
    return [...steps, { cwd: folder, script: target, args: args.passedOn, manager }];
  }

  const { executor = 'nx:run-commands' } = definition;
  const {
    command = definition.command,
    commands = [command],
    cwd = '',
    ...others
  } = recordIn(definition, 'options');
  const texts = [commands].flat().map((each) => (isRecord(each) ? each.command : each));
  if (executor !== 'nx:run-commands' || !texts.every((text) => typeof text === 'string'))
    return [...steps, { doubt: `${name}:${target} uses the executor ${String(executor)}` }];
  if (Object.keys(others).some((option) => !/^(parallel|color)$/.test(option)))
    steps.push({ doubt: `${name}:${target} has options that become arguments` });
  const filled = (text: string): string =>
    text
      .replaceAll('{projectRoot}', relativePath(root, folder) || '.')
      .replaceAll('{projectName}', name)
      .replaceAll('{workspaceRoot}', '.');
  const from = path.resolve(root, filled(String(cwd)));
  return [
    ...steps,
    ...texts.map((text) => ({ cwd: from, text: filled(text), args: args.passedOn })),
  ];
}

function projectsIn(root: string, disk: Disk): Project[] {
  return disk.once(`nx projects ${root}`, () => {
    const folders = new Set([
      ...(disk.manifest(root)?.nx ? [root] : []),
      ...membersOf(root, disk),
      ...projectFilesIn(root).map((file) => path.resolve(root, file, '..')),
    ]);
    return [...folders].map((folder) => {
      const [inManifest, own] = [
        recordIn(disk.manifest(folder) ?? {}, 'nx'),
        jsonIn(path.join(folder, 'project.json'), disk),
      ];
      const name = own.name ?? inManifest.name ?? nameOf(folder, disk) ?? path.basename(folder);
      const targets = { ...recordIn(inManifest, 'targets'), ...recordIn(own, 'targets') };
      return { name: typeof name === 'string' ? name : '', folder, targets };
    });
  });
}

/** The search covers the whole repository, which is too slow to repeat while someone types. */
function projectFilesIn(root: string): string[] {
  const known = searches.get(root);
  if (known && performance.now() - known.at < SEARCH_AGAIN_MS) return known.files;
  const ignore = ['**/node_modules/**', '**/dist/**'];
  const files = globSync('**/project.json', { cwd: root, ignore }).sort();
  searches.set(root, { files, at: performance.now() });
  return files;
}

/** `lerna run lint`. Lerna hands its tasks to Nx. */
export const lerna: Runner = (words, { cwd, disk }) => {
  const args = new Arguments(words, LERNA);
  const [command, task] = args.operands.map(({ text }) => text);
  if (command !== 'run' && command !== 'exec') return undefined;
  const filters = [...args.values('--scope'), ...args.values('--ignore').map((glob) => `!${glob}`)];
  const manager = packageManagerOf(cwd, disk);
  const steps = selectMembers(filters, cwd, disk).flatMap((member): Step[] => {
    if (command === 'exec')
      return [{ cwd: member, words: [...args.operands.slice(1), ...args.passedOn] }];
    return (task ?? '')
      .split(',')
      .filter((script) => script in scriptsAround(member, disk))
      .map((script) => ({ cwd: member, script, args: args.passedOn, manager }));
  });
  const hasOwnList = jsonIn(disk.findUp(cwd, ['lerna.json']) ?? '', disk).packages !== undefined;
  const isSteered = hasOwnList || disk.findUp(cwd, ['nx.json']) !== undefined;
  const doubt = 'lerna.json or nx.json may change which tasks run';
  return [...args.doubts, ...(isSteered ? [{ doubt }] : []), ...steps];
};

function jsonIn(file: string, disk: Disk): Json {
  const value: unknown = parse(disk.text(file) ?? '');
  return isRecord(value) ? value : {};
}

function recordIn(owner: Json, key: string): Json {
  return isRecord(owner[key]) ? owner[key] : {};
}
