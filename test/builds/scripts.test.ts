import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { CancellationTokenSource } from 'vscode-languageserver/node';
import { resolveTarget } from '../../server/src/builds/targets';
import { errorsInOutput } from '../../server/src/builds/command/printed-errors';
import { Disk } from '../../server/src/project/disk';
import { eventually } from '../support/editor';
import {
  contents,
  isAlive,
  pidsOf,
  project,
  reportOf,
  run,
  scripted,
  start,
  startEditor,
} from './support';

const INDEX = { 'src/index.js': 'console.log(1);' };

test('all of a script runs, its config sees what it sees in a terminal, and its webpack is observed', async () => {
  const app = scripted(
    {
      prebuild: 'node stamp.js',
      build: 'NODE_OPTIONS=--no-deprecation COLOUR=red node build.js --flag',
      postbuild: `node -e "fs.writeFileSync('dist/after.txt', '')"`,
    },
    {
      'src/index.js': `import version from './version.js';\nconsole.log(version, SEEN);`,
      'stamp.js': `require('fs').writeFileSync('src/version.js', 'export default 7;');`,
      'build.js': `const webpack = require('webpack');
        const { NODE_OPTIONS, COLOUR, npm_lifecycle_event, PATH } = process.env;
        const seen = [NODE_OPTIONS, COLOUR, npm_lifecycle_event, PATH, process.argv, process.execArgv, require.main.filename];
        const plugins = [new webpack.DefinePlugin({ SEEN: JSON.stringify(seen) })];
        webpack({ mode: 'none', plugins }, () => process.exit());`,
    },
    'webpack5',
  );
  const own = `require('child_process').execSync('npm run build')`;
  expect(await app.node(['-e', own])).toMatchObject({ code: 0 });
  const expected = contents(app);
  for (const made of ['dist', 'src/version.js']) app.remove(made);

  const report = await reportOf(app);
  expect(contents(app)).toEqual(expected);
  expect(Object.keys(expected)).toEqual(['after.txt', 'main.js']);
  expect(report.builder).toMatch(/^webpack 5.*, none$/);
  expect(report.modules).toContainEqual(
    expect.objectContaining({
      name: 'src/version.js',
      importer: expect.objectContaining({ request: './version.js' }),
    }),
  );

  app.write({
    'src/index.js': `\nimport './gone.js';`,
    'build.js': app.read('build.js').replace('exit()', 'exit(1)'),
  });
  expect(await app.packwright('bundle')).toMatchObject({
    code: 1,
    stdout: expect.stringMatching(
      /^src\/index\.js:2:9 error webpack\(module-not-found\).*failed with 1 error/s,
    ),
    stderr: expect.stringMatching(/^> npm run build\n.*> node stamp\.js/s),
  });
});

test("a script's webpack takes --mode, has its config marked, and may not clean the project", async () => {
  const config = (options) => ({ 'webpack.config.js': `module.exports = {\n${options} };` });
  const app = scripted(
    { build: 'webpack --mode production' },
    { ...INDEX, ...config('') },
    'webpack5',
  );
  expect((await app.packwright('bundle', '--mode', 'none')).stdout).toMatch(
    /\(webpack 5.*, none\)/,
  );

  for (const [options, printed] of [
    [
      'output: { path: __dirname, clean: true }',
      /webpack\.config\.js:2:28 .*would delete the source file src\/index\.js/,
    ],
    [`output: { fileName: 'a.js' }`, /webpack\.config\.js:2:11 .*unknown property 'fileName'/],
    [`plugins: [require('absent')]`, /webpack\.config\.js:2:20 .*Cannot find module 'absent'/],
  ] as const) {
    app.write(config(options));
    expect(await app.packwright('bundle')).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(printed),
    });
  }
  expect(app.exists('src/index.js')).toBe(true);
});

