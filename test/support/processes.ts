import { processes, processTree } from '../../scripts/processes';

export { processTree };
export const hasPs = process.platform !== 'win32';

export const workersOf = (editor) =>
  processTree(editor.server.pid).filter(({ command }) => command.includes('.worker.js'));

export const stillRunning = (entries) =>
  processes().filter(({ pid }) => entries.some((entry) => entry.pid === pid));
