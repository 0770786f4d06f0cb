import { env, extensions, version, window, workspace } from 'vscode';
import { ExecuteCommandRequest } from 'vscode-languageclient/node';
import { serverCommand } from '../../server/src/lsp/protocol';
import { REPLACED } from '../../server/src/scaffold/workspace/names';
import type { Feature } from './feature';
import { command } from './messages';
import type { Server } from './server';

/** `packwright doctor`, for those who have only the extension. */
export const doctorCommand: Feature = ({ server }) => [
  command('packwright.doctor', () => showReport(server), 'The report could not be created.'),
];

async function showReport(server: Server): Promise<void> {
  const report = await server.request<string | null>(ExecuteCommandRequest.method, {
    command: serverCommand('doctor'),
  });
  if (!report) return;
  const others = Object.values(REPLACED)
    .flatMap(({ ids }) => ids)
    .filter((id) => extensions.getExtension(id));
  const editor = [`${env.appName} ${version}`, env.remoteName && 'remote', ...others];
  const content = `${editor.filter(Boolean).join(', ')}\n${report}`;
  await window.showTextDocument(
    await workspace.openTextDocument({ content, language: 'plaintext' }),
  );
}
