import Module from 'node:module';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { isRecord } from '../core/errors';
import * as io from '../patches/node-io';
import { isScript } from '../project/configs';
import { Disk } from '../project/disk';
import { emptyReadSet, kindOf, realPathOf, variableStamp } from '../project/read-set';
import type { ReadSet, StampedPart } from '../project/read-set';
import { inNodeModules, isInside } from '../project/paths';
import { stampOf } from '../project/stamps';
import { manifestsAround, packageInputs, resolutionInputs } from './resolution-inputs';
import type { Trace } from './tool';

type Load = (url: string, context: unknown) => unknown;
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
  private isBlind = false;

  /** A patch has failed, so some reads go unseen, and no result may be cached. */
  private readonly goBlind = (warning: string): void => {
    if (!this.isBlind) console.error(warning);
    this.isBlind = true;
  };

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

  /** What `ledger` has newly noted. */
  take(ledger: Ledger): ReadSet {
    const fresh = ledger.take();
    return this.isBlind ? { ...fresh, opaque: true } : fresh;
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
    io.onFsCall(['readFile'], (target) => this.onRead(target), this.goBlind);
    io.onModuleLookup((lookup) => this.onLookup(lookup), this.goBlind);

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
    const { goBlind } = this;
    const read = (target: unknown, options?: unknown): void => {
      this.note('read', pathOf(target), stampOf);
      if (isRecord(options) && options.recursive) opaque();
    };
    const probed: io.Listener = (target) => this.note('probed', pathOf(target), kindOf);
    const resolved: io.Listener = (target) => this.note('resolved', pathOf(target), realPathOf);
    const listed = (): void => void (this.fresh.listsEnvironment = true);

    io.onUnseenWork(opaque, goBlind);
    io.onFsCall(['glob'], opaque, goBlind);
    io.onFsCall(['open', 'readdir', 'opendir', 'createReadStream'], read, goBlind);
    io.onFsCall(['stat', 'lstat', 'exists', 'access'], probed, goBlind);
    io.onFsCall(['realpath'], resolved, goBlind);
    io.onLoadEnvFile((target) => read(target ?? '.env'), goBlind);
    this.watchReads();
    io.onEnvironmentRead((name) => this.onVariable(name), listed, goBlind);
  }

  /** A config may ask for a module that need not be there, so a search that fails counts too. */
  private onLookup({ request, folders, found }: io.Lookup): void {
    const [folder] = folders;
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
      this.restOn(() => packageInputs(request, folders));
    if (target === undefined || inNodeModules(target)) return;
    for (const ending of ['', '.js', '.json', `${path.sep}index.js`, `${path.sep}package.json`]) {
      if (!found && this.configDepth > 0) this.dependOn(target + ending);
      else if (this.traced) this.note('probed', target + ending, kindOf);
    }
  }

  /** For files that Node reads unseen. */
  private restOn(find: () => string[]): void {
    if (!this.looking || (this.configDepth === 0 && !this.traced)) return;
    for (const file of this.unseen(find))
      this.note(this.configDepth > 0 ? 'inputs' : 'read', file, stampOf);
  }

  private onVariable(name: string): void {
    // What the process has set for itself, the next one will set too.
    const inherited = INHERITED.get(variableKey(name));
    this.note('environment', name, () => variableStamp(inherited));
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
