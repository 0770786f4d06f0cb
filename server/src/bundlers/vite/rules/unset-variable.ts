// Variables that a source reads and that Vite does not put into the bundle.
import path from 'node:path';
import { all, fix, literal, replace, type Change } from '../../../configs/edits/patch';
import { lineageOf, type Place } from '../../../configs/evaluate/source';
import { changeTo, type Finding } from '../../../configs/rules/rule';
import { variablesIn, type Variable } from '../../../configs/sources/env-files';
import { OWN_PROCESS } from '../../../configs/sources/imports';
import { closest, didYouMean, quoted } from '../../../configs/spelling';
import { relativePath } from '../../../project/paths';
import type { SyntaxRule } from '../../syntax-rules';
import { readsAt, type Read } from '../../variable-reads';
import type { ViteConfig } from '../model/config';
import { BUILT_IN, isExposed, mayBeDefined } from '../model/env';
import { occursInSources } from '../model/graph';
import { isGuarded } from './node-builtin';

const OTHER_PREFIX = /^(REACT_APP|VUE_APP|NEXT_PUBLIC|SNOWPACK_PUBLIC|PUBLIC)_/;

export const variables: SyntaxRule<ViteConfig> = {
  sign: /\b(meta|process)\s*\??\.env\b/,
  *check(site, config) {
    for (const read of readsAt(site)) {
      if (config.pluginsMay('configure') || mayBeDefined(read.owner, read.name, config)) continue;
      const finding =
        read.owner === 'process.env' ? fromProcess(read, config) : unset(read, config);
      if (finding) yield finding;
    }
  },
};

function settingsOf(name: string, config: ViteConfig): Variable[] {
  return variablesIn(config.envDir, config.project).filter((each) => each.name === name);
}

/** Whether a .env file, a script or the config sets the name. */
function isSet(name: string, config: ViteConfig): boolean {
  const setting = new RegExp(`\\b${name.replace(/\W/g, '.')}\\s*=(?!=)`);
  return settingsOf(name, config).length > 0 || setting.test(config.startingCode);
}

function renaming({ at, nameSite, name }: Read, better: string): Change {
  const { source, node } = nameSite;
  if (node.type === 'StringLiteral') return replace(nameSite, literal(source, better));
  const isShorthand = at.node.type === 'ObjectProperty' && at.node.shorthand;
  return replace(nameSite, isShorthand ? `${better}: ${name}` : better);
}

function prefixed(name: string, config: ViteConfig): string {
  return isExposed(name, config)
    ? name
    : (config.envPrefixes?.[0] ?? '') +
        name.replace(OTHER_PREFIX, '').replace(/^VITE/i, '').replace(/^_/, '');
}

/** A prefix publishes the value, so that is the user's choice unless another tool's has done so. */
function prefixFix(read: Read, change: Change, config: ViteConfig): Finding['fixes'] {
  const better = prefixed(read.name, config);
  if (isSet(better, config)) return [changeTo(better, change)];
  const settings = settingsOf(read.name, config).map(({ at }) => replace(at, better));
  const kind = OTHER_PREFIX.test(read.name) ? 'preferred' : 'alternative';
  return [
    fix(
      `Rename to ${quoted(better)}, which makes its value public`,
      all(change, ...settings),
      kind,
    ),
  ];
}

/** `.env.dev` is read in the mode `dev`, and Vite's own are `development` and `production`. */
function misnamedFile(name: string, config: ViteConfig): string | undefined {
  const files = settingsOf(name, config)
    .filter(({ isExample }) => !isExample)
    .map(({ at }) => path.basename(at.source.file));

  const [first] = files;
  if (!first || !files.every((file) => /^\.env\.(dev|prod)$/.test(file))) return undefined;
  if (/--mode|\s-m\s|\.env|dotenv|env-cmd|\bmode:/.test(config.startingCode)) return undefined;
  const better = first === '.env.dev' ? '.env.development' : '.env.production';
  return `${quoted(name)} is only set in ${quoted(first)}, which Vite does not load in its default modes. Rename the file to ${quoted(better)}.`;
}

function fileOf({ at }: Variable, { origin }: ViteConfig): string {
  return quoted(relativePath(origin.folder, at.source.file));
}

/** The name is set in a folder that Vite does not read. `null`: something else may load that file. */
export function strayVariable(
  name: string,
  at: Place,
  config: ViteConfig,
): Finding | null | undefined {
  const { envDir = '', root = '', origin, project } = config;
  const stray = [
    origin.folder,
    root,
    path.join(origin.folder, 'src'),
    path.join(origin.folder, 'env'),
  ]
    .flatMap((folder) => (folder === envDir ? [] : variablesIn(folder, project)))
    .find((each) => each.name === name);
  if (!stray) return undefined;
  if (stray.isExample || /dotenv|env-cmd|env-file|loadEnv/.test(config.startingCode)) return null;
  const folder = relativePath(root, path.dirname(stray.at.source.file));
  const isFree = variablesIn(envDir, project).length === 0;
  const reading = isFree ? config.set(['envDir'], folder) : undefined;
  return {
    code: 'unset-variable',
    at,
    message: `${quoted(name)} is set in ${fileOf(stray, config)}, but Vite only loads .env files from ${quoted(relativePath(origin.folder, envDir) || '.')}. Move the file, or set 'envDir'.`,
    fixes: [fix("Set 'envDir' to that folder", reading)],
  };
}

