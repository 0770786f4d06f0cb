import path from 'node:path';
import { messageOf } from '../core/errors';
import { embeddedPackage, findPackage, type ToolPackage } from '../project/tool-package';
import type { Workspace } from '../project/workspace';
import { Worker } from '../workers/worker';
import type { Addition } from './plan';
import { TEMPLATES, type Rendered } from './template';

export interface FormatJob {
  copy: ToolPackage;
  folder: string;
  /** In place of the project's Prettier config. */
  config?: string;
  files: Rendered[];
}

export interface FormatApi {
  format(job: FormatJob): Rendered[];
}

const TEMPLATE_CONFIG = path.join(TEMPLATES, 'project/prettier/_.prettierrc.json');

/**
 * Formats new files as the project's Prettier would, or else in the templates' style. That also
 * closes the gaps which conditions and types leave.
 */
export async function formatFiles(
  files: Rendered[],
  ownStyle: boolean,
  workspace: Workspace,
  notes: string[],
): Promise<Rendered[]> {
  const { root: folder, disk, trusted } = workspace;
  if (files.length === 0) return files;
  if (ownStyle && trusted) {
    try {
      return await run(
        { copy: findPackage('prettier', folder, workspace), folder, files },
        workspace,
      );
    } catch (error) {
      const [cause] = messageOf(error).split('\n');
      notes.push(
        `The new files were not formatted, because the project's Prettier failed: ${cause ?? ''}`,
      );
    }
  }
  const copy = embeddedPackage('prettier', disk);
  return run({ copy, folder, files, config: TEMPLATE_CONFIG }, workspace);
}

/** Formats an edited file, provided that it was formatted before: no other line then changes. */
export async function keepFormatted(edit: Addition, workspace: Workspace): Promise<Addition> {
  if (!workspace.trusted) return edit;
  const { root: folder } = workspace;
  const files = [edit.before.text, edit.text].map((text) => ({ path: edit.path, text }));
  const job = { copy: findPackage('prettier', folder, workspace), folder, files };
  // Formatting the new files has reported a Prettier that fails.
  const formatted = await run(job, workspace).catch(() => []);
  const [before, after] = formatted.map((file) => ('text' in file ? file.text : undefined));
  return before === edit.before.text && after ? { ...edit, text: after } : edit;
}

async function run(job: FormatJob, { settings }: Workspace): Promise<Rendered[]> {
  const cwd = job.config ? TEMPLATES : job.folder;
  const worker = new Worker<FormatApi>({ name: 'scaffold', cwd, pnp: job.copy.pnp });
  const limit = setTimeout(
    () => worker.stop('Prettier took too long.'),
    settings['timeLimit.check'] * 1000,
  );
  try {
    return await worker.call('format', job);
  } finally {
    clearTimeout(limit);
    worker.stop();
  }
}
