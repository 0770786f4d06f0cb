import { workspace } from 'vscode';
import type { Feature } from './feature';

/** A server learns of trust once, as it starts. When trust is withdrawn, VS Code reloads us. */
export const restartOnTrust: Feature = ({ server }) => [
  workspace.onDidGrantWorkspaceTrust(() => server.restart()),
];
