import { describe, expect, test } from 'vitest';
import { contents, expectSameBytes, project } from './support';

const SOURCES = {
  'src/index.js': `import { twice } from './twice.js';\nimport './style.css';\nconsole.log(twice(WORD));\nimport('./lazy.js');`,
  'src/twice.js': 'export const twice = (word) => word + word;\nexport const unused = 1;',
  'src/lazy.js': 'console.log("later");',
  'src/style.css': 'a { color: red; }',
};

/** Writes all that it is told into the bundle, so that equal bytes mean an equal call. */
const TELLING = `
  const Extract = require('mini-css-extract-plugin');
  const Html = require('html-webpack-plugin');
  const { DefinePlugin } = require('webpack');
  module.exports = (env, argv) => ({
    devtool: 'source-map',
    output: { filename: '[name].[contenthash].js' },
    module: { rules: [{ test: /\\.css$/, use: [Extract.loader, 'css-loader'] }] },
    plugins: [
      new Extract(),
      new Html(),
      new DefinePlugin({ WORD: JSON.stringify(JSON.stringify([env, argv.mode, process.env.NODE_ENV, process.env.COLOUR])) }),
    ],
  });`;

const scripts = (build) => ({ 'package.json': { name: 'app', scripts: { build } } });

describe("writes the same bytes as the project's command line", () => {
  test('webpack 5, through a script with flags and variables', async () => {
    const flags =
      '--mode production --env a.b=c flag --config-node-env test --output-filename [name].[fullhash].js --no-optimization-concatenate-modules';
    const app = project(
      { ...SOURCES, ...scripts(`COLOUR=red webpack ${flags}`), 'webpack.config.js': TELLING },
      'webpack5',
    );
    const files = await expectSameBytes(app, 'webpack5', flags.split(' '), ['--script', 'build'], {
      COLOUR: 'red',
    });
    expect(Object.values(files).join()).toContain(
      '"a":{"b":"c"},"flag":true},"production","test","red"',
    );
  });

  test('without webpack-cli, the driver gives the same flags the same meaning', async () => {
    const flags =
      './src/lazy.js --mode production --env a.b=c flag --config-node-env test -d hidden-source-map --no-optimization-minimize --resolve-extensions .mjs .js --entry ./src/index.js --performance-max-asset-size 900000';
    const app = project(
      { ...SOURCES, ...scripts(`webpack ${flags}`), 'webpack.config.js': TELLING },
      'webpack5',
    );
    app.remove('node_modules/webpack-cli');
    const files = await expectSameBytes(app, 'webpack5', flags.split(' '), []);
    expect(Object.values(files).join()).toContain('\\"flag\\":true');
  });

  test('webpack 4, with the flags of webpack-cli 3', async () => {
    const flags = '-p --env.level=3 --define EXTRA=1';
    const app = project(
      { ...SOURCES, ...scripts(`webpack ${flags}`), 'webpack.config.js': TELLING },
      'webpack4',
    );
    const files = await expectSameBytes(app, 'webpack4', flags.split(' '), ['--script', 'build']);
    expect(Object.values(files).join()).toContain('[{"level":3},"production"');
  });

  test('the driver, with an ES module that exports several configs, one of which extends another', async () => {
    const app = project(
      {
        'src/index.js': 'console.log(1);',
        'base.cjs': `module.exports = { devtool: 'source-map', output: { library: 'Base' } };`,
        'webpack.config.mjs': `export default [
          { name: 'web', extends: './base.cjs', output: { filename: 'web.js' } },
          await Promise.resolve((env) => ({ target: 'node', output: { filename: env.name + '.js' } })),
        ];`,
      },
      'webpack5',
    );
    app.remove('node_modules/webpack-cli');
    const files = await expectSameBytes(app, 'webpack5', [
      '--mode',
      'none',
      '--env',
      'name=server',
    ]);
    expect(Object.keys(files)).toEqual(['server.js', 'web.js', 'web.js.map']);
  });
});

