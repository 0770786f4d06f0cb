// Starts the project's webpack-dev-server through its public API, as `webpack serve` would.
import type { Compiler, MultiCompiler } from 'webpack';
import { isRecord } from '../../../../core/errors';
import { Refusal } from '../../../observing/refusal';
import { compilersOf } from '../compat';
import { isTaken } from '../ports';
import type { CommandLine } from './command-line';
import type { Configs } from './load-config';

type Options = Record<string, unknown>;
type AnyCompiler = Compiler | MultiCompiler;

interface Serving {
  /** The class that webpack-dev-server exports. */
  Server: unknown;
  configs: Configs;
  commandLine: CommandLine;
  create: () => AnyCompiler;
  watch: (compiler: AnyCompiler) => void;
}

/** The parts of versions 3 to 6 that are used here. */
interface Instance {
  options: Options;
  start(): Promise<void>;
  /** From version 6 on, a server can be a plugin, which starts with the watcher. */
  apply?(compiler: AnyCompiler): void;
  /** Version 3 starts with this, and takes its compiler first. */
  listen(port: unknown, host: unknown): void;
}

export async function startDevServers(serving: Serving): Promise<void> {
  const { configs, commandLine, create, watch } = serving;
  const Server = serving.Server as { new (...args: unknown[]): Instance; prototype: Instance };
  const isVersion3 = !('getFreePort' in Server);
  // Version 3's own command builds for development unless it is told otherwise.
  for (const config of isVersion3 ? [configs].flat() : []) config.mode ??= 'development';

  const forAll = Array.isArray(configs) ? serversIn(configs as { plugins?: unknown }) : [];
  const plugins = [...new Set([...forAll, ...[configs].flat().flatMap(serversIn)])];
  const compiler = create();
  const unserved = compilersOf(compiler).filter(({ options }) => serversIn(options).length === 0);
  const wanted = forAll.length > 0 ? [] : wantedServers(unserved, serving, plugins.length === 0);
  if (wanted.length === 0 && commandLine.hasDevServerFlags) {
    throw new Refusal(
      "The script's dev server flags don't apply to a server in `plugins`. Set them in its options.",
      ['plugins'],
    );
  }

  const all = [...plugins, ...wanted].map(({ options }) => options);
  // Version 3 can't choose a port, and several servers would all choose the same one.
  if (isVersion3 || all.length > 1) await assignPorts(all);
  const perCompiler = plugins.length > 0 || commandLine.argv.devServerPerCompiler === true;
  // A plugin listens only after the first build, so a lone server is started directly.
  const arePlugins = 'apply' in Server.prototype && (perCompiler || wanted.length > 1);
  for (const { options, owner } of wanted) {
    if (isVersion3) {
      const {
        stdin,
        host = 'localhost',
        publicPath = owner.options.output.publicPath,
        ...rest
      } = options;
      const quiet = {
        ...rest,
        host,
        publicPath: publicPath === 'auto' ? '/' : publicPath,
        stats: 'none',
      };
      new Server(compiler, quiet).listen(rest.socket ?? rest.port, host);
      continue;
    }
    // Packwright prints the errors itself, with their source lines.
    options.devMiddleware = { ...(options.devMiddleware as Options | undefined), stats: 'none' };
    if (arePlugins) new Server(options).apply?.(perCompiler ? owner : compiler);
    else await new Server(options, compiler).start();
  }
  if (arePlugins) watch(compiler);
}

function serversIn({ plugins }: { plugins?: unknown }): Instance[] {
  return [plugins]
    .flat()
    .filter(
      (plugin): plugin is Instance =>
        isRecord(plugin) && 'getFreePort' in plugin.constructor && isRecord(plugin.options),
    );
}

/** One for each config that has `devServer`. If none has and one is `needed`, the first gets it. */
function wantedServers(
  compilers: Compiler[],
  { commandLine }: Serving,
  needed: boolean,
): { owner: Compiler; options: Options }[] {
  const configured = compilers.filter(({ options }) => isRecord(options.devServer));
  const owners = configured.length > 0 || !needed ? configured : compilers.slice(0, 1);
  return owners.map((owner) => {
    const { devServer } = owner.options;
    if (devServer === false) {
      throw new Refusal('`devServer: false` turns the dev server off. Remove it.', ['devServer']);
    }
    const options: Options = { ...devServer };
    commandLine.applyToDevServer(options);
    return { owner, options };
  });
}

async function assignPorts(servers: Options[]): Promise<void> {
  let next = Number(process.env.WEBPACK_DEV_SERVER_BASE_PORT ?? 8080);
  for (const options of servers) {
    if (options.ipc || options.socket || (options.port ?? 'auto') !== 'auto') continue;
    while (servers.some(({ port }) => Number(port) === next) || (await isTaken(next))) next++;
    options.port = next;
  }
}
