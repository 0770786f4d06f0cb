// What a page has that Vite does not bundle or fill in.
import path from 'node:path';
import { fix, indentAt, insert, literal, replace } from '../../../configs/edits/patch';
import type { SourceFile } from '../../../configs/evaluate/source';
import { changeTo, type Findings } from '../../../configs/rules/rule';
import { variablesIn } from '../../../configs/sources/env-files';
import { closest, didYouMean, quoted } from '../../../configs/spelling';
import { tagsIn, type Tag } from '../../../formats/html';
import { relativePath } from '../../../project/paths';
import { scriptsFor } from '../../discovery';
import type { ViteConfig } from '../model/config';
import { BUILT_IN, isExposed, mayBeDefined } from '../model/env';
import { isLocalUrl, isPage } from '../model/pages';
import { resolverOf } from '../model/resolver';
import { strayVariable } from './unset-variable';

const USUAL_ENTRIES = ['./src/main', './src/index'];

export function* pageTags(source: SourceFile, config: ViteConfig): Findings {
  if (!isPage(source.file) || config.pluginsMay('transform')) return;
  const tags = tagsIn(source);
  yield* classicScripts(source, tags, config);
  yield* classicImports(source, tags, config);
  yield* missingScript(source, tags, config);
  yield* unbuiltPages(source, tags, config);
  yield* placeholders(source, config);
}

function* classicScripts(source: SourceFile, tags: Tag[], config: ViteConfig): Findings {
  for (const { name, attributes, start } of tags) {
    const [src, type] = [attributes.get('src'), attributes.get('type')];
    if (name !== 'script' || !src || !isLocalUrl(src.value) || attributes.has('vite-ignore'))
      continue;
    if (type && !/^text\/(javascript|babel|jsx|typescript)$/.test(type.value)) continue;

    const found = resolverOf(config).resolve(src.value, source.file, 'static');
    if (config.serves(src.value) || found.kind !== 'file') continue;
    const at = { source, start: src.start, end: src.end };
    const served =
      config.publicDir &&
      found.file.startsWith(config.publicDir + path.sep) &&
      `/${relativePath(config.publicDir, found.file)}`;
    const change = type
      ? replace({ ...at, start: type.start, end: type.end }, 'module')
      : insert(source, start + '<script'.length, ' type="module"');

    yield {
      code: 'invalid-page',
      reason: served ? 'script-url' : 'classic-script',
      severity: config.mayCopy ? 'info' : undefined,
      at,
      message: served
        ? `After a build, this file is served at ${quoted(served)}. Use that URL.`
        : 'This script will be missing from the build, because Vite only bundles module scripts. Add type="module".',
      fixes: [served ? changeTo(served, replace(at, served)) : fix('Add type="module"', change)],
    };
  }
}

