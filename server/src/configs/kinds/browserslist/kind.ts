import path from 'node:path';
import { START_OF_FILE } from '../../../core/text';
import { replace } from '../../edits/patch';
import { renameKey } from '../../edits/properties';
import { covers, locationOf, textOf, unparsed } from '../../evaluate/source';
import { get, isText, listOf, propertyOf } from '../../evaluate/values';
import { changeTo, type Findings } from '../../rules/rule';
import { closest, didYouMean, quoted } from '../../spelling';
import { intendedName } from '../../transpilers/files';
import { asAdvice, commonKind, type TranspilerKind } from '../../transpilers/kind';
import { conflictingConfigs, misnamed } from '../../transpilers/neighbours';
import { declares, namedPackage, type TranspilerProject } from '../../transpilers/project';
import { clausesOf, queryProblems, type QueryHome } from '../../transpilers/queries';
import { completeQuery, hoverQuery } from '../../transpilers/query-assist';
import { sectionsIn, type Section } from './sections';

/** These read the config whether or not a browserslist can be seen beside them. */
const READERS = /^(next|autoprefixer|browserslist|@(babel|rspack|rsbuild|swc)\/.*|lightningcss.*)$/;
const ENVIRONMENTS = ['production', 'development', 'defaults'];

export const browserslistKind: TranspilerKind = {
  ...commonKind('browserslist'),

  findings(file, project) {
    if (intendedName('browserslist', file))
      return [misnamed('browserslist', file, project)].flatMap((each) => each ?? []);
    const sections = sectionsIn(file, project);
    const findings = [
      ...conflictingConfigs('browserslist', file, project),
      ...misspeltKey(file, project),
      ...sectionProblems(sections),
      ...sections.flatMap((section) => [...queryProblems(section, homeOf(file, project))]),
    ];
    return isRead(homeOf(file, project)) ? findings : findings.map(asAdvice);
  },

  hover: (file, offset, project) =>
    hoverQuery(sectionsIn(file, project), file, offset, homeOf(file, project)),

  complete(file, offset, project) {
    const source = unparsed(file, project.text(file) ?? '');
    const { line, character } = source.lines.positionAt(offset);
    const text = source.lines.line(line);
    const start = offset - character;
    const entry =
      path.basename(file) === 'package.json'
        ? sectionsIn(file, project)
            .flatMap(({ entries }) => entries)
            .find((each) => covers(each, file, offset))
        : !/[#[]/.test(text.slice(0, character)) && {
            source,
            start,
            end: start + text.replace(/#.*/, '').length,
          };
    return entry ? completeQuery(entry, offset, homeOf(file, project)) : [];
  },

  definition(file, offset, project) {
    const clause = sectionsIn(file, project)
      .flatMap(({ entries }) => entries.flatMap(clausesOf))
      .find((each) => covers(each, file, offset));
    const request = clause && /^extends\s+(\S+)$/i.exec(textOf(clause))?.[1];
    const target = request && project.host().resolve(request, path.dirname(file), 'require');
    if (!target) return undefined;
    return { range: locationOf(clause).range, target: { file: target, range: START_OF_FILE } };
  },
};

function isRead(home: QueryHome): boolean {
  return (
    Boolean(namedPackage('browserslist', home.folder, home.project)) || declares(READERS, home)
  );
}

function homeOf(file: string, project: TranspilerProject): QueryHome {
  const folder = path.dirname(file);
  return { folder: project.disk.packageFolder(folder) ?? folder, project };
}

function* misspeltKey(file: string, project: TranspilerProject): Findings {
  if (path.basename(file) !== 'package.json') return;
  const [reading] = project.configFile('browserslist', file).readings;
  const manifest = get(reading?.pass.modules.get(file), 'exports');
  const property = propertyOf(manifest, 'browserlist');
  if (!property || get(manifest, 'browserslist')) return;
  yield {
    code: 'unknown-option',
    reason: 'misspelled',
    at: property.keySite,
    message: `This key is misspelled, which makes browserslist throw.${didYouMean('browserslist')}`,
    fixes: [changeTo('browserslist', renameKey(property, 'browserslist'))],
  };
}

function* sectionProblems(sections: Section[]): Findings {
  const names = sections.flatMap((section) => section.names);
  const written = names.map(textOf);
  for (const [index, at] of names.entries()) {
    const name = textOf(at);
    const better = closest(
      name,
      ENVIRONMENTS.filter((each) => !written.includes(each)),
      2,
    );
    if (written.indexOf(name) < index) {
      yield {
        code: 'conflicting-options',
        at,
        message: `The section ${quoted(name)} is defined twice. Merge the two.`,
      };
    } else if (better) {
      yield {
        code: 'unknown-option',
        reason: 'misspelled',
        severity: 'warning',
        at,
        message: `These queries only apply to an environment named ${quoted(name)}.${didYouMean(better)}`,
        fixes: [changeTo(better, replace(at, better))],
      };
    }
  }
  for (const item of sections.flatMap(({ value }) => listOf(value))) {
    if (isText(item)) continue;
    const message =
      "'browserslist' must be a query, an array of queries, or an object with queries for each environment.";
    yield { code: 'invalid-value', at: item.site, message };
  }
}
