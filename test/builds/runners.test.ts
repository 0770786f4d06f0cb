// A flag either reaches the bundler in a way that a task runner sees, or is refused.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { beforeEach, describe, expect, test, vi } from 'vitest';
import { CancellationTokenSource } from 'vscode-languageserver/node';
import { toolbox } from '../../scripts/installs';
import { eventually } from '../support/editor';
import { contents, project, reportOf, run, start, startEditor, updates } from './support';

beforeEach(() => {
  const variables = {
    DO_NOT_TRACK: '1',
    TURBO_TELEMETRY_DISABLED: '1',
    TURBO_NO_UPDATE_NOTIFIER: '1',
    NX_NO_CLOUD: 'true',
    NX_DAEMON: 'false',
    NX_CACHE_DIRECTORY: '.nx/cache',
    WIREIT_CACHE: 'local',
    BROWSER: undefined,
  };
  for (const [name, value] of Object.entries(variables)) vi.stubEnv(name, value);
  return () => vi.unstubAllEnvs();
});

const site = (folder = '.') => ({
  [`${folder}/index.html`]: '<script type="module" src="./main.js"></script>',
  [`${folder}/main.js`]: 'console.log("for-" + import.meta.env.MODE);',
  [`${folder}/vite.config.mjs`]: 'export default {};',
});

function create(files) {
  const app = project({ '.gitignore': 'node_modules\ndist\n.*\n', ...files }, 'bundlers', ['vite']);
  app.install('runners', ['nx']);
  const runners = toolbox('runners');
  const [bun] = fs.readdirSync(path.join(runners, '@oven'));
  fs.mkdirSync(app.path('node_modules/.bin'));
  for (const [name, target] of [
    ...['turbo', 'nx', 'wireit', 'run-s', 'cross-env'].map((bin) => [
      bin,
      `${runners}/.bin/${bin}`,
    ]),
    ['vite', path.join(toolbox('bundlers'), '.bin/vite')],
    // Bun's install script, which would link this, is not run.
    ['bun', path.join(runners, '@oven', bun, 'bin/bun')],
  ]) {
    fs.symlinkSync(target, app.path(`node_modules/.bin/${name}`));
  }
  execFileSync('git', ['init', '-q'], { cwd: app.root });
  return app;
}

const withScripts = (scripts, files = {}) =>
  create({ 'package.json': { name: 'app', scripts }, ...site(), ...files });
/** The mode of the script that the built page loads. */
function modeIn(app, folder = 'dist') {
  const [, script] = /src="(.*?)"/.exec(app.read(`${folder}/index.html`))!;
  return /for-(\w+)/.exec(app.read(folder + script))?.[1];
}

const monorepo = (build, members = ['web']) => ({
  'package.json': {
    name: 'root',
    packageManager: 'npm@10.8.2',
    workspaces: ['apps/*'],
    scripts: { build },
  },
  'package-lock.json': { lockfileVersion: 3, packages: { '': { workspaces: ['apps/*'] } } },
  'turbo.json': { tasks: { build: { outputs: ['dist/**'] } } },
  'nx.json': {
    analytics: false,
    targetDefaults: { build: { cache: true, outputs: ['{projectRoot}/dist'] } },
  },
  ...Object.assign(
    {},
    ...members.map((name) => ({
      [`apps/${name}/package.json`]: { name, scripts: { build: 'vite build' } },
      ...site(`apps/${name}`),
    })),
  ),
});

/** A runner that Packwright has never heard of. It builds once, and then only restores. */
const CACHING = `const fs = require('fs');
  if (!fs.existsSync('.stored')) {
    require('child_process').execSync('vite build', { stdio: 'inherit' });
    fs.cpSync('dist', '.stored', { recursive: true });
  } else fs.cpSync('.stored', 'dist', { recursive: true });`;

const NOT_CHECKED =
  /did not observe Vite.*from its cache.*did not run: that build\.emptyOutDir deletes no source files/;

