import { confirm, text } from '@clack/prompts';
import { Argument } from 'commander';
import { canonicalPath } from '../project/paths';
import { GENERATORS, type Generator } from '../scaffold/choices';
import { planGenerator } from '../scaffold/generators';
import { partNameProblem } from '../scaffold/names';
import { accepted, describeAddition } from '../scaffold/plan';
import { currentWorkspace, type AddCommand } from './command';
import { addDialogueOptions, approve, ask, carryOut, show, type DialogueOptions } from './dialogue';

interface NewOptions extends DialogueOptions {
  config?: string;
  register?: boolean;
}

export const newCommand: AddCommand = (program) =>
  addDialogueOptions(
    program
      .command('new')
      .description('create a local webpack loader or plugin, with types and a test')
      .addArgument(new Argument('<kind>', 'what to create').choices(Object.keys(GENERATORS)))
      .argument('[name]', 'its name, such as "markdown"')
      .option('--config <file>', 'the webpack config to add it to')
      .option('--register', 'add it to the config (the default with --yes)')
      .option('--no-register', 'do not change the config'),
  ).action(generate);

async function generate(
  kind: Generator,
  argument: string | undefined,
  options: NewOptions,
): Promise<void> {
  const name = argument ?? (options.yes ? GENERATORS[kind] : await askName(kind));
  const config = options.config && canonicalPath(options.config);
  const offered = await planGenerator({ kind, name, config }, currentWorkspace());
  const decided = options.register ?? options.yes ?? options.dryRun;
  let plan = decided ? accepted(offered) : offered;
  if (!(await approve(plan, options))) return;

  if (plan.offer && decided === undefined) {
    show(describeAddition(plan.offer));
    const message = `Add it to ${plan.offer.path}?`;
    if (await ask('--register', () => confirm({ message }))) plan = accepted(plan);
  }
  await carryOut(plan, options);
}

function askName(kind: Generator): Promise<string> {
  const usual = GENERATORS[kind];
  const validate = (name: string | undefined): string | undefined => partNameProblem(name || usual);
  return ask('a name', () =>
    text({ message: `Name of the ${kind}`, placeholder: usual, defaultValue: usual, validate }),
  );
}
