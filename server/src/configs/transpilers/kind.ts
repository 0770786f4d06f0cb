// The worker's half of Babel's, PostCSS's and SWC's kinds: all that does not depend on the tool.
import path from 'node:path';
import type { Completion } from '../../core/assist';
import { START_OF_FILE } from '../../core/text';
import { relativePath } from '../../project/paths';
import { choiceOffers, completions, cursorAt, keyOffers } from '../assist/complete';
import { hoverOption } from '../assist/hover';
import { covers, locationOf, unparsed, type Site, type SourceFile } from '../evaluate/source';
import type { ConfigKind } from '../kind';
import { choicesOf } from '../options/describe';
import { code, paragraphs, prose } from '../options/markdown';
import { schemaAt, type OptionSet } from '../options/schema';
import { narrowest, slotsIn, type OptionSlot } from '../options/slots';
import { checkConfigFile, run, withWayBack, type ConfigRule } from '../rules/driver';
import { distinctFindings, type Finding, type Findings } from '../rules/rule';
import { Config } from '../sources/config';
import type { Home } from '../sources/project-files';
import { intendedName, type Transpiler } from './files';
import { wrongFormat } from './formats';
import { misnamed } from './neighbours';
import { TranspilerProject } from './project';
import { queryProblems, type QueryList } from './queries';
import { completeQuery, hoverQuery } from './query-assist';
import { readTranspilerFile, type TranspilerFile } from './read';
import { YamlFile } from './yaml';

/** What a config file gives its tool, in one reading. */
export class TranspilerConfig extends Config {
  declare readonly project: TranspilerProject;
  declare readonly origin: TranspilerFile;
}

/** A package or a file that a config names. */
export interface Link {
  site: Site;
  file?: string;
}

export interface TranspilerRules {
  tool: Transpiler;
  /** Whether anything in the project reads the file. If not, its faults break nothing. */
  isRead(origin: TranspilerFile): boolean;
  optionSets(config: TranspilerConfig): OptionSet[];
  queries(config: TranspilerConfig): QueryList[];
  links(config: TranspilerConfig): Link[];
  /** The packages that may be named where the cursor is. */
  names(slot: OptionSlot, home: Home): string[];
  /** The file is wrong as a whole. */
  fileRules(origin: TranspilerFile, project: TranspilerProject): Findings;
  /** A value is wrong by itself. These run on every branch. */
  value: ConfigRule<TranspilerConfig>[];
  /** Values are wrong together, or with what is installed. These run where the tool is likely to get. */
  whole: ConfigRule<TranspilerConfig>[];
}

export type TranspilerKind = ConfigKind<TranspilerProject>;

const SAMPLES = /(^|\/)_*((test-?)?fixtures?|templates?|boilerplates?|testdata|blueprints)_*\//i;

/** What every one of the four kinds has. */
export function commonKind(
  tool: Transpiler,
): Pick<TranspilerKind, 'source' | 'Project' | 'covers'> {
  return {
    source: tool,
    Project: TranspilerProject,
    // Such a config is for another project, or is wrong on purpose.
    covers: (file, { root }) => !SAMPLES.test(relativePath(root, file)),
  };
}

export function transpilerKind(rules: TranspilerRules): TranspilerKind {
  const { tool } = rules;
  const configsAt = (file: string, project: TranspilerProject): TranspilerConfig[] =>
    intendedName(tool, file) ? [] : configsOf(project.configFile(tool, file));
  const linkAt = (configs: TranspilerConfig[], file: string, offset: number): Link | undefined =>
    configs.flatMap((each) => rules.links(each)).find(({ site }) => covers(site, file, offset));
  return {
    ...commonKind(tool),
    findings: (file, project) => findingsFor(rules, file, project),
    complete: (file, offset, project) =>
      intendedName(tool, file) ? [] : complete(rules, file, offset, project),
    hover(file, offset, project) {
      const configs = configsAt(file, project);
      const lists = configs.flatMap((each) => rules.queries(each));
      const link = linkAt(configs, file, offset);
      const about = link?.file && aboutPackage(link.file, project);
      if (about) return { range: locationOf(link.site).range, markdown: about };
      return (
        (configs[0] && hoverQuery(lists, file, offset, configs[0])) ??
        hoverOption(
          configs.flatMap((each) => rules.optionSets(each).toReversed()),
          file,
          offset,
        )
      );
    },
    definition(file, offset, project) {
      const link = linkAt(configsAt(file, project), file, offset);
      if (link?.file === undefined) return undefined;
      return {
        range: locationOf(link.site).range,
        target: { file: link.file, range: START_OF_FILE },
      };
    },
  };
}

