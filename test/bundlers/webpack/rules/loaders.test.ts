import { config, CONFIG, rule, rules, valid } from './support';

const importing = (file, text = '') => ({
  'src/index.js': `import './${file}';`,
  [`src/${file}`]: text,
});

const order = rule('loader-order');
order(
  'a preprocessor',
  rules(
    "{ test: /\\.less$/, use: ['style-loader', «'less-loader'→'css-loader'», ⟦'css-loader'→'less-loader'⟧] }",
  ),
);
order(
  'PostCSS, with options in between',
  rules(
    "{ test: /\\.css$/, use: ['style-loader', «'postcss-loader'→{ loader: 'css-loader' }», ⟦{ loader: 'css-loader' }→'postcss-loader'⟧] }",
  ),
);
order(
  'through variables',
  "const [a, b] = ['css-loader', 'style-loader'];\nmodule.exports = { module: { rules: [{ test: /\\.css$/, use: [«a→b», ⟦b→a⟧] }] } };",
);
order(
  'across rules',
  rules("{ test: /\\.css$/, loader: «'css-loader'» }, { test: /\\.css$/, loader: 'style-loader' }"),
);

const missing = rule('missing-loader');
missing(
  'css-loader',
  rules("{ test: /\\.scss$/, use: [«'style-loader'»⟦→, 'css-loader'⟧, 'sass-loader'] }"),
);
missing(
  'all but the preprocessor',
  rules("{ test: /\\.less$/, ⟦loader: →use: ['style-loader', 'css-loader', ⟧«'less-loader'»⟦→]⟧ }"),
);
missing('the preprocessor', {
  [CONFIG]: rules("{ test: /\\.scss$/, use: ['style-loader', «'css-loader'»⟦→, 'sass-loader'⟧] }"),
  ...importing('a.scss'),
});
missing('what applies the styles', {
  [CONFIG]: rules("{ test: /\\.scss$/, use: [⟦→'style-loader', ⟧«'css-loader'», 'sass-loader'] }"),
  ...importing('a.scss'),
});

const doubled = rule('duplicate-loader');
doubled(
  'twice the same',
  rules("{ test: /\\.css$/, use: ['style-loader', 'css-loader'⟦, →⟧«'css-loader'→»] }"),
);
doubled(
  'in one mode only',
  "const Extract = require('mini-css-extract-plugin');\nmodule.exports = (env, { mode }) => ({ plugins: [new Extract()], module: { rules: [{ test: /\\.css$/, use: [«'style-loader'→»⟦, →⟧mode === 'production' && Extract.loader, 'css-loader'] }] } });",
);

const overlap = rule('overlapping-rules');
overlap(
  'modules and plain styles',
  rules(
    "{ test: /\\.css$/, use: ['style-loader', 'css-loader'] }, { test: «/\\.module\\.css$/», use: ['style-loader', { loader: 'css-loader', options: { modules: true } }] }",
  ),
);
overlap(
  'a pattern that takes in more',
  rules(
    "{ test: /\\.s?css$/, use: ['style-loader', 'css-loader', 'sass-loader'] }, { test: «/\\.css$/», use: ['style-loader', 'css-loader'] }",
  ),
);
overlap(
  'two loaders for images',
  rules(
    "{ test: /\\.(png|svg)$/, loader: 'url-loader' }, { test: «/\\.(woff|svg)$/», loader: 'file-loader' }",
  ),
  { webpack: 4 },
);

const never = rule('rule-never-matches');
never('the g flag', rules("{ test: «/\\.png$/gi→/\\.png$/i», type: 'asset' }"));
never('an anchor', rules("{ test: «/^\\.png$/→/\\.png$/», type: 'asset' }"));
never('a backslash in the wrong place', rules("{ test: «/.\\svg$/→/\\.svg$/», type: 'asset' }"));
never('spaces in a list', rules("{ test: «/\\.(png | svg)$/→/\\.(png|svg)$/», type: 'asset' }"));
never(
  'an include that is excluded',
  rules(
    "{ test: /\\.js$/, include: [path.resolve('src'), «path.resolve('node_modules/react')»], exclude: /node_modules/, loader: 'babel-loader' }",
  ),
);

