import { choiceOffers, completions, cursorAt, keyOffers } from '../../../configs/assist/complete';
import type { Cursor, Offer } from '../../../configs/assist/complete';
import { literal } from '../../../configs/edits/patch';
import { unparsed, type SourceFile, type Span } from '../../../configs/evaluate/source';
import type { Plain } from '../../../configs/evaluate/values';
import { choicesOf } from '../../../configs/options/describe';
import { nameOfPath, schemaAt } from '../../../configs/options/schema';
import { wordAt } from '../../../configs/options/slots';
import type { Completion } from '../../../core/assist';
import { declaredDependencies } from '../../../project/tool-package';
import { loadersOf } from '../model/loaders';
import { MAGIC_KEYS } from '../model/magic-comments';
import { PLACEHOLDERS, placeholdersFor, templatesOf } from '../model/placeholders';
import type { WebpackProject } from '../model/project';
import { moduleTypes, TARGETS } from '../rules/invalid-value.names';
import { slotAt, type Slot } from './slots';
import { meaningOf } from './value-docs';

export function complete(file: string, offset: number, project: WebpackProject): Completion[] {
  const source = unparsed(file, project.text(file) ?? '');
  const isPart = project.configFilesAround(file).some(({ sources }) => sources.has(file));
  const [span, offers] = isPart
    ? inConfig(source, offset, project)
    : inMagicComment(source, offset);
  return completions(span, offers);
}

function inConfig(source: SourceFile, offset: number, project: WebpackProject): [Span, Offer[]] {
  const { file, text } = source;
  const cursor = cursorAt(source, offset, (marked, at) =>
    slotAt(project.configsWith(file, marked), file, at),
  );
  if (!cursor) return [{ source, start: offset, end: offset }, []];
  const { slot, span } = cursor;
  if (slot.holder) return [span, keyOffers(cursor)];
  const template = templatesOf(slot.config).find(({ value }) => value === slot.value);
  if (!template) return [span, valueOffers(cursor)];
  const open = /\[\w*$/.exec(text.slice(span.start, offset))?.[0] ?? '';
  const close = open ? (/^\w*\]/.exec(text.slice(offset, span.end))?.[0] ?? '') : '';
  const offers = placeholdersFor(template.kind, slot.config.major).map((name): Offer => ({
    label: `[${name}]`,
    kind: 'placeholder',
    text: `[${name}]`,
    markdown: PLACEHOLDERS.get(name)?.description,
    deprecated: name === 'hash' && template.kind === 'chunk' && slot.config.major >= 5,
  }));
  return [{ source, start: offset - open.length, end: offset + close.length }, offers];
}

function valueOffers(cursor: Cursor<Slot>): Offer[] {
  const { config, set, path, value } = cursor.slot;
  const option = set.owner === 'webpack' ? nameOfPath(path) : '';
  const schema = schemaAt(set.schema, path);
  const isLoader = loadersOf(config).some((loader) => loader.value === value);
  const declared = Object.keys(declaredDependencies(config.folder, config.project.disk));
  const choices: Plain[] = isLoader
    ? [...config.project.builtinLoaders, ...declared.filter((name) => /[-/]loader$/.test(name))]
    : [
        ...(schema ? choicesOf(schema) : []),
        ...(config.major < 5
          ? []
          : /^target\b/.test(option)
            ? TARGETS
            : /^module\.rules.*\]\.type$/.test(option)
              ? moduleTypes(config)
              : []),
      ];
  return choiceOffers(choices, cursor, (choice) => ({
    kind: isLoader ? 'module' : 'value',
    markdown: meaningOf(option, choice),
  }));
}

function inMagicComment(source: SourceFile, offset: number): [Span, Offer[]] {
  const span = wordAt(source, offset, /[\w-]+/g) ?? { source, start: offset, end: offset };
  const before = source.text.slice(Math.max(span.start - 500, 0), span.start);
  const comment = /\bimport\s*\(\s*(?:\/\*(?:(?!\*\/).)*\*\/\s*)*\/\*((?:(?!\*\/).)*)$/s.exec(
    before,
  )?.[1];
  if (comment === undefined) return [span, []];
  if (/(^|,)\s*$/.test(comment)) {
    return [
      span,
      [...MAGIC_KEYS].map(([label, { description }]) => ({
        label,
        kind: 'option',
        text: `${label}: `,
        markdown: description,
      })),
    ];
  }
  const [, key = '', quote] = /(\w+):\s*(['"])?$/.exec(comment) ?? [];
  const { choices = [], types = [] } = MAGIC_KEYS.get(key) ?? {};
  const values = [
    ...choices.map((choice) => (quote ? choice : literal(source, choice))),
    ...(types.includes('boolean') && !quote ? ['true', 'false'] : []),
  ];
  return [span, values.map((text) => ({ label: text, kind: 'value', text }))];
}
