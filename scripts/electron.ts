// Node, made to pass for the Electron in desktop VS Code. docs/tested.md says how far that goes.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { CACHE } from './installs';
import { makeOnce } from './once';

export interface Simulation {
  /** Stands for the editor's binary. It is a shell script, so not for Windows. */
  execPath: string;
  /** At the front of PATH, this folder leaves Packwright no Node but Electron. */
  noNode: string;
  /** For `--require`: gives VS Code's extension host `execPath` as its own. */
  hostPreload: string;
}

const ELECTRON = `#!/bin/sh
if [ -z "$ELECTRON_RUN_AS_NODE" ]; then
  echo 'Simulated Electron: without ELECTRON_RUN_AS_NODE, this opens a window.' >&2
  exit 70
fi
case " $NODE_OPTIONS $* " in
  *' --openssl-'* | *' --use-openssl-ca '* | *' --use-bundled-ca '* | *-fips' '*)
    echo 'Simulated Electron: the flags of OpenSSL are not supported.' >&2
    exit 9
esac
# BoringSSL has MD4. Unlike --require, --import does not mind a broken package.json.
exec "\${0%/*}/real-node" --openssl-legacy-provider --import "\${0%/*}/identity.cjs" "$@"
`;

const IDENTITY = `
const childProcess = require('node:child_process');
process.versions.electron = '35.5.1';
process.execPath = process.argv[0] = __dirname + '/electron';
if (process.execArgv[2] === __filename) process.execArgv.splice(0, 3);

// Electron sets the variable for a fork, and for no other child.
const { fork } = childProcess;
childProcess.fork = (script, ...rest) => {
  const options = rest.find((item) => item && !Array.isArray(item));
  const env = { ...(options?.env ?? process.env), ELECTRON_RUN_AS_NODE: '1' };
  return fork(script, rest.find(Array.isArray) ?? [], { ...options, env });
};
require('node:module').syncBuiltinESMExports();
`;

/** npm and the like, which tests start by name, still get Node. */
const NO_NODE = `#!/bin/sh
case "$1" in
  */probe.worker.js) echo 'no version is set' >&2; exit 126
esac
exec "\${0%/*}/../real-node" "$@"
`;

/** VS Code's own code cannot be told that it is on Electron: it would load Electron's modules. */
const HOST = `
if (process.argv.includes('--type=extensionHost')) process.execPath = __dirname + '/electron';
`;

export function simulateElectron(node = process.execPath): Simulation {
  const files = {
    electron: ELECTRON,
    'identity.cjs': IDENTITY,
    'no-node/node': NO_NODE,
    'host.cjs': HOST,
  };
  const hash = createHash('sha256')
    .update(JSON.stringify([node, files]))
    .digest('hex');
  const home = makeOnce(path.join(CACHE, `simulation-${hash.slice(0, 12)}`), (staging) => {
    fs.mkdirSync(path.join(staging, 'no-node'));
    fs.symlinkSync(node, path.join(staging, 'real-node'));
    for (const [name, text] of Object.entries(files)) {
      fs.writeFileSync(path.join(staging, name), text, { mode: 0o755 });
    }
  });
  return {
    execPath: path.join(home, 'electron'),
    noNode: path.join(home, 'no-node'),
    hostPreload: path.join(home, 'host.cjs'),
  };
}
