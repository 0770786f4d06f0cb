// Starts the project's webpack-dev-server, in any of its versions from 3 on.
import net from 'node:net';
import type { Compiler, MultiCompiler } from 'webpack';
import { codeOf, isRecord, messageOf } from '../../../core/errors';
import { loadCopy, majorVersion, type Copy } from '../../../project/copies';
import { compilersOf } from '../../compat';
import { Refusal } from './api';
import type { Prepared } from './prepare';
import { tell } from './tell';

type Options = Record<string, unknown>;
type AnyCompiler = Compiler | MultiCompiler;

/** Left alone, versions from 4 on listen on every interface. */
const LOOPBACK = '127.0.0.1';

export interface ServeOptions {
  devServer: Copy;
  mayOpenBrowser: boolean;
  prepared: Prepared;
  createCompiler: () => AnyCompiler;
}

export function startDevServer(options: ServeOptions): Promise<void> {
  const exported = loadCopy(options.devServer);
  const Server = isRecord(exported) ? exported.default : exported;
  return majorVersion(options.devServer.version) <= 3
    ? startVersion3(Server as Version3, options)
    : startModern(Server as Modern, options);
}

type Modern = new (options: Options, compiler: AnyCompiler) => { start(): Promise<void> };

async function startModern(Server: Modern, serve: ServeOptions): Promise<void> {
  const { prepared, createCompiler } = serve;
  // From version 6 on, a config can hold the server as a plugin, which starts with the watcher.
  const plugins = prepared.list.flatMap((config) => config.plugins ?? []).filter(isServerPlugin);
  for (const { options } of plugins) await adjust(options, serve);
  const compiler = createCompiler();
  if (plugins.length > 0) {
    (compiler as Compiler).watch({}, () => undefined);
    return;
  }

  const all = compilersOf(compiler).map(({ options }) => options.devServer);
  const configured = all.filter((options) => isRecord(options));
  if (configured.length === 0 && all[0] === false) {
    throw new Refusal('The config turns the dev server off.', ['devServer']);
  }
  for (const own of configured.length > 0 ? configured : [{}]) {
    const options: Options = { ...own };
    prepared.commandLine.applyToDevServer(options);
    // Problems are reported with their places instead.
    options.devMiddleware = { ...(options.devMiddleware as object), stats: 'none' };
    await adjust(options, serve);
    await new Server(options, compiler).start();
  }
}

function isServerPlugin(plugin: unknown): plugin is { options: Options; apply: () => void } {
  return isRecord(plugin) && 'getFreePort' in plugin.constructor && isRecord(plugin.options);
}

type Version3 = new (
  compiler: AnyCompiler,
  options: Options,
) => { listeningApp: net.Server; listen(port: unknown, host: unknown): void };

async function startVersion3(Server: Version3, serve: ServeOptions): Promise<void> {
  const { devServer, prepared, createCompiler } = serve;
  const { configs, commandLine } = prepared;
  const createConfig = loadCopy(devServer, 'lib/utils/createConfig') as (
    ...args: unknown[]
  ) => Options;
  const findPort = loadCopy(devServer, 'lib/utils/findPort') as (port: unknown) => Promise<number>;

  // This also makes development the default mode, so it comes before the compiler.
  const options = createConfig(configs, { info: true, ...commandLine.argv }, { port: 8080 });
  commandLine.applyToDevServer(options);
  Object.assign(options, { stats: 'none', noInfo: true });
  if (!options.socket) options.port = await findPort(options.port);
  await adjust(options, serve);

  const server = new Server(createCompiler(), options);
  await new Promise((resolve, reject) => {
    server.listeningApp.once('listening', resolve).once('error', reject);
    server.listen(options.socket ?? options.port, options.host);
  });
}

async function adjust(options: Options, { mayOpenBrowser, prepared }: ServeOptions): Promise<void> {
  if (!mayOpenBrowser) options.open = false;
  const { onListening, port } = options;
  options.onListening = (server: { server?: net.Server; listeningApp?: net.Server }): void => {
    if (typeof onListening === 'function') (onListening as (server: unknown) => void)(server);
    const address = (server.server ?? server.listeningApp)?.address();
    if (address) tell({ kind: 'listening', url: urlOf(address, options, prepared) });
  };
  if (options.ipc ?? options.socket) return;
  options.host ||= LOOPBACK;
  if (Number(port) > 0) await assertFree(Number(port), String(options.host));
}

/** Each version fails in its own way on a taken port, and one only logs it. */
async function assertFree(port: number, host: string): Promise<void> {
  const probe = net.createServer();
  try {
    await new Promise<void>((resolve, reject) => {
      probe.once('error', reject).listen(port, /^local-ip/.test(host) ? undefined : host, resolve);
    });
    await new Promise((resolve) => probe.close(resolve));
  } catch (error) {
    throw new Refusal(
      codeOf(error) === 'EADDRINUSE'
        ? `Port ${port} is already in use. Stop the program that has it, or change devServer.port; without one, a free port is chosen.`
        : `The dev server cannot listen on ${host}:${port} (${messageOf(error)}). Change devServer.host or devServer.port.`,
      ['devServer', 'port'],
    );
  }
}

function urlOf(address: net.AddressInfo | string, options: Options, { list }: Prepared): string {
  if (typeof address === 'string') return address;
  const { server, https, http2, devMiddleware } = options;
  const type = isRecord(server) ? server.type : server;
  const secure = Boolean(https ?? http2) || (typeof type === 'string' && type !== 'http');

  const named = String(options.host).startsWith('local-ip')
    ? address.address
    : String(options.host);
  const local = [LOOPBACK, '0.0.0.0', '::'].includes(named);
  const host = local ? 'localhost' : net.isIPv6(named) ? `[${named}]` : named;
  const publicPath =
    (isRecord(devMiddleware) && devMiddleware.publicPath) || list[0]?.output?.publicPath;
  const hasStaticPage = options.static ?? options.contentBase;
  const page = !hasStaticPage && typeof publicPath === 'string' && /^\/(?!\/)/.test(publicPath);
  return `${secure ? 'https' : 'http'}://${host}:${address.port}${page ? publicPath : '/'}`;
}
