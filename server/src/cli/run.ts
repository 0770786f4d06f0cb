// What `check` and `fix` share: their options, what they cover, and how they end.
import path from 'node:path';
import { InvalidArgumentError, Option, type Command } from 'commander';
import { UserError } from '../core/errors';
import { distinctProblems } from '../core/merge';
import { compareProblems, type Problem } from '../core/problem';
import { AREAS, type Area } from '../core/settings';
import { distinctFailures, type FileSet, type ToolFailure } from '../engine/batches';
import { FolderCache } from '../engine/cache';
import { checkProject, type CheckedProject } from '../engine/check-project';
import { Engine, type Context } from '../engine/engine';
import type { Log } from '../engine/log';
import { Disk } from '../project/disk';
import { relativePath } from '../project/paths';
import { sharedSettingFaults } from '../project/shared-settings';
import { spelledAsOnDisk } from '../project/spelling';
import { hashOf } from '../project/stamps';
import { inUserCache } from '../project/user-cache';
import { listFiles } from '../project/walk';
import type { Workspace } from '../project/workspace';
import { currentWorkspace, EXIT } from './command';
import { editorOnlySettings } from './editor-settings';
import { FORMATS, type Format } from './formats';
import { brokenManifest } from './manifest';
import { ProgressLine } from './progress';
import { StagingArea } from './stage';
import { count, plain, summaryOf } from './text';

export interface RunOptions {
  only?: Area[];
  staged?: boolean;
  format: Format;
  maxWarnings?: number;
  scripts: boolean;
  cache: boolean;
  timeLimit: number;
  verbose?: boolean;
  script?: string[];
  strict?: boolean;
}

export function addRunOptions(command: Command): Command {
  const format = new Option('--format <format>', 'output format');
  return command
    .argument(
      '[paths...]',
      'files and folders (default: those that the package.json scripts check)',
    )
    .option(
      '--only <areas>',
      `run only these checks, comma-separated: ${AREAS.join(',')}`,
      parseAreas,
    )
    .option('--staged', 'use the files that are staged in git, with their staged content')
    .addOption(format.choices(Object.keys(FORMATS)).default('text'))
    .option('--max-warnings <n>', 'exit with 1 if there are more than n warnings', parseCount)
    .option('--no-scripts', 'ignore package.json scripts when choosing files and flags')
    .option('--no-cache', 'do not read or write the cache')
    .option('--time-limit <seconds>', 'how long a tool may spend on one file', parseSeconds, 300)
    .option('--verbose', "print the log and the tools' own output to stderr");
}

/** One use of `check` or `fix`. */
export class CommandRun {
  readonly engine: Engine;
  readonly scope: FileSet;
  readonly stage?: StagingArea;
  readonly progress = new ProgressLine();
  /** The package.json around the working folder, if its scripts cannot be read. */
  readonly brokenManifest?: { file: string; message: string };

  constructor(
    paths: string[],
    private readonly options: RunOptions,
    runsScripts = false,
  ) {
    const { only, staged, verbose } = options;
    const starts = (paths.length > 0 ? paths : ['.']).map(spelledAsOnDisk);
    const [fault] = sharedSettingFaults(process.cwd(), new Disk());
    if (fault) throw new UserError(fault);
    this.brokenManifest = options.scripts ? brokenManifest(process.cwd(), new Disk()) : undefined;
    this.stage = staged ? new StagingArea(starts) : undefined;
    const log: Log = (level, source, message) => {
      if (verbose) this.progress.print(`[${level}] ${source}: ${message}`);
    };
    this.engine = new Engine(log, 'run', this.usesCache);
    this.scope = {
      tools: this.engine.tools.filter(({ area }) => only?.includes(area) ?? true),
      files: this.stage?.files ?? listFiles(starts),
      paths: starts,
      scripted: paths.length === 0,
      runsScripts,
      asked: only ?? (staged ? ['format'] : []),
    };
  }

  private get usesCache(): boolean {
    return this.options.cache && !this.options.staged;
  }

  /** With a fresh look at the disk. */
  context(): Context {
    return { workspace: this.workspace(), overlay: this.stage?.overlay() ?? new Map() };
  }

  check(context: Context): Promise<CheckedProject> {
    return checkProject(this.engine, this.scope, context, {
      cache: this.usesCache ? new FolderCache(cacheFolder(context.workspace.root)) : undefined,
      progress: this.progress.counter('Checking'),
    });
  }

