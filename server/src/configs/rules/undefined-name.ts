// Names that a config uses and never declares.
import { declaredDependencies } from '../../project/tool-package';
import { addImport } from '../edits/imports';
import { fix, insert, literal, replace } from '../edits/patch';
import { MODULE_NAMES } from '../evaluate/builtin-globals';
import { namesIn } from '../evaluate/patterns';
import type { Reading } from '../evaluate/read';
import { lineageOf, spanOf, textOf, walk, type Site, type SourceFile } from '../evaluate/source';
import type { Home } from '../sources/project-files';
import { closest, didYouMean, quoted } from '../spelling';
import { causeAt, changeTo, type Finding, type Findings } from './rule';

const NODE_MODULES = ['path', 'fs', 'os', 'url'];

export function* undeclaredNames({ pass }: Reading, { folder, project }: Home): Findings {
  for (const event of pass.events) {
    if (event.kind !== 'undeclared') continue;
    const { name, site } = event;
    const declared = declaredNames(site.source);
    // The evaluator does not hoist all that JavaScript does, and code may test for a name first.
    if (MODULE_NAMES.has(name) ? site.source.text.includes(`typeof ${name}`) : declared.has(name))
      continue;
    if (MODULE_NAMES.has(name)) {
      yield inEsModule(name, site);
      continue;
    }
    const plain = (text: string): string =>
      text.toLowerCase().replace(/webpack|plugin|[^a-z]/g, '');
    const dependencies = Object.keys(declaredDependencies(folder, project.disk));
    const request =
      NODE_MODULES.find((each) => each === name) ??
      project.usualImports.get(name) ??
      (name.endsWith('Plugin')
        ? dependencies.find((each) => each.includes('plugin') && plain(each) === plain(name))
        : undefined);
    const similar = request
      ? undefined
      : closest(name, [...declared, '__dirname', 'require', 'module'], name.length < 6 ? 1 : 2);
    // Any other name may be a global that something else has set.
    if (!request && !similar && !name.endsWith('Plugin')) continue;
    const file = request && project.host().resolve(request, folder, 'require');
    const isNamed =
      file &&
      project.packages.exports.find({ file, style: 'require', path: [{ name }] }).kind ===
        'found' &&
      request !== name;
    const importing =
      request &&
      fix(
        `Import ${name} from ${quoted(request)}`,
        addImport(site.source, request, isNamed ? `{ ${name} }` : name),
      );
    const renaming = similar && changeTo(similar, replace(site, similar));
    yield {
      code: 'undefined-name',
      at: site,
      cause: causeAt(site),
      message: `${quoted(name)} is not defined.${didYouMean(similar)}`,
      fixes: [importing || renaming || undefined],
    };
  }
}

function declaredNames({ root }: SourceFile): Set<string> {
  const names = new Set<string>();
  if (root) {
    walk(root, (node) => {
      const found =
        'local' in node
          ? [node.local.name]
          : node.type === 'TSModuleDeclaration' && node.id.type === 'Identifier'
            ? [node.id.name]
            : /Declaration$/.test(node.type)
              ? namesIn(node)
              : [];
      for (const name of found) names.add(name);
    });
  }
  return names;
}

function inEsModule(name: string, site: Site): Finding {
  const finding = {
    code: 'undefined-name',
    at: site,
    message: `${quoted(name)} does not exist in an ES module.`,
  } as const;
  const { source } = site;
  const [, member, assignment] = lineageOf(site);
  if (name.startsWith('__')) {
    const code = `import.meta.${name.slice(2)}`;
    const shorthand = member?.type === 'ObjectProperty' && member.shorthand;
    return {
      ...finding,
      fixes: [fix(`Change to ${code}`, replace(site, shorthand ? `${name}: ${code}` : code))],
    };
  }
  if (name === 'require') {
    const lines = `import { createRequire } from ${literal(source, 'node:module')};\n\nconst require = createRequire(import.meta.url);\n`;
    const first = source.root?.type === 'Program' ? source.root.body[0] : undefined;
    return {
      ...finding,
      fixes: [fix("Define 'require'", insert(source, first?.start ?? 0, lines))],
    };
  }
  const exports =
    member &&
    textOf({ source, node: member }) === 'module.exports' &&
    assignment?.type === 'AssignmentExpression';
  const atTop = lineageOf(site)[4]?.type === 'Program';
  const change =
    exports && atTop
      ? replace(
          { ...spanOf(site), end: source.text.indexOf('=', member.end ?? 0) + 1 },
          'export default',
        )
      : undefined;
  return { ...finding, fixes: [fix("Change to 'export default'", change)] };
}
