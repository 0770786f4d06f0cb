import { expect, test } from 'vitest';
import { reportedPosition } from '../../server/src/bundlers/observing/reported';
import { problemsAtMarks, project } from './support';

/** Moves everything down three lines, and passes on no source map. */
const SHIFT = `module.exports = (source) => '/* one */\\n/* two */\\n/* three */\\n' + source;`;

const importing = (files) =>
  Object.keys(files)
    .filter((name) => !name.includes('/_'))
    .map((name) => `import './${name.slice('src/'.length)}';`)
    .join('\n');

test('each kind of error is marked in its original source, behind loaders that move lines', async () => {
  const sources = {
    'src/missing.js': `const f = async (...all) => { for (const x of all) await x; };\n// './nowhere' is gone\nimport a from '«./nowhere';\nf(a);`,
    'src/export.js': `import { nothing } from './_empty.js';\n\nclass A { b = 1; }\nconsole.log(new A(), «nothing);`,
    'src/_empty.js': 'export const something = 1;',
    'src/babel.js': `const ok = 1;\nconst broken = (ok +«;\n`,
    'src/dynamic.js': `class B { c = 2; }\nconst name = String(new B());\n«require(name);`,
    'src/parse.mjs': `export const a = 1;\n\nexport const b = «@;`,
    'src/typed.ts': `interface A {\n  b: string;\n}\nexport const «count: number = 'one';`,
    'src/erased.ts': `interface Long {\n  a: 1;\n  b: 2;\n}\ntype T = Long;\nimport '«./absent';\nexport type { T };`,
    'src/variable.scss': `a {\n  color: «$nowhere;\n}`,
    'src/uses.scss': `@use 'partial';`,
    'src/_partial.scss': `b {\n\n  «@include nothing;\n}`,
    'src/image.scss': `@use 'picture';\n$c: red;\n\n\na { color: $c; }`,
    'src/_picture.scss': `// A comment that Sass drops.\n\ni {\n  b { background: url(«./gone.png); }\n}`,
    'src/deprecated.scss': `a {\n  color: «darken(red, 10%);\n}`,
    'src/prefix.scss': `// One.\n// Two.\n$x: 1px;\na {\n  b {\n    margin: $x;\n    «color-adjust: exact;\n  }\n}`,
    'src/broken.less': `@a: 1;\na {\n  color: «@missing;\n}`,
    'src/broken.css': `a { color: red; }\n«b {\n  color: blue;\n`,
    'src/data.json': `{\n  "a": 1,\n  «b: 2\n}`,
    'src/page.html': `<p>Text</p>\n<p>More</p>\n<img src="«lost.png">`,
    'src/notes.txt': `«A note.`,
  };
  const problems = await problemsAtMarks(
    {
      ...sources,
      'src/index.js': importing(sources),
      'shift.js': SHIFT,
      'complain.js': `module.exports = function () { this.emitWarning(new Error('Too short.')); return ''; };`,
      'tsconfig.json':
        '{ "compilerOptions": { "module": "esnext", "target": "es2020", "types": [], "lib": ["es5"], "skipLibCheck": true } }',
      'webpack.config.js': `
        const Extract = require('mini-css-extract-plugin');
        const babel = { loader: 'babel-loader', options: { presets: [['@babel/preset-env', { targets: 'ie 11' }]] } };
        const postcss = { loader: 'postcss-loader', options: { postcssOptions: { plugins: ['autoprefixer'] } } };
        module.exports = {
          mode: 'development',
          devtool: false,
          module: { rules: [
            { test: /\\.js$/, exclude: /node_modules/, use: [babel, './shift.js'] },
            { test: /\\.mjs$/, use: './shift.js' },
            { test: /\\.ts$/, use: ['ts-loader', './shift.js'] },
            { test: /\\.scss$/, use: [Extract.loader, 'css-loader', postcss, 'sass-loader', './shift.js'] },
            { test: /\\.less$/, use: ['style-loader', 'css-loader', 'less-loader'] },
            { test: /\\.css$/, use: [Extract.loader, 'css-loader', './shift.js'] },
            { test: /\\.html$/, use: 'html-loader' },
            { test: /\\.txt$/, use: './complain.js' },
          ] },
          plugins: [new Extract()],
        };`,
    },
    'webpack5',
  );
  expect(problems).toMatchInlineSnapshot(`
    {
      "src/_partial.scss": "error loader: sass-loader: Undefined mixin.",
      "src/_picture.scss": "error module-not-found: Module not found: Can't resolve './gone.png'",
      "src/babel.js": "error loader: babel-loader: Unexpected token",
      "src/broken.css": "error loader: css-loader: Unclosed block",
      "src/broken.less": "error loader: less-loader: Variable @missing is undefined",
      "src/data.json": "error parse: Module parse failed: Expected double-quoted property name",
      "src/deprecated.scss": "warning loader: sass-loader: Deprecation Warning:
    darken() is deprecated. Suggestions:
    color.scale($color, $lightness: -20%)
    color.adjust($color, $lightness: -10%)
    More info: https://sass-lang.com/d/color-functions",
      "src/dynamic.js": "warning build: Critical dependency: the request of a dependency is an expression",
      "src/erased.ts": "error module-not-found: Module not found: Can't resolve './absent'",
      "src/export.js": "warning export-not-found: export 'nothing' (imported as 'nothing') was not found in './_empty.js' (possible exports: something)",
      "src/missing.js": "error module-not-found: Module not found: Can't resolve './nowhere'",
      "src/notes.txt": "warning loader: complain.js: Too short.",
      "src/page.html": "error module-not-found: Module not found: Can't resolve './lost.png'",
      "src/parse.mjs": "error parse: Module parse failed: Unexpected character '@'
    File was parsed as module type 'javascript/esm'.
    File was processed with these loaders:
    * ./shift.js
    You may need an additional loader to handle the result of these loaders.",
      "src/prefix.scss": "warning loader: postcss-loader: from "autoprefixer" plugin: Replace color-adjust to print-color-adjust. The color-adjust shorthand is currently deprecated.",
      "src/typed.ts": "error loader: TS2322: Type 'string' is not assignable to type 'number'.",
      "src/variable.scss": "error loader: sass-loader: Undefined variable.",
    }
  `);
});

