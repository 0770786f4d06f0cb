// The pre-commit hook that Set up offers. It never replaces or disables another.
import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { lineEndOf } from '../../core/text';
import { canonicalPath, relativePath } from '../../project/paths';
import { declaredDependencies } from '../../project/tool-package';
import type { Workspace } from '../../project/workspace';
import { isTaken } from '../apply';
import { readExisting } from '../files';
import type { Plan } from '../plan';
import { shellWord } from './shell';

const COMMAND = 'packwright fix --staged';

/** Each writes `.git/hooks` anew from a config of its own. */
const MANAGERS = {
  lefthook: ['lefthook.yml', '.lefthook.yml', 'lefthook.yaml', 'lefthook.toml', 'lefthook.json'],
  'simple-git-hooks': ['.simple-git-hooks.json', 'simple-git-hooks.json'],
  'pre-commit': ['.pre-commit-config.yaml'],
  husky: ['.husky', '.huskyrc', '.huskyrc.json'],
};

/**
 * A plan that writes nothing has the reason in its notes, unless there is no call for a hook.
 * @param launcher A shell script that starts the extension's copy, for a project without its own.
 */
export function planHook(workspace: Workspace, launcher: string): Plan {
  const { root, disk } = workspace;
  const plan: Plan = { folder: root, create: [], extend: [], notes: [], setUp: [] };
  const [top, hooks] = git(root, 'rev-parse', '--show-toplevel', '--git-path', 'hooks');
  if (!top || !hooks) return plan;
  const refuse = (reason: string): Plan => ({
    ...plan,
    notes: [`No git hook is offered: ${reason}.`],
  });

  const home = canonicalPath(top);
  const isInstalled = 'packwright' in declaredDependencies(root, disk);
  const advice = `${isInstalled ? 'Add' : 'Add Packwright to devDependencies, and add'} "${COMMAND}" to the pre-commit hook`;
  const husky = [root, home].map((folder) => disk.find(folder, ['.husky'])).find(Boolean);
  const file = path.join(husky ?? path.resolve(root, hooks), 'pre-commit');
  const name = relativePath(root, file);
  const before = isTaken(file) ? readExisting(file) : undefined;
  if (before && /^[^#\n]*packwright/m.test(before.text)) return plan;

  // Git runs a hook at the top of the repository.
  const folder = relativePath(home, root);
  if (husky && isInstalled && folder === '' && !/^\s*(exec|exit)\b/m.test(before?.text ?? '')) {
    const end = lineEndOf(before?.text ?? '');
    // Without `--no`, npx would fetch whatever has that name in the registry.
    const runner = disk.find(root, ['.pnp.cjs']) ? 'yarn' : 'npx --no --';
    const line = `${runner} ${COMMAND}${end}`;
    if (!before) return { ...plan, create: [{ path: name, text: line, executable: true }] };
    const text = before.text + (/(^|\n)$/.test(before.text) ? '' : end) + line;
    return { ...plan, extend: [{ path: name, before, text }] };
  }

  const manager = Object.entries(MANAGERS).find(([program, configs]) =>
    [root, home].some(
      (each) => program in declaredDependencies(each, disk) || disk.find(each, configs),
    ),
  )?.[0];
  if (manager) return refuse(`${manager} manages this repository's hooks. ${advice}`);
  if (before) return refuse(`${name} exists. ${advice}`);
  const [shared] = git(root, 'config', 'core.hooksPath');
  if (shared)
    return refuse(`git's hooks folder is ${shared}, which other repositories may use too`);
  return { ...plan, create: [{ path: name, text: script(folder, launcher), executable: true }] };
}

/** A Packwright that is gone must not stop every commit. */
function script(folder: string, launcher: string): string {
  const lines = [
    '#!/bin/sh',
    '# Fixes and formats what is staged, and stops the commit if an error is left.',
    '# Delete this file to turn that off.',
    ...(folder ? [`cd ${shellWord(`./${folder}`)} 2>/dev/null || exit 0`] : []),
    'own=node_modules/.bin/packwright',
    `extension=${shellWord(launcher)}`,
    'if [ -x "$own" ]; then exec "$own" fix --staged; fi',
    'if [ -f "$extension" ]; then exec sh "$extension" fix --staged; fi',
    'echo "Packwright is not installed, so this commit is not checked." >&2',
  ];
  return `${lines.join('\n')}\n`;
}

/** The lines that it prints. None without git, or outside a repository. */
function git(cwd: string, ...args: string[]): string[] {
  const { status, stdout } = spawnSync('git', args, { cwd, encoding: 'utf8', windowsHide: true });
  return status === 0 ? stdout.split(/\r?\n/) : [];
}
