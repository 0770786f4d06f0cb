// Compiles the extension, the command line and every worker into dist/.
import fs from 'node:fs';
import path from 'node:path';
import { buildSync } from 'esbuild';
import { writeNotices } from './notices';

const root = path.resolve(__dirname, '..');
const dist = path.join(root, 'dist');
/** These files are loaded by name at run time, in a process of their own or in a build's. */
const ENTRY = /\.(worker|preload|observer|driver|loader)\.ts$/;

/** `server/src/**\/eslint.worker.ts` becomes `dist/eslint.worker.js`. */
function workerEntries(): { in: string; out: string }[] {
  return fs
    .readdirSync(path.join(root, 'server/src'), { recursive: true, encoding: 'utf8' })
    .filter((file) => ENTRY.test(file))
    .map((file) => ({ in: path.join('server/src', file), out: path.basename(file, '.ts') }));
}

fs.rmSync(dist, { recursive: true, force: true });
buildSync({
  absWorkingDir: root,
  entryPoints: [
    { in: 'client/src/extension.ts', out: 'client' },
    { in: 'server/src/cli/main.ts', out: 'cli' },
    ...workerEntries(),
  ],
  outdir: dist,
  bundle: true,
  platform: 'node',
  target: 'node20.19',
  // Some libraries' CommonJS builds hide their imports from a bundler.
  mainFields: ['module', 'main'],
  // Its ES module build needs `import.meta.url`, which a CommonJS bundle does not have.
  alias: { fdir: require.resolve('fdir') },
  logOverride: { 'require-resolve-not-external': 'silent' },
  external: ['vscode'],
  sourcemap: true,
  logLevel: 'warning',
});
buildSync({
  absWorkingDir: root,
  entryPoints: ['main.ts', 'report.css'].map((name) => ({
    in: `server/src/report/page/${name}`,
    out: 'report',
  })),
  outdir: dist,
  bundle: true,
  minify: true,
  sourcemap: true,
  logLevel: 'warning',
});
writeNotices(dist);
