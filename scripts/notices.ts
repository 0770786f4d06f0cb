// The licences of the libraries that are compiled into dist/. The embedded tools bring their own.
import fs from 'node:fs';
import path from 'node:path';

const HEADER = 'The files in this folder contain code from the packages below.';
const LICENCE_FILE = /^(licen[cs]e|copying|notice|third-?party-?notices)\b/i;

export function writeNotices(dist: string): void {
  const notices = [...new Set(compiledPackages(dist).map(notice))].sort();
  const text = [HEADER, ...notices].join(`\n\n${'-'.repeat(80)}\n\n`);
  fs.writeFileSync(path.join(dist, 'THIRD-PARTY-NOTICES.txt'), `${text}\n`);
}

/** The source maps name all that went into each bundle, however it was built. */
function compiledPackages(dist: string): string[] {
  const folders = fs
    .readdirSync(dist, { recursive: true, encoding: 'utf8' })
    .filter((file) => file.endsWith('.map'))
    .flatMap((file) => {
      const map = path.join(dist, file);
      const { sources } = JSON.parse(fs.readFileSync(map, 'utf8')) as { sources: string[] };
      return sources
        .flatMap((source) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(source) ?? [])
        .map((folder) => path.resolve(path.dirname(map), folder));
    });
  // A library's own source map names the folders of its authors' checkout, which are no packages.
  return [...new Set(folders)].filter((folder) => fs.existsSync(path.join(folder, 'package.json')));
}

function notice(folder: string): string {
  const read = (file: string): string => fs.readFileSync(path.join(folder, file), 'utf8').trim();
  const manifest = JSON.parse(read('package.json')) as Partial<Record<string, string>>;
  const { name = folder, version = '', license } = manifest;
  const texts = fs
    .readdirSync(folder)
    .filter((file) => LICENCE_FILE.test(file))
    .map(read);
  if (!license && texts.length === 0) throw new Error(`${name} states no licence.`);
  return [`${name} ${version} (${license ?? 'see below'})`, ...texts].join('\n\n');
}
