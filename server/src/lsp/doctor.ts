import path from 'node:path';
import { describeReport, makeReport } from '../doctor/report';
import type { Feature } from './feature';
import { withProgress } from './progress';
import { scopeOf } from './project-problems';

/** The text of `packwright doctor` for each folder, under the editor's settings and trust. */
export const doctor: Feature = (server) => {
  const { engine, workspaces, documents } = server;
  server.onCommand('doctor', () =>
    withProgress(server, 'Testing the tools', new AbortController(), async ({ signal, report }) => {
      const texts: string[] = [];
      for (const root of workspaces.roots) {
        const context = { workspace: workspaces.of(root), overlay: documents.overlay, signal };
        const found = await makeReport(engine, scopeOf(server, root).files, context, report);
        const title = workspaces.roots.length > 1 ? [`Folder ${path.basename(root)}`] : [];
        texts.push([...title, ...describeReport(found), ''].join('\n'));
      }
      return texts.join('\n');
    }),
  );
  return {};
};
