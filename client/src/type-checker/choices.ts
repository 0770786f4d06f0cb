import { window, type QuickPickItem } from 'vscode';

export const CHOOSE_CHECKER = 'packwright.chooseTypeChecker';

export type Checker = 'packwright' | 'vscode' | 'both';

const CHOICES: (QuickPickItem & { checker: Checker })[] = [
  {
    checker: 'packwright',
    label: 'Packwright',
    detail:
      "Turns off VS Code's own type errors in the workspace settings. You lose its fixes such as Add all missing imports.",
  },
  {
    checker: 'vscode',
    label: 'VS Code',
    detail:
      'Errors may differ from those of your scripts. Packwright still checks components and runs Check project.',
  },
  {
    checker: 'both',
    label: 'Both',
    detail: 'Uses the most CPU. An error that both report is shown once.',
  },
];

export async function pickChecker(current: Checker): Promise<Checker | undefined> {
  const items = CHOICES.map((choice) => ({
    ...choice,
    description: choice.checker === current ? 'current' : undefined,
  }));
  const placeHolder = 'Who checks the types of open JavaScript and TypeScript files?';
  return (await window.showQuickPick(items, { placeHolder }))?.checker;
}

export function assertChecker(value: unknown): asserts value is Checker {
  const names = CHOICES.map(({ checker }) => checker);
  if (names.some((name) => name === value)) return;
  throw new Error(
    `${JSON.stringify(value)} is not a valid choice. Use one of: ${names.join(', ')}.`,
  );
}
