// npm, pnpm, Yarn and Bun. They differ in which arguments reach a script, and in which packages it runs.
import path from 'node:path';
import picomatch from 'picomatch';
import type { Word } from '../../../formats/shell';
import type { Disk } from '../../disk';
import { isYarnBerry, type PackageManager } from '../../package-manager';
import { isInside, relativePath } from '../../paths';
import { filterPackages } from '../filters';
import { scriptsAround } from '../manifest';
import { membersOf, nameOf, workspaceRootOf } from '../members';
import { Arguments, withoutSeparator, type Runner, type RunnerContext, type Step } from './runner';

const NPM = {
  switches: `-s --silent -q --quiet -y --yes --no --no-install --if-present --ignore-scripts --color
    --no-color --workspaces --ws -ws --include-workspace-root --foreground-scripts --prefer-offline`,
  valued: '--prefix -C -w --workspace --loglevel -p --package -c --call',
};
const PNPM = {
  switches: `-r --recursive -w --workspace-root --include-workspace-root --if-present -s --silent
    --parallel --sequential --stream --aggregate-output --bail --no-bail --color --no-color --sort
    --no-sort --reverse --report-summary --reporter-hide-prefix --fail-if-no-match`,
  valued: '-C --dir --prefix -F --filter --loglevel --reporter --workspace-concurrency --package',
};
const YARN = {
  switches: `-s --silent -T --top-level -A --all -p --parallel -t --topological --topological-dev
    -v -vv --verbose -i --interlaced --no-private -pt -Ap -Apt -At -Av -Apv -Api -Aptv`,
  valued: '--cwd --include --exclude -j --jobs',
};
const BUN = {
  switches: '--bun -b --silent --if-present --workspaces',
  valued: '--cwd -F --filter',
};

/** These come before a script of the same name, unless `run` is written. */
const BUILT_IN =
  /^(add|audit|config|create|dedupe|deploy|i|init|install|link|list|ls|outdated|pack|patch|publish|rebuild|remove|store|unlink|up|update|upgrade|version|why)$/;

export const npm: Runner = (words, context) => {
  const args = new Arguments(words, NPM);
  const [verb, ...operands] = args.operands;
  const command = [...operands, ...args.passedOn];
  if (/^(exec|x)$/.test(verb?.text ?? '')) return npmExec(args, command, context);

  const isRun = /^run(-script)?$/.test(verb?.text ?? '');
  if (!isRun && !/^(test|t|start|stop)$/.test(verb?.text ?? '')) return undefined;
  const name = isRun ? command.shift()?.text : verb?.text.replace(/^t$/, 'test');
  if (name === undefined) return undefined;
  const manager = args.has('--ignore-scripts') ? undefined : 'npm';
  const steps = npmFolders(args, context).flatMap((cwd) =>
    script(name, command, cwd, context.disk, { manager, isOptional: args.has('--if-present') }),
  );
  return [...args.doubts, ...steps];
};

export const npx: Runner = (words, context) => {
  const args = new Arguments(words, NPM, () => true);
  return npmExec(
    args,
    args.operands.length > 0 ? [...args.operands, ...args.rest] : args.passedOn,
    context,
  );
};

function npmExec(args: Arguments, words: Word[], context: RunnerContext): Step[] {
  const [text] = args.values('-c', '--call');
  const folders = npmFolders(args, context);
  return [...args.doubts, ...folders.map((cwd) => (text ? { cwd, text } : { cwd, words }))];
}

function npmFolders(args: Arguments, { cwd: from, disk }: RunnerContext): string[] {
  const cwd = path.resolve(from, ...args.values('--prefix', '-C'));
  const wanted = args.values('-w', '--workspace');
  if (wanted.length === 0 && !args.has('--workspaces', '--ws', '-ws')) return [cwd];
  const root = workspaceRootOf(cwd, disk);
  const isWanted = (member: string): boolean =>
    wanted.some(
      (each) => nameOf(member, disk) === each || isInside(path.resolve(cwd, each), member),
    );
  const members = membersOf(root, disk).filter((member) => wanted.length === 0 || isWanted(member));
  return args.has('--include-workspace-root') ? [root, ...members] : members;
}

export const pnpm: Runner = (words, context) => {
  const { disk } = context;
  const VERBS = /^(run(-script)?|exec|dlx|recursive)$/;
  const args = new Arguments(words, PNPM, (operands) => !VERBS.test(operands.at(-1) ?? ''));
  const verbs = args.operands.map(({ text }) => text).filter((text) => VERBS.test(text));
  const named = args.operands.slice(verbs.length);
  const [name, ...rest] = named.length > 0 ? [...named, ...args.rest] : args.passedOn;
  const isRun = verbs.some((verb) => verb.startsWith('run'));
  const isExec = verbs.includes('exec') || verbs.includes('dlx');
  if (!name || (!isRun && !isExec && BUILT_IN.test(name.text))) return undefined;

  const start = path.resolve(context.cwd, ...args.values('-C', '--dir', '--prefix'));
  const root = workspaceRootOf(start, disk);
  const filters = args.values('-F', '--filter');
  const isRecursive =
    filters.length > 0 ||
    args.has('-r', '--recursive', '--parallel') ||
    verbs.includes('recursive');
  const atRoot = args.has('-w', '--workspace-root');
  const everything = args.has('--include-workspace-root') ? [root] : [];
  const selection = filters.length > 0 ? filterPackages(filters, start, disk) : undefined;
  const selected = selection?.folders ?? [...everything, ...membersOf(root, disk)];
  const folders = !isRecursive
    ? [atRoot ? root : start]
    : [...new Set([...(atRoot ? [root] : []), ...selected])];

  const pattern = /^\/(.+)\/$/.exec(name.text)?.[1];
  const namesIn = (cwd: string): string[] =>
    Object.keys(scriptsAround(cwd, disk)).filter((each) =>
      pattern ? toRegExp(pattern).test(each) : each === name.text,
    );
  // A name that is no script in any of the packages is taken for a program.
  const isScript = isRun || pattern !== undefined || folders.some((cwd) => namesIn(cwd).length > 0);
  const steps = folders.flatMap((cwd): Step[] => {
    if (isExec || !isScript) return [{ cwd, words: [name, ...rest] }];
    const isOptional = isRecursive || args.has('--if-present');
    const names = pattern ? namesIn(cwd) : [name.text];
    return names.flatMap((each) => script(each, rest, cwd, disk, { manager: 'pnpm', isOptional }));
  });
  return [...args.doubts, ...(selection?.doubts ?? []), ...steps];
};

