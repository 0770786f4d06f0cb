// The git hook that "Set up this workspace" offers, run by git itself.
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { currentWorkspace } from '../../server/src/cli/command';
import { applyPlan } from '../../server/src/scaffold/apply';
import { isEmpty } from '../../server/src/scaffold/plan';
import { planHook } from '../../server/src/scaffold/workspace/hook';
import { launcherScript } from '../../server/src/scaffold/workspace/shell';
import { CLI, Project } from '../support/project';
import { repository } from '../support/repository';

const LAUNCHER = "the user's $HOME/packwright.sh";
const INSTALLED = { 'package.json': { devDependencies: { packwright: '*' } } };

const hookFor = (root, launcher = '') => planHook({ ...currentWorkspace(), root }, launcher);

test("it fixes a commit with the extension's copy, and lets one pass once that is gone", () => {
  const { project, git, stage } = repository({ "it's/package.json": {} });
  const storage = new Project({ [LAUNCHER]: launcherScript(CLI, process.execPath) });
  applyPlan(hookFor(project.path("it's"), storage.path(LAUNCHER)));
  expect(hookFor(project.path("it's"))).toMatchObject({ create: [], extend: [], notes: [] });
  const commit = (name, text) => {
    stage({ [name]: text });
    git('commit', '-m', name);
    return git('show', `HEAD:${name}`);
  };
  expect(commit("it's/a.js", 'var a  = 1\n')).toBe('let a = 1;\n');
  expect(() => commit("it's/a.js", 'export let = ;\n')).toThrow();

  storage.write({ [LAUNCHER]: launcherScript(storage.path('gone.js'), process.execPath) });
  expect(commit("it's/a.js", 'var a\n')).toBe('var a\n');
  storage.remove(LAUNCHER);
  expect(commit("it's/a.js", 'var b\n')).toBe('var b\n');
});

test("the project's own copy goes first", () => {
  const { project, git, stage } = repository();
  project.write({ 'node_modules/.bin/packwright': '#!/bin/sh\necho "$@" > called\n' });
  fs.chmodSync(project.path('node_modules/.bin/packwright'), 0o755);
  applyPlan(hookFor(project.root, project.path('.gitignore')));
  stage({ 'a.js': '' });
  git('commit', '-m', 'a');
  expect(project.read('called')).toBe('fix --staged\n');
});

test("it joins Husky's, where the project depends on Packwright", () => {
  const { project } = repository({ ...INSTALLED, '.husky/pre-commit': 'npm test' });
  applyPlan(hookFor(project.root));
  expect(project.read('.husky/pre-commit')).toBe('npm test\nnpx --no -- packwright fix --staged\n');
  expect(isEmpty(hookFor(project.root))).toBe(true);
});

test.each([
  [{ '.husky/pre-commit': 'npm test\n' }, /husky manages .* Add Packwright to devDependencies/],
  [
    { ...INSTALLED, '.husky/pre-commit': 'exec npm test\n' },
    /husky manages .* Add "packwright fix/,
  ],
  [{ 'lefthook.yml': '' }, /lefthook manages/],
  [{ '.git/hooks/pre-commit': '#!/usr/bin/env python3\n' }, /\.git\/hooks\/pre-commit exists/],
])('it leaves the hooks of %j alone, and says why', (files, reason) => {
  const { project } = repository(null);
  const { create, extend, notes } = hookFor(project.write(files).root);
  expect([create, extend, notes]).toEqual([[], [], [expect.stringMatching(reason)]]);
});

test('it writes to no folder of hooks that other repositories may share', () => {
  const { project, git } = repository(null);
  git('config', 'core.hooksPath', new Project().root);
  const notes = [expect.stringContaining('hooks folder is')];
  expect(hookFor(project.root)).toMatchObject({ create: [], notes });
});

test('outside a repository there is nothing to offer', () => {
  expect(hookFor(new Project().root)).toMatchObject({ create: [], extend: [], notes: [] });
});
