import { select, text } from '@clack/prompts';
import { Option } from 'commander';
import { messageOf, UserError } from '../core/errors';
import { Disk } from '../project/disk';
import { canonicalPath } from '../project/paths';
import { DEFAULT_CHOICES, nextPrompt, PROMPTS } from '../scaffold/choices';
import type { Choices, Prompt } from '../scaffold/choices';
import { inspectProject, type ExistingProject } from '../scaffold/inspect';
import { isEmpty } from '../scaffold/plan';
import { planProject, projectProblem } from '../scaffold/project';
import { currentWorkspace, type AddCommand } from './command';
import { addDialogueOptions, approve, ask, canAsk, carryOut, show } from './dialogue';
import type { DialogueOptions } from './dialogue';

interface InitOptions extends DialogueOptions, Partial<Choices> {
  name?: string;
}

export const initCommand: AddCommand = (program) => {
  const command = program
    .command('init')
    .description('create a webpack project, or add missing configs to an existing project')
    .argument('[folder]', "the project's folder (with --yes, the current directory by default)")
    .option('--name <name>', "the package name (default: the folder's name)");
  for (const option of PROMPTS.flatMap(optionsFor)) command.addOption(option);
  addDialogueOptions(command).action(init);
};

function optionsFor({ key, title, answers }: Prompt): Option[] {
  const usual = DEFAULT_CHOICES[key];
  if (typeof usual === 'string') {
    const values = answers.map(({ value }) => String(value));
    return [new Option(`--${key} <choice>`, `${title}; ${usual} by default`).choices(values)];
  }
  return [
    new Option(`--${key}`, `${title}; ${usual ? 'on' : 'off'} by default`),
    new Option(`--no-${key}`),
  ];
}

async function init(argument: string | undefined, options: InitOptions): Promise<void> {
  const { yes, dryRun, install, name, ...flags } = options;
  const folder = canonicalPath(argument ?? (yes || !canAsk() ? '.' : await askFolder(name)));
  const workspace = { ...currentWorkspace(), root: folder };
  const project = inspectProject(folder, workspace.disk);
  const problem = projectProblem(project, name);
  if (problem) throw new UserError(problem);

  const plan = await planProject(
    project,
    yes ? flags : await askRest(flags, project),
    name,
    workspace,
  );
  if (isEmpty(plan)) {
    show(plan.notes);
    console.log('There is nothing to add.');
    return;
  }
  if (!project.existing && !dryRun) show(plan.notes);
  else if (!(await approve(plan, options))) return;
  await carryOut(plan, options);
}

function askFolder(name: string | undefined): Promise<string> {
  const here = inspectProject(canonicalPath('.'), new Disk());
  const usual = (here.manifest ?? !here.existing) ? '.' : 'my-app';
  const validate = (folder: string | undefined): string | undefined => {
    try {
      return projectProblem(inspectProject(canonicalPath(folder || usual), new Disk()), name);
    } catch (error) {
      return messageOf(error);
    }
  };
  return ask('a folder', () =>
    text({ message: 'Folder', placeholder: usual, defaultValue: usual, validate }),
  );
}

async function askRest(
  given: Partial<Choices>,
  project: ExistingProject,
): Promise<Partial<Choices>> {
  const question = nextPrompt(given, project);
  if (!question) return given;
  const { key, title, answers } = question;
  const answer = await ask(`--${key}, or --yes for the defaults`, () =>
    select({
      message: title,
      options: answers.map(({ label, hint }, value) => ({ value, label, hint })),
      initialValue: answers.findIndex(({ value }) => value === project.suggested[key]),
    }),
  );
  return askRest({ ...given, [key]: answers[answer]?.value }, project);
}
