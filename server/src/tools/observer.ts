import childProcess from 'node:child_process';
import fs from 'node:fs';
import Module, { syncBuiltinESMExports } from 'node:module';
import net from 'node:net';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import threads from 'node:worker_threads';
import { isRecord } from '../core/errors';
import { isScript } from '../project/configs';
import { Disk } from '../project/disk';
import { emptyReadSet, kindOf, realPathOf, variableStamp } from '../project/read-set';
import type { ReadSet, StampedPart } from '../project/read-set';
import { inNodeModules, isInside } from '../project/paths';
import { stampOf } from '../project/stamps';
import { manifestsAround, packageInputs, resolutionInputs } from './resolution-inputs';
import type { Trace } from './tool';

type Load = (url: string, context: unknown) => unknown;
type FindPath = (request: string, folders?: string[] | null, ...rest: unknown[]) => string | false;
type Notice = (...args: unknown[]) => void;
type LoadHook = (url: string, context: unknown, next: Load) => unknown;

/** What one service has looked at. */
export class Ledger {
  readonly seen = new Set<string>();
  fresh = emptyReadSet();

  /** What was first looked at since the last call, as it was just before. */
  take(): ReadSet {
    const { fresh } = this;
    this.fresh = emptyReadSet();
    return fresh;
  }
}

/**
 * Notes what the code in a worker looks at. No tool offers that list. What a config reads as it
 * loads decides when the worker must be replaced, since Node cannot unload a module; the rest,
 * noted only when `traced`, decides whether a cached result still holds.
 */
export class Observer implements Trace {
  readonly configFiles = new Set<string>();
  /** Of the service that is at work. */
  ledger = new Ledger();
  private accounted = false;
  private configDepth = 0;
  private looking = true;
  private watchesReads = false;

  constructor(readonly traced: boolean) {
    if (traced) this.trace();
  }

  async configuring<T>(load: () => T | Promise<T>): Promise<T> {
    this.watchReads();
    this.configDepth++;
    try {
      return await load();
    } finally {
      this.configDepth--;
    }
  }

  unseen<T>(act: () => T): T {
    const { looking } = this;
    this.looking = false;
    try {
      return act();
    } finally {
      this.looking = looking;
    }
  }

  /** Notes into another ledger until `act` has ended, or its promise has settled. */
  into<T>(other: Ledger, act: () => T): T {
    const { ledger } = this;
    const restore = (): void => void (this.ledger = ledger);
    let result: T | undefined;
    this.ledger = other;
    try {
      return (result = act());
    } finally {
      if (result instanceof Promise) result.then(restore, restore);
      else restore();
    }
  }

  /** The worker must be replaced when `file` changes. */
  dependOn(file: string | undefined): void {
    this.note('inputs', file, stampOf);
  }

  read(fileOrFolder: string): void {
    this.note('read', path.resolve(fileOrFolder), stampOf);
  }

  probed(target: string): void {
    this.note('probed', path.resolve(target), kindOf);
  }

  async accountFor<T>(start: () => Promise<T>): Promise<T> {
    this.accounted = true;
    try {
      return await start();
    } finally {
      this.accounted = false;
    }
  }

  private get fresh(): ReadSet {
    return this.ledger.fresh;
  }

  private watchReads(): void {
    if (this.watchesReads) return;
    this.watchesReads = true;
    spyOnFs(['readFile'], (target) => this.onRead(target));
    this.watchLookups();

    // Node 20 reads ES modules through `fs`. Later versions have this hook instead.
    const load: LoadHook = (url, context, next) => {
      this.onRead(url);
      return next(url, context);
    };
    const { registerHooks } = Module as { registerHooks?: (hooks: { load: LoadHook }) => void };
    if (!process.versions.pnp) registerHooks?.({ load });
  }

  private trace(): void {
    const opaque = (): void => void (this.fresh.opaque ||= !this.accounted);
    const starters = ['spawn', 'exec', 'execFile'].flatMap((name) => [name, `${name}Sync`]);
    spy(childProcess, [...starters, 'fork'], opaque);
    spy(threads, ['Worker'], opaque);
    spy(process, ['dlopen'], opaque);
    spy(net.Socket.prototype, ['connect'], opaque);
    spyOnFs(['glob'], opaque);
    spyOnFs(['open', 'readdir', 'opendir', 'createReadStream'], (target, options) => {
      this.note('read', pathOf(target), stampOf);
      if (isRecord(options) && options.recursive) opaque();
    });
    spyOnFs(['stat', 'lstat', 'exists', 'access'], (target) =>
      this.note('probed', pathOf(target), kindOf),
    );
    const resolved: Notice = (target) => this.note('resolved', pathOf(target), realPathOf);
    spy(fs.realpathSync, ['native'], resolved);
    spyOnFs(['realpath'], resolved);
    this.watchReads();

    spy(process, ['loadEnvFile'], (target) => this.note('read', pathOf(target ?? '.env'), stampOf));

    const { env } = process;
    process.env = new Proxy(env, {
      get: (_, name: string) => this.onVariable(name, env),
      has: (_, name: string) => this.onVariable(name, env) !== undefined,
      set: (_, name: string, value) => Reflect.set(env, name, value),
      ownKeys: () => {
        this.fresh.listsEnvironment = true;
        return Reflect.ownKeys(env);
      },
      getOwnPropertyDescriptor: (_, name) => {
        this.fresh.listsEnvironment = true;
        return Reflect.getOwnPropertyDescriptor(env, name);
      },
    });
    syncBuiltinESMExports();
  }

