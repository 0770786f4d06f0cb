// `import.meta.env` in sources: its names, and the files that set them. No value is ever shown.
import type { Completion, Definition, Hover } from '../../../../core/assist';
import { relativePath } from '../../../../project/paths';
import { completions, type Offer } from '../../../assist/complete';
import { locationOf, textOf, type SourceFile, type Span } from '../../../evaluate/source';
import { code, paragraphs, prose } from '../../../options/markdown';
import { wordAt } from '../../../options/slots';
import type { Config } from '../model/config';
import { variablesIn, type Variable } from '../../../sources/env-files';
import { BUILT_IN, isExposed } from '../model/env';
import type { ViteProject } from '../model/project';

const NAME = /(?<=\bimport\.meta\.env\??\.)\w*/g;
const DEFINED = 'import.meta.env.';

interface Place {
  span: Span;
  config: Config;
  variables: Variable[];
}

/** A framework's sources are reached by no entry that can be seen, so the nearest config serves. */
function placeAt(source: SourceFile, offset: number, project: ViteProject): Place | undefined {
  const span = wordAt(source, offset, NAME);
  const origins = span ? project.configFilesAround(source.file) : [];
  const [config] = (origins.find(({ started }) => started) ?? origins[0])?.configs ?? [];
  if (!span || !config || config.origin.sources.has(source.file)) return undefined;
  return { span, config, variables: variablesIn(config.envDir, project) };
}

function about(name: string, { config, variables }: Place): string {
  const builtIn = BUILT_IN.get(name);
  if (builtIn) return prose(builtIn);
  const shown = (file: string): string => code(relativePath(config.origin.folder, file));
  const defined = config.property('define', DEFINED + name);
  if (defined) return `Defined in ${shown(defined.site.source.file)}.`;
  const files = (isExample: boolean): string =>
    [
      ...new Set(
        variables
          .filter((each) => each.name === name && each.isExample === isExample)
          .map(({ at }) => shown(at.source.file)),
      ),
    ].join(', ');
  return paragraphs(
    files(false) ? `Set in ${files(false)}.` : 'No .env file sets it.',
    files(true) && `Listed in ${files(true)}.`,
    !isExposed(name, config) && 'It lacks the prefix, so Vite does not pass it on.',
  );
}

export function completeVariable(
  source: SourceFile,
  offset: number,
  project: ViteProject,
): Completion[] {
  const place = placeAt(source, offset, project);
  if (!place) return [];
  const table = place.config.get('define');
  const names = [
    ...place.variables.map(({ name }) => name).filter((name) => isExposed(name, place.config)),
    ...[...(table?.kind === 'object' ? table.properties.keys() : [])].flatMap((key) =>
      key.startsWith(DEFINED) ? key.slice(DEFINED.length) : [],
    ),
    ...BUILT_IN.keys(),
  ];
  const offers = [...new Set(names)].map((name): Offer => ({
    label: name,
    kind: 'value',
    text: name,
    markdown: about(name, place),
  }));
  return completions(place.span, offers);
}

export function hoverVariable(
  source: SourceFile,
  offset: number,
  project: ViteProject,
): Hover | undefined {
  const place = placeAt(source, offset, project);
  const name = place && textOf(place.span);
  return name
    ? { range: locationOf(place.span).range, markdown: paragraphs(code(name), about(name, place)) }
    : undefined;
}

export function variableDefinition(
  source: SourceFile,
  offset: number,
  project: ViteProject,
): Definition | undefined {
  const place = placeAt(source, offset, project);
  if (!place) return undefined;
  const name = textOf(place.span);
  const settings = place.variables.filter((each) => each.name === name);
  const target =
    place.config.property('define', DEFINED + name)?.keySite ??
    (settings.find(({ isExample }) => !isExample) ?? settings[0])?.at;
  return target && { range: locationOf(place.span).range, target: locationOf(target) };
}
