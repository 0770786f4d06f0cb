// Loaders and plugins in use, against the releases that they say they need.
import path from 'node:path';
import gtr from 'semver/ranges/gtr';
import ltr from 'semver/ranges/ltr';
import validRange from 'semver/ranges/valid';
import type { Site } from '../../../configs/evaluate/source';
import { get } from '../../../configs/evaluate/values';
import type { Package, Packages } from '../../../configs/packages/packages';
import type { Finding, Findings } from '../../../configs/rules/rule';
import { isRecord } from '../../../core/errors';
import type { Severity } from '../../../core/problem';
import { everyPlugin, type WebpackConfig } from '../model/config';
import { loadersOf } from '../model/loaders';
import { isUsed } from './unresolved-loader';

interface Mismatch {
  message: string;
  severity: Severity;
}

/** What only webpack 5 has, and what only webpack 4 has. Many packages work beyond their stated range. */
const NEEDS_5 =
  /\bthis\.getOptions\(|\bcompiler\.webpack\b|\.processAssets\b|\} = compiler\.webpack/;
const NEEDS_4 = /\bcompiler\.plugin\(/;

export function* incompatiblePackages(config: WebpackConfig): Findings {
  const { packages } = config.project;
  const { folder } = config.origin;
  const findingsFor = (owner: Package | undefined, at: Site): Finding[] =>
    (owner ? mismatchesOf(owner, folder, packages) : []).map((each) => ({
      code: 'incompatible-package',
      at,
      ...each,
    }));
  for (const loader of loadersOf(config)) {
    const { name, value, options } = loader;
    const isReplaced = get(options, 'implementation') ?? get(options, 'compiler');
    const found = name && !isReplaced ? findingsFor(packages.find(name, folder), value.site) : [];
    if (name === 'ts-loader' && !isReplaced) found.push(...withoutCompilerApi(value.site, config));
    if (found.every(({ severity }) => severity === 'info') || isUsed(loader, config)) yield* found;
  }
  for (const { instance } of everyPlugin(config)) {
    const { file, origin } = instance.of;
    yield* findingsFor(file === undefined ? undefined : packages.ownerOf(file), origin);
  }
}

/** ts-loader takes any TypeScript as its peer, and the native one has none of the functions that it calls. */
function withoutCompilerApi(at: Site, { project: { packages }, origin }: WebpackConfig): Finding[] {
  const loader = packages.find('ts-loader', origin.folder);
  const compiler = loader && packages.find('typescript', loader.folder);
  if (!compiler || compiler.major < 7 || loader.major > 9) return [];
  const message = `ts-loader ${loader.version} needs TypeScript's JavaScript API, which TypeScript ${compiler.version} does not have. Use TypeScript 6 or earlier, or another loader.`;
  return [{ code: 'incompatible-package', at, message }];
}

export function mismatchesOf(owner: Package, folder: string, packages: Packages): Mismatch[] {
  return packages.disk.once(`mismatches ${owner.folder} ${folder}`, () => {
    const {
      peerDependencies: peers,
      peerDependenciesMeta: meta,
      engines,
    } = packages.disk.manifest(owner.folder) ?? {};
    const subject = `${owner.name} ${owner.version}`;
    const found = Object.entries(isRecord(peers) ? peers : {}).flatMap(
      ([name, range]): Mismatch[] => {
        // The project's webpack runs the package, whichever one the package would find.
        const peer = packages.find(name, name === 'webpack' ? folder : owner.folder);
        if (!peer || typeof range !== 'string' || !validRange(range) || peer.version.includes('-'))
          return [];
        const isOptional = name !== 'webpack' && isRecord(meta) && name in meta;
        const message = `${subject} needs ${name} ${range}, but ${peer.version} is installed.`;
        const severity = isOptional ? undefined : severityOf(owner, peer, range, packages);
        return severity ? [{ message, severity }] : [];
      },
    );
    const node = isRecord(engines) && typeof engines.node === 'string' && validRange(engines.node);
    // Electron's Node is not the one that builds.
    if (node && !process.versions.electron && ltr(process.versions.node, node))
      found.push({
        severity: 'info',
        message: `${subject} needs Node ${String(engines.node)}, but this is Node ${process.versions.node}.`,
      });
    return found.slice(0, 1);
  });
}

function severityOf(
  owner: Package,
  peer: Package,
  range: string,
  packages: Packages,
): Severity | undefined {
  const shows = (sign: RegExp): boolean =>
    mainTexts(owner, packages).some((text) => sign.test(text));
  if (gtr(peer.version, range)) {
    const hasNoOtherWay =
      peer.name === 'webpack' && peer.major >= 5 && shows(NEEDS_4) && !shows(/\.hooks\b/);
    return hasNoOtherWay ? 'error' : 'info';
  }
  if (!ltr(peer.version, range)) return undefined;
  if (!ltr(`${peer.major}.9999.0`, range)) return 'info';
  return peer.name !== 'webpack' ? 'warning' : shows(NEEDS_5) ? 'error' : 'info';
}

/** The package's main file, and those beside it that it usually leaves the work to. */
function mainTexts({ name, folder }: Package, packages: Packages): string[] {
  const main =
    packages.resolve(name, folder, 'require') ?? packages.resolve(folder, folder, 'require');
  const beside = ['index.js', 'loader.js', 'plugin.js'].map((each) =>
    path.join(path.dirname(main ?? folder), each),
  );
  return [...(main ? [main] : []), ...beside].flatMap((file) => packages.disk.text(file) ?? []);
}