const shape = rule('invalid-rule');
shape('use and loader', rules("{ test: /a/, use: 'html-loader', «loader»: 'html-loader' }"));
shape(
  'options beside a list',
  rules("{ test: /a/, use: [⟦→{ loader: ⟧'html-loader'⟦→, options: {} }⟧]⟦, →⟧«options→»⟦: {}→⟧ }"),
);

const plugin = rule('missing-plugin');
plugin(
  'vue-loader',
  "⟦→const { VueLoaderPlugin } = require('vue-loader');\n\n⟧module.exports = { module: { rules: [{ test: /\\.vue$/, loader: «'vue-loader'» }] }⟦→, plugins: [new VueLoaderPlugin()]⟧ };",
);
plugin(
  'under the opposite condition',
  "const Extract = require('mini-css-extract-plugin');\nconst prod = process.env.NODE_ENV === 'production';\nmodule.exports = { module: { rules: [{ test: /\\.css$/, use: [prod ? «Extract.loader» : 'style-loader', 'css-loader'] }] }, plugins: prod ? [⟦→new Extract()⟧] : [new Extract()] };",
);
rule('template-loader')('is excluded', {
  [CONFIG]: rules(
    "{ test: /\\.html$/, use: [«'html-loader'»]⟦→, exclude: /page\\.html$/⟧ }",
    "plugins: [new Html({ template: 'page.html' })], ",
  ),
  'page.html': '<%= 1 %>',
});

valid(
  'a chain that is spread over rules',
  rules(
    "{ test: /\\.s?css$/, use: ['style-loader', 'css-loader'] }, { test: /\\.scss$/, loader: 'sass-loader' }",
  ),
);
valid(
  'rules that exclude each other',
  rules(
    "{ test: /\\.css$/, exclude: /\\.module\\.css$/, use: ['style-loader', 'css-loader'] }, { test: /\\.module\\.css$/, use: ['style-loader', 'css-loader'] }",
  ),
);
valid(
  'rules for different folders',
  rules(
    "{ test: /\\.css$/, include: /node_modules/, use: ['style-loader', 'css-loader'] }, { test: /\\.css$/, exclude: /node_modules/, use: ['style-loader', 'css-loader'] }",
  ),
);
valid(
  'a rule for a query',
  rules(
    "{ test: /\\.css$/, resourceQuery: /raw/, use: 'css-loader' }, { test: /\\.css$/, resourceQuery: { not: [/raw/] }, use: ['style-loader', 'css-loader'] }",
  ),
);
valid('styles that the code applies itself', {
  [CONFIG]: rules("{ test: /\\.css$/, use: 'css-loader' }"),
  'src/index.js': "import css from './a.css'; use(css);",
  'src/a.css': '',
});
valid(
  "a preprocessor for webpack's own CSS",
  rules("{ test: /\\.scss$/, use: 'sass-loader', type: 'css/auto' }"),
);
valid(
  'PostCSS with a parser for Sass',
  rules(
    "{ test: /\\.scss$/, use: ['style-loader', 'css-loader', 'sass-loader', { loader: 'postcss-loader', options: { postcssOptions: { syntax: scss() } } }] }",
  ),
);
valid(
  'a plugin that may come from elsewhere',
  rules("{ test: /\\.css$/, use: [Extract.loader, 'css-loader'] }", 'plugins: [...more()], '),
);
valid('a template with nothing to fill in', {
  [CONFIG]: rules(
    "{ test: /\\.html$/, use: 'html-loader' }",
    "plugins: [new Html({ template: 'page.html' })], ",
  ),
  'page.html': '<p>',
});
valid(
  'a loader and its plugin under one unknown condition',
  `const on = check();\n${config("plugins: [on && new Extract()], module: { rules: [{ test: /\\.css$/, use: [on ? Extract.loader : 'style-loader', 'css-loader'] }] }")}`,
);

