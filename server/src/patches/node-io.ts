// Lets a worker see what its code reads and starts. No tool reports that, and Node has no hook for it.
import childProcess from 'node:child_process';
import fs from 'node:fs';
import Module, { createRequire, syncBuiltinESMExports } from 'node:module';
import net from 'node:net';
import threads from 'node:worker_threads';
import { around, probe, TESTED_NODES, type Patch, type Warn } from './patch';

export const NODE_IO: Patch = {
  target: 'Node',
  part: 'fs, child_process, Worker, net or process.env so that they cannot be wrapped',
  testedOn: TESTED_NODES,
  purpose: 'cache results, or see which files a config reads',
};

export const MODULE_LOOKUP: Patch = {
  target: 'Node',
  part: 'Module._findPath',
  testedOn: TESTED_NODES,
  purpose: 'cache results, or notice when a module that a config looked for is created',
};

/** Gets the arguments of each call, before the call is made. */
export type Listener = (...args: unknown[]) => void;

/** Listens to each form of these `fs` functions that this Node has: callback, Sync and promise. */
export function onFsCall(names: string[], listener: Listener, warn: Warn): void {
  if (names.includes('realpath')) listen(fs.realpathSync, ['native'], listener, warn);
  listen(fs, [...names, ...names.map((name) => `${name}Sync`)], listener, warn);
  listen(fs.promises, names, listener, warn);
}

export function onLoadEnvFile(listener: Listener, warn: Warn): void {
  listen(process, ['loadEnvFile'], listener, warn);
}

/** Listens for processes, threads, native addons and connections, whose reads cannot be seen. */
export function onUnseenWork(listener: Listener, warn: Warn): void {
  const starters = ['spawn', 'exec', 'execFile'].flatMap((name) => [name, `${name}Sync`]);
  listen(childProcess, [...starters, 'fork'], listener, warn);
  listen(threads, ['Worker'], listener, warn);
  listen(process, ['dlopen'], listener, warn);
  listen(net.Socket.prototype, ['connect'], listener, warn);
}

/** @param listed Is called when code goes through all variables. */
export function onEnvironmentRead(
  read: (name: string) => void,
  listed: () => void,
  warn: Warn,
): void {
  const { env } = process;
  const get = (name: string | symbol): string | undefined => {
    if (typeof name !== 'string') return undefined;
    read(name);
    return env[name];
  };
  const watched = new Proxy(env, {
    get: (_, name) => get(name),
    has: (_, name) => get(name) !== undefined,
    set: (_, name, value) => Reflect.set(env, name, value),
    ownKeys: () => (listed(), Reflect.ownKeys(env)),
    getOwnPropertyDescriptor: (_, name) => (listed(), Reflect.getOwnPropertyDescriptor(env, name)),
  });
  Reflect.set(process, 'env', watched);
  syncBuiltinESMExports();
  probe(NODE_IO, { applies: process.env === watched, version: process.versions.node }, warn);
}

export interface Lookup {
  request: string;
  /** Where Node has searched, nearest first. */
  folders: string[];
  found: string | false;
}

/** Listens to `require` looking for files, which it does without `fs`. */
export function onModuleLookup(listener: (lookup: Lookup) => void, warn: Warn): void {
  let state: 'probing' | 'applies' | 'listening' = 'probing';
  around(Module, '_findPath', (find, [request, folders]) => {
    const found = find() as Lookup['found'];
    if (state === 'listening')
      listener({ request: String(request), folders: (folders ?? []) as string[], found });
    else if (request === __filename) state = 'applies';
    return found;
  });
  // Under Plug'n'Play, Yarn resolves modules itself, and its install state stands for all of them.
  if (process.versions.pnp) state = 'applies';
  else createRequire(__filename).resolve(__filename);
  probe(MODULE_LOOKUP, { applies: state !== 'probing', version: process.versions.node }, warn);
  state = 'listening';
}

/** A function that this Node lacks cannot be called either, so it is no cause for a warning. */
function listen(owner: object, names: string[], listener: Listener, warn: Warn): void {
  const members = owner as Record<string, unknown>;
  for (const name of names) {
    const original = members[name];
    if (typeof original !== 'function') continue;
    const wrapped = new Proxy(original, {
      apply(target, self, args: unknown[]): unknown {
        listener(...args);
        return Reflect.apply(target, self, args);
      },
      construct(target, args: unknown[], subclass): object {
        listener(...args);
        return Reflect.construct(target, args, subclass) as object;
      },
    });
    Reflect.set(owner, name, wrapped);
    probe(NODE_IO, { applies: members[name] === wrapped, version: process.versions.node }, warn);
  }
  syncBuiltinESMExports();
}