function unset(read: Read, config: ViteConfig): Finding | undefined {
  const { name, at, isOptional } = read;
  const finding = { code: 'unset-variable', at } as const;
  const { envDir, envPrefixes, project } = config;
  if (BUILT_IN.has(name) || name === 'LEGACY' || name in Object.prototype || !envPrefixes)
    return undefined;
  if (!isExposed(name, config)) {
    const builtIn =
      name === 'NODE_ENV'
        ? 'MODE'
        : name === 'PUBLIC_URL'
          ? 'BASE_URL'
          : closest(name, BUILT_IN.keys(), name.length > 4 ? 1 : 0);
    // Vitest sets these, and all that the shell has.
    if (/^(VITEST|TEST$|STORYBOOK)/.test(name)) return undefined;
    const isMeant =
      builtIn !== undefined || isSet(name, config) || isSet(prefixed(name, config), config);
    return {
      ...finding,
      severity: isOptional && !isMeant ? 'info' : undefined,
      message: `${quoted(name)} is undefined, because Vite only exposes variables that start with ${envPrefixes.map(quoted).join(' or ')}.${didYouMean(builtIn) || ' Rename it, if its value may be public.'}`,
      fixes: builtIn
        ? [changeTo(builtIn, renaming(read, builtIn))]
        : prefixFix(read, renaming(read, prefixed(name, config)), config),
    };
  }
  const misnamed = misnamedFile(name, config);
  if (misnamed) return { ...finding, message: misnamed };
  if (envDir === undefined || isSet(name, config)) return undefined;

  const stray = strayVariable(name, at, config);
  if (stray !== undefined) return stray ?? undefined;

  const own = variablesIn(envDir, project);
  // A variable that the code reads under its own name is another one, not this one misspelt.
  const isSpare = (other: string): boolean =>
    !occursInSources(new RegExp(`\\b${other}\\b`), config);
  const names = own
    .map((each) => each.name)
    .filter((other) => other.replace(/\d/g, '') !== name.replace(/\d/g, ''));
  const better = closest(
    name,
    names.filter((other) => isExposed(other, config)),
    name.length > 12 ? 2 : 1,
  );
  if (better && isSpare(better)) {
    const message = `No .env file sets ${quoted(name)}.${didYouMean(better)}`;
    return { ...finding, message, fixes: [changeTo(better, renaming(read, better))] };
  }
  const bare = own.find((each) => !each.isExample && prefixed(each.name, config) === name);
  if (bare && isSpare(bare.name)) {
    const message = `No .env file sets ${quoted(name)}. ${fileOf(bare, config)} has ${quoted(bare.name)}, without the prefix.`;
    return {
      ...finding,
      message,
      fixes: [fix(`Rename it to ${quoted(name)} there`, replace(bare.at, name), 'alternative')],
    };
  }
  const message = `No .env file sets ${quoted(name)}. Make sure that it is set in the environment when you build.`;
  return isOptional ? undefined : { ...finding, severity: 'info', message };
}

function fromProcess(read: Read, config: ViteConfig): Finding | undefined {
  const { name, at, ownerSite, isOptional } = read;
  // A library leaves its variables to the app that bundles it.
  if (
    name === 'NODE_ENV' ||
    config.isLibrary ||
    config.get('keepProcessEnv') ||
    OWN_PROCESS.test(at.source.text)
  )
    return undefined;
  const better = name === 'PUBLIC_URL' ? 'BASE_URL' : prefixed(name, config);
  const isMeant = isSet(name, config) || isSet(better, config);
  const change = all(
    replace(ownerSite, 'import.meta.env'),
    better === name ? [] : renaming(read, better),
  );
  const isMember = at.node.type !== 'ObjectProperty';
  const isSure = isMeant || !(isOptional || isGuarded(lineageOf(at)));
  return {
    code: 'node-builtin',
    reason: 'process-env',
    severity: isSure ? 'warning' : 'info',
    at,
    message: `${quoted(`process.env.${name}`)} is not defined in the browser. Use ${quoted(`import.meta.env.${better}`)}.`,
    // `BASE_URL` ends in a slash and `PUBLIC_URL` does not, so what follows it has to change too.
    fixes:
      !isMember || better === 'BASE_URL'
        ? []
        : better === name
          ? [changeTo(`import.meta.env.${name}`, change)]
          : prefixFix(read, change, config),
  };
}
