import { Option } from 'commander';
import { withoutSecrets } from '../doctor/privacy';
import { describeReport, makeReport } from '../doctor/report';
import { Engine } from '../engine/engine';
import { spelledAsOnDisk } from '../project/spelling';
import { listFiles } from '../project/walk';
import { currentWorkspace, EXIT, type AddCommand } from './command';
import { editorOnlySettings } from './editor-settings';
import { brokenManifest } from './manifest';
import { ProgressLine } from './progress';
import { plain } from './text';

export const doctorCommand: AddCommand = (program) =>
  program
    .command('doctor')
    .description("show each tool's version, location, config and script, or why it is off")
    .argument('[paths...]', 'files and folders (default: the current directory)')
    .addOption(
      new Option('--format <format>', 'output format').choices(['text', 'json']).default('text'),
    )
    .action(doctor);

async function doctor(paths: string[], { format }: { format: 'text' | 'json' }): Promise<void> {
  const files = listFiles((paths.length > 0 ? paths : ['.']).map(spelledAsOnDisk));
  const workspace = currentWorkspace();
  // The log has all that configs print, which may be secret.
  const engine = new Engine(() => undefined, 'run');
  const progress = new ProgressLine();
  const context = { workspace, overlay: new Map() };
  const report = await makeReport(
    engine,
    files,
    context,
    progress.counter('Testing the tools'),
  ).finally(() => {
    progress.clear();
    engine.stop();
  });
  const broken = brokenManifest(workspace.root, workspace.disk);
  if (broken) report.faults.push(withoutSecrets(broken.message, workspace));

  if (format === 'json') console.log(JSON.stringify(report, null, 2));
  else console.log(describeReport(report).map(plain).join('\n'));
  const note = editorOnlySettings(workspace);
  if (note) console.error(`packwright: ${plain(note)}`);
  const hasFailed =
    report.faults.length > 0 || report.tools.some(({ state }) => state === 'failed');
  process.exitCode = hasFailed ? EXIT.failed : EXIT.clean;
}
