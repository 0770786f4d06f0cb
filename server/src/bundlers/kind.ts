// The worker's half of a bundler's config checks: the shared rules, and then its own.
import path from 'node:path';
import { unparsed, type SourceFile, type Span } from '../configs/evaluate/source';
import type { ConfigKind } from '../configs/kind';
import { agreed, checkConfigFile, run, type ConfigRules } from '../configs/rules/driver';
import { distinctFindings, hasSureFix, type Finding, type Findings } from '../configs/rules/rule';
import type { ConfigFile } from '../configs/sources/config';
import { complete, definition, hover } from './assist';
import { graphOf } from './graph';
import type { BundlerProject } from './project';
import { aliasTargets } from './rules/aliases';
import { cleanedSources } from './rules/clean-deletes-sources';
import { missingFiles } from './rules/missing-path';
import { missingExport } from './rules/no-export';
import { unresolvedEntries } from './rules/unresolved-entry';
import { explainImport } from './rules/unresolved-import';
import type { BundleView } from './view';

type EdgeOf<C extends BundleView> = ReturnType<C['edgeFor']>;

export interface BundlerRules<C extends BundleView> extends ConfigRules<C> {
  /** These check one import of a bundled file. `at` is its request. */
  import?: ((edge: EdgeOf<C>, at: Span, config: C) => Findings)[];
  /** These check a bundled file as a whole. They get its text, and no syntax tree. */
  source?: ((source: SourceFile, config: C) => Findings)[];
  /** These check a file that the config does not reach. */
  unreached?: ((file: string, config: C) => Findings)[];
  /** Takes the place of `explainImport`, for a bundler that has causes of its own to add. */
  unresolved?: (edge: EdgeOf<C>, at: Span, config: C) => Finding | undefined;
}

/** A bundler's own rules come first, so theirs is the finding kept where two mark the same place. */
export function withSharedRules<C extends BundleView>(own: BundlerRules<C>): BundlerRules<C> {
  const { code = [], whole = [], import: imports = [], unresolved = explainImport } = own;
  const unresolvedImport = (edge: EdgeOf<C>, at: Span, config: C): Findings =>
    edge.optional ? [] : [unresolved(edge, at, config) ?? []].flat();
  return {
    ...own,
    code: [...code, missingExport],
    whole: [...whole, unresolvedEntries, aliasTargets, missingFiles, cleanedSources],
    import: [unresolvedImport, ...imports],
  };
}

export function bundlerKind<C extends BundleView, P extends BundlerProject<C>>(
  { source }: P['bundler'],
  Project: ConfigKind<P>['Project'],
  ownRules: BundlerRules<C>,
): ConfigKind<P> {
  const rules = withSharedRules(ownRules);
  return {
    source,
    Project,
    // A companion's problems are also reported by the config that it belongs to.
    covers: (file, project) =>
      !project.isCompanion(file) &&
      (project.configFilesAround(file).some(({ sources }) => sources.has(file)) ||
        project.configsReaching(file).length > 0),
    findings: (file, project) => findingsFor(file, project, rules),
    complete,
    hover,
    definition,
  };
}

/** For a config, all of its findings. For any other file, those that lie in it. */
export function findingsFor<C extends BundleView>(
  file: string,
  project: BundlerProject<C>,
  rules: BundlerRules<C>,
): Finding[] {
  const findings = project.configFilesAround(file).flatMap((origin) => {
    const isWhole = project.isWhole(origin);
    if (!origin.sources.has(file) && !project.isCompanion(file))
      return isWhole ? checkSource(file, origin, rules) : [];
    const all = origin.sources.get(origin.file) ? checkConfigFile(origin, rules, isWhole) : [];
    return origin.file === file ? all : all.filter(({ at }) => at.source.file === file);
  });
  return distinctFindings(findings);
}

function checkSource<C extends BundleView>(
  file: string,
  origin: ConfigFile<C>,
  rules: BundlerRules<C>,
): Finding[] {
  let text: SourceFile | undefined;
  return agreed(origin, (config) => {
    const module = graphOf(config).get(file);
    if (!module) return run(rules.unreached ?? [], file, config);
    const source = (text ??= unparsed(file, origin.project.text(file) ?? ''));
    const findings = [
      ...(module.edges as EdgeOf<C>[]).flatMap((edge) => {
        const { start, end } = edge.import;
        return run(rules.import ?? [], edge, { source, start, end }, config);
      }),
      ...run(rules.source ?? [], source, config),
    ];
    if (!origin.sources.get(origin.file)) return findings;
    // A shared graph remembers the entry's place in an older text of the config.
    const isCurrent = origin.sources.get(module.entry.source.file) === module.entry.source;
    const entry = {
      at: module.entry,
      message: `${path.basename(origin.file)} bundles this file from here.`,
    };
    return findings.map((finding) => ({
      ...finding,
      related: [...(finding.related ?? []), ...(isCurrent ? [entry] : [])],
      fixes: finding.fixes?.map((fix) =>
        fix?.changes.some((change) => change.file !== file) && awaitsFix(config, rules)
          ? { ...fix, kind: 'alternative' as const }
          : fix,
      ),
    }));
  });
}

/** A problem in a source may be caused by one in the config, whose own fix then comes first. */
function awaitsFix<C extends BundleView>(
  config: C,
  { value = [], whole = [] }: BundlerRules<C>,
): boolean {
  return (config.once(pendingFix).exists ??= run([...value, ...whole], config).some(
    (finding) => finding.severity !== 'hint' && hasSureFix(finding),
  ));
}

const pendingFix = (): { exists?: boolean } => ({});
