// Makes Electron pass for Node with the project's code. It loads first in each worker that runs on
// Electron, and in each process and thread that such a worker starts from `process.execPath`.
import path from 'node:path';
import { startChildrenAsNode } from '../patches/electron-children';
import { electronEnvironment, withPreload } from './electron';

// It has done its work, and would turn an Electron app that a build launches into bare Node.
delete process.env.ELECTRON_RUN_AS_NODE;
Object.assign(process, {
  // Otherwise `fs` shows a file named `*.asar` as a folder.
  noAsar: true,
  // Otherwise commander and yargs take the script's path for its first argument.
  defaultApp: true,
});

startChildrenAsNode({
  args: withPreload,
  environment: electronEnvironment,
  isOwnScript: (script) => path.dirname(script) === __dirname,
});
