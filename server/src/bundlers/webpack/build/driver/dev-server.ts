// Starts the project's webpack-dev-server through its public API, as `webpack serve` would.
import { once } from 'node:events';
import net from 'node:net';
import type { Compiler, MultiCompiler } from 'webpack';
import { isRecord } from '../../../../core/errors';
import { Refusal } from '../../../observing/refusal';
import { compilersOf } from '../compat';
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

interface Instance {
  options: Options;
  start(): Promise<void>;
  /** From version 6 on, a server can be a plugin, which starts with the watcher. */
  apply?(compiler: AnyCompiler): void;
}

interface Modern {
  new (options: Options, compiler?: AnyCompiler): Instance;
  prototype: Instance;
  getFreePort(port: 'auto', host: unknown): Promise<number>;
}

type Version3 = new (
  compiler: AnyCompiler,
  options: Options,
) => { listen(port: unknown, host: unknown): void };

export async function startDevServers(serving: Serving): Promise<void> {
  const { configs, commandLine, create, watch } = serving;
  const Server = serving.Server as Modern;
  if (!('getFreePort' in (Server as object))) return startVersion3(serving);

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
  for (const options of all) {
    // Packwright prints the errors itself, with their source lines.
    options.devMiddleware = { ...(options.devMiddleware as Options | undefined), stats: 'none' };
  }
  if (all.length > 1) await assignPorts(all, Server);
  const perCompiler = plugins.length > 0 || commandLine.argv.devServerPerCompiler === true;
  // A plugin listens only after the first build, so a lone server is started directly.
  const arePlugins = 'apply' in Server.prototype && (perCompiler || wanted.length > 1);
  for (const { options, owner } of wanted) {
    if (arePlugins) new Server(options).apply?.(perCompiler ? owner : compiler);
    else await new Server(options, compiler).start();
  }
  if (arePlugins) watch(compiler);
}

async function startVersion3(serving: Serving): Promise<void> {
  // Version 3's own command builds for development unless it is told otherwise.
  for (const config of [serving.configs].flat()) config.mode ??= 'development';
  const compiler = serving.create();
  for (const { owner, options } of wantedServers(compilersOf(compiler), serving, true)) {
    const { publicPath = 'auto' } = owner.options.output;
    options.publicPath ??= publicPath === 'auto' ? '/' : publicPath;
    options.host ??= 'localhost';
    // This flag ends the server with its input, and is not an option.
    delete options.stdin;
    // Its client needs to know the port before the server listens.
    if (!options.socket) options.port ??= await freePortFrom(8080, options.host);
    new (serving.Server as Version3)(compiler, { ...options, stats: 'none', noInfo: true }).listen(
      options.socket ?? options.port,
      options.host,
    );
  }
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

/** Left alone, several servers would choose the same free port, or one that a later server names. */
async function assignPorts(servers: Options[], Server: Modern): Promise<void> {
  const held = await Promise.all(servers.filter(({ port }) => Number(port) > 0).map(hold));
  for (const options of servers.filter(({ ipc, port = 'auto' }) => !ipc && port === 'auto')) {
    options.port = await Server.getFreePort('auto', options.host);
    held.push(await hold(options));
  }
  await Promise.all(held.map(release));
}

async function freePortFrom(first: number, host: unknown): Promise<number> {
  for (let port = first; port < first + 100; port++) {
    if (await release(await hold({ port, host }))) return port;
  }
  return first;
}

/** Undefined if the port is taken. The dev server then reports that itself. */
function hold({ port, host = '127.0.0.1' }: Options): Promise<net.Server | undefined> {
  const server = net.createServer().listen(Number(port), String(host));
  return once(server, 'listening').then(
    () => server,
    () => undefined,
  );
}

async function release(server?: net.Server): Promise<boolean> {
  if (server) await once(server.close(), 'close');
  return server !== undefined;
}