test('a minifier and a size budget are traced to their sources', async () => {
  const problems = await problemsAtMarks(
    {
      'src/index.js': `import './vendor.js';\nconsole.log('started');`,
      'src/vendor.js': `function first() {\n  const word = String(Math.random());\n  «return word + not allowed;\n}`,
      'shift.js': SHIFT,
      'webpack.config.js': `
        module.exports = {
          mode: 'production',
          module: { noParse: /vendor/, rules: [{ test: /\\.js$/, use: './shift.js' }] },
          optimization: { avoidEntryIife: false, emitOnErrors: true },
          performance: { «maxAssetSize: 50, hints: 'warning' },
          ignoreWarnings: [/recommendations/],
        };`,
    },
    'webpack5',
  );
  expect(problems['src/vendor.js']).toMatch(/^error minifier: .*Unexpected token/s);
  expect(problems['webpack.config.js']).toMatch(/^warning size-budget: asset size limit/);
});

test('webpack 4 has its errors marked alike', async () => {
  const problems = await problemsAtMarks(
    {
      'src/index.js': `import './parse.js';\nimport './broken.css';\nimport { a } from './empty.js';\nimport '«./nowhere';\nconsole.log(«a);`,
      'src/empty.js': 'export const b = 1;',
      'src/parse.js': `const a = {};\nconsole.log(a?«.b);`,
      'src/broken.css': `a { color: red; }\n«b {\n`,
      'shift.js': SHIFT,
      'webpack.config.js': `module.exports = { mode: 'development', module: { rules: [
        { test: /\\.js$/, exclude: /node_modules/, use: './shift.js' },
        { test: /\\.css$/, use: ['style-loader', 'css-loader'] },
      ] } };`,
    },
    'webpack4',
  );
  expect(problems['src/broken.css']).toBe('error loader: css-loader: Unclosed block');
});

test('errors in a component of Vue are marked in its blocks', async () => {
  const component = (script, style) =>
    `<template>\n  <p />\n</template>\n\n<script setup>\n${script}\n</script>\n\n<style lang="scss">\n${style}\n</style>\n`;
  const sources = {
    // vue-loader also fails on the template of a component whose script it cannot parse.
    'src/Script.vue': `«${component('const «= 1;', '')}`,
    'src/Import.vue': component(`import '«./gone.js';`, ''),
    'src/Style.vue': component('', 'b { top: «$no; }'),
  };
  await problemsAtMarks(
    {
      ...sources,
      'src/index.js': importing(sources),
      'webpack.config.js': `const { VueLoaderPlugin } = require('vue-loader');
        module.exports = { mode: 'development', externals: ['vue'], plugins: [new VueLoaderPlugin()], module: { rules: [
          { test: /\\.vue$/, use: 'vue-loader' },
          { test: /\\.scss$/, use: ['style-loader', 'css-loader', 'sass-loader'] },
        ] } };`,
    },
    'webpack5',
  );
});

test('a style sheet whose image is missing has one error, also where webpack 5.75 extracts it', async () => {
  const app = project(
    {
      'src/index.js': `import './a.css';`,
      'src/a.css': '\na { background: url(./gone.png); }',
      'webpack.config.js': `const Extract = require('mini-css-extract-plugin');
        module.exports = { mode: 'none', plugins: [new Extract()], module: { rules: [{ test: /css$/, use: [Extract.loader, 'css-loader'] }] } };`,
    },
    'webpack5',
  ).install('dev-server4', ['webpack']);
  expect((await app.packwright('bundle')).stdout).toMatch(
    /^src\/a\.css:2:21 error webpack\(module-not-found\).*with 1 error\. \(webpack 5\.75/s,
  );
});

test('the position is read from the message of svelte-loader', () => {
  const message = 'Error: ParseError: Unexpected token (8:2)\n7: <p>\n8:   {+}\n     ^';
  expect(reportedPosition({}, message)?.range.start).toEqual({ line: 7, character: 2 });
});

test('the terminal shows the place and a code frame, and control characters as text', async () => {
  const app = project({ 'src/index.js': `\uFEFF// é\r\nimport './a\x1b[2J';\r\nimport 'b';\r\n` });
  const { code, stdout } = await app.packwright('bundle');
  expect(code).toBe(1);
  expect(stdout).toContain(
    "src/index.js:3:9 error webpack(module-not-found) Module not found: Can't resolve 'b'\n",
  );
  expect(stdout).toMatch(/> 3 \| import 'b';\n +\| {9}\^\n/);
  expect(stdout).toContain('The build failed with 2 errors.');
  expect(stdout).not.toContain('\x1b');
});
