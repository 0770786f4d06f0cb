// Holds the plan of a script against what the real runners do. Generated workspaces call a stand-in
// for the tools, which records its folder, one variable and its arguments.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { expect } from 'vitest';
import { toolbox } from '../../scripts/installs';
import { Disk } from '../../server/src/project/disk';
import { planOf } from '../../server/src/project/scripts/calls';
import { Project } from './project';

const TOOL = 'packwright-stand-in';
const one = fc.constantFrom;
/** Joins its parts with spaces. A part is a text, a list to choose from, or a generator. */
const line = (...parts) =>
  fc
    .tuple(...parts.map((p) => (typeof p === 'string' ? one(p) : Array.isArray(p) ? one(...p) : p)))
    .map((words) => words.filter(Boolean).join(' '));

const call = line(
  ['', '', 'MODE=on', 'cd src &&', 'MODE=shell;', 'export MODE=all;'],
  TOOL,
  ['src', '.', '"src/*.js"', 'src/*.js', "'a b' --flag=1", '$npm_package_name'],
  ['', '', '', `&& ${TOOL} second`],
);
const SCRIPTS = ['lint', 'prelint', 'postlint', 'lint:a', 'lint:b', 'lint:b:fix', 'build'];
const scripts = fc.record(Object.fromEntries(SCRIPTS.map((name) => [name, call])), {
  requiredKeys: ['lint', 'lint:a'],
});

const MEMBERS = {
  'packages/core': { name: '@acme/core' },
  'packages/ui': { name: 'ui', dependencies: { '@acme/core': '*' } },
  'apps/web': { name: 'web', dependencies: { ui: '*' } },
};
const ARGS = ['', '', '-- --fix', '-- src/*.js "a b"'];
const LOOSE_ARGS = [...ARGS, '--fix', 'extra --quiet'];
const FILTERS = [
  'ui',
  'ui...',
  '...ui',
  'web^...',
  '"./packages/*"',
  '"!ui"',
  '"@acme/*"',
  '"{apps/web}"',
];
const filter = line('--filter', FILTERS);
const NPM_PLACES = [
  '',
  '--workspaces',
  '-w ui',
  '--workspace=packages',
  '--prefix apps/web',
  '--workspaces --include-workspace-root',
];

/** `command` generates the root's script. `files` is given the members' scripts, by folder. */
export const RUNNERS = {
  npm: {
    manager: 'npm',
    command: fc.oneof(
      line(
        'npm run',
        ['lint', 'build --if-present', '-s lint:a', 'lint --ignore-scripts'],
        NPM_PLACES,
        ARGS,
      ),
      line('npx', ['', '--workspaces', '-w web'], TOOL, ['src', '--fix .']),
      line([
        `npx -c "${TOOL} src && ${TOOL} b"`,
        `npm exec -- ${TOOL} -x`,
        'cd $INIT_CWD/apps/web && npm run lint',
      ]),
    ),
  },
  pnpm: {
    manager: 'pnpm',
    files: () => ({
      'pnpm-workspace.yaml': 'packages: [packages/*, apps/*]\nlinkWorkspacePackages: true\n',
    }),
    command: fc.oneof(
      line(
        'pnpm',
        fc.oneof(
          filter,
          one('', '-r', '-r --include-workspace-root', '-C apps/web', '--filter core'),
        ),
        ['lint', 'run lint', 'run lint:a', `exec ${TOOL}`],
        LOOSE_ARGS,
      ),
      line('pnpm', ['', '-r'], ['run "/^lint:/"', 'run --if-present build']),
    ),
  },
  'Yarn 1': {
    manager: 'yarn',
    files: () => ({ 'yarn.lock': '' }),
    command: line(
      'yarn',
      ['', 'run', '-s', 'workspace ui', 'workspace web run', 'workspaces run', '--cwd apps/web'],
      ['lint', 'lint:a'],
      LOOSE_ARGS,
    ),
  },
  'Yarn 4': {
    manager: 'yarn',
    isBerry: true,
    files: () => ({
      'yarn.lock': '',
      '.yarnrc.yml':
        'nodeLinker: node-modules\nenableTelemetry: false\nenableNetwork: false\nglobalFolder: .global\nenableImmutableInstalls: false\n',
    }),
    command: line(
      'yarn',
      [
        '',
        'run',
        'workspace ui',
        'workspaces foreach -A run',
        'workspaces foreach -Apt --exclude web run',
        'workspaces foreach --all --include "packages/*" run',
      ],
      ['lint', 'lint:a'],
      LOOSE_ARGS,
    ),
  },
  'npm-run-all': {
    manager: 'npm',
    command: line(
      ['run-s', 'run-p', 'npm-run-all -c', 'npm-run-all --parallel'],
      [
        'lint',
        '"lint:*"',
        '"lint:**"',
        'lint:a "lint:*"',
        '"lint -- --fix" lint:a',
        '"lint:a -- {@}" -- x y',
        '"lint:a -- {2}" -- x y',
      ],
    ),
  },
  concurrently: {
    manager: 'npm',
    command: line(
      'concurrently',
      ['', '-n a,b', '--group'],
      [
        'npm:lint',
        '"npm:lint:*"',
        '"npm:lint:*(!fix)"',
        '"npm:lint:a -- src"',
        `"${TOOL} a" "cd src && ${TOOL} b"`,
      ],
    ),
  },
  turbo: {
    manager: 'npm',
    variant: one([], ['^build'], ['build'], ['^lint', 'lint:a'], ['ui#lint:a']),
    files: (dependsOn) => ({
      'package-lock.json': {
        lockfileVersion: 3,
        packages: { '': { workspaces: ['packages/*', 'apps/*'] } },
      },
      'turbo.json': {
        tasks: {
          lint: { dependsOn },
          'lint:a': {},
          '//#lint:a': {},
          build: { dependsOn: ['^build'] },
        },
      },
    }),
    command: line(
      'turbo',
      ['run lint', 'lint', 'run lint lint:a', 'run web#lint', 'run lint --only'],
      fc.oneof(one(''), filter),
      ARGS,
    ),
  },
  Nx: {
    manager: 'npm',
    variant: one(
      { command: `${TOOL} {projectRoot} --max-warnings 0` },
      {
        executor: 'nx:run-commands',
        options: { commands: [`${TOOL} a`, `${TOOL} b`], cwd: 'libs/data' },
      },
    ),
    files: (lint) => ({
      'package-lock.json': { lockfileVersion: 3, packages: {} },
      'nx.json': {},
      'libs/data/project.json': { name: 'data', targets: { lint } },
    }),
    command: line('nx', [
      'run-many -t lint',
      'run-many --target=lint --exclude web',
      'run-many -t lint -p ui,data',
      'run data:lint',
      'lint web',
      'run ui:lint:a',
      'run-many -t lint build',
    ]),
  },
  wireit: {
    manager: 'npm',
    variant: fc.subarray(['lint:a', 'group', './packages/ui:lint', 'styles']),
    command: one('wireit'),
    manifest: (dependencies) => ({
      wireit: {
        check: { command: `${TOOL} src`, env: { MODE: 'wired' }, dependencies },
        group: { dependencies: ['styles', 'lint:a'] },
        styles: { command: `${TOOL} styles` },
      },
    }),
  },
};

