import { expect, test } from 'vitest';
import { problemsAtMarks, project, stagesIn } from '../../builds/support';

const has = (pattern) => expect.stringMatching(pattern);

const SWC_AND_HANDLEBARS = `module.exports = { mode: 'development', module: { rules: [
  { test: /\\.ts$/, use: [{ loader: 'swc-loader', options: { jsc: { parser: { syntax: 'typescript' } } } }, './shift.js'] },
  { test: /\\.hbs$/, use: 'handlebars-loader' },
] } };`;
const SHIFT = `module.exports = (source) => '\\n\\n' + source;`;

test('SWC and a template loader show their stages', async () => {
  const stagesOf = await stagesIn(
    project(
      {
        'src/index.js': `import './a.ts';\nimport card from './card.hbs';\nself.card = card;`,
        'src/a.ts': 'enum Size { Small }\nconsole.log(Size);',
        'src/card.hbs': '<h1>{{title}}</h1>',
        'src/unused.js': '',
        'shift.js': SHIFT,
        'webpack.config.js': SWC_AND_HANDLEBARS,
      },
      'dev-server4',
    ),
  );
  expect(await stagesOf('src/a.ts')).toEqual([
    ['shift.js .ts', has(/^\n\nenum/)],
    ['swc-loader .js', has(/Size\["Small"\] = 0/)],
    ['minified .js', has(/\.Small=0/)],
  ]);
  expect(await stagesOf('src/card.hbs')).toEqual([
    ['handlebars-loader .js', has(/return "<h1>"/)],
    ['minified .js', has(/return"<h1>"/)],
  ]);
  await expect(stagesOf('src/unused.js')).rejects.toThrow('src/unused.js is not in this bundle.');
});

test('Less, HTML and a loader that fails show their stages', async () => {
  const stagesOf = await stagesIn(
    project(
      {
        'src/index.js': `import './a.less';\nimport './broken.less';\nimport page from './page.html';\nself.page = page;`,
        'src/a.less': '@c: red;\na { color: @c; }',
        'src/broken.less': 'a { color: @gone; }',
        'src/page.html': '<p>Hello</p>',
        'webpack.config.js': `module.exports = { mode: 'development', module: { rules: [
          { test: /\\.less$/, use: ['style-loader', 'css-loader', 'less-loader'] },
          { test: /\\.html$/, use: 'html-loader' },
        ] } };`,
      },
      'webpack5',
    ),
  );
  expect(await stagesOf('src/a.less')).toEqual([
    ['less-loader .css', has(/color: red/)],
    ['css-loader .js', has(/___CSS_LOADER_EXPORT___/)],
    ['style-loader .js', has(/injectStylesIntoStyleTag/)],
    ['minified .js', has(/color: red/)],
  ]);
  expect(await stagesOf('src/page.html')).toEqual([
    ['html-loader .js', has(/var code = .<p>Hello/)],
    ['minified .js', has(/<p>Hello/)],
  ]);
  expect(await stagesOf('src/broken.less')).toEqual([
    ['less-loader .txt', has(/@gone is undefined/)],
  ]);
});

test('webpack 4 shows its stages', async () => {
  const files = {
    'src/index.js': 'self.add = (first, second) => first + second;',
    'shift.js': SHIFT,
    'webpack.config.js': `module.exports = { module: { rules: [{ test: /src/, use: './shift.js' }] } };`,
  };
  expect(await (await stagesIn(project(files, 'webpack4')))('src/index.js')).toEqual([
    ['shift.js .js', has(/^\n\nself/)],
    ['minified .js', has(/^self\.add=\(\w,\w\)=>\w\+\w/)],
  ]);
});

test("SWC's and Handlebars' errors, and an older Terser's, are marked", async () => {
  const problems = await problemsAtMarks(
    {
      'src/index.js': `import './a.ts';\nimport './card.hbs';\nimport './vendor.js';`,
      'src/a.ts': 'const a = 1;\nconst b = 2;\nconst c = 3;\nconst d: number = «;\n',
      'src/card.hbs': '<h1>\n</h1>\n«{{#if}\n',
      'src/vendor.js': 'var one = 1;\n«var two = one three;\n',
      'shift.js': SHIFT,
      'webpack.config.js': `${SWC_AND_HANDLEBARS}
        Object.assign(module.exports, { devtool: false, optimization: { minimize: true } }).module.noParse = /vendor/;`,
    },
    'dev-server4',
  );
  expect(problems['src/a.ts']).toBe('error loader: swc-loader: Expression expected');
});

test('errors in a Vue component, a page template and an entry are marked', async () => {
  await problemsAtMarks(
    {
      'src/index.js': `import './A.vue';\nimport './B.vue';\nimport './C.vue';`,
      'src/A.vue': `<template>\n  <p>{{ a }}</p>\n</template>\n\n<script setup>\nimport a from '«./gone.js';\n</script>\n`,
      'src/B.vue': `<script>\nexport default {};\n</script>\n\n<template>\n  <div>«<p></div>\n</template>\n`,
      'src/C.vue': `<template><p /></template>\n\n<style lang="scss">\np {\n  color: «$none;\n}\n</style>\n`,
      'src/index.html': `<!doctype html>\n<body>\n  <img src="<%= require('«./lost.png') %>">\n</body>`,
      'webpack.config.js': `module.exports = {
        mode: 'development',
        entry: { main: './src/index.js', other: '«./src/other.js' },
        module: { rules: [
          { test: /\\.vue$/, use: 'vue-loader' },
          { test: /\\.scss$/, use: ['style-loader', 'css-loader', 'sass-loader'] },
        ] },
        plugins: [
          new (require('vue-loader').VueLoaderPlugin)(),
          new (require('html-webpack-plugin'))({ template: 'src/index.html' }),
        ],
      };`,
    },
    'webpack5',
  );
});