test('a TypeScript config builds with neither webpack-cli nor a loader for it', async () => {
  const app = project(
    {
      'src/index.js': 'console.log("typed");',
      'names.ts': `export enum Names { Out = 'typed.js' }`,
      'webpack.config.ts': `
        import path from 'node:path';
        import type { Configuration } from 'webpack';
        import { Names } from './names';
        const config: Configuration = { mode: 'none', output: { path: path.join(__dirname, 'out'), filename: Names.Out } };
        export default config;`,
    },
    'dev-server4',
    ['webpack'],
  );
  const first = await app.packwright('bundle');
  expect(first.stdout).toMatch(
    /^out\/typed\.js +\d+ B +\d+ B gzip +initial\nBuilt 1 file, .*\(webpack 5\.75\.0, none\)\n$/,
  );
  expect((await app.node(['out/typed.js'])).stdout).toBe('typed\n');

  app.write({ 'src/index.js': 'console.log("typed 12345");' });
  expect((await app.packwright('bundle')).stdout).toMatch(/initial +\+6 B\n/);
  expect(Object.keys(contents(app, 'out'))).toEqual(['typed.js']);
});

describe('with nothing installed', () => {
  test('TypeScript, JSX, CSS, images and the page are built', async () => {
    const app = project({
      'tsconfig.json': `{ // a comment
        "compilerOptions": { "jsx": "react", "jsxFactory": "h", "paths": { "@/*": ["./src/*"] } } }`,
      'src/index.tsx': `import { h, Size, type Tag } from '@/lib.js';\nimport { old } from './old';\nimport logo from './logo.png';\nimport './style.css';\nconst tag: Tag = <b>{Size.Large}</b>;\nconsole.log(tag, old, logo.endsWith('.png'));`,
      'src/lib.ts': `export { Tag } from './types';\nexport enum Size { Small, Large }\nexport const h = (name: string, _: null, child: unknown) => name + child;`,
      'src/types.ts': 'export type Tag = string;',
      'src/old.js': `import { h } from './lib';\nexport const old = <i>x</i>;`,
      'src/logo.png': 'not really an image',
      'src/style.css': 'a { background: url(logo.png); }',
      'src/index.html':
        '<!doctype html><title>Mine</title><body><h1>Hello</h1><!-- <script src="old.js"></script> --></body>',
      'dist/mine.txt': 'kept',
    });
    const { code, stdout } = await app.packwright('bundle');
    expect([code, stdout]).toEqual([
      0,
      expect.stringMatching(/Built 4 files.* s\. \(bundled webpack/),
    ]);
    const files = contents(app);
    expect(files['index.html']).toMatch(/<title>Mine.*index\.css.*<h1>Hello.*index\.js/s);
    expect(files['mine.txt']).toBe('kept');
    const browser = `globalThis.self = globalThis; self.document = { currentScript: { tagName: 'script', src: 'http://localhost/' } };`;
    expect((await app.node(['-e', browser + files['index.js']])).stdout).toBe('b1 ix true\n');
  });

  test("a config's own import of webpack gets the embedded copy", async () => {
    const app = project({
      'src/index.js': 'console.log(WORD);',
      'word.cjs': `module.exports = new (require('webpack').DefinePlugin)({ WORD: '"hello"' });`,
      'webpack.config.mjs': `import webpack from 'webpack';\nimport word from './word.cjs';
        export default { mode: 'none', plugins: [word, new webpack.BannerPlugin('Mine')] };`,
    });
    expect(await app.packwright('bundle')).toMatchObject({ code: 0 });
    expect(app.read('dist/main.js')).toMatch(/Mine.*"hello"/s);
  });
});

test.each([
  [{}, [], /Nothing to build in .*no script, bundler config or src\/index file/],
  [
    { 'webpack.a.js': '', 'webpack.b.js': '' },
    [],
    /--config or --script: webpack\.a\.js; webpack\.b\.js/,
  ],
  [{}, ['--config', 'gone.js'], /gone\.js does not exist/],
  [scripts('webpack'), ['--script', 'test'], /has no script "test"\. Choose one of: build\./],
  [{ 'src/index.js': '' }, ['--serve'], /Run: npm install --save-dev webpack-dev-server\n/],
  [
    { 'src/index.html': '<p>' },
    ['--report', 'src/index.html'],
    /exists and is not a bundle report/,
  ],
])('says what is missing: %j %j', async (files, args, message) => {
  const result = await project(files).packwright('bundle', ...args);
  expect(result).toMatchObject({ code: 2, stdout: '', stderr: expect.stringMatching(message) });
});
