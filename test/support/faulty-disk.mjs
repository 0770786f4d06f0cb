// Preloaded into a process, to make its writes in the working folder fail. FAULT is `<kind> <step>`:
//   short   every write stores only a part, and reports no error
//   full    the disk is full from that step on; a write that meets the limit stores a part
//   kill    the process is killed just before that step
//   stop    it gets SIGINT there, as from Ctrl+C
// On a normal exit, the number of steps is printed.
import childProcess from 'node:child_process';
import fs from 'node:fs';
import process from 'node:process';

const [kind, at] = process.env.FAULT.split(' ');
const root = process.cwd();
const descriptors = new Set();
let steps = 0;

/** Returns whether the disk is full. */
function step() {
  const isDue = ++steps === Number(at);
  if (isDue && kind === 'kill') process.kill(process.pid, 'SIGKILL');
  if (isDue && kind === 'stop') process.kill(process.pid, 'SIGINT');
  return kind === 'full' && steps >= Number(at);
}

function isWatched(target) {
  if (typeof target === 'number') return descriptors.has(target);
  return String(target).startsWith(root) && !String(target).includes('node_modules');
}

function noSpace() {
  throw Object.assign(new Error('ENOSPC: no space left on device'), { code: 'ENOSPC' });
}

function wrap(owner, name, wrapper) {
  const original = owner[name];
  owner[name] = (...args) => wrapper(original, ...args);
}

wrap(fs, 'openSync', (open, file, flags = 'r', mode) => {
  if (!isWatched(file) || flags === 'r') return open(file, flags, mode);
  if (step() && /[wa]/.test(flags)) noSpace();
  const descriptor = open(file, flags, mode);
  descriptors.add(descriptor);
  return descriptor;
});
wrap(fs, 'closeSync', (close, descriptor) => (descriptors.delete(descriptor), close(descriptor)));
wrap(fs, 'writeSync', (write, descriptor, bytes, offset = 0, length = bytes.length, position) => {
  if (!isWatched(descriptor)) return write(descriptor, bytes, offset, length, position);
  const isFull = step();
  // Overwriting needs no new space.
  const grows = typeof position !== 'number' || position + length > fs.fstatSync(descriptor).size;
  if (isFull && grows && steps > Number(at)) noSpace();
  const part = kind === 'short' || (isFull && grows) ? Math.ceil(length / 2) : length;
  return write(descriptor, bytes, offset, part, position);
});
for (const name of ['mkdirSync', 'linkSync', 'fsyncSync']) {
  wrap(fs, name, (act, target, ...rest) =>
    isWatched(target) && step() ? noSpace() : act(target, ...rest),
  );
}
for (const name of ['renameSync', 'unlinkSync', 'ftruncateSync', 'fchmodSync']) {
  wrap(fs, name, (act, target, ...rest) => (isWatched(target) && step(), act(target, ...rest)));
}
wrap(childProcess, 'spawnSync', (spawn, program, args, options) => {
  const writes = program === 'git' && args.some((arg) => /^(update-index|-w)$/.test(arg));
  if (!writes || !step()) return spawn(program, args, options);
  return { status: 128, stdout: '', stderr: 'fatal: No space left on device' };
});

process.on('exit', () => process.stderr.write(`\nsteps: ${steps}\n`));