export const yarn: Runner = (words, context) => {
  const { disk } = context;
  const isOwn = (operands: string[]): boolean =>
    /^(run|exec|dlx|workspaces?|foreach)$/.test(operands.at(-1) ?? '') ||
    operands.at(-2) === 'workspace';
  const args = new Arguments(words, YARN, (operands) => !isOwn(operands));
  const verbs = args.operands.map(({ text }) => text);
  const name = args.operands.at(-1);
  if (!name || isOwn(verbs)) return undefined;
  verbs.pop();
  const isExec = verbs.at(-1) === 'exec' || verbs.at(-1) === 'dlx';
  const start = path.resolve(context.cwd, ...args.values('--cwd'));
  const isBerry = isYarnBerry(start, disk);
  const isBuiltIn = BUILT_IN.test(name.text) || (!isBerry && name.text === 'check');
  if (verbs.join() === 'workspaces' || (!isExec && verbs.at(-1) !== 'run' && isBuiltIn))
    return undefined;

  const isForeach = verbs[1] === 'foreach';
  const rest = isBerry ? args.rest : args.passedOn;
  const steps = yarnFolders(verbs, args, start, disk).flatMap((cwd): Step[] => {
    const hasScript = !isExec && name.text in scriptsAround(cwd, disk);
    if (hasScript) return script(name.text, rest, cwd, disk, { manager: 'yarn' });
    if (isForeach && !isExec) return [];
    // A script with a colon in its name can be run from any package, if only one package has it.
    if (isBerry && name.text.includes(':'))
      return [{ doubt: `"${name.text}" is another package's script` }];
    return [{ cwd, words: [name, ...rest] }];
  });
  return [...args.doubts, ...steps];
};

function yarnFolders([verb, target]: string[], args: Arguments, cwd: string, disk: Disk): string[] {
  const root = workspaceRootOf(cwd, disk);
  const members = membersOf(root, disk);
  if (verb === 'workspace')
    return [root, ...members].filter((each) => nameOf(each, disk) === target);
  if (verb !== 'workspaces') return [args.has('-T', '--top-level') ? root : cwd];
  if (target !== 'foreach') return members;
  const matches = (folder: string, globs: string[]): boolean =>
    [nameOf(folder, disk) ?? '', relativePath(root, folder) || '.'].some((each) =>
      picomatch.isMatch(each, globs),
    );
  const [included, excluded] = [args.values('--include'), args.values('--exclude')];
  return [root, ...members].filter(
    (folder) =>
      (included.length === 0 || matches(folder, included)) &&
      !matches(folder, excluded) &&
      !(args.has('--no-private') && disk.manifest(folder)?.private === true),
  );
}

export const bun: Runner = (words, { cwd: from, disk }) => {
  const args = new Arguments(words, BUN, (operands) => !/^(run|x)$/.test(operands.at(-1) ?? ''));
  const [verb, name = verb] = args.operands;
  // `bun test` and `bun build` are Bun's own.
  if (
    !name ||
    (name === verb && (BUILT_IN.test(name.text) || /^(test|build|run)$/.test(name.text)))
  )
    return undefined;
  const start = path.resolve(from, ...args.values('--cwd'));
  const filters = args.has('--workspaces') ? ['*'] : args.values('-F', '--filter');
  const root = workspaceRootOf(start, disk);
  const selection = filters.length > 0 ? filterPackages(filters, start, disk) : undefined;
  const folders = selection?.folders.filter((folder) => folder !== root) ?? [start];
  const steps = folders.flatMap((cwd): Step[] => {
    if (verb?.text !== 'x' && name.text in scriptsAround(cwd, disk))
      return script(name.text, args.passedOn, cwd, disk, { manager: 'bun' });
    return selection ? [] : [{ cwd, words: [name, ...args.rest] }];
  });
  return [...args.doubts, ...(selection?.doubts ?? []), ...steps];
};

/** `node --run lint -- src`. Any other call of Node is a launcher's. */
export const nodeRun: Runner = ([, name, ...rest], { cwd, disk }) =>
  name && script(name.text, withoutSeparator(rest), cwd, disk, {});

function script(
  name: string,
  args: Word[],
  from: string,
  disk: Disk,
  { manager, isOptional }: { manager?: PackageManager; isOptional?: boolean },
): Step[] {
  const cwd = disk.packageFolder(from) ?? from;
  if (name in scriptsAround(cwd, disk)) return [{ cwd, script: name, args, manager }];
  const owner = nameOf(cwd, disk) ?? path.basename(cwd);
  return isOptional ? [] : [{ doubt: `the package ${owner} has no script "${name}"` }];
}

function toRegExp(source: string): RegExp {
  try {
    return new RegExp(source);
  } catch {
    return /(?!)/;
  }
}
