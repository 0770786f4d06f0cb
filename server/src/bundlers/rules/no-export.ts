// A config file that builds its config and never exports it.
import { usesImports } from '../../configs/edits/imports';
import { fix, insert } from '../../configs/edits/patch';
import { isEsModule } from '../../configs/evaluate/modules';
import type { Reading } from '../../configs/evaluate/read';
import { textOf } from '../../configs/evaluate/source';
import { misspeltExport } from '../../configs/rules/no-export';
import type { Findings } from '../../configs/rules/rule';
import type { EvaluatedFile } from '../../configs/sources/project-files';

/** Any of these may export the config, as `export { config as default }` does. */
const EXPORTS = /\bexports\b|\b(export|as)\s+default\b|\bexport\s*(=|\{[^}]*\bdefault\b)/;

export function* missingExport(reading: Reading, origin: EvaluatedFile): Findings {
  const { file, started, sources, project } = origin;
  const source = sources.get(file);
  if (
    source?.root?.type !== 'Program' ||
    !started ||
    reading.configs.some(({ literals }) => literals.length > 0)
  )
    return;
  if (
    reading.pass.exhausted ||
    EXPORTS.test(source.text) ||
    [...misspeltExport(reading, origin)].length > 0
  )
    return;
  const statement = source.root.body
    .map((node) => (node.type === 'ExportNamedDeclaration' ? (node.declaration ?? node) : node))
    .findLast((node) => {
      const text = textOf({ source, node });
      return node.type === 'VariableDeclaration'
        ? /=[^]*(\{|defineConfig\()/.test(text)
        : node.type === 'ExpressionStatement' && /^(defineConfig)?\(/.test(text);
    });
  if (!statement) return;

  const isModule = usesImports(source) || isEsModule(file, project);
  const start = isModule ? 'export default ' : 'module.exports = ';
  const name =
    statement.type === 'VariableDeclaration' ? statement.declarations.at(-1)?.id : undefined;
  const change = !name
    ? insert(source, statement.start ?? 0, start)
    : name.type === 'Identifier'
      ? insert(source, source.text.trimEnd().length, `\n\n${start}${name.name};`)
      : undefined;
  yield {
    code: 'no-export',
    at: { source, node: name ?? statement },
    message: `This config is not exported, so the bundler never gets it. Add '${start.trim()}'.`,
    fixes: [fix('Export it', change)],
  };
}
