// Preloaded into a worker. On the message `attempt`, it loads and starts the files in the folder
// ATTEMPTS in every way that a tool might, and prints the ways that were not refused.
const childProcess = require('node:child_process');
const fs = require('node:fs');
const Module = require('node:module');
const path = require('node:path');
const process = require('node:process');
const { pathToFileURL } = require('node:url');
const vm = require('node:vm');
const threads = require('node:worker_threads');

const at = (name) => path.join(process.env.ATTEMPTS, name);
const filename = at('a.cjs');
const code = fs.readFileSync(filename, 'utf8');

const WAYS = {
  JSON: () => require(at('data.json')),
  require: () => require(filename),
  'require of an ES module': () => require(at('a.mjs')),
  import: () => import(`${pathToFileURL(at('a.mjs')).href}?.json`),
  'data URL': () => import(`data:text/javascript,${encodeURIComponent(code)}`),
  compile: () => new Module(filename)._compile(code, filename),
  addon: () => process.dlopen({}, at('a.node')),
  vm: () => vm.runInThisContext(code, { filename }),
  script: () => new vm.Script(code).runInThisContext(),
  function: () => vm.compileFunction(code, [], { filename })(),
  thread: () => new threads.Worker(filename),
  spawn: () => childProcess.execFile(process.execPath, [filename]),
  fork: () => childProcess.fork(filename, { execArgv: [] }),
  'synchronous spawn': () => childProcess.execFileSync(process.execPath, [filename]),
};

process.on('message', async ({ method }) => {
  if (method !== 'attempt') return;
  const allowed = [];
  for (const [name, act] of Object.entries(WAYS)) {
    try {
      await act();
      allowed.push(name);
    } catch (error) {
      if (!error.message.includes('not trusted')) allowed.push(name);
    }
  }
  fs.writeSync(1, `${JSON.stringify(allowed)}\n`);
});