  /** Prints the result and sets the exit code. Failed is not clean. */
  report(
    found: CheckedProject,
    { workspace, overlay }: Context,
    earlier: (ToolFailure | string)[] = [],
    notices: string[] = [],
  ): void {
    this.progress.clear();
    const failures = distinctFailures([
      ...earlier.filter((f) => typeof f !== 'string'),
      ...found.failures,
    ]);
    const causes = failures.flatMap(({ problem }) => problem ?? []);
    const problems = distinctProblems([...found.problems, ...causes])
      .filter(({ severity }) => severity !== 'hint')
      .sort(compareProblems);
    const { root } = workspace;
    const complaints = [
      ...failures.map((failure) => describe(failure, root)),
      ...earlier.filter((f) => typeof f === 'string'),
    ];
    const broken = this.brokenManifest;
    if (broken && !causes.some(({ file }) => file === broken.file)) complaints.push(broken.message);

    const { format, strict } = this.options;
    const { notRun } = found;
    // Whoever names a script relies on all of it having run.
    if ((strict ?? found.isInFull) && notRun.length > 0)
      complaints.push(
        `${count(notRun.length, 'command')} did not run in full: ${notRun.map(({ command }) => command).join(', ')}.`,
      );
    const notes = found.notes.concat(editorOnlySettings(workspace) ?? []);
    notes.push(...notices.filter((notice) => !notes.some((note) => note.includes(notice))));
    const files = found.files.size;
    const result = { root, problems, overlay, files, failures: complaints, notes, notRun };
    process.stdout.write(FORMATS[format](result));
    // The other formats have a place for notes.
    const unsaid = format === 'json' ? [...(files === 0 ? [summaryOf([], 0)] : []), ...notes] : [];
    for (const line of [...unsaid, ...complaints]) console.error(`packwright: ${plain(line)}`);
    process.exitCode = complaints.length > 0 ? EXIT.failed : this.verdict(problems, found.excesses);
  }

  end(): void {
    this.progress.clear();
    this.engine.stop();
  }

  private workspace(): Workspace {
    const { timeLimit, scripts, script = [] } = this.options;
    return currentWorkspace({
      'timeLimit.check': timeLimit,
      'scripts.follow': scripts,
      'check.scripts': script,
    });
  }

  /** Our own `--max-warnings` stands in for those of the scripts. */
  private verdict(problems: Problem[], ofScripts: string[]): number {
    const { maxWarnings } = this.options;
    const warnings = problems.filter(({ severity }) => severity === 'warning');
    const excesses = maxWarnings === undefined ? [...ofScripts] : [];
    if (warnings.length > (maxWarnings ?? Infinity)) {
      excesses.push(
        `too many warnings: ${warnings.length}, and at most ${String(maxWarnings)} are allowed.`,
      );
    }
    for (const excess of excesses) console.error(`packwright: ${plain(excess)}`);
    const hasErrors = problems.some(({ severity }) => severity === 'error');
    return hasErrors || excesses.length > 0 ? EXIT.errors : EXIT.clean;
  }
}

function describe({ tool, file, message, problem, isRefusal }: ToolFailure, root: string): string {
  const place = problem ? problem.file : file;
  if (isRefusal && file)
    return `${tool.title} did not change ${relativePath(root, file)}: ${message}`;
  return `${tool.title} failed${place ? ` on ${relativePath(root, place)}` : ''}: ${message}`;
}

/** Beside the project's packages, where it goes with them; a project with none gets no folder. */
function cacheFolder(root: string): string {
  const modules = new Disk().findUp(root, ['node_modules']);
  if (modules) return path.join(modules, '.cache', 'packwright', hashOf(root));
  return inUserCache('results', hashOf(root));
}

function parseAreas(value: string, earlier: Area[] = []): Area[] {
  const areas = value.split(',').map((name) => {
    const area = AREAS.find((candidate) => candidate === name.trim());
    if (!area) throw new InvalidArgumentError(`Use one or more of: ${AREAS.join(', ')}.`);
    return area;
  });
  return [...earlier, ...areas];
}

/** As for ESLint, -1 sets no limit. */
function parseCount(value: string): number {
  if (!/^(\d+|-1)$/.test(value)) throw new InvalidArgumentError('Use a whole number.');
  return value === '-1' ? Infinity : Number(value);
}

function parseSeconds(value: string): number {
  if (!(Number(value) > 0)) throw new InvalidArgumentError('Use a number above 0.');
  return Number(value);
}
