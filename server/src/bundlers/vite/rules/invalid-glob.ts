// `import.meta.glob`, which Vite works out from the text of the call.
import path from 'node:path';
import { all, fix, insert, replace } from '../../../configs/edits/patch';
import { spanOf, textOf, writtenString } from '../../../configs/evaluate/source';
import { isRelative, packageNameOf } from '../../../configs/packages/packages';
import { changeTo } from '../../../configs/rules/rule';
import { requestFor, similarPath } from '../../../configs/sources/similar-path';
import { tsconfigsAround } from '../../../configs/sources/tsconfig';
import { didYouMean, quoted } from '../../../configs/spelling';
import type { SyntaxRule } from '../../syntax-rules';
import type { ViteConfig } from '../model/config';
import { resolverOf } from '../model/resolver';

export const globs: SyntaxRule<ViteConfig> = {
  sign: /\bmeta\.glob/,
  *check({ source, node }, config) {
    if (node.type !== 'CallExpression' || node.callee.type !== 'MemberExpression') return;
    const callee = { source, node: node.callee };
    const [first, options] = node.arguments;
    const name = /^import\.meta\.(glob(Eager)?)$/.exec(textOf(callee))?.[1];
    if (!name || !first) return;
    if (name === 'globEager') {
      const change = all(
        replace(callee, 'import.meta.glob'),
        insert(source, first.end ?? 0, ', { eager: true }'),
      );
      yield {
        code: 'removed-api',
        at: callee,
        message:
          "'import.meta.globEager' was removed in Vite 5. Use import.meta.glob with { eager: true }.",
        fixes: [fix("Change to 'import.meta.glob'", options ? undefined : change)],
      };
      return;
    }
    for (const item of first.type === 'ArrayExpression' ? first.elements : [first]) {
      if (!item || item.type.startsWith('TS')) continue;
      const at = { source, node: item };
      const pattern = writtenString(item);
      if (pattern === undefined) {
        const message =
          'The pattern of import.meta.glob must be a string literal, because Vite reads it without running the code.';
        if (!config.pluginsMay('transform')) yield { code: 'invalid-glob', at, message };
        continue;
      }
      if (options && /\bbase\b/.test(textOf({ source, node: options }))) continue;
      const { project, root } = config;
      const inner = { ...spanOf(at), start: spanOf(at).start + 1, end: spanOf(at).end - 1 };
      const fixed = /^[^*?{[(!]*(?=\/)/.exec(pattern)?.[0] ?? '';
      const folder = path.resolve(path.dirname(source.file), fixed);
      if (isRelative(pattern) && !project.files.stat(folder)) {
        const similar = similarPath(folder, project);
        const better =
          similar && requestFor(similar, path.dirname(source.file)) + pattern.slice(fixed.length);
        yield {
          code: 'invalid-glob',
          severity: better ? 'warning' : 'info',
          at,
          message: `This pattern matches nothing, because the folder ${quoted(fixed)} does not exist.${didYouMean(better)}`,
          fixes: better ? [changeTo(better, replace(inner, better))] : [],
        };
      } else if (/^\w/.test(pattern) && fixed && root && !config.pluginsMay('resolve')) {
        const resolver = resolverOf(config);
        const found = resolver.resolve(`${fixed}/any`, source.file, 'static');
        if (
          !resolver.complete ||
          found.kind !== 'missing' ||
          found.alias !== undefined ||
          tsconfigsAround(folder, project).some(({ paths, baseUrl }) => paths.length > 0 || baseUrl)
        )
          continue;
        const start = project.files.stat(folder)
          ? './'
          : project.files.stat(path.join(root, fixed)) && '/';
        const message = "A glob pattern must start with './', '/' or an alias.";
        const owner = packageNameOf(pattern);
        if (!start && owner && config.major < 8 && project.packages.find(owner, folder))
          yield { code: 'invalid-glob', at, message };
        if (start)
          yield {
            code: 'invalid-glob',
            at,
            message,
            fixes: [changeTo(start + pattern, replace(inner, start + pattern))],
          };
      }
    }
  },
};

/** Vite bundles the files that a computed `import()` may name only if it can make a pattern of it. */
export const computedImports: SyntaxRule<ViteConfig> = {
  sign: /\bimport\s*\(\s*`\.\.?\//,
  *check({ source, node }, config) {
    if (node.type !== 'ImportExpression' || node.source.type !== 'TemplateLiteral') return;
    const [first, ...rest] = node.source.quasis.map(({ value }) => value.raw);
    const at = { source, node: node.source };
    if (!first || !isRelative(first) || rest.length === 0 || /\.\w+(\?|$)/.test(rest.at(-1) ?? ''))
      return;
    if (
      textOf({ source, node }).includes('@vite-ignore') ||
      config.pluginsMay('transform') ||
      config.isLibrary
    )
      return;
    const folder = path.resolve(path.dirname(source.file), first.replace(/[^/]*$/, ''));
    const endings = new Set(
      [...config.project.disk.list(folder)].map((name) => path.extname(name)),
    );
    const [ending] = endings;
    if (endings.size === 0) return;
    const adding =
      ending && endings.size === 1 ? insert(source, spanOf(at).end - 1, ending) : undefined;
    yield {
      code: 'invalid-glob',
      severity: 'warning',
      at,
      message:
        "Vite can't bundle a dynamic import with a variable unless it ends in a file extension. Add the extension.",
      fixes: [
        fix(
          `Add ${quoted(ending ?? '')}`,
          adding,
          rest.at(-1) === '' ? 'alternative' : 'preferred',
        ),
      ],
    };
  },
};
