// Decides what runs webpack where no script does: the project's webpack-cli, or else the driver.
import fs from 'node:fs';
import path from 'node:path';
import { UserError } from '../../../core/errors';
import type { Disk } from '../../../project/disk';
import { ancestors } from '../../../project/paths';
import {
  embeddedPackage,
  findPackage,
  majorVersion,
  projectPackage,
  type ToolPackage,
} from '../../../project/tool-package';
import type { Workspace } from '../../../project/workspace';
import { argumentsOf, flagsOf } from '../../observing/arguments';
import type { Builder, Invocation, Program, Standalone } from '../../observing/builder';
import { webpack as definition } from '../definition';
import { LOCALHOST_CHECK, SOURCE_CHECKS } from './checks';
import type { Defaults, DriverJob } from './driver/job';

const DEV_SERVER = 'webpack-dev-server';
const ENTRY_NAMES = ['ts', 'tsx', 'js', 'jsx', 'mts', 'mjs', 'cts', 'cjs'].map(
  (extension) => `index.${extension}`,
);
const PAGE_FOLDERS = ['src', '.', 'public'];

const standalone: Standalone = {
  hasDefaults: (folder, disk) => findDefaults(folder, disk) !== undefined,
  lacksCommand(program, { action, cwd }, disk) {
    const has = (file: string): boolean =>
      ancestors(cwd).some((folder) => disk.find(folder, [`node_modules/${file}`]));
    // Where nothing is installed, a build must fail as the script does, not use another webpack.
    if (disk.findUp(cwd, ['.pnp.cjs']) || (action === 'build' && !has('webpack'))) return false;
    const needed = [`.bin/${program}`, 'webpack-cli', ...(action === 'serve' ? [DEV_SERVER] : [])];
    return !needed.every(has);
  },
  program,
};

export const builder: Builder = {
  definition,
  safetyChecks: (action) => [...SOURCE_CHECKS, ...(action === 'serve' ? [LOCALHOST_CHECK] : [])],
  standalone,
};

function program(invocation: Invocation, workspace: Workspace): Program {
  const { action, cwd } = invocation;
  const cli = projectPackage('webpack-cli', cwd, workspace);
  const devServer = action === 'serve' ? projectPackage(DEV_SERVER, cwd, workspace) : undefined;
  const installed = findPackage('webpack', cwd, workspace);
  const defaults = usesOwnWebpack(invocation, installed, cli)
    ? undefined
    : requireDefaults(cwd, workspace.disk);
  const webpack = defaults ? embeddedPackage('webpack', workspace.disk) : installed;

  const major = majorVersion(webpack.version);
  if (major < definition.oldestMajor) {
    throw new UserError(
      `This project has webpack ${webpack.version}, and Packwright needs 4 or 5. Upgrade webpack, or build with a package.json script.`,
    );
  }
  if (action === 'serve' && !devServer) {
    // Later dev servers need webpack 5.
    const name = major === 4 ? `${DEV_SERVER}@4` : DEV_SERVER;
    throw new UserError(`${DEV_SERVER} is not installed. Run: npm install --save-dev ${name}`);
  }

  const common = {
    packages: devServer ? [webpack, devServer] : [webpack],
    // Most releases of webpack 4 hash with MD4, which OpenSSL 3 hides.
    nodeFlags: major === 4 ? ['--openssl-legacy-provider'] : [],
  };
  const own = cli && loads(cli, webpack, workspace) && ownCommand(invocation, cli, devServer);
  if (own) return { ...common, ...own };
  const job: DriverJob = { ...invocation, webpack, devServer, defaults };
  return {
    ...common,
    main: { bin: 'webpack', file: path.join(__dirname, 'webpack.driver.js') },
    args: [JSON.stringify(job)],
    isBundled: webpack.origin === 'embedded',
    note:
      defaults &&
      'This project has no bundler config or build script, so the bundled version of webpack builds src/index.*.',
  };
}

/** A webpack-cli at the root of a monorepo loads the root's webpack, even if a package has its own. */
function loads(cli: ToolPackage, webpack: ToolPackage, workspace: Workspace): boolean {
  if (webpack.origin === 'embedded') return false;
  const home = workspace.disk.realPath(path.join(cli.from, 'node_modules', cli.name));
  return !home || projectPackage('webpack', home, workspace)?.version === webpack.version;
}

/** Undefined where the installed webpack-cli may not be able to do it, and the driver can. */
function ownCommand(
  invocation: Invocation,
  cli: ToolPackage,
  devServer?: ToolPackage,
): Pick<Program, 'main' | 'args' | 'variables'> | undefined {
  const { action, configs, env, isScripted } = invocation;
  const isLegacy = majorVersion(cli.version) <= 3;
  // For any other config, webpack-cli needs a loader such as ts-node. A script shows that it has one.
  const loadable = isLegacy ? /(?<!\.babel)\.c?js$/ : /(?<!\.babel)\.[cm]?js$/;
  if (!isScripted && !configs.every((config) => loadable.test(config))) return undefined;
  const main = { package: cli, bin: 'webpack-cli' };
  if (!isLegacy) return { main, args: argumentsOf(definition.cli, invocation) };

  // webpack-cli 3 has no subcommands, and only dev server 3 can use it.
  if (devServer && majorVersion(devServer.version) > 3) return undefined;
  return {
    main: devServer ? { package: devServer, bin: DEV_SERVER } : main,
    args: [
      ...invocation.args,
      ...flagsOf({ ...invocation, env: [], watch: action === 'watch' }, invocation.cwd),
      ...env.map((value) => `--env.${value}`),
    ],
    // Its compile cache breaks `import()` on today's Node.
    variables: { DISABLE_V8_COMPILE_CACHE: '1' },
  };
}

/** True if the project has a config, or its own `webpack` command builds it without one. */
function usesOwnWebpack(
  { configs, cwd, isScripted }: Invocation,
  webpack: ToolPackage,
  cli?: ToolPackage,
): boolean {
  if (configs.length > 0) return true;
  if (webpack.origin === 'embedded') return false;
  return isScripted || (cli !== undefined && fs.existsSync(path.join(cwd, 'src/index.js')));
}

function findDefaults(folder: string, disk: Disk): Defaults | undefined {
  const script = disk.find(path.join(folder, 'src'), ENTRY_NAMES);
  const page = (script ? PAGE_FOLDERS : ['src'])
    .map((name) => disk.find(path.join(folder, name), ['index.html']))
    .find(Boolean);
  return (script ?? page) ? { script, page } : undefined;
}

function requireDefaults(folder: string, disk: Disk): Defaults {
  const defaults = findDefaults(folder, disk);
  if (defaults) return defaults;
  throw new UserError(`${folder} has no webpack config and no src/index file. Add one of them.`);
}
