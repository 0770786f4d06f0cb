// `packwright doctor`, and the editor's command of that name.
import os from 'node:os';
import { version } from '../../../package.json';
import { DEFAULT_SETTINGS, type Settings } from '../core/settings';
import type { Context, Engine } from '../engine/engine';
import { packageManagerOf } from '../project/package-manager';
import { sharedSettingFaults, withSharedSettings } from '../project/shared-settings';
import { count } from '../report/format';
import { examine, type ToolReport } from './examine';
import { withoutSecrets } from './privacy';

export interface Report {
  packwright: string;
  node: string;
  system: string;
  packageManager: string;
  trusted: boolean;
  /** Those that are not at their defaults. */
  settings: Partial<Settings>;
  tools: ToolReport[];
  /** The titles of the tools that have no part in these files. */
  unused: string[];
  /** What is wrong outside any one tool. */
  faults: string[];
}

export async function makeReport(
  engine: Engine,
  files: readonly string[],
  context: Context,
  progress?: (done: number, total: number) => void,
): Promise<Report> {
  const { workspace } = context;
  const { root, disk, trusted } = workspace;
  const tools = await examine(engine, files, context, progress);
  // The check of package.json scripts is not a tool that a project could use.
  const titles = new Set(
    engine.tools.flatMap(({ source, title }) => (source === 'script' ? [] : title)),
  );
  const hide = (text: string): string => withoutSecrets(text, workspace);
  const settings = Object.entries(withSharedSettings(workspace, `${root}/package.json`).settings)
    .filter(([name, value]) => differsFromDefault(name as keyof Settings, value))
    .map(([name, value]) => [name, typeof value === 'string' ? hide(value) : value]);
  const { node, electron } = process.versions;
  return {
    packwright: version,
    node: electron ? `${node} (Electron ${electron})` : node,
    system: `${process.platform} ${os.release()} ${process.arch}`,
    packageManager: packageManagerOf(root, disk),
    trusted,
    settings: Object.fromEntries(settings) as Partial<Settings>,
    tools,
    unused: [...titles].filter((title) => !tools.some((tool) => tool.title === title)),
    faults: sharedSettingFaults(root, disk).map(hide),
  };
}

function differsFromDefault(name: keyof Settings, value: unknown): boolean {
  return JSON.stringify(value) !== JSON.stringify(DEFAULT_SETTINGS[name]);
}

/** As lines of plain text, for pasting. */
export function describeReport(report: Report): string[] {
  const { packwright, node, system, packageManager, trusted, settings, tools, unused } = report;
  const paragraphs = [
    [
      `Packwright ${packwright}, Node ${node}, ${system}, ${packageManager}`,
      ...(trusted ? [] : ['The workspace is not trusted.']),
      ...Object.entries(settings).map(
        ([name, value]) => `Setting ${name}: ${JSON.stringify(value)}`,
      ),
      ...report.faults,
    ],
    ...tools.map(describeTool),
    unused.length > 0 ? [`Not in use: ${unused.join(', ')}.`] : [],
  ];
  return paragraphs.flatMap((lines) => (lines.length > 0 ? ['', ...lines] : [])).slice(1);
}

function describeTool(tool: ToolReport): string[] {
  const { title, version, area, state, origin, copy, configs, script, files, example } = tool;
  const rows = {
    [state === 'ready' ? 'note' : 'why']: tool.detail,
    location: origin === 'project' ? copy : origin && 'bundled with Packwright',
    config: origin || configs.length > 0 ? configs.join(', ') || 'none' : undefined,
    script: origin && area !== 'bundle' ? (script ?? 'none') : undefined,
    variables: tool.variables.join(', '),
    files: files === 1 ? example : `${count(files, 'file')}, such as ${example}`,
  };
  const lines = Object.entries(rows).flatMap(([label, text]) =>
    (text ? text.split(/\r?\n/) : []).map((line, index) =>
      `  ${(index === 0 ? label : '').padEnd(11)}${line}`.trimEnd(),
    ),
  );
  return [`${[title, version].filter(Boolean).join(' ')} (${area}): ${state}`, ...lines];
}
