// What `init` and `new` share: asking, showing a plan, and carrying it out.
import path from 'node:path';
import { confirm, isCancel } from '@clack/prompts';
import type { Command } from 'commander';
import { UserError } from '../core/errors';
import { applyPlan } from '../scaffold/apply';
import { describePlan, type Plan } from '../scaffold/plan';
import { setUp } from '../scaffold/set-up';
import { colors } from './colors';
import { count } from './text';

export interface DialogueOptions {
  yes?: boolean;
  dryRun?: boolean;
  install?: boolean;
}

export function addDialogueOptions(command: Command): Command {
  return command
    .option('--install', 'install the dependencies afterwards')
    .option('--no-install', 'skip the install (the default with --yes)')
    .option('--dry-run', 'show the changes without writing them')
    .option('-y, --yes', 'skip the questions, and use the defaults');
}

export const canAsk = (): boolean => process.stdin.isTTY && process.stdout.isTTY;

/** @param flag What answers the question without a terminal. */
export async function ask<T>(flag: string, prompt: () => Promise<T>): Promise<Exclude<T, symbol>> {
  if (!canAsk())
    throw new UserError(`Cannot ask questions without an interactive terminal. Pass ${flag}.`);
  const answer = await prompt();
  if (isCancel(answer)) throw new UserError('Cancelled. Nothing was written.');
  return answer as Exclude<T, symbol>;
}

export function show(lines: string[]): void {
  const paint = { '+': colors.green, '-': colors.red, '@': colors.dim };
  const painted = lines.map((line) => {
    const mark = /^(\+|-(?!-\w)|@)/.exec(line)?.[0] as keyof typeof paint | undefined;
    return mark ? paint[mark](line) : line;
  });
  if (lines.length > 0) console.log(`${painted.join('\n')}\n`);
}

/** Shows the plan for a folder that has files, and says whether to go ahead. */
export async function approve(plan: Plan, { yes, dryRun }: DialogueOptions): Promise<boolean> {
  show(describePlan(plan));
  if (dryRun) return false;
  if (yes ?? (await ask('--yes', () => confirm({ message: 'Make these changes?' })))) return true;
  throw new UserError('Cancelled. Nothing was written.');
}

export async function carryOut(plan: Plan, options: DialogueOptions): Promise<void> {
  const commands = plan.setUp.map((words) => words.join(' '));
  const message = `Run ${commands.join(' and ')} afterwards?`;
  const asks = commands.length > 0 && !options.yes && canAsk();
  const install = options.install ?? (asks && (await ask('--install', () => confirm({ message }))));

  applyPlan(plan);
  const added = plan.extend.length > 0 ? ` and added to ${plan.extend.length}` : '';
  console.log(`Created ${count(plan.create.length, 'file')}${added} in ${plan.folder}.`);
  if (install) await setUp(plan);

  const folder = path.relative(process.cwd(), plan.folder);
  const steps = [...(install ? [] : commands), ...(plan.tryIt ? [plan.tryIt] : [])];
  if (steps.length === 0) return;
  if (folder) steps.unshift(`cd ${/^[\w./\\-]+$/.test(folder) ? folder : `"${folder}"`}`);
  console.log(['\nNext:', ...steps.map((step) => `  ${colors.cyan(step)}`)].join('\n'));
}