describe('Watch and Serve run the whole of a webpack script', () => {
  const create = () =>
    scripted(
      {
        // It rewrites a file that the config imports, which must not restart the run for ever.
        prebuild: 'node stamp.js',
        build: 'webpack --mode none --env from=script',
        prestart: 'node stamp.js',
        start: 'echo Step one. && webpack serve --mode development --env from=script --port 0',
      },
      {
        ...INDEX,
        'stamp.js': `require('fs').writeFileSync('name.json', '"stamped"');`,
        'suffix.js': `module.exports = 'a';`,
        'webpack.config.js': `module.exports = ({ from }) => ({
          output: { filename: [require('./name.json'), from, require('./suffix.js'), 'js'].join('.') },
          devServer: { onListening: ({ server }) => console.log('Bound to', server.address().address) },
        });`,
      },
      'webpack5',
    );

  test('with its pre script and flags, and restart once when an import of the config changes', async () => {
    const app = create();
    const watching = start(app, ['--watch']);
    await watching.sees(/dist\/stamped\.script\.a\.js.*\n.*, none\)/);
    app.write({ 'suffix.js': `module.exports = 'b';` });
    await watching.sees(/dist\/stamped\.script\.b\.js .*\nBuilt/);
    app.write({ 'src/index.js': 'console.log(22);' });
    await watching.sees(/initial +\+1 B/);
    expect(watching.all().match(/Restarting.*/g)).toEqual([
      'Restarting, because suffix.js changed.',
    ]);
  });

  test('and the dev server stays on localhost', async () => {
    const serving = start(create(), ['--serve']);
    const [, port] = await serving.sees(/Serving at http:\/\/localhost:(\d+)\/\n/);
    expect((await fetch(`http://127.0.0.1:${port}/stamped.script.a.js`)).status).toBe(200);
    for (const printed of ['Step one.\n', 'Bound to 127.0.0.1\n', ', development)']) {
      await eventually(() => expect(serving.all()).toContain(printed));
    }
  });
});

test.each([
  ['has `watch: true`', 'module.exports = { mode: "none", watch: true };', 0, /Built 1 file/],
  ['exits', '\nprocess.exit(0);', 2, /webpack\.config\.js:2:9 .*process\.exit\(0\) was called/],
  ['never settles', 'module.exports = new Promise(() => {});', 2, /never settles/],
  ['imports a broken file', `require('./broken.js');`, 2, /broken\.js:2:7 error webpack\(config\)/],
  [
    'has a plugin that throws',
    `module.exports = { plugins: [() => {\nthrow new Error('No key.'); }] };`,
    2,
    /webpack\.config\.js:2:7 error webpack\(config\) No key/,
  ],
])(
  "with the project's webpack-cli, a build ends if its config %s",
  async (_, config, code, printed) => {
    const files = { ...INDEX, 'broken.js': '\nconst = 1;', 'webpack.config.js': config };
    const result = await project(files, 'webpack5').packwright('bundle');
    expect([result.code, result.stderr + result.stdout]).toEqual([
      code,
      expect.stringMatching(printed),
    ]);
    expect(result.stderr).toMatch(/^> webpack-cli build --config webpack\.config\.js\n/);
  },
);

test('a compiler that lacks what the observer looks for still builds', async () => {
  const config = `const strip = (compiler) => { compiler.webpack = { version: '5' }; };
    module.exports = { mode: 'none', plugins: [strip] };`;
  const app = scripted({ build: 'webpack' }, { ...INDEX, 'webpack.config.js': config }, 'webpack5');
  expect(await app.packwright('bundle')).toMatchObject({
    code: 0,
    stderr: expect.stringContaining('could not follow'),
  });
  expect(app.read('dist/main.js')).toContain('console.log(1)');
});

test('a build with no bundler to observe is read from its output and its source maps', async () => {
  const map = { version: 3, sources: ['../src/a.js', '../src/b.js'], mappings: 'AAAA,ICAA' };
  const app = scripted(
    { build: 'node make.js', mute: 'echo No luck.&& exit 3', absent: 'no-such-bundler' },
    {
      'src/a.js': 'a();',
      'src/b.js': 'bb(1234);',
      'made/app.js': 'a();bb(1234);\n//# sourceMappingURL=app.js.map',
      'made/app.js.map': map,
      'make.js': `require('fs').cpSync('made', 'out', { recursive: true });`,
    },
  );
  const { assets, modules } = await reportOf(app);
  expect(assets.map(({ name }) => name)).toEqual(['out/app.js']);
  expect(assets[0].parts.map(({ module }) => modules[module].name)).toEqual([
    'src/a.js',
    'src/b.js',
  ]);

  app.write({ 'make.js': `\nthrow new Error('No key.');` });
  expect(await app.packwright('bundle')).toMatchObject({
    code: 1,
    stdout: expect.stringMatching(
      /^make\.js:2:\d error script\(build\) No key\..*failed with 1 error/s,
    ),
  });
  expect(await app.packwright('bundle', '--script', 'mute')).toMatchObject({
    code: 1,
    stdout: expect.stringMatching(
      /^package\.json:5:6 error script\(exit\) npm run mute exited with code 3\.\n +No luck\.\n/,
    ),
  });
  expect(await app.packwright('bundle', '--script', 'absent')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('no-such-bundler, which is not installed'),
  });
});

