// webpack-dev-server tells no plugin that it is starting, and a config's `devServer` options
// don't reach a server that is itself a plugin. So the step before it listens is wrapped.
import type net from 'node:net';
import { editModuleSource, expose, onModuleLoad, versionOf } from './module-loading';
import { around, probe, type Patch, type Warn } from './patch';

export const DEV_SERVER_START: Patch = {
  target: 'webpack-dev-server',
  part: 'Server.prototype.initialize',
  testedOn: ['3.11', '4.15', '5.2', '6.4'],
  purpose: 'keep it on localhost',
};

/** A dev server that has its final options, and is about to listen. */
export interface StartingServer {
  options: Record<string, unknown>;
  compiler: unknown;
  http: net.Server;
}

interface Instance extends Omit<StartingServer, 'http'> {
  server?: net.Server;
  /** Version 3's name for `server`. */
  listeningApp?: net.Server;
}

const SERVER = /[\\/]webpack-dev-server[\\/](?:lib|dist)[\\/]Server\.js$/;

/** From version 4 on, the server waits for the promise that `listener` returns. */
export function onDevServer(listener: (server: StartingServer) => Promise<void>, warn: Warn): void {
  const seen = new WeakSet<object>();
  const loaded = (exported: unknown, file: string): void => {
    const { default: Server = exported } = exported as { default?: unknown };
    const { prototype = {} } = Server as { prototype?: object };
    if (seen.has(prototype)) return;
    seen.add(prototype);
    const version = versionOf(file);
    const check = (applies: boolean): boolean =>
      probe(DEV_SERVER_START, { applies, version }, warn);
    const starting = async (self: unknown): Promise<void> => {
      const { options, compiler, server, listeningApp: http = server } = self as Instance;
      if (check(http !== undefined) && http) await listener({ options, compiler, http });
    };
    check(
      version.startsWith('3.')
        ? around(prototype, 'listen', (listen, _, self) => (void starting(self), listen()))
        : around(prototype, 'initialize', async (initialize, _, self) => {
            await initialize();
            await starting(self);
          }),
    );
  };
  onModuleLoad(SERVER, loaded, warn);

  // Version 6 is also an ES module. It hands over its exports by importing itself.
  const epilogue = `\nimport * as __packwright from './Server.js'; ${expose('dev-server', loaded)}(__packwright, import.meta.url);`;
  editModuleSource(SERVER, (source) =>
    /^export default /m.test(source) ? source + epilogue : source,
  );
}
