import path from 'node:path';
import spawn from 'cross-spawn';
import { detect } from 'package-manager-detector';
import { expect, test } from 'vitest';
import { toolbox } from '../../scripts/installs';
import { Disk } from '../../server/src/project/disk';
import { packageManagerOf } from '../../server/src/project/package-manager';
import { relativePath } from '../../server/src/project/paths';
import { membersOf } from '../../server/src/project/scripts/members';
import { Project } from '../support/project';

const FOLDERS = [
  ...['apps/a', 'apps/b', 'apps/.hidden', 'apps/a/test/fixture', 'apps/a/node_modules/x'],
  ...['libs/ui/c', 'libs/d (old)'],
];

const PATTERNS = [
  [['{apps/*,libs/ui/*}']],
  [['./apps/**', 'libs/*/', '!**/test/**']],
  [['**', '!apps/b']],
  [['apps/*', '!apps/*', 'apps/@(b|z)', 'apps/a', 'libs/ui/c']],
];

function workspace(files) {
  const members = FOLDERS.map((folder, index) => [
    `${folder}/package.json`,
    { name: `p${index}`, folder },
  ]);
  const project = new Project({ ...Object.fromEntries(members), ...files });
  const ours = membersOf(project.root, new Disk()).map((each) => relativePath(project.root, each));
  return { project, ours: ours.sort() };
}

test.each([...PATTERNS, [['apps\\*', '/libs/*']]])(
  'finds the members of %j that npm finds',
  (workspaces) => {
    const { project, ours } = workspace({ 'package.json': { workspaces } });
    const args = ['pkg', 'get', 'folder', '--workspaces', '--json', '--no-update-notifier'];
    const { stdout } = spawn.sync('npm', args, { cwd: project.root, encoding: 'utf8' });
    const folders = Object.values(JSON.parse(stdout)).map((each) => each.folder ?? each);
    expect(ours).toEqual(folders.sort());
    expect(ours).not.toEqual([]);
  },
);

test.each(PATTERNS)('finds the members of %j that pnpm finds', async (packages) => {
  const yaml = `\uFEFFpackages:\r\n${packages.map((each) => `  - '${each}' # note\r\n`).join('')}`;
  const { project, ours } = workspace({ 'package.json': {}, 'pnpm-workspace.yaml': yaml });
  const pnpm = path.join(toolbox('managers'), 'pnpm/bin/pnpm.cjs');
  const { stdout } = await project.node([pnpm, 'list', '--recursive', '--depth=-1', '--json']);
  const folders = JSON.parse(stdout).map((each) => relativePath(project.root, each.path));
  expect(ours).toEqual(folders.filter(Boolean).sort());
});

test.each([
  ['pnpm', { 'package.json': { devEngines: { packageManager: { name: 'pnpm' } } } }],
  ['yarn', { 'package.json': { packageManager: 'yarn@4.1.0' }, 'package-lock.json': '' }],
  ['pnpm', { 'pnpm-workspace.yaml': '' }],
  ['bun', { 'bun.lock': '', 'yarn.lock': '' }],
  ['npm', { 'yarn.lock': '', 'app/npm-shrinkwrap.json': '' }],
])('detects %s in %j, as package-manager-detector does', async (name, files) => {
  const project = new Project({ 'app/package.json': {}, ...files });
  expect(packageManagerOf(project.path('app'), new Disk())).toBe(name);
  expect(await detect({ cwd: project.path('app') })).toMatchObject({ name });
});

test('takes the first supported package manager in a devEngines list', () => {
  const packageManager = [{ name: 'other' }, { name: 'yarn' }, { name: 'npm' }];
  const project = new Project({ 'package.json': { devEngines: { packageManager } } });
  expect(packageManagerOf(project.root, new Disk())).toBe('yarn');
});