  /** `require` looks for files without `fs`. A config may ask for one that need not be there. */
  private watchLookups(): void {
    const loader = Module as unknown as { _findPath: FindPath };
    const findPath = loader._findPath;
    loader._findPath = (request, folders, ...rest) => {
      const found = findPath.call(loader, request, folders, ...rest);
      const [folder] = folders ?? [];
      const isPath = request.startsWith('.') || path.isAbsolute(request);
      const target = isPath ? path.resolve(folder ?? '', request) : undefined;
      const isProjects = (file: string): boolean =>
        !inNodeModules(file) && !isInside(__dirname, file);
      // How one installed package finds another changes only with an install.
      if (found && isProjects(found)) this.restOn(() => manifestsAround(found));
      if (
        !isPath &&
        folder &&
        [path.dirname(folder) + path.sep, found].some((f) => f && isProjects(f))
      )
        this.restOn(() => packageInputs(request, folders ?? []));
      if (target === undefined || inNodeModules(target)) return found;
      for (const ending of ['', '.js', '.json', `${path.sep}index.js`, `${path.sep}package.json`]) {
        if (!found && this.configDepth > 0) this.dependOn(target + ending);
        else if (this.traced) this.note('probed', target + ending, kindOf);
      }
      return found;
    };
  }

  /** For files that Node reads unseen. */
  private restOn(find: () => string[]): void {
    if (!this.looking || (this.configDepth === 0 && !this.traced)) return;
    for (const file of this.unseen(find))
      this.note(this.configDepth > 0 ? 'inputs' : 'read', file, stampOf);
  }

  private onVariable(name: string | symbol, env: NodeJS.ProcessEnv): string | undefined {
    if (typeof name !== 'string') return undefined;
    // What the process has set for itself, the next one will set too.
    const inherited = INHERITED.get(variableKey(name));
    this.note('environment', name, () => variableStamp(inherited));
    return env[name];
  }

  private onRead(target: unknown): void {
    if (this.configDepth === 0 && !this.traced) return;
    const file = pathOf(target);
    if (file === undefined) return;
    if (this.configDepth > 0 && !inNodeModules(file) && !isInside(__dirname, file)) {
      const isNew = !this.configFiles.has(file);
      this.configFiles.add(file);
      if (isNew && this.traced && isScript(file) && this.unseen(() => importsOnDemand(file)))
        this.fresh.opaque = true;
      this.dependOn(file);
      if (isNew && isScript(file)) this.restOn(() => resolutionInputs(file));
    } else if (this.traced) {
      this.note('read', file, stampOf);
    }
  }

  private note(part: StampedPart, name: string | undefined, stamp: (name: string) => string): void {
    const { seen } = this.ledger;
    if (name === undefined || !this.looking || seen.has(part + name)) return;
    seen.add(part + name);
    this.fresh[part][name] = this.unseen(() => stamp(name));
  }
}

/** To Windows, `Path` and `PATH` are one variable. */
const variableKey = (name: string): string =>
  process.platform === 'win32' ? name.toUpperCase() : name;

const INHERITED = new Map(
  Object.entries(process.env).map(([name, value]) => [variableKey(name), value]),
);

function pathOf(target: unknown): string | undefined {
  if (!(typeof target === 'string' || target instanceof URL)) return undefined;
  const name = String(target);
  if (/^(node|data):/.test(name)) return undefined;
  return name.startsWith('file:') ? fileURLToPath(name) : path.resolve(name);
}

/** Where `import()` looks and finds nothing, no hook of Node 20 can see. */
function importsOnDemand(file: string): boolean {
  const code = (new Disk().text(file) ?? '').replace(/^\s*(\/\/.*|\/\*[^]*?\*\/)/gm, '');
  return /\bimport\s*\(|\bimport\.meta\.resolve\b/.test(code);
}

/** Each function of `fs` has up to three forms. */
function spyOnFs(names: string[], notice: Notice): void {
  spy(fs, [...names, ...names.map((name) => `${name}Sync`)], notice);
  spy(fs.promises, names, notice);
}

/** Calls `notice` with the arguments of each call, before the call. */
function spy(owner: object, names: string[], notice: Notice): void {
  const members = owner as Record<string, unknown>;
  for (const name of names) {
    const original = members[name];
    if (typeof original !== 'function') continue;
    members[name] = new Proxy(original, {
      apply(target, self, args: unknown[]): unknown {
        notice(...args);
        return Reflect.apply(target, self, args);
      },
      construct(target, args: unknown[], subclass): object {
        notice(...args);
        return Reflect.construct(target, args, subclass) as object;
      },
    });
  }
  syncBuiltinESMExports();
}
