// What the status item knows of one file, for a whole project: each way in which a tool runs.
import type { Source } from '../core/problem';
import type { Area } from '../core/settings';
import { forEachLimited } from '../engine/batches';
import { setupKey, type Context, type Engine } from '../engine/engine';
import { relativePath } from '../project/paths';
import { withSharedSettings } from '../project/shared-settings';
import type { Located, Outcome, Setup, Tool } from '../tools/tool';
import { withoutSecrets } from './privacy';

/** How a tool runs on some files, or why it does not. Paths start at the workspace's root. */
export interface ToolReport {
  source: Source;
  title: string;
  area: Area;
  state: 'ready' | 'off' | 'failed';
  version?: string;
  origin?: 'project' | 'embedded';
  /** Where the project's copy is installed. */
  copy?: string;
  configs: string[];
  script?: string;
  /** The names of those that the script sets, and never their values. */
  variables: string[];
  /** Why it is off or has failed, or what is unusual about how it runs. */
  detail?: string;
  files: number;
  /** The one of them that it was tried on. */
  example: string;
}

interface Group {
  placement: NonNullable<Located>;
  configs: string[];
  files: [string, ...string[]];
}

/** Few enough to leave each tool's pool a worker for the open documents. */
const GROUPS_AT_ONCE = 2;

export async function examine(
  engine: Engine,
  files: readonly string[],
  context: Context,
  progress?: (done: number, total: number) => void,
): Promise<ToolReport[]> {
  const plans = engine.tools.map((tool) => ({
    tool,
    groups: groupsOf(engine, tool, files, context),
  }));
  const total = plans.flatMap(({ groups }) => groups).length;
  const reports = new Map<Group, ToolReport | undefined>();
  await Promise.all(
    plans.map(({ tool, groups }) =>
      forEachLimited(groups, GROUPS_AT_ONCE, async (group) => {
        reports.set(group, await tryOut(engine, tool, group, context));
        progress?.(reports.size, total);
      }),
    ),
  );
  return plans.flatMap(({ groups }) => merged(groups.flatMap((group) => reports.get(group) ?? [])));
}

function groupsOf(
  engine: Engine,
  tool: Tool,
  files: readonly string[],
  { workspace }: Context,
): Group[] {
  const groups = new Map<string, Group>();
  for (const file of files) {
    const placement = engine.locate(tool, file, workspace);
    if (!placement) continue;
    const isReady = placement.kind === 'ready';
    const configs = isReady
      ? tool.configFiles(file, placement, withSharedSettings(workspace, file))
      : [];
    const key = JSON.stringify(
      isReady ? [setupKey(placement), placement.script?.name, placement.note, configs] : placement,
    );
    if (!groups.get(key)?.files.push(file)) groups.set(key, { placement, configs, files: [file] });
  }
  return [...groups.values()];
}

/** Nothing, where the status would have no row: the files are none of the tool's business. */
async function tryOut(
  engine: Engine,
  tool: Tool,
  group: Group,
  context: Context,
): Promise<ToolReport | undefined> {
  const { placement, configs } = group;
  const { workspace } = context;
  const setup = placement.kind === 'ready' ? placement : undefined;
  const { outcome, files } =
    placement.kind === 'ready'
      ? await ask(engine, tool, placement, group.files, context)
      : { outcome: placement, files: group.files };
  if (outcome.kind === 'skipped' && !outcome.reason) return undefined;

  const relative = (file: string): string => relativePath(workspace.root, file);
  const [state, said] = stateOf(outcome, setup);
  // Under Plug'n'Play only the worker knows the version.
  const runner = setup && !tool.worker ? engine.routeOf(tool, setup, workspace).runner : undefined;
  const version = (runner?.versions[tool.source] ?? setup?.copy.version) || undefined;
  const { origin, from = '', name = '', pnp } = setup?.copy ?? {};
  return {
    source: tool.source,
    title: tool.title,
    area: tool.area,
    state,
    version,
    origin: origin === 'embedded' && !version ? undefined : origin,
    copy: origin === 'project' ? relative(pnp ?? `${from}/node_modules/${name}`) : undefined,
    configs: configs.map(relative),
    script: setup?.script?.name,
    variables: Object.keys(setup?.variables ?? {}),
    // Only a failure can have words of the project's own code.
    detail: said && withoutSecrets(said, workspace, state === 'failed' ? setup : undefined),
    files: files.length,
    example: relative(files[0]),
  };
}

/** Only its worker knows which files a tool takes, and whether its config loads. */
async function ask(
  engine: Engine,
  tool: Tool,
  setup: Setup,
  all: Group['files'],
  context: Context,
): Promise<{ outcome: Outcome<unknown>; files: Group['files'] }> {
  const batch = { tool, setup, files: all, selection: { onRequest: true } };
  const selected = all.length > 1 ? await engine.select(batch, context) : undefined;
  if (selected?.kind === 'failed') return { outcome: selected, files: all };
  const taken = new Set(selected?.kind === 'done' ? selected.value : []);
  const [first, ...others] = all.filter((file) => taken.has(file));
  const files: Group['files'] = first === undefined ? all : [first, ...others];
  const options = { editor: true, area: tool.area };
  return {
    outcome: await engine.ask(tool, 'check', files[0], options, { ...context, setup }),
    files,
  };
}

function stateOf(outcome: Outcome<unknown>, setup?: Setup): [ToolReport['state'], string?] {
  if (outcome.kind === 'done') return ['ready', setup?.note];
  return outcome.kind === 'failed' ? ['failed', outcome.message] : ['off', outcome.reason];
}

/** Setups that differ only in what is not shown make one entry. Those that are off come last. */
function merged(reports: ToolReport[]): ToolReport[] {
  const entries = new Map<string, ToolReport>();
  for (const report of reports) {
    const { files, example, ...shown } = report;
    const known = entries.get(JSON.stringify(shown));
    if (known) known.files += files;
    else entries.set(JSON.stringify(shown), report);
  }
  return [...entries.values()].sort(
    (a, b) => Number(a.state === 'off') - Number(b.state === 'off'),
  );
}
