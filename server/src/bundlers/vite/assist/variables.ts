// `import.meta.env` in sources: its names, and the files that set them. No value is ever shown.
import { completions, type Offer } from '../../../configs/assist/complete';
import { locationOf, textOf, unparsed, type Span } from '../../../configs/evaluate/source';
import { code, paragraphs, prose } from '../../../configs/options/markdown';
import { wordAt } from '../../../configs/options/slots';
import { variablesIn, type Variable } from '../../../configs/sources/env-files';
import type { Completion, Definition, Hover } from '../../../core/assist';
import { relativePath } from '../../../project/paths';
import type { ViteConfig } from '../model/config';
import { BUILT_IN, isExposed } from '../model/env';
import type { ViteProject } from '../model/project';

const NAME = /(?<=\bimport\.meta\.env\??\.)\w*/g;
const DEFINED = 'import.meta.env.';

interface VariableUse {
  span: Span;
  config: ViteConfig;
  variables: Variable[];
}

/** A framework's sources are reached by no entry that can be seen, so the nearest config serves. */
function useAt(file: string, offset: number, project: ViteProject): VariableUse | undefined {
  const span = wordAt(unparsed(file, project.text(file) ?? ''), offset, NAME);
  const origins = span ? project.configFilesAround(file) : [];
  const [config] = (origins.find(({ started }) => started) ?? origins[0])?.configs ?? [];
  if (!span || !config || config.origin.sources.has(file)) return undefined;
  return { span, config, variables: variablesIn(config.envDir, project) };
}

function about(name: string, { config, variables }: VariableUse): string {
  const builtIn = BUILT_IN.get(name);
  if (builtIn) return prose(builtIn);
  const shown = (file: string): string => code(relativePath(config.folder, file));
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
    !isExposed(name, config) && 'Vite does not expose it, because it lacks the prefix.',
  );
}

export function completeVariable(file: string, offset: number, project: ViteProject): Completion[] {
  const use = useAt(file, offset, project);
  if (!use) return [];
  const table = use.config.get('define');
  const names = [
    ...use.variables.map(({ name }) => name).filter((name) => isExposed(name, use.config)),
    ...[...(table?.kind === 'object' ? table.properties.keys() : [])].flatMap((key) =>
      key.startsWith(DEFINED) ? key.slice(DEFINED.length) : [],
    ),
    ...BUILT_IN.keys(),
  ];
  const offers = [...new Set(names)].map((name): Offer => ({
    label: name,
    kind: 'value',
    text: name,
    markdown: about(name, use),
  }));
  return completions(use.span, offers);
}

export function hoverVariable(
  file: string,
  offset: number,
  project: ViteProject,
): Hover | undefined {
  const use = useAt(file, offset, project);
  const name = use && textOf(use.span);
  return name
    ? { range: locationOf(use.span).range, markdown: paragraphs(code(name), about(name, use)) }
    : undefined;
}

export function variableDefinition(
  file: string,
  offset: number,
  project: ViteProject,
): Definition | undefined {
  const use = useAt(file, offset, project);
  if (!use) return undefined;
  const name = textOf(use.span);
  const settings = use.variables.filter((each) => each.name === name);
  const target =
    use.config.property('define', DEFINED + name)?.keySite ??
    (settings.find(({ isExample }) => !isExample) ?? settings[0])?.at;
  return target && { range: locationOf(use.span).range, target: locationOf(target) };
}
