// code-server and webpack-dev-server 6 need a later Node than Packwright does.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { findOnPath } from './editor/choice';
import { npm } from './npm';
import { makeOnce, PROGRAMS } from './once';

const VERSION = '24.16.0';

/** A folder with Node 24's `bin/node` and its headers, on Linux. Installs it once if it must. */
export function node24(): string {
  const running = path.resolve(process.execPath, '../..');
  const hasHeaders = fs.existsSync(path.join(running, 'include/node'));
  if (process.versions.node.startsWith('24.') && hasHeaders) return running;

  const home = makeOnce(path.join(PROGRAMS, `node-${VERSION}-${process.arch}`), (staging) => {
    const micromamba = findOnPath('micromamba');
    if (micromamba) fromCondaForge(micromamba, path.join(staging, 'node'));
    else fromNpm(path.join(staging, 'node'));
  });
  return path.join(home, 'node');
}

function fromCondaForge(micromamba: string, folder: string): void {
  console.log(`Installing Node ${VERSION} from conda-forge, once.`);
  const channel = ['--override-channels', '--channel', 'conda-forge'];
  execFileSync(
    micromamba,
    ['create', '--yes', '--quiet', '--prefix', folder, ...channel, `nodejs=${VERSION}`],
    { stdio: ['ignore', 'ignore', 'inherit'] },
  );
}

/** The last resort: this package is a copy of Node that its makers do not publish. */
function fromNpm(folder: string): void {
  const name = `node-linux-${process.arch}`;
  const beside = path.dirname(folder);
  console.log(`Installing Node ${VERSION}, once. With no micromamba, it is npm's ${name}.`);
  fs.writeFileSync(path.join(beside, 'package.json'), '{}');
  npm(['install', '--ignore-scripts', '--loglevel=error', `${name}@${VERSION}`], beside);
  fs.renameSync(path.join(beside, 'node_modules', name), folder);
}
