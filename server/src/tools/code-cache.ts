// TypeScript is one file of 9 MB, and compiling it takes a third of a worker's start. Node's own
// compile cache needs Node 22, and keeps only what loading compiles, not what a check goes on to.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import Module, { createRequire } from 'node:module';
import path from 'node:path';
import v8 from 'node:v8';
import vm from 'node:vm';
import { inUserCache } from '../project/user-cache';
import { writeFile } from '../project/write';

type Compile = (this: Module, source: string, file: string, ...rest: unknown[]) => unknown;
type Unseen = <T>(act: () => T) => T;

const COMPILER = /[\\/]lib[\\/]typescript\.js$/;
/** By then the worker has done some work, and compiled what that takes. */
const STORE_AFTER_MS = 2000;
const KEEP_MS = 30 * 24 * 60 * 60 * 1000;
const SEAL_BYTES = 32;

/** @param name Of the worker: each runs other parts of the compiler. */
export function cacheCompilerCode(name: string, unseen: Unseen): void {
  const modules = Module.prototype as unknown as { _compile: Compile };
  const compile = modules._compile;
  modules._compile = function (source, file, ...rest) {
    if (!COMPILER.test(file) || source.startsWith('#!'))
      return compile.call(this, source, file, ...rest);

    // V8 checks no more of a source than its length. The tag stands for its version and flags.
    const key = digest(`${name} ${v8.cachedDataVersionTag()} ${source}`).toString('hex');
    const entry = unseen(() => inUserCache('code', key.slice(0, 32)));
    const cachedData = unseen(() => read(entry));
    const script = new vm.Script(Module.wrap(source), { filename: file, cachedData });
    if (!cachedData || script.cachedDataRejected)
      setTimeout(
        () => unseen(() => store(entry, script.createCachedData())),
        STORE_AFTER_MS,
      ).unref();

    const body = script.runInThisContext() as (...args: unknown[]) => unknown;
    return body.call(
      this.exports,
      this.exports,
      createRequire(file),
      this,
      file,
      path.dirname(file),
    );
  };
}

/** V8 would run damaged code without a look, so each entry begins with a hash of the rest. */
function read(entry: string): Buffer | undefined {
  try {
    const bytes = fs.readFileSync(entry);
    const code = bytes.subarray(SEAL_BYTES);
    return digest(code).equals(bytes.subarray(0, SEAL_BYTES)) ? code : undefined;
  } catch {
    return undefined;
  }
}

function store(entry: string, code: Buffer): void {
  try {
    const folder = path.dirname(entry);
    fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
    writeFile(entry, Buffer.concat([digest(code), code]), { disposable: true });
    for (const other of fs.readdirSync(folder).map((each) => path.join(folder, each))) {
      if (Date.now() - fs.statSync(other).mtimeMs > KEEP_MS) fs.rmSync(other);
    }
  } catch {
    // The next start only takes longer.
  }
}

function digest(data: string | Buffer): Buffer {
  return createHash('sha256').update(data).digest();
}