test('Stop ends all that a script has started, also in a process group of its own, and none runs without trust', async () => {
  const app = scripted(
    { build: 'node hang.js' },
    {
      'hang.js': `const { pid } = require('child_process').spawn(process.execPath, ['-e', 'setInterval(() => {}, 1000)'], { detached: true });
        require('fs').writeFileSync('pids', process.pid + ' ' + pid);`,
    },
  );
  expect(await run(await startEditor(app, { trusted: false }))).toBe('broken');
  expect(app.exists('pids')).toBe(false);

  const source = new CancellationTokenSource();
  const ending = run(await startEditor(app), 'build', {}, source.token);
  const pids = await pidsOf(app);
  source.cancel();
  expect(await ending).toBe('stopped');
  await eventually(() => expect(pids.filter(isAlive)).toEqual([]));
});

describe('what is built', () => {
  const manifest = (scripts, more = {}) => ({ 'package.json': { scripts, ...more } });
  const WEBPACK = { 'webpack.config.js': '' };
  const VITE = {
    ...manifest({ dev: 'vite', build: 'tsc -b && vite build', preview: 'vite preview' }),
    'vite.config.ts': '',
  };
  const WORKSPACE = {
    ...manifest({}, { workspaces: ['apps/*'] }),
    'apps/shop/package.json': { name: '@acme/shop', scripts: { build: 'next build' } },
    'apps/blog/package.json': { name: 'blog', scripts: { build: 'vite build' } },
  };

  test.each([
    [{ ...manifest({ build: 'node build.js' }), ...WEBPACK }, 'build', {}, 'script: run build'],
    [
      { ...manifest({ build: 'node build.js' }), ...WEBPACK },
      'build',
      { mode: 'none' },
      'webpack: webpack.config.js',
    ],
    [
      { ...manifest({ build: 'webpack' }), ...WEBPACK },
      'build',
      { configs: ['webpack.config.js'] },
      'webpack: webpack.config.js',
    ],
    [
      { ...manifest({ build: 'packwright bundle' }), ...WEBPACK },
      'build',
      {},
      'webpack: webpack.config.js',
    ],
    [
      { ...manifest({ start: 'node server.js' }), ...WEBPACK },
      'serve',
      {},
      'webpack: webpack.config.js',
    ],
    [{ ...manifest({ start: 'webpack serve' }), ...WEBPACK }, 'serve', {}, 'webpack: run start'],
    [
      { ...manifest({ develop: 'webpack serve' }), ...WEBPACK },
      'serve',
      {},
      'webpack: run develop',
    ],
    [{ ...manifest({ build: 'webpack' }), ...WEBPACK }, 'watch', {}, 'webpack: run build'],
    [VITE, 'build', {}, 'vite: run build'],
    [VITE, 'watch', {}, 'vite: run build'],
    [VITE, 'serve', {}, 'vite: run dev'],
    [VITE, 'build', { configs: ['vite.config.ts'] }, 'vite: vite.config.ts'],
    [{ ...INDEX, 'rsbuild.config.ts': '' }, 'serve', {}, 'rsbuild: rsbuild.config.ts'],
    [manifest({ dev: 'next dev', start: 'next start' }), 'serve', {}, 'script: run dev'],
    [
      manifest({ site: 'vite build', deploy: 'vite build && upload' }),
      'build',
      {},
      'vite: run site',
    ],
    [WORKSPACE, 'build', { package: 'shop' }, 'script: run build in apps/shop'],
    [WORKSPACE, 'build', {}, /with --package: apps\/blog; apps\/shop/],
    [WORKSPACE, 'build', { package: 'wiki' }, /no package "wiki"\. Choose one of: apps\/blog/],
    [
      manifest({ 'build:a': 'vite build', 'build:b': 'ng build' }),
      'build',
      {},
      /--script: script "build:a"; script "build:b"/,
    ],
    [{ ...INDEX, ...manifest({ build: 'gulp' }) }, 'watch', {}, /Nothing to watch in /],
  ] as const)('%j, to %s %j', (files, action, wish, expected) => {
    const { root } = project(files);
    const resolve = () => {
      const { bundler, cwd, script, configs } = resolveTarget(
        root,
        action,
        wish as never,
        new Disk(),
      );
      const what = script
        ? `run ${script.name}`
        : configs.map((file) => path.basename(file)).join();
      return `${bundler}: ${what}${cwd === root ? '' : ` in ${path.relative(root, cwd)}`}`;
    };
    if (typeof expected === 'string') expect(resolve()).toBe(expected);
    else expect(resolve).toThrow(expected);
  });
});

