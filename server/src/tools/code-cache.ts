// TypeScript is one file of 9 MB, and compiling it takes a third of a worker's start. So the code
// that V8 has compiled by the end of the first check is kept for the next worker.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import v8 from 'node:v8';
import vm from 'node:vm';
import { compileModules } from '../patches/module-compile';
import { inUserCache } from '../project/user-cache';
import { writeFile } from '../project/write';

type Unseen = <T>(act: () => T) => T;

const COMPILER = /[\\/]lib[\\/]typescript\.js$/;
/** By then the worker has done some work, and compiled what that takes. */
const STORE_AFTER_MS = 2000;
const KEEP_MS = 30 * 24 * 60 * 60 * 1000;
const SEAL_BYTES = 32;

/** @param name Of the worker: each runs other parts of the compiler. */
export function cacheCompilerCode(name: string, unseen: Unseen): void {
  compileModules(COMPILER, (code, filename) => {
    // V8 checks no more of a source than its length. The tag stands for its version and flags.
    const key = digest(`${name} ${v8.cachedDataVersionTag()} ${code}`).toString('hex');
    const entry = unseen(() => inUserCache('code', key.slice(0, 32)));
    const cachedData = unseen(() => read(entry));
    const script = new vm.Script(code, { filename, cachedData });
    if (!cachedData || script.cachedDataRejected)
      setTimeout(
        () => unseen(() => store(entry, script.createCachedData())),
        STORE_AFTER_MS,
      ).unref();
    return script;
  });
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