function configsOf(origin: TranspilerFile): TranspilerConfig[] {
  const { tool, readings, values } = origin;
  return readings.flatMap((reading, index) => {
    const value = values[index];
    const roots = tool === 'swc' && value?.kind === 'array' ? value.items : value ? [value] : [];
    return roots.map((root) => new TranspilerConfig(origin, reading, root));
  });
}

function findingsFor(rules: TranspilerRules, file: string, project: TranspilerProject): Finding[] {
  const origin = project.configFile(rules.tool, file);

  const source = origin.sources.get(file);
  const isRead = rules.isRead(origin);
  if (intendedName(rules.tool, file))
    return [isRead && misnamed(rules.tool, file, project)].flatMap((each) => each || []);
  // The syntax of package.json is no matter of one of its keys.
  if (path.basename(file) === 'package.json' && !source?.root) return [];

  // What only some unusual way of starting the tool needs may well be missing on purpose.
  const together = (config: TranspilerConfig): Findings => {
    const found = run(rules.whole, config);
    return config.reading.pass.assumptions.chosen.size > 0 ? found.map(asAdvice) : found;
  };
  const findings = checkConfigFile(
    { ...origin, project, configs: configsOf(origin) },
    {
      file: [() => wrongFormat(origin)],
      value: [
        ...rules.value,
        (config) => rules.queries(config).flatMap((list) => [...queryProblems(list, config)]),
      ],
      whole: [together],
    },
  );
  return distinctFindings([
    ...(isRead ? findings : findings.map(asAdvice)),
    ...[...rules.fileRules(origin, project)].map((finding) => withWayBack(finding, origin)),
  ]).map((finding) => (source instanceof YamlFile ? forYaml(finding) : finding));
}

export function asAdvice(finding: Finding): Finding {
  return finding.severity === 'hint' ? finding : { ...finding, severity: 'info' };
}

/** The edits write JSON. In YAML that is right only where one word takes the place of another. */
function forYaml(finding: Finding): Finding {
  const fixes = finding.fixes?.filter(
    (fix) =>
      fix?.command ??
      fix?.changes.every(({ edits }) =>
        edits.every(({ newText }) => /^"?[\w@/.-]+"?$/.test(newText)),
      ),
  );
  return { ...finding, fixes };
}

function aboutPackage(file: string, { packages }: TranspilerProject): string | undefined {
  const owner = packages.ownerOf(file);
  if (!owner?.folder.includes('node_modules')) return undefined;
  const { description } = packages.disk.manifest(owner.folder) ?? {};
  return paragraphs(
    `${code(owner.name)} ${prose(owner.version)}`,
    typeof description === 'string' && prose(description),
  );
}

function complete(
  rules: TranspilerRules,
  file: string,
  offset: number,
  project: TranspilerProject,
): Completion[] {
  const { tool } = rules;
  const origin = project.configFile(tool, file);
  if (origin.sources.get(file) instanceof YamlFile) return [];
  const home = { folder: origin.folder, project };
  const entry = configsOf(origin)
    .flatMap((config) => rules.queries(config).flatMap(({ entries }) => entries))
    .find((each) => covers(each, file, offset));
  if (entry) return completeQuery(entry, offset, home);

  const find = (marked: SourceFile, at: number): OptionSlot | undefined =>
    narrowest(
      configsOf(readTranspilerFile(tool, file, project, marked))
        .flatMap((config) => rules.optionSets(config).toReversed())
        .flatMap((set) => slotsIn(set, file, at)),
    );
  const language = /\.[cm]?[jt]s$/.test(file) ? file : '.json';
  const cursor = cursorAt(unparsed(file, project.text(file) ?? ''), offset, find, language);
  if (!cursor) return [];
  const { slot, span, inString } = cursor;
  const names = choiceOffers(rules.names(slot, home), cursor, () => ({ kind: 'module' }));
  if (!slot.holder) {
    const choices = choicesOf(schemaAt(slot.set.schema, slot.path) ?? {});
    return completions(span, [...names, ...choiceOffers(choices, cursor)]);
  }
  // The text has not been parsed, so the edits cannot tell that it is JSON.
  const keys = keyOffers(cursor).map((offer) =>
    language === '.json' && !inString
      ? { ...offer, text: offer.text.replace(/^['"]?([^'":]+)['"]?/, '"$1"') }
      : offer,
  );
  return completions(span, [...keys, ...names]);
}