function binariesFor({ isBerry }) {
  const [runners, managers, others] = ['runners', 'managers', 'script-runners'].map(toolbox);
  return {
    ...Object.fromEntries(
      ['turbo', 'nx', 'wireit', 'run-s', 'run-p', 'npm-run-all'].map((name) => [
        name,
        `${runners}/.bin/${name}`,
      ]),
    ),
    pnpm: `${managers}/.bin/pnpm`,
    yarn: `${isBerry ? managers : others}/.bin/yarn`,
    concurrently: `${others}/.bin/concurrently`,
  };
}

/** Returns how many of the plans claimed to be exact. */
export function expectPlansToMatch(runner, seed, count) {
  const workspaces = fc.tuple(
    runner.command,
    runner.variant ?? one(undefined),
    fc.array(scripts, { minLength: 4, maxLength: 4 }),
  );
  let exact = 0;
  for (const [check, variant, [own, ...theirs]] of fc.sample(workspaces, {
    seed,
    numRuns: count,
  })) {
    const project = new Project({
      'package.json': {
        name: 'root',
        private: true,
        workspaces: ['packages/*', 'apps/*'],
        ...(runner === RUNNERS.turbo && { packageManager: 'npm@10.8.2' }),
        scripts: { check, ...own },
        ...runner.manifest?.(variant),
      },
      ...runner.files?.(variant),
    });
    for (const [index, [folder, manifest]] of Object.entries(MEMBERS).entries())
      project.write({
        [`${folder}/package.json`]: { ...manifest, version: '1.0.0', scripts: theirs[index] },
      });
    for (const folder of ['.', ...Object.keys(MEMBERS)])
      project.write({ [`${folder}/src/a.js`]: '', [`${folder}/src/b.js`]: '' });

    const plan = planOf('check', project.root, new Disk());
    if (plan.some(({ doubt }) => doubt)) continue;
    exact++;
    const planned = plan.map(({ cwd, variables, program, args }) =>
      [cwd, variables.MODE, program, ...args].join('|'),
    );
    const { status, output, calls } = record(project, runner);
    const context = `${String(check)}\n${output}`;
    expect(status, context).toBe(0);
    expect(planned.sort(), context).toEqual(calls.sort());
  }
  return exact;
}

function record(project, runner) {
  const [bin, log] = [project.path('node_modules/.bin'), project.path('node_modules/calls')];
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(npm_|INIT_CWD|MODE$)/i.test(name),
  );
  const tools = new Project().root;
  const env = {
    ...Object.fromEntries(inherited),
    PATH: [tools, process.env.PATH].join(path.delimiter),
    ...{ npm_config_offline: 'true', npm_config_update_notifier: 'false', NO_COLOR: '1' },
    ...{ DO_NOT_TRACK: '1', TURBO_TELEMETRY_DISABLED: '1', TURBO_NO_UPDATE_NOTIFIER: '1' },
    ...{ NX_NO_CLOUD: 'true', NX_DAEMON: 'false' },
  };
  const run = (...args) =>
    spawnSync(runner.manager, args, { cwd: project.root, env, encoding: 'utf8' });
  for (const [name, target] of Object.entries<string>(binariesFor(runner)))
    fs.symlinkSync(target, path.join(tools, name));
  if (runner.isBerry) {
    const { status, stdout } = run('install');
    expect(status, stdout).toBe(0);
  }
  if (runner === RUNNERS.Nx) project.install('runners', ['nx']);

  const recorder = `#!/bin/sh\nline="$(pwd -P)|$MODE|${TOOL}"\nfor each in "$@"; do line="$line|$each"; done\necho "$line" >> '${log}'\n`;
  fs.mkdirSync(bin, { recursive: true });
  for (const folder of [bin, tools])
    fs.writeFileSync(path.join(folder, TOOL), recorder, { mode: 0o755 });
  fs.writeFileSync(log, '');
  const { status, stdout, stderr } = run('run', 'check');
  return {
    status,
    output: stdout + stderr,
    calls: fs.readFileSync(log, 'utf8').split('\n').slice(0, -1),
  };
}
