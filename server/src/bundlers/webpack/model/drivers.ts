// Node scripts that load a config and hand it to webpack themselves, perhaps after changing it.
import path from 'node:path';
import type { Node } from '@babel/types';
import { textOf, walk, writtenName, type SourceFile } from '../../../configs/evaluate/source';
import { isRelative } from '../../../configs/packages/packages';
import { SCRIPT } from '../../../configs/sources/file-types';
import type { Home } from '../../../configs/sources/project-files';
import { inNodeModules } from '../../../project/paths';
import { callsOf, scriptNames } from '../../../project/scripts/calls';

/** Among the names that a script changes, this stands for ones that are not known. */
export const ANY_KEY = '*';

/** Those beside `node`, whose file stands as the program of the call. */
const RUNTIMES = /^(nodemon|bun|tsx|ts-node|babel-node|esno|jiti)$/;
const TASK_FILES = /^(gulpfile|gruntfile)\b/i;
/** The name in front of the request that loads the config. */
const BINDING = /([\w$]+)\s*(?:=\s*require\(|from\s*)["'`]$/;
/** Calls that take a config as it is, or whose changes can be read. */
const TAKES_CONFIG = /webpack$|^console\.|stringify$|isArray$|(merge|assign|extend|omit)\w*$/i;
const MAX_FILES = 40;

/** The keys, at any depth, that the scripts which load `config` set, remove or add to. */
export function keysChangedIn(config: string, home: Home): Set<string> {
  const { project } = home;
  const resolve = (request: string, folder: string): string[] => {
    const file = project.host().resolve(request, folder, 'require');
    return file && SCRIPT.test(file) && !inNodeModules(file) ? [file] : [];
  };
  const files = new Set(startedFiles(home).flatMap((file) => resolve(file, home.folder)));
  const keys = new Set<string>();
  // The set grows as it is gone through.
  for (const file of files) {
    if (file === config) continue;
    const requests = (project.imports(file)?.list ?? [])
      .filter(({ request }) => isRelative(request))
      .flatMap((each) =>
        resolve(each.request, path.dirname(file)).map((target) => ({ ...each, target })),
      );
    const imported = requests.map(({ target }) => target);
    const loading = requests.find(({ target }) => target === config);
    const source = loading && project.source(file);
    if (source?.root) {
      const name = BINDING.exec(source.text.slice(0, loading?.start))?.[1];
      walk(source.root, (node) => {
        for (const key of isReshaped(node, name, source) ? [ANY_KEY] : changedBy(node, source))
          keys.add(key);
      });
    }
    if (files.size < MAX_FILES) for (const each of imported) files.add(each);
  }
  return keys;
}

function startedFiles({ folder, project: { disk } }: Home): string[] {
  const run = scriptNames(folder, disk)
    .flatMap((name) => callsOf(name, folder, disk))
    .flatMap((call) =>
      (RUNTIMES.test(call.program) ? call.args : [call.program])
        .filter((word) => !word.startsWith('-'))
        .map((word) => path.resolve(call.cwd, word)),
    );
  const tasks = [...disk.list(folder)].filter((name) => TASK_FILES.test(name));
  return [...run, ...tasks.map((name) => path.join(folder, name))];
}

/** The config goes to a function that may make anything of it, or only a part of it goes to webpack. */
function isReshaped(node: Node, name: string | undefined, source: SourceFile): boolean {
  if (node.type !== 'CallExpression') return false;
  const callee = textOf({ source, node: node.callee });
  const given = node.arguments.map((each) => textOf({ source, node: each }));
  return callee === 'webpack'
    ? given[0]?.startsWith(`${name ?? ''}.`) === true && !given[0].endsWith('.default')
    : name !== undefined && given.includes(name) && !TAKES_CONFIG.test(callee);
}

function changedBy(node: Node, source: SourceFile): string[] {
  if (node.type === 'AssignmentExpression') return namesAlong(node.left);
  if (node.type === 'UnaryExpression' && node.operator === 'delete')
    return namesAlong(node.argument);
  if (node.type === 'ObjectExpression' || node.type === 'ObjectPattern') {
    const copies = node.properties.filter((each) => !('key' in each)).length;
    return copies > 1 ? [ANY_KEY] : copies > 0 ? keysOf(node) : [];
  }
  if (node.type !== 'CallExpression') return [];
  const callee = textOf({ source, node: node.callee });
  if (/\.(push|unshift|splice|shift|pop)$/.test(callee)) return namesAlong(node.callee);
  if (!/(merge|assign|extend|omit)\w*$/i.test(callee)) return [];
  const literals = node.arguments.filter((each) => each.type === 'ObjectExpression');
  return literals.length + 1 < node.arguments.length
    ? [ANY_KEY]
    : [...namesAlong(node.arguments[0]), ...literals.flatMap(keysOf)];
}

function keysOf({ properties }: Node & { properties: Node[] }): string[] {
  return properties.flatMap((each) => ('key' in each ? (writtenName(each.key) ?? ANY_KEY) : []));
}

/** The `b` and `c` of `a.b.c`. */
function namesAlong(node: Node | undefined): string[] {
  if (node?.type !== 'MemberExpression') return [];
  const before = namesAlong(node.object);
  const name = writtenName(node.property, node.computed);
  return name === undefined ? (before.length > 0 ? before : [ANY_KEY]) : [...before, name];
}