test.each([
  [`src/a b.ts(2,7): error TS2322: Wrong.\n  Because.`, 'src/a b.ts:2:7 2322 Wrong.\n  Because.'],
  [`web:build: src/a.ts:2:7 - error TS2322: Wrong.`, 'src/a.ts:2:7 2322 Wrong.'],
  [
    `✘ [ERROR] TS2322: Wrong. [plugin angular-compiler]\n\n    src/a.ts:2:6:\n      2 │ const`,
    'src/a.ts:2:7 2322 Wrong.',
  ],
  [
    `Failed to compile.\n\n./src/a.ts:2:7\nType error: Wrong.\n`,
    'src/a.ts:2:7 build Type error: Wrong.',
  ],
  [
    `src/a.ts\n  2:7  error  Wrong  no-var\n  1:1  warning  Odd  eqeqeq`,
    'src/a.ts:2:7 no-var Wrong',
  ],
  [`[eslint]\nsrc/a.ts\n  Line 2:7:  Wrong  no-var`, 'src/a.ts:2:7 no-var Wrong'],
  [
    `TypeError: Wrong.\n    at f (node_modules/b.js:1:1)\n    at g (src/a.ts:2:7)\n    at src/a.ts:1:1`,
    'src/a.ts:2:7 build TypeError: Wrong.',
  ],
  [
    `ERROR in TypeError: Wrong.\n\n  - a.ts:2\n    src/a.ts:2:7\n\n  - a.ts:1\n    src/a.ts:1:1`,
    'src/a.ts:2:7 build TypeError: Wrong.',
  ],
  [
    `▲ [WARNING] Odd.\n\n    src/a.ts:2:6:\nsrc/a.ts:1:1: warning: An error may follow.\nError at gone.ts:1:1`,
    '',
  ],
])('errors are read from %j', (output, expected) => {
  const text = '\nconst price = 1;';
  const { root } = project({ 'src/a.ts': text, 'src/a b.ts': text, 'node_modules/b.js': '' });
  const found = errorsInOutput(output, [root]).map(
    ({ file, range: { start }, code, message }) =>
      `${path.relative(root, file)}:${start.line + 1}:${start.character + 1} ${code} ${message}`,
  );
  expect(found.join('|')).toBe(expected);
});

describe('of files with the same name in a workspace, the error is in that of the package that', () => {
  const create = () => {
    const member = (name, text) => ({
      [`libs/${name}/package.json`]: { name: `@shop/${name}`, scripts: { build: 'tsc' } },
      [`libs/${name}/tsconfig.json`]: { compilerOptions: { lib: ['es5'], types: [] } },
      [`libs/${name}/src/index.ts`]: text,
    });
    return project({
      'package.json': { workspaces: ['libs/*'], scripts: { build: 'npm run build --workspaces' } },
      ...member('cart', 'export const price = 1;'),
      ...member('till', 'export const price: string = 1;'),
    });
  };

  test('npm blames', async () => {
    const app = create().install('oldest', ['.bin']);
    expect((await app.packwright('bundle')).stdout).toMatch(/^libs\/till\/src\/index\.ts:1:14 /);
  });

  test.each([
    '> @shop/till@1.0.0 build\n> tsc\n\n',
    'libs/till build: ',
    '@shop/till:build: ',
    '@shop/till: ',
    '[@shop/till]: ',
    '> nx run @shop/till:build\n\n',
  ])('%j names', (label) => {
    const app = create();
    const output = `${label}src/index.ts(1,14): error TS2322: Wrong.`;
    const folders = [app.root, app.path('libs/cart'), app.path('libs/till')];
    expect(errorsInOutput(output, folders)).toMatchObject([
      { file: app.path('libs/till/src/index.ts') },
    ]);
  });
});
