import path from 'node:path';
import { aboutOption, isHovered, optionPath } from '../../../configs/assist/hover';
import { covers, locationOf, textOf, unparsed } from '../../../configs/evaluate/source';
import type { Place, SourceFile } from '../../../configs/evaluate/source';
import { get, stringOf } from '../../../configs/evaluate/values';
import { code, paragraphs, prose } from '../../../configs/options/markdown';
import { nameOfPath } from '../../../configs/options/schema';
import { wordAt } from '../../../configs/options/slots';
import type { Hover } from '../../../core/assist';
import { inNodeModules, relativePath } from '../../../project/paths';
import { importsAt, type ImportAt } from '../../assist';
import type { WebpackConfig } from '../model/config';
import { chainFor } from '../model/loaders';
import { MAGIC_KEYS } from '../model/magic-comments';
import { PLACEHOLDERS, templatesOf } from '../model/placeholders';
import type { WebpackProject } from '../model/project';
import { parseRequest } from '../model/requests';
import { loaderAt, pathAt } from './links';
import { slotAt, type Slot } from './slots';
import { meaningOf } from './value-docs';

export function hover(file: string, offset: number, project: WebpackProject): Hover | undefined {
  const source = unparsed(file, project.text(file) ?? '');
  const configs = project.configsWith(file);
  const found =
    configs.length > 0
      ? inConfig(source, offset, configs, project)
      : inSource(source, offset, project);
  return found?.markdown
    ? { range: locationOf(found.at).range, markdown: found.markdown }
    : undefined;
}

interface Found {
  at: Place;
  markdown: string;
}

function inConfig(
  source: SourceFile,
  offset: number,
  configs: WebpackConfig[],
  project: WebpackProject,
): Found | undefined {
  const { file } = source;
  const word = wordAt(source, offset, /\[\w+(:\w+)*\]/g);
  const placeholder = word && PLACEHOLDERS.get(/\w+/.exec(textOf(word))?.[0] ?? '');
  if (
    word &&
    placeholder &&
    configs.flatMap(templatesOf).some(({ value }) => covers(value.site, file, offset))
  ) {
    return { at: word, markdown: paragraphs(code(textOf(word)), placeholder.description) };
  }
  const loader = loaderAt(configs, file, offset);
  if (loader) {
    const owner = inNodeModules(loader.file) ? project.packages.ownerOf(loader.file) : undefined;
    const about = owner && project.disk.manifest(owner.folder)?.description;
    const name = owner ? `${owner.name} ${owner.version}` : relativePath(project.root, loader.file);
    return {
      at: loader.at,
      markdown: paragraphs(code(name), typeof about === 'string' && prose(about)),
    };
  }
  const slot = slotAt(configs, file, offset);
  return slot && isHovered(slot) ? { at: slot.site, markdown: aboutSlot(slot) } : undefined;
}

function aboutSlot(slot: Slot): string {
  const { set, config, value } = slot;
  const target = pathAt(slot);
  const leads = target && `Resolves to ${code(relativePath(config.project.root, target.file))}.`;
  const meaning =
    !slot.holder && set.owner === 'webpack'
      ? meaningOf(nameOfPath(optionPath(slot)), stringOf(value))
      : undefined;
  return aboutOption(slot, meaning ?? leads);
}

function inSource(source: SourceFile, offset: number, project: WebpackProject): Found | undefined {
  const word = wordAt(source, offset, /\bwebpack[A-Z]\w+/g);
  const comments = project.imports(source.file)?.list.flatMap((each) => each.comments ?? []) ?? [];
  const key =
    word && comments.some(({ start, end }) => start <= offset && offset <= end)
      ? MAGIC_KEYS.get(textOf(word))
      : undefined;
  if (word && key) return { at: word, markdown: paragraphs(code(textOf(word)), key.description) };

  const imports = importsAt(source.file, offset, project);
  // Configs that treat the import alike share a paragraph.
  const byText = new Map<string, Set<string>>();
  for (const each of imports) {
    const text = aboutImport(each);
    const { origin, statedMode } = each.config;
    const alone = imports.every(
      (other) => other.config.origin !== origin || aboutImport(other) === text,
    );
    const label =
      code(path.basename(origin.file)) + (alone || !statedMode ? '' : ` in ${statedMode}`);
    if (text) byText.set(text, (byText.get(text) ?? new Set<string>()).add(label));
  }
  const markdown = [...byText]
    .map(([text, labels]) => `With ${[...labels].join(', ')}: ${text}`)
    .join('\n\n---\n\n');
  return imports[0] && { at: imports[0].at, markdown };
}

function aboutImport({
  config,
  edge: {
    resource,
    import: { request },
  },
}: ImportAt<WebpackConfig>): string {
  if (!resource) return '';
  const chain = chainFor(resource, config);
  const stage = (name: string | undefined): string[] =>
    chain.loaders
      .filter(({ rule }) => stringOf(get(rule.value, 'enforce')) === name)
      .map((loader) => (loader.name === undefined ? 'an unknown loader' : code(loader.name)))
      .reverse();
  // `!` in front turns off the normal loaders, `-!` also those before them, and `!!` all.
  const prefix = /^(!!|-!|!)?/.exec(request)?.[0];
  const inline = parseRequest(request).loaders.map(code).reverse();
  const loaders = [
    ...(prefix === '' || prefix === '!' ? stage('pre') : []),
    ...(prefix ? [] : stage(undefined)),
    ...inline,
    ...(prefix === '!!' ? [] : stage('post')),
  ];
  const type = stringOf(chain.type);
  return paragraphs(
    code(relativePath(config.project.root, resource.file)),
    loaders.length > 0
      ? `Loaders, in running order: ${loaders.join(' → ')}`
      : chain.sure && !type && 'No loaders.',
    type && `Module type: ${code(type)}`,
    !chain.sure && "Other rules may add loaders, but Packwright can't evaluate them.",
  );
}