function* classicImports(source: SourceFile, tags: Tag[], config: ViteConfig): Findings {
  for (const { name, attributes, body, start } of tags) {
    if (name !== 'script' || !body || attributes.size > 0) continue;
    const request = /^\s*import\(\s*['"]([./][^'"]+)['"]/m.exec(
      source.text.slice(body.start, body.end),
    )?.[1];
    if (!request || config.serves(request)) continue;
    if (resolverOf(config).resolve(request, source.file, 'static').kind !== 'file') continue;
    yield {
      code: 'invalid-page',
      reason: 'classic-script',
      at: { source, start, end: body.start },
      message: `${quoted(request)} will be missing from the build, because Vite only bundles module scripts. Add type="module".`,
      fixes: [fix('Add type="module"', insert(source, body.start - 1, ' type="module"'))],
    };
  }
}

/** The dev server has every page, and a build only those that are entries. */
function* unbuiltPages(source: SourceFile, tags: Tag[], config: ViteConfig): Findings {
  const { entries, origin, project } = config;
  const builds = scriptsFor(project.bundler, origin.file, project.disk).filter(
    ({ action }) => action !== 'serve',
  );
  if (!config.builds || builds.length !== 1 || !entries.every(({ file }) => file) || config.mayCopy)
    return;
  const links = tags.flatMap(({ name, attributes }) => {
    const href = name === 'a' ? attributes.get('href') : undefined;

    const found =
      href && isLocalUrl(href.value) && !config.serves(href.value)
        ? resolverOf(config).resolve(href.value, source.file, 'url')
        : undefined;
    const file = found?.kind === 'file' ? found.file : '';
    return href && isPage(file) && entries.every((each) => each.file !== file)
      ? [{ href, file }]
      : [];
  });
  const pages = [...new Set([source.file, ...links.map(({ file }) => file)])];
  const list = (into: SourceFile): string =>
    `[${pages.map((file) => literal(into, relativePath(config.reading.pass.cwd, file))).join(', ')}]`;
  for (const {
    href: { start, end },
  } of links) {
    yield {
      code: 'invalid-page',
      at: { source, start, end },
      reason: 'unbuilt-page',
      message: `The linked page will be missing from the build. Add it to 'build.${config.bundlerKey}.input'.`,
      fixes: [fix('List the pages', config.add(['build', config.bundlerKey, 'input'], list))],
    };
  }
}

/** webpack adds the script to the page, so a page that comes from there has none. */
function* missingScript(source: SourceFile, tags: Tag[], config: ViteConfig): Findings {
  const mount = /<div id=["'](root|app)["']>\s*<\/div>/.exec(source.text);
  const hasScript = tags.some(
    ({ name, attributes }) =>
      name === 'script' &&
      (attributes.has('type') || isLocalUrl(attributes.get('src')?.value ?? '')),
  );
  if (!mount || hasScript || config.bundler('input')) return;
  const entry = USUAL_ENTRIES.map((each) =>
    resolverOf(config).resolve(each, source.file, 'static'),
  ).find((each) => each.kind === 'file');
  if (!entry) return;
  const url = `/${relativePath(path.dirname(source.file), entry.file)}`;
  const at = { source, start: mount.index, end: mount.index + mount[0].length };
  const tag = `\n${indentAt(source, at.start)}<script type="module" src="${url}"></script>`;
  yield {
    code: 'invalid-page',
    at,
    reason: 'missing-script',
    message:
      'This page loads no script, so it will be blank. Vite does not inject one: add a script tag for your entry file.',
    fixes: [fix(`Add a script for ${quoted(url)}`, insert(source, at.end, tag))],
  };
}

function* placeholders(source: SourceFile, config: ViteConfig): Findings {
  const text = source.text.replace(/<!--.*?-->|<script\b[^>]*template.*?<\/script>/gs, (part) =>
    ' '.repeat(part.length),
  );
  const pattern =
    /(%PUBLIC_URL%\/?|<%=\s*BASE_URL\s*%>)|<%=\s*htmlWebpackPlugin.*?%>|%([A-Z][A-Z\d]*_\w+)%/g;
  for (const { 0: whole, 1: base, 2: name, index: start } of text.matchAll(pattern)) {
    const at = { source, start, end: start + whole.length };
    if (mayBeDefined('import.meta.env', name ?? 'PUBLIC_URL', config)) continue;
    if (name === undefined) {
      const message = `Vite does not replace ${quoted(whole.replace(/\/$/, ''))}.${base ? " Files in 'public' are served from '/'." : ' Write the value in the page.'}`;
      yield {
        code: 'webpack-syntax',
        reason: 'template-tag',
        at,
        message,
        fixes: base ? [changeTo('/', replace(at, '/'))] : [],
      };
      continue;
    }
    const names = variablesIn(config.envDir, config.project).map((each) => each.name);
    const exposed = [...BUILT_IN.keys(), ...names.filter((each) => isExposed(each, config))];
    if (exposed.includes(name) || config.envDir === undefined) continue;
    const stray = isExposed(name, config) ? strayVariable(name, at, config) : undefined;
    if (stray) yield stray;
    if (stray !== undefined) continue;
    const better =
      exposed.find((each) => each.endsWith(`_${name.replace(/^REACT_APP_/, '')}`)) ??
      closest(name, exposed, 2);
    const isHidden =
      names.includes(name) || (name.startsWith('REACT_APP_') && !isExposed(name, config));
    // Anything else may be set by the shell, or filled in by the server.
    if (!better && !isHidden) continue;
    yield {
      code: 'unset-variable',
      at,
      message: `Vite will not replace this, because ${isHidden ? `${quoted(name)} lacks the prefix for public variables` : `no .env file sets ${quoted(name)}`}.${didYouMean(better)}`,
      fixes: better ? [changeTo(better, replace(at, `%${better}%`))] : [],
    };
  }
}
