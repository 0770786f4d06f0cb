import fs from 'node:fs';
import path from 'node:path';
import { InvalidArgumentError, Option } from 'commander';
import { MODES, type Action, type BuildResult, type BuildEvent } from '../builds/build';
import { resolveTarget } from '../builds/targets';
import { runBuild } from '../builds/run-build';
import { assetTable, headline, narrate } from '../builds/summary';
import { messageOf, UserError } from '../core/errors';
import { isInside, relativePath } from '../project/paths';
import { writeFile } from '../project/write';
import { isReport, renderReport } from '../report/html';
import type { Report } from '../report/model';
import { colors } from './colors';
import { currentWorkspace, EXIT, type AddCommand } from './command';
import { ProgressLine } from './progress';
import { plain, problemsAsText } from './text';

interface BundleOptions {
  config?: string[];
  script?: string;
  package?: string;
  mode?: string;
  env?: string[];
  watch?: boolean;
  serve?: boolean;
  report?: string;
  configTimeout?: number;
}

/** What shells report for a command that Ctrl+C has cut short. */
const INTERRUPTED = 130;

const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];

export const bundleCommand: AddCommand = (program) =>
  program
    .command('bundle')
    .description("build, watch or serve with the project's own script or bundler")
    .option(
      '--config <file>',
      'build this config, without a script (repeatable for webpack and Rspack)',
      collect,
    )
    .option('--script <name>', 'the package.json script to run')
    .option('--package <name>', 'the workspace package to build, by name or path')
    .addOption(
      new Option('--mode <mode>', 'override the mode of the script or config').choices(MODES),
    )
    .option(
      '--env <name=value>',
      'pass a value to a webpack or Rspack config function (repeatable)',
      collect,
    )
    .addOption(new Option('--watch', 'rebuild when a file changes').conflicts('serve'))
    .option('--serve', "start the project's dev server")
    .option('--report <file.html>', 'write an HTML report of what is in the bundle')
    .option(
      '--config-timeout <seconds>',
      'stop if the config takes longer than this to load',
      seconds,
    )
    .action(bundle);

async function bundle(options: BundleOptions): Promise<void> {
  const { config: configs, script, mode, env, configTimeout } = options;
  const action: Action = options.serve ? 'serve' : options.watch ? 'watch' : 'build';
  const settings = configTimeout ? { 'timeLimit.config': configTimeout } : {};
  const { root, disk } = currentWorkspace();
  const chosen = { package: options.package, configs, script, mode, env };
  const target = resolveTarget(root, action, chosen, disk);
  const reportFile = options.report === undefined ? undefined : reportPath(options.report);

  const controller = new AbortController();
  const stop = (): void => controller.abort();
  const printer = new Printer(root, reportFile);
  process.once('SIGINT', stop).once('SIGTERM', stop);
  const ending = await runBuild({
    target,
    action,
    workspace: () => currentWorkspace(settings),
    analyse: reportFile !== undefined,
    mayOpenBrowser: true,
    signal: controller.signal,
    onEvent: (event) => printer.print(event),
  });
  printer.progress.clear();

  process.exitCode = {
    succeeded: printer.reportFailed ? EXIT.failed : EXIT.clean,
    failed: EXIT.errors,
    broken: EXIT.failed,
    stopped: action === 'build' ? INTERRUPTED : EXIT.clean,
  }[ending];
}

/** Results go to stdout; progress, and what the project's code prints, to stderr. */
class Printer {
  readonly progress = new ProgressLine();
  reportFailed = false;
  private outputFolders: string[] = [];

  constructor(
    private readonly root: string,
    private readonly reportFile?: string,
  ) {}

  print(event: BuildEvent): void {
    if (event.kind !== 'progress') this.progress.clear();
    if (event.kind === 'progress') this.progress.show(`Bundling: ${event.step}`);
    else if (event.kind === 'output') process.stderr.write(event.text);
    else if (event.kind === 'unobserved') console.error(colors.yellow(plain(event.message)));
    else if (event.kind === 'built') this.printResult(event.result);
    else if (event.kind === 'analysed') this.writeReport(event.report);
    else if (event.kind === 'broken') {
      // A code frame is worth showing only if it marks more than the top of the config.
      const marked = event.problems.filter(({ range }) => range.end.line + range.end.character > 0);
      process.stderr.write(problemsAsText(marked, this.root));
      console.error(
        `packwright: ${marked.length > 0 ? 'Nothing was built.' : plain(event.message)}`,
      );
    } else for (const line of narrate(event, this.root)) console.log(plain(line));
  }

  private printResult(result: BuildResult): void {
    const { ok, problems, assets, builder } = result;
    this.outputFolders = result.outputFolders;
    process.stdout.write(problemsAsText(problems, this.root));
    for (const line of ok ? assetTable(assets, this.root) : []) console.log(plain(line));
    const paint = ok ? colors.green : colors.red;
    console.log(`${paint(headline(result))} ${colors.dim(`(${builder})`)}`);
    if (!ok && this.reportFile) console.error('No report was written, because the build failed.');
    else if (assets.length === 0 && this.reportFile) {
      this.reportFailed = true;
      console.error('packwright: No report was written, because the build wrote no files.');
    }
  }

  private writeReport(report: Report): void {
    const { reportFile: file, root } = this;
    if (file === undefined) return;
    try {
      if (
        report.assets.some(({ name }) => path.basename(name) === path.basename(file)) &&
        this.outputFolders.some((folder) => isInside(folder, file))
      ) {
        throw new Error('the build writes a file with that name. Choose another name.');
      }
      fs.mkdirSync(path.dirname(file), { recursive: true });
      writeFile(file, renderReport(report));
      console.log(plain(`Wrote the report to ${relativePath(root, file)}.`));
    } catch (error) {
      this.reportFailed = true;
      console.error(plain(`packwright: The report was not written: ${messageOf(error)}`));
    }
  }
}

/** A typo such as `--report src/index.html` must not overwrite the user's page. */
function reportPath(name: string): string {
  const file = path.resolve(name);
  const stats = fs.statSync(file, { throwIfNoEntry: false });
  if (!stats || (stats.isFile() && (stats.size === 0 || isReport(fs.readFileSync(file, 'utf8'))))) {
    return file;
  }
  throw new UserError(`${name} exists and is not a bundle report. Choose another name.`);
}

function seconds(text: string): number {
  if (Number(text) > 0) return Number(text);
  throw new InvalidArgumentError('Use a number of seconds greater than zero.');
}
