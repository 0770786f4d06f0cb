// Keeps a webpack-dev-server on localhost, and reports its URL. Only the socket is changed: with a
// `host` in its options, the server would write another client into the bundle.
import fs from 'node:fs';
import net from 'node:net';
import tls from 'node:tls';
import type { Compiler, MultiCompiler } from 'webpack';
import { codeOf, isRecord } from '../../../core/errors';
import { around, probe } from '../../../patches/patch';
import { DEV_SERVER_START, type StartingServer } from '../../../patches/webpack-dev-server';
import type { Journal } from '../../observing/journal';
import { LOCALHOST_CHECK } from './checks';
import { compilersOf, LAST, rspackVersion } from './compat';
import { isTaken, LOOPBACK } from './ports';

type Options = StartingServer['options'];

/** How many servers each compiler has. They start in the order of their configs. */
const serverCounts = new Map<object, number>();

/** Warns if a release has moved the file that the patch waits for. Loading it sets WEBPACK_SERVE. */
export function probeDevServer({ hooks }: Compiler, journal: Journal): void {
  hooks.done.tap(LAST, ({ compilation: { compiler } }) => {
    const applies = !compiler.watchMode || !process.env.WEBPACK_SERVE || serverCounts.size > 0;
    probe(DEV_SERVER_START, { applies }, (reason) => journal.unguarded(reason, [LOCALHOST_CHECK]));
  });
}

export async function observeDevServer(server: StartingServer, journal: Journal): Promise<void> {
  const { options, http } = server;
  const owner = ownerOf(server.compiler as Compiler | MultiCompiler);
  // Rspack 1 builds its dev server on this one. That listens where its own command says.
  if (!owner || rspackVersion(owner)) return;
  if (!journal.options.mayOpenBrowser) options.open = Array.isArray(options.open) ? [] : false;

  // Without a host, versions from 4 on listen on every network interface.
  around(http, 'listen', (listen, [where, ...rest]) =>
    isRecord(where) && !where.host && !where.path
      ? listen([{ ...where, host: LOOPBACK }, ...rest])
      : listen(),
  );
  http.prependOnceListener('listening', () =>
    journal.safely(() => journal.write({ kind: 'listening', url: urlOf(server, owner) })),
  );
  const refuse = (message: string): never =>
    journal.refuse(
      { kind: 'refusal', message, option: ['devServer', 'port'] },
      journal.options.configs,
    );
  const inUse = `Port ${String(options.port)} is already in use. Stop the program that uses it, or change devServer.port. Without that option, a free port is chosen.`;
  http.prependListener('error', (error) => {
    // A dev server deals with a stale socket file by itself.
    if (http.listening || options.ipc || options.socket) return;
    if (codeOf(error) === 'EADDRINUSE') refuse(inUse);
    refuse(
      `The dev server can't listen (${error.message}). Change devServer.host or devServer.port.`,
    );
  });
  if (!options.host && Number(options.port) > 0 && (await isTaken(Number(options.port))))
    refuse(inUse);
}

/** The compiler whose config asks for the next server. */
function ownerOf(root: Compiler | MultiCompiler): Compiler | undefined {
  const index = serverCounts.get(root) ?? 0;
  serverCounts.set(root, index + 1);
  const all = compilersOf(root);
  return all.filter(({ options }) => options.devServer)[index] ?? all[0];
}

function urlOf({ options, http }: StartingServer, owner: Compiler): string {
  const address = http.address() ?? '';
  if (typeof address === 'string') return address;
  const scheme = http instanceof tls.Server ? 'https' : 'http';
  // `public` is version 3's option for the origin in front of a proxy.
  const origin = typeof options.public === 'string' ? options.public : hostOf(options, address);
  const page = pageOf(options, owner);
  return `${origin.includes('://') ? '' : `${scheme}://`}${origin.replace(/\/$/, '')}${page}`;
}

function hostOf({ host }: Options, { port }: net.AddressInfo): string {
  const name = typeof host === 'string' && host ? host : LOOPBACK;
  if ([LOOPBACK, '0.0.0.0', '::'].includes(name)) return `localhost:${port}`;
  return `${net.isIPv6(name) ? `[${name}]` : name}:${port}`;
}

/** A static folder has the page if there is one. Otherwise the page is among the bundles. */
function pageOf(options: Options, { options: { output } }: Compiler): string {
  const hasStatic = [options.static, options.contentBase]
    .flat()
    .map((each) => (isRecord(each) ? each.directory : each))
    .some((folder) => typeof folder === 'string' && fs.existsSync(`${folder}/index.html`));
  const { publicPath = output.publicPath } = isRecord(options.devMiddleware)
    ? options.devMiddleware
    : options;
  const isPath = typeof publicPath === 'string' && /^\/(?!\/)/.test(publicPath);
  return isPath && !hasStatic ? publicPath : '/';
}
