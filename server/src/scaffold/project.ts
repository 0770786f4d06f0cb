// Plans a new project, or what an existing one lacks.
import path from 'node:path';
import { isRecord, UserError } from '../core/errors';
import { FORMATTER_PACKAGES } from '../project/formatters';
import type { Workspace } from '../project/workspace';
import { isTaken, writeProblem } from './apply';
import type { Choice, Choices } from './choices';
import { planFiles } from './files';
import { formatFiles } from './format';
import { type ProjectPart, type ExistingProject } from './inspect';
import { folderNameProblem, packageNameProblem } from './names';
import type { Plan } from './plan';
import { renderTemplates, type Variant } from './template';

const TITLES: Record<ProjectPart, string> = {
  webpack: 'webpack configs',
  babelrc: 'Babel config',
  browserslist: 'list of browsers',
  tsconfig: 'TypeScript config',
  eslint: 'ESLint config',
  prettier: 'Prettier config',
  stylelint: 'Stylelint config',
  hook: 'pre-commit hook',
};

const STYLE_EXTENSIONS = { css: 'css', sass: 'scss', less: 'less', stylus: 'styl' };

/** What is wrong with the project's place or names. `name` replaces the folder's. */
export function projectProblem(project: ExistingProject, name?: string): string | undefined {
  const base = path.basename(project.folder);
  return (
    (isTaken(project.folder) ? undefined : folderNameProblem(base)) ??
    (project.manifest ? undefined : packageNameProblem(name ?? base)) ??
    writeProblem(project.folder)
  );
}

/** @param workspace Its root is the project's folder. */
export async function planProject(
  project: ExistingProject,
  given: Partial<Choices>,
  name: string | undefined,
  workspace: Workspace,
): Promise<Plan> {
  const problem = projectProblem(project, name);
  if (problem) throw new UserError(problem);
  const { folder, packageManager, own } = project;
  const notes: string[] = [];
  const choices = settleChoices(project, given, notes);
  const variant = variantOf(project, choices, name ?? path.basename(folder), notes);

  const plan = planFiles(renderTemplates('project', variant), project, notes);
  plan.create = await formatFiles(plan.create, own.prettier !== undefined, workspace, notes);
  if (variant.tags.has('hook') && !project.inRepository) plan.setUp.unshift(['git', 'init']);
  if (variant.tags.has('webpack')) {
    const scripts = project.manifest?.scripts;
    if (!isRecord(scripts) || !scripts.start) plan.tryIt = `${packageManager} start`;
    notes.push(...consequences(project, choices));
  }
  return plan;
}

/** What the new webpack configs mean for the files that were there before. */
function consequences(
  { folder, html, entry }: ExistingProject,
  { pwa, render }: Choices,
): string[] {
  const outputs = render === 'client' ? ['dist'] : ['dist', 'dist-server'];
  const notes = outputs
    .filter((output) => isTaken(path.join(folder, output)))
    .map((output) => `A build will empty the folder ${output}.`);
  if (!html) return notes;
  notes.push(`webpack adds the scripts to ${html}: remove any tags that load them.`);
  if (!entry) notes.push(`The sample needs <div id="root"> in ${html}.`);
  if (pwa) notes.push(`Add <link rel="manifest" href="/manifest.webmanifest"> to ${html}.`);
  return notes;
}

function settleChoices(
  project: ExistingProject,
  given: Partial<Choices>,
  notes: string[],
): Choices {
  const open = Object.entries(given).filter(([key, value]) => {
    const reason = project.settled[key as Choice];
    if (!reason || value === project.suggested[key as Choice]) return !reason;
    notes.push(`--${key} has no effect: ${reason}.`);
    return false;
  });
  const choices = { ...project.suggested, ...Object.fromEntries(open) };
  if (choices.threads && choices.compiler !== 'babel') {
    throw new UserError('--threads needs --compiler babel. SWC has threads of its own.');
  }
  return choices;
}

/** The conditions and placeholders of templates/project. */
export function variantOf(
  project: ExistingProject,
  choices: Choices,
  name: string,
  notes: string[],
): Variant {
  const { own, entry, html, manifest, dependencies } = project;
  const { framework, language, compiler, styles, render } = choices;
  const [react, typescript] = [framework === 'react', language === 'typescript'];
  const webpack = !own.webpack;
  const wanted: Record<ProjectPart, boolean> = {
    webpack: true,
    babelrc: webpack && compiler === 'babel',
    browserslist: webpack,
    tsconfig: typescript,
    eslint: true,
    prettier: true,
    stylelint: choices.stylelint,
    hook: choices.hook,
  };
  const parts = (Object.keys(wanted) as ProjectPart[]).filter((part) => {
    const reason = own[part];
    if (wanted[part] && reason) notes.push(`Did not add ${TITLES[part]}: ${reason}.`);
    return wanted[part] && !reason;
  });
  const flags = {
    react,
    vanilla: !react,
    threads: choices.threads,
    modules: choices.modules,
    pwa: choices.pwa,
    single: choices.pages === 'single',
    multi: choices.pages === 'multiple',
    renderer: render !== 'client',
    sample: webpack && !entry,
    html: webpack && !html,
    publicHtml: html === 'public/index.html',
    esm: manifest?.type === 'module',
    ownEslint: 'eslint' in dependencies,
    ownStylelint: 'stylelint' in dependencies,
    foreignFormatter:
      !('prettier' in dependencies) && FORMATTER_PACKAGES.some((each) => each in dependencies),
  };
  const raised = Object.entries(flags).flatMap(([tag, holds]) => (holds ? tag : []));
  const scripts = typescript ? ['js', 'ts'] : ['js'];
  return {
    tags: new Set([language, compiler, styles, render, ...parts, ...raised]),
    values: {
      // It goes into strings and HTML, and the folder of an existing project can have any name.
      name: (typeof manifest?.name === 'string' ? manifest.name : name).replace(
        /[^\p{L}\d@/. _-]/gu,
        '',
      ),
      entry: `./${entry ?? 'src/index'}`,
      html: `./${html ?? 'src/index.html'}`,
      style: STYLE_EXTENSIONS[styles],
      module: choices.modules ? '.module' : '',
      component: (typescript ? 'ts' : 'js') + (react ? 'x' : ''),
      scripts: scripts.flatMap((each) => (react ? [each, `${each}x`] : each)).join(),
    },
  };
}
