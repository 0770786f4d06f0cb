// Runs the rules over every reading of a config, and over the files that it bundles.
import path from 'node:path';
import type { Node } from '@babel/types';
import { SourceFile, unparsed, walk } from '../../../evaluate/source';
import { agreed, applying, withWayBack } from '../../../rules/readings';
import { distinctFindings, type Finding } from '../../../rules/rule';
import { unreadable } from '../../../rules/syntax';
import { SCRIPT, STYLE_SHEET } from '../../../sources/file-types';
import { hasDefaultName } from '../discover';
import type { Config } from '../model/config';
import { graphOf } from '../model/graph';
import { embeddedScript } from '../../../sources/imports';
import type { ConfigFile, ViteProject } from '../model/project';
import { CODE_RULES, IMPORT_RULES, SYNTAX_RULES, TEXT_RULES } from './index';
import { VALUE_RULES, WHOLE_RULES } from './index';
import { strayPage } from './unresolved-entry';

/** The findings that bear on `file`: for a config all of its own, and else those in the file. */
export function findingsFor(file: string, project: ViteProject): Finding[] {
  const findings = project.configFilesAround(file).flatMap((origin) => {
    if (!origin.sources.has(file)) return isWhole(origin) ? checkSource(file, origin) : [];
    const all = origin.absent ? [] : checkConfigFile(origin);
    return origin.file === file ? all : all.filter(({ at }) => at.source.file === file);
  });
  return distinctFindings(findings);
}

/** Whether `file` is part of a config, a source that one bundles, or a page that may be meant as one. */
export function isChecked(file: string, project: ViteProject): boolean {
  return (
    project.configFilesAround(file).some(({ sources }) => sources.has(file)) ||
    path.basename(file) === 'index.html' ||
    configsReaching(file, project).length > 0
  );
}

export function configsReaching(file: string, project: ViteProject): Config[] {
  return project
    .configFilesAround(file)
    .filter(isWhole)
    .flatMap(({ configs }) =>
      configs.filter((each) => each.reading.likely && graphOf(each).has(file)),
    );
}

/** Whether Vite's own command gets this config. Test runners and frameworks add options of theirs. */
function isWhole({ started, file, folder, project }: ConfigFile): boolean {
  const hasScripts = project.disk.manifest(folder)?.scripts !== undefined;
  return started || (!hasScripts && hasDefaultName(file));
}

function checkConfigFile(origin: ConfigFile): Finding[] {
  return [
    ...unreadable(origin),
    ...origin.readings.flatMap((each) => CODE_RULES.flatMap((rule) => [...rule(each, origin)])),
    ...origin.configs.flatMap(applying(VALUE_RULES, origin)),
    ...(isWhole(origin) ? agreed(origin, applying(WHOLE_RULES, origin)) : []),
  ].map((finding) => withWayBack(finding, origin));
}

function checkSource(file: string, origin: ConfigFile): Finding[] {
  const text = origin.project.text(file) ?? '';
  const rules = STYLE_SHEET.test(file) ? [] : SYNTAX_RULES.filter(({ sign }) => sign.test(text));
  let parsed: { source: SourceFile; nodes: Node[] } | undefined;
  return agreed(origin, (config) => {
    const module = graphOf(config).get(file);
    if (!module) return [...strayPage(file, config)];
    const { source, nodes } = (parsed ??= parse(file, text, rules.length > 0));
    return [
      ...module.edges.flatMap((edge) => {
        const at = { source, start: edge.import.start, end: edge.import.end };
        return edge.optional ? [] : IMPORT_RULES.flatMap((rule) => [...rule(edge, at, config)]);
      }),
      ...TEXT_RULES.flatMap((rule) => [...rule(source, config)]),
      ...nodes.flatMap((node) =>
        rules.flatMap((rule) => [...rule.check({ source, node }, config)]),
      ),
    ];
  });
}

const JUDGED =
  /^((Optional)?(Member|Call|Await|Import)Expression|Identifier|JSX(Element|Fragment)|ImportDeclaration|VariableDeclarator)$/;

function parse(
  file: string,
  text: string,
  isNeeded: boolean,
): { source: SourceFile; nodes: Node[] } {
  if (!isNeeded) return { source: unparsed(file, text), nodes: [] };
  const source = SCRIPT.test(file) ? new SourceFile(file, text) : embeddedScript(file, text);
  const nodes: Node[] = [];
  if (source.root) {
    walk(source.root, (node) => {
      if (JUDGED.test(node.type)) nodes.push(node);
    });
  }
  return { source, nodes };
}
