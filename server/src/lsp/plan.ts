import path from 'node:path';
import { planCheck } from '../engine/check-project';
import { describePlan } from '../engine/plan';
import type { Feature } from './feature';

/** The text of `packwright check --plan` for each folder, under the editor's settings and trust. */
export const checkPlan: Feature = (server) => {
  const { engine, workspaces } = server;
  const textOf = (root: string): string => {
    const scope = { tools: engine.tools, files: [], scripted: true, runsScripts: true };
    const title = workspaces.roots.length > 1 ? [`Folder ${path.basename(root)}`] : [];
    return [
      ...title,
      ...describePlan(planCheck(engine, scope, workspaces.of(root)), root),
      '',
    ].join('\n');
  };
  server.onCommand('checkPlan', () => workspaces.roots.map(textOf).join('\n'));
  return {};
};
