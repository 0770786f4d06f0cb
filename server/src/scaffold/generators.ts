// Plans a local loader or plugin, with its test and the edit that adds it to a config.
import path from 'node:path';
import { usesImports } from '../configs/edits/imports';
import { SourceFile } from '../configs/evaluate/source';
import { discoverConfigs } from '../bundlers/discovery';
import { webpack } from '../bundlers/webpack/definition';
import { UserError } from '../core/errors';
import { relativePath } from '../project/paths';
import type { Workspace } from '../project/workspace';
import { isTaken } from './apply';
import type { Generator } from './choices';
import { planFiles, readExisting } from './files';
import { formatFiles, keepFormatted } from './format';
import { inspectProject } from './inspect';
import { kebabCase, partNameProblem } from './names';
import type { Plan } from './plan';
import { addLoader, addPlugin } from './register';
import { renderTemplates } from './template';

export interface GeneratorRequest {
  kind: Generator;
  name: string;
  /** The config to add it to, in place of the one that the others build on. */
  config?: string;
}

/** @param workspace Its root is any folder of the package. */
export async function planGenerator(
  request: GeneratorRequest,
  workspace: Workspace,
): Promise<Plan> {
  const { kind } = request;
  const { disk, root } = workspace;
  const problem = partNameProblem(request.name);
  if (problem) throw new UserError(problem);
  const folder = disk.packageFolder(root);
  if (!folder)
    throw new UserError(`There is no package.json in ${root} or above it. Create a project first.`);
  const project = inspectProject(folder, disk);
  const configFile = request.config ?? sharedConfig(folder, workspace);
  const config = configFile === undefined ? undefined : readExisting(configFile);
  const source = config && new SourceFile(config.file, config.text);

  const file = `${kebabCase(request.name).replace(new RegExp(`-${kind}$`), '')}-${kind}`;
  const identifier = file.replace(kind === 'plugin' ? /(?:^|-)(.)/g : /-(.)/g, (_, first: string) =>
    first.toUpperCase(),
  );
  // Every kind of config can import CommonJS, but only an ES module is sure to import its like.
  const typed = /ts$/.test(configFile ?? '');
  const esm =
    /\.m[jt]s$/.test(configFile ?? '') ||
    (project.manifest?.type === 'module' && (!source || usesImports(source)));
  const format = kind === 'loader' || (esm && !typed) ? 'mjs' : 'cjs';
  const declarations =
    kind === 'plugin' ? typed : project.own.tsconfig && isTaken(path.join(folder, 'src'));
  const vitest = 'vitest' in project.dependencies;
  const tags = new Set([format, declarations ? 'declarations' : '', vitest ? 'vitest' : '']);
  const main = `${kind}s/${file}.${format}`;
  const files = renderTemplates(kind, { tags, values: { file, identifier, format } }).map((each) =>
    each.path === `${kind}s/${file}.mjs` ? { ...each, path: main } : each,
  );
  const taken = files.find(
    (each) => each.path.startsWith(`${kind}s/`) && isTaken(path.join(folder, each.path)),
  );
  if (taken) throw new UserError(`${taken.path} already exists. Choose another name.`);

  const notes: string[] = [];
  const plan = planFiles(files, project, notes);
  const ownStyle = project.own.prettier !== undefined;
  const inPackage = { ...workspace, root: folder };
  plan.create = await formatFiles(plan.create, ownStyle, inPackage, notes);
  plan.tryIt = `${vitest ? 'npx vitest run' : 'node --test'} ${kind}s/${file}.test.mjs`;

  const target = path.join(folder, main);
  const text =
    source &&
    (kind === 'loader' ? addLoader(source, target, esm) : addPlugin(source, target, identifier));
  if (config && text) {
    const offer = { path: relativePath(folder, config.file), before: config, text };
    plan.offer = ownStyle ? await keepFormatted(offer, inPackage) : offer;
  } else {
    const cause = config
      ? `Packwright could not safely edit ${relativePath(folder, config.file)} to add`
      : 'No webpack config was found to register';
    const how =
      kind === 'loader'
        ? `Put { test: /\\.md$/, loader: './${main}' } in module.rules.`
        : `Import it from ./${main}, and put new ${identifier}() in plugins.`;
    notes.push(`${cause} the ${kind}. ${how}`);
  }
  return plan;
}

function sharedConfig(folder: string, { disk }: Workspace): string | undefined {
  const { configs } = discoverConfigs(webpack, folder, disk);
  return (
    configs.find((file) => /\b(common|base|shared)\b/i.test(path.basename(file))) ?? configs[0]
  );
}
