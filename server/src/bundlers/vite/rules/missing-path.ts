// Folders that the config names and that are not there.
import path from 'node:path';
import { fix, isWrittenOut, setString } from '../../../configs/edits/patch';
import { isText } from '../../../configs/evaluate/values';
import { changeTo, type Findings } from '../../../configs/rules/rule';
import { redirect } from '../../../configs/sources/path-edits';
import { didYouMean, quoted } from '../../../configs/spelling';
import { mayBeGenerated, missingPath } from '../../rules/missing-path';
import { FOLDER_OPTIONS, type ViteConfig } from '../model/config';

export function* missingFolders(config: ViteConfig): Findings {
  const { root, project, reading } = config;
  const outDir = config.get('build', 'outDir');
  if (isText(outDir) && isWrittenOut(outDir) && /^\/(dist|build|out|docs)\/?$/.test(outDir.value)) {
    const better = outDir.value.slice(1);
    const message = `A leading '/' means the root of the disk, not of the project.${didYouMean(better)}`;
    // A container may well have its output there.
    const isContainer = project.disk.list(config.folder).has('Dockerfile');
    yield {
      code: 'missing-path',
      severity: isContainer ? 'info' : 'warning',
      at: outDir.site,
      message,
      fixes: [changeTo(better, setString(outDir, better))],
    };
  }
  for (const key of FOLDER_OPTIONS) {
    const value = config.get(key);
    const folder = config[key];
    if (!isText(value) || !folder || !root) continue;
    const base = key === 'root' ? reading.pass.cwd : root;
    const found = project.files.stat(folder);
    if (found?.isFile()) {
      const message = `${quoted(key)} must be a folder, but this is a file.`;
      const fixes = [fix('Use its folder', redirect(value, path.dirname(folder), base))];
      yield {
        code: 'missing-path',
        severity: key === 'root' ? 'error' : 'warning',
        at: value.site,
        message,
        fixes,
      };
    }
    if (found || mayBeGenerated(folder, config)) continue;
    // With a root of its own, a config is often written as if paths still began beside it.
    const beside = path.resolve(reading.pass.cwd, value.value);
    const meant = project.files.stat(beside) ? beside : undefined;
    yield missingPath(value, folder, config, {
      base,
      meant,
      severity: key === 'root' ? 'error' : 'info',
    });
    if (key === 'root') return;
  }
}
