// The entries of a config, and the project's files that they lead to.
import path from 'node:path';
import { isText, listOf, type Value } from '../../../configs/evaluate/values';
import { isSource } from '../../../configs/sources/file-types';
import type { Import } from '../../../configs/sources/imports';
import { inNodeModules } from '../../../project/paths';
import { graphOf } from '../../graph';
import type { Edge, Entry } from '../../view';
import type { ViteConfig } from './config';
import { isPage } from './pages';

const FOLDED = /import\.meta\.(env|hot|vitest)|process\.env|\b__\w+__\b|\bfalse\b/;

/** A list, a table or a single one. */
export function inputsIn(value: Value | undefined): Value[] {
  return value?.kind === 'object'
    ? [...value.properties.values()].map((property) => property.value)
    : listOf(value);
}

export function entriesOf(config: ViteConfig): Entry[] {
  const { root, reading } = config;
  if (root === undefined || config.isForServer) return [];
  const given =
    config.bundler('input') ??
    config.get('build', 'lib', 'entry') ??
    (config.major >= 8 ? config.get('input') : undefined);
  const page = path.join(root, 'index.html');
  if (!given) return [{ file: config.project.files.stat(page) && page }];
  // Which folder a relative entry starts from depends on the release and the option.
  const find = (request: string): string | undefined =>
    [reading.pass.cwd, root]
      .map((base) => config.resolve(request, base, 'entry'))
      .find((each) => each.kind === 'file')?.file;
  // The dev server does not use these entries.
  const base = config.isLibrary ? root : reading.pass.cwd;
  return inputsIn(given).map((value) => ({
    value,
    base: config.builds ? base : undefined,
    file: isText(value) ? find(value.value) : undefined,
  }));
}

export function edgeFor(each: Import, from: string, config: ViteConfig): Edge {
  const { request, kind, comments = [] } = each;
  const isIgnored = comments.some(({ text }) => text.includes('@vite-ignore'));
  const isRequest = request !== '' && !isIgnored && kind !== 'variable' && kind !== 'folder';
  // A component's template uses what its script only imports.
  const isUsed = kind === 'static' && [from, request].every((name) => /\.(vue|svelte)$/.test(name));
  // Unlike webpack, Vite resolves an `import()` in a `try` too. Only what it can fold away is safe.
  const isKept =
    kind === 'dynamic' && each.optional && !FOLDED.test(config.project.text(from) ?? '');
  return {
    from,
    import: each,
    resolution: isRequest
      ? config.resolve(request, path.dirname(from), kind, { issuer: from })
      : { kind: 'unknown' },
    optional:
      (each.optional === true && !isUsed && !isKept) || (kind === 'require' && config.major < 8),
  };
}

export function isFollowed(
  file: string,
  { from, import: { kind, request, optional } }: Edge,
): boolean {
  const isData = kind === 'url' || /[?&](raw|url)\b/.test(request.replace(/worker&url/, ''));
  const isUnused = (optional === true || kind === 'require') && !/\.(vue|svelte)$/.test(from);
  const isModule = isSource(file) || isPage(file) || file.endsWith('.svelte');
  return isModule && !isData && !isUnused && !inNodeModules(file);
}

/** Whether the text of any file that the config bundles has a match. */
export function occursInSources(pattern: RegExp, config: ViteConfig): boolean {
  return [...graphOf(config).keys()].some((file) => pattern.test(config.project.text(file) ?? ''));
}