describe.skipIf(process.platform === 'win32')('task runners', () => {
  test.each([
    ['turbo', monorepo('turbo run build'), 'apps/web/dist', /through turbo.*--package apps\/web/],
    ['Nx', monorepo('nx run-many -t build'), 'apps/web/dist', /through nx.*--package apps\/web/],
    [
      'wireit',
      {
        'package.json': {
          scripts: { build: 'wireit' },
          wireit: { build: { command: 'vite build', files: ['main.js'], output: ['dist/**'] } },
        },
        ...site(),
      },
      'dist',
      /cache the result.*Add a script/,
    ],
    [
      'an unknown script',
      { 'package.json': { scripts: { build: 'node cache.js' } }, 'cache.js': CACHING, ...site() },
      'dist',
      /cache the result.*Add a script/,
    ],
  ])(
    '%s gets no flag, and a build from its cache is called unchecked',
    async (_, files, dist, remedy) => {
      const app = create(files);
      expect(await app.packwright('bundle', '--mode', 'development')).toMatchObject({
        code: 2,
        stderr: expect.stringMatching(remedy),
      });
      expect(app.exists(dist)).toBe(false);

      const fresh = await app.packwright('bundle');
      expect(fresh).toMatchObject({
        code: 0,
        stdout: expect.stringMatching(/\(Vite 8.*, production\)/),
      });
      expect(fresh.stderr).not.toContain('did not observe');
      const stored = contents(app, dist);

      app.remove(dist);
      expect(await app.packwright('bundle')).toMatchObject({
        code: 0,
        stdout: expect.stringContaining('Built 2 files'),
        stderr: expect.stringMatching(NOT_CHECKED),
      });
      expect(contents(app, dist)).toEqual(stored);

      // What the runner has stored is what Vite writes without Packwright.
      await app.node([app.path('node_modules/.bin/vite'), 'build'], { cwd: path.dirname(dist) });
      expect(contents(app, dist)).toEqual(stored);
    },
  );

  test('of two packages, the cached one is named and measured, and the remedy works', async () => {
    const app = create(monorepo('turbo run build', ['shop', 'web']));
    await app.packwright('bundle');
    expect(
      await app.packwright('bundle', '--package', 'web', '--mode', 'development'),
    ).toMatchObject({ code: 0 });
    expect(modeIn(app, 'apps/web/dist')).toBe('development');

    app.remove('apps/web/dist');
    app.write({ 'apps/shop/main.js': 'console.log(2);' });
    const editor = await startEditor(app);
    expect(await run(editor)).toBe('succeeded');
    expect(modeIn(app, 'apps/web/dist')).toBe('production');
    expect(updates(editor, 'unobserved')).toMatchObject([
      {
        message: expect.stringMatching(
          /^Packwright did not observe Vite in apps\/web, .* turbo may/,
        ),
      },
    ]);
    expect(updates(editor, 'built')[0].summary).toContain('Built 4 files');

    expect(await run(editor, 'watch', { script: 'build' })).toBe('broken');
    expect(updates(editor, 'broken')[0].summary).toMatch(/^Can't pass --watch .* through turbo/);
    const folders = [editor.uri('.'), editor.uri('apps/web')];
    expect(
      await editor.request('packwright/bundle/targets', { folders, action: 'build' }),
    ).toMatchObject([{ takesMode: false }, { takesMode: true }]);
  });

  test.each([
    ['a Node script', 'node cache.js', '.stored'],
    ['a program that is not Node', './lib.sh', 'lib/dist'],
  ])(
    "the bundler that %s starts beside the script's own is not changed",
    async (_, first, stored) => {
      const app = withScripts(
        { build: `${first} && vite build --mode staging` },
        { 'cache.js': CACHING, 'lib.sh': '#!/bin/sh\ncd lib && vite build', ...site('lib') },
      );
      fs.chmodSync(app.path('lib.sh'), 0o755);
      expect(await app.packwright('bundle', '--mode', 'development')).toMatchObject({ code: 0 });
      expect([modeIn(app, stored), modeIn(app)]).toEqual(['production', 'development']);
    },
  );

  test('a flag passes through programs that cache nothing, and leaves no variable behind', async () => {
    const app = withScripts(
      { build: 'run-s site && echo Done.', site: 'cross-env A=1 npx vite build' },
      {
        'vite.config.mjs': `console.log('Sees', JSON.stringify(process.env).match(/packwright.build/i));\nexport default {};`,
      },
    );
    const { stderr } = await app.packwright('bundle', '--mode', 'development');
    expect(stderr).toContain('Sees null');
    expect(modeIn(app)).toBe('development');
  });

  test('a script that skips its bundler has not built what was asked for', async () => {
    const app = withScripts({ build: 'true || vite build' });
    expect(await app.packwright('bundle', '--mode', 'development')).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('The script ran without --mode development'),
    });
  });

  test('a build that runs before the dev server does not see that the browser is kept closed', async () => {
    const app = withScripts(
      { dev: 'node cache.js && vite --host 127.0.0.1' },
      {
        'cache.js': CACHING,
        'vite.config.mjs': `export default ({ command }) => (console.log(command, 'sees', process.env.BROWSER), {});`,
      },
    );
    const editor = await startEditor(app);
    const stop = new CancellationTokenSource();
    const ending = run(editor, 'serve', {}, stop.token);
    await eventually(() => expect(updates(editor, 'listening')).toHaveLength(1));
    stop.cancel();
    await ending;
    const printed = JSON.stringify(editor.received('packwright/bundle/progress'));
    expect(printed).toMatch(/build sees undefined.*serve sees none/);
  });
});

describe.skipIf(process.platform === 'win32')('under Bun, which skips the preload', () => {
  const UNDER_BUN = /did not observe Vite.*under Bun.*did not run: that build\.emptyOutDir/;

  test('a flag is an argument of the script, and the missing checks are named', async () => {
    const app = withScripts({ build: 'bun --bun vite build' });
    expect(await app.packwright('bundle', '--mode', 'development')).toMatchObject({
      code: 0,
      stderr: expect.stringMatching(UNDER_BUN),
    });
    expect(modeIn(app)).toBe('development');

    const watching = start(app, ['--watch']);
    await watching.sees(UNDER_BUN);
    await eventually(() => {
      app.write({ 'main.js': 'console.log("for-edits");' });
      expect(modeIn(app)).toBe('edits');
    });
  });

  test('a flag that cannot be an argument is refused', async () => {
    const app = withScripts({ build: 'bun --bun vite build && echo Done.' });
    expect(await app.packwright('bundle', '--mode', 'development')).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(/under Bun.*Add a script/),
    });
    expect(app.exists('dist')).toBe(false);
  });

  test('as the package manager, also where only its own config replaces Node', async () => {
    const app = withScripts(
      { build: 'vite build', chained: 'vite build && echo Done.' },
      { 'bun.lock': '', 'bunfig.toml': '[run]\nbun = true' },
    );
    vi.stubEnv('PATH', app.path('node_modules/.bin') + path.delimiter + process.env.PATH);
    expect((await reportOf(app, '--mode', 'development')).builder).toBe(
      'bun run build --mode development',
    );
    expect(modeIn(app)).toBe('development');
    expect(
      await app.packwright('bundle', '--script', 'chained', '--mode', 'development'),
    ).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('The script ran without --mode development'),
    });
  });
});
