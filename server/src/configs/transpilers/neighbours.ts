// Files that get in each other's way, or that their tool does not find.
import path from 'node:path';
import { unparsed, type Span } from '../evaluate/source';
import type { Finding, Findings } from '../rules/rule';
import type { ProjectFiles } from '../sources/project-files';
import { didYouMean } from '../spelling';
import { ABOUT, configsInFolder, intendedName, type Transpiler } from './files';

/** What stands for the config as a whole: its key in package.json, or else its first line. */
export function headOf(tool: Transpiler, file: string, project: ProjectFiles): Span {
  const source = unparsed(file, project.text(file) ?? '');
  const root = path.basename(file) === 'package.json' ? project.source(file)?.root : undefined;
  const { start, end } =
    (root?.type === 'ObjectExpression' ? root.properties : [])
      .flatMap((each) => (each.type === 'ObjectProperty' ? each.key : []))
      .find((key) => key.type === 'StringLiteral' && key.value === tool) ?? {};
  const line = /\S.*/.exec(source.text);
  const first = line?.index ?? 0;
  return { source, start: start ?? first, end: end ?? first + (line?.[0].length ?? 0) };
}

/** For a tool that refuses to choose between the configs of one folder. */
export function* conflictingConfigs(
  tool: Transpiler,
  file: string,
  project: ProjectFiles,
  names?: readonly string[],
): Findings {
  const configs = configsInFolder(tool, path.dirname(file), project.disk, names);
  const other = configs.includes(file) && configs.find((each) => each !== file);
  if (!other) return;
  yield {
    code: 'conflicting-configs',
    at: headOf(tool, file, project),
    message: `${ABOUT[tool].title} does not allow both ${path.basename(file)} and ${path.basename(other)} to hold its config. Remove one.`,
    related: [{ at: headOf(tool, other, project), message: 'The other config is here.' }],
  };
}

/** Nothing, if the folder has a proper config too, or if a file beside this one names it. */
export function misnamed(
  tool: Transpiler,
  file: string,
  project: ProjectFiles,
): Finding | undefined {
  const [folder, name] = [path.dirname(file), path.basename(file)];
  const isNamed = [...project.disk.list(folder)]
    .filter((each) => each !== name && /\.([cm]?[jt]s|json)$/.test(each) && !each.includes('lock'))
    .some((each) => project.text(path.join(folder, each))?.includes(path.parse(name).name));
  if (isNamed || configsInFolder(tool, folder, project.disk).length > 0) return undefined;
  return {
    code: 'ignored-config',
    at: headOf(tool, file, project),
    message: `${ABOUT[tool].title} ignores a file with this name.${didYouMean(intendedName(tool, file))}`,
  };
}
