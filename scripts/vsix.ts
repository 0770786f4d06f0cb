// Packs the built extension and the embedded tools. It works in a folder of its own, so that only
// what is listed here can end up in the archive.
import { execFile } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { promisify } from 'node:util';
import { extensionPage, repositoryOf } from './extension-page';

const root = path.resolve(__dirname, '..');

export const MAX_VSIX_BYTES = 25_000_000;

const VSCE_FLAGS = ['--no-yarn', '--allow-missing-repository'];

/** npm adds these to a package's `files` by itself, and a README, which here is another. */
const ALWAYS_PACKED = ['CHANGELOG.md', 'LICENSE'];

/** Source maps, documents and type declarations, which nothing reads at run time. */
const UNUSED = /\.(map|md|markdown|d\.[cm]?ts)$/i;
/** Licences must travel with the code, and TypeScript's declarations are its standard library. */
const NEEDED = /(licen[cs]e|notice)[^/\\]*$|^lib[/\\]lib\.[^/\\]*$/i;
/** Prettier loads the `.mjs` build of each of its plugins. The `.js` builds are for browsers. */
const BROWSER_BUILDS = /^node_modules\/prettier\/plugins[/\\][^/\\]+\.js$/;

interface LockEntry {
  dev?: boolean;
  devOptional?: boolean;
  os?: string[];
  cpu?: string[];
}

/** Writes the .vsix and returns its size in bytes. */
export async function packageExtension(vsix: string, env = process.env): Promise<number> {
  const repository = repositoryOf(env);
  const stage = fs.mkdtempSync(path.join(fs.realpathSync(os.tmpdir()), 'packwright-vsix-'));
  try {
    stageExtension(stage, repository);
    stageEmbeddedTools(stage);
    // In a process of its own, whose advice to bundle the embedded tools is shown only on failure.
    const args = [require.resolve('@vscode/vsce/vsce'), 'package', ...VSCE_FLAGS, '--out', vsix];
    await promisify(execFile)(process.execPath, args, { cwd: stage });
  } finally {
    fs.rmSync(stage, { recursive: true, force: true });
  }
  const { size } = fs.statSync(vsix);
  if (size > MAX_VSIX_BYTES) throw new Error(`${vsix} has ${size} bytes, over ${MAX_VSIX_BYTES}.`);
  return size;
}

/** The same files as in the npm package. */
function stageExtension(stage: string, repository: string | undefined): void {
  const { files, scripts, devDependencies, allowScripts, ...manifest } = readJson('package.json');
  fs.writeFileSync(
    path.join(stage, 'package.json'),
    JSON.stringify({ ...manifest, repository }, null, 2),
  );
  fs.writeFileSync(path.join(stage, 'README.md'), extensionPage(root, repository));
  // vsce wants to be told what to leave out, even if that is nothing more.
  fs.writeFileSync(path.join(stage, '.vscodeignore'), '**/*.map\n');
  for (const entry of [...(files as string[]), ...ALWAYS_PACKED]) {
    if (!fs.existsSync(path.join(root, entry))) continue;
    fs.cpSync(path.join(root, entry), path.join(stage, entry), { recursive: true });
  }
}

/** The locked production dependencies, copied from the checkout so that no network is needed. */
function stageEmbeddedTools(stage: string): void {
  const packages = readJson('package-lock.json').packages as Record<string, LockEntry>;
  for (const [location, entry] of Object.entries(packages)) {
    if (location === '' || entry.dev || entry.devOptional) continue;
    if (entry.os ?? entry.cpu) throw new Error(`${location} would tie the .vsix to one platform.`);
    const home = path.join(root, location);
    const filter = (source: string): boolean => {
      const file = path.relative(home, source);
      if (BROWSER_BUILDS.test(`${location}/${file}`)) return false;
      // A nested package has a lock entry of its own.
      return file !== 'node_modules' && (!UNUSED.test(file) || NEEDED.test(file));
    };
    fs.cpSync(home, path.join(stage, location), { recursive: true, filter });
  }
}

function readJson(file: string): Record<string, unknown> {
  return JSON.parse(fs.readFileSync(path.join(root, file), 'utf8')) as Record<string, unknown>;
}