const babel = (options) =>
  rules(`{ test: /\\.js$/, loader: 'babel-loader', options: { ${options} } }`);
rule('invalid-value')(
  "a preset's options beside it",
  babel("presets: [⟦→[⟧'@babel/env', «{ bugfixes: true }»⟦→]⟧]"),
);
rule('invalid-value')('a preset among the plugins', babel("plugins: [«'@babel/preset-env'»]"));
rule('invalid-value')(
  "of React's preset",
  babel("presets: [['@babel/react', { runtime: «'auto'→'automatic'» }]]"),
);
rule('unknown-option')('of Babel itself', babel('«useBuiltIns»: false'));
rule('unknown-option')("in Babel's own config", {
  [CONFIG]: babel(''),
  '.babelrc': '{ «"plugin"→"plugins"»: [] }',
});
valid(
  'a preset that is written in place',
  babel("presets: ['@babel/env', { plugins: [] }], sourceType: 'unambiguous'"),
);
valid("JSX by a .babelrc in the sources' folder", {
  [CONFIG]: babel(''),
  'src/index.js': "import React from 'react';\n<a />;",
  'src/.babelrc': '{ "presets": ["@babel/react"] }',
});

order(
  'Babel before TypeScript',
  rules("{ test: /\\.ts$/, use: [«'ts-loader'→'babel-loader'», ⟦'babel-loader'→'ts-loader'⟧] }"),
);
missing('the preprocessor, behind PostCSS', {
  [CONFIG]: rules(
    "{ test: /\\.less$/, use: ['style-loader', 'css-loader', «'postcss-loader'»⟦→, 'less-loader'⟧] }",
  ),
  ...importing('a.less'),
});
missing(
  'after a choice of loaders',
  rules("{ test: /\\.css$/, use: [true ? «'style-loader'» : null⟦→, 'css-loader'⟧] }"),
);
overlap(
  'a loader and an asset type',
  rules("{ test: /\\.(png|svg)$/, type: 'asset' }, { test: /\\.svg$/, use: «'file-loader'» }"),
);
overlap('a pattern for scripts that takes in JSON', {
  [CONFIG]: rules("{ test: «/\\.js/→/\\.js$/», use: 'babel-loader' }"),
  ...importing('a.json', '{}'),
});
shape('a loader on JSON', {
  [CONFIG]: rules("{ test: /\\.json$/, use: «'file-loader'»⟦→, type: 'javascript/auto'⟧ }"),
  ...importing('a.json', '{}'),
});
never(
  'behind a broader rule in oneOf',
  rules(
    "{ oneOf: [{ test: /\\.(png|svg)$/, type: 'asset' }, { test: «/\\.svg$/», type: 'asset/source' }] }",
  ),
);
never(
  'behind the rule for all other files in oneOf',
  rules(
    "{ oneOf: [{ exclude: [/^$/, /\\.(js|json)$/], type: 'asset' }, { test: «/\\.svg$/», type: 'asset/source' }] }",
  ),
);
valid(
  'behind a rule that leaves some of the files',
  rules(
    "{ oneOf: [{ test: /\\.svg$/, exclude: /\\.raw\\.svg$/, type: 'asset' }, { test: /\\.svg$/, type: 'asset/source' }] }",
  ),
);
valid(
  'behind a narrower rule in oneOf',
  rules(
    "{ oneOf: [{ test: /\\.svg$/, include: /src/, type: 'asset' }, { test: /\\.svg$/, resourceQuery: /raw/, type: 'asset' }, { test: /\\.svg$/, type: 'asset/source' }] }",
  ),
);
