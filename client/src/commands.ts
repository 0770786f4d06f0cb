import { commands } from 'vscode';
import type { Feature } from './feature';

export const RESTART = 'packwright.restart';
export const SHOW_OUTPUT = 'packwright.showOutput';

export const lifecycleCommands: Feature = ({ server, output }) => [
  commands.registerCommand(RESTART, () => server.restart()),
  commands.registerCommand(SHOW_OUTPUT, () => output.show(true)),
];
