import { testsOf } from '../../configs/support';
import { rspackConfig } from './support';

const { rule, valid } = testsOf('rspack');
const rules = (list, more = '') => rspackConfig(`${more}module: { rules: [${list}] }`);

valid("its own options, and webpack's that do no harm", {
  ...rules(
    "{ test: /\\.txt$/, type: 'asset/source' }, { test: /\\.ts$/, loader: 'builtin:swc-loader', options: { detectSyntax: 'auto', sourceMap: true } }",
    `context: __dirname, incremental: 'safe', parallelism: 4, experiments: { css: true, topLevelAwait: true },
       output: { filename: '[name].[hash].js' }, resolve: { tsConfig: __dirname + '/tsconfig.json' },
       plugins: [new rspack.HtmlRspackPlugin({ title: 'a' }), new rspack.container.ModuleFederationPlugin({ name: 'a' })], `,
  ),
  'tsconfig.json': '{ "compilerOptions": { "paths": { "@/*": ["./src/*"] } } }',
  'src/index.js': "import '@/a.js';",
  'src/a.js': '',
});

rule('unknown-option')('a typo', rspackConfig("output: { «fileName→filename»: 'a.js' }"));
rule('unknown-option')(
  "webpack's spelling",
  rspackConfig("resolve: { «tsconfig→tsConfig»: '/tsconfig.json' }"),
);
rule('unknown-option')(
  'of a built-in plugin',
  rspackConfig("plugins: [new rspack.HtmlRspackPlugin({ «titel→title»: 'a' })]"),
);
rule('unknown-option')(
  'of the SWC loader',
  rules(
    "{ loader: 'builtin:swc-loader', options: { jsc: { «externalHelper→externalHelpers»: true } } }",
  ),
);
rule('invalid-value')('a mode', rspackConfig("mode: «'prod'→'production'»"));
rule('invalid-value')(
  "webpack's cache",
  rspackConfig("cache: { type: «'filesystem'→'persistent'» }"),
);
rule('removed-option')(
  'libraryTarget',
  rspackConfig(
    "output: { library: ⟦'A'→{ name: 'A', type: 'umd' }⟧⟦, →⟧«libraryTarget→»⟦: 'umd'→⟧ }",
  ),
);
rule('removed-option')(
  'outputModule',
  rspackConfig('⟦experiments→output⟧: { «outputModule→module»: true }'),
);
rule('unresolved-loader')(
  'without builtin:',
  rules("{ test: /\\.js$/, loader: «'swc-loader'→'builtin:swc-loader'» }"),
);
rule('unknown-export')(
  "webpack's name for a plugin",
  rspackConfig('plugins: [new rspack.«HtmlWebpackPlugin→HtmlRspackPlugin»()]'),
);
rule('missing-plugin')(
  'the extract loader',
  rules(
    '{ test: /\\.css$/, use: [«rspack.CssExtractRspackPlugin.loader», ownLoader()] }',
    'plugins: [⟦→new rspack.CssExtractRspackPlugin()⟧], ',
  ),
);
rule('missing-path')(
  'a template',
  rspackConfig("plugins: [new rspack.HtmlRspackPlugin({ template: «'./nowhere.html'» })]"),
);
rule('define-value')(
  'an unquoted string',
  rspackConfig(
    "plugins: [new rspack.DefinePlugin({ API: «'https://a.example'→JSON.stringify('https://a.example')» })]",
  ),
);
rule('no-loader')('a style sheet', {
  ...rules("⟦→{ test: /\\.css$/, type: 'css/auto' }⟧"),
  'src/a.css': '',
  'src/index.js': "import '«./a.css»';",
});
rule('missing-option')('JSX with no parser', {
  ...rules("{ test: /\\.js$/, loader: «'builtin:swc-loader'» }"),
  'src/index.js': 'export default <p />;',
});
rule('unresolved-import')('in its own name', {
  ...rspackConfig(''),
  'src/index.js': "import '«./nowhere.js»';",
});
rule('unknown-option')(
  "under webpack's file name",
  { 'webpack.config.js': 'module.exports = { «devTool→devtool»: false };' },
  {
    build: 'rspack build -c webpack.config.js',
    message: 'Rspack 2',
  },
);

// Mistakes that people have reported in public, each reduced to a small project. Model-labelled.
const swcRule = (options) =>
  `module: { rules: [{ test: /\\.jsx?$/, loader: 'builtin:swc-loader', options: { ${options} } }] }`;

rule('missing-option')('classic JSX where React is not imported', {
  ...rspackConfig(
    swcRule(
      "jsc: { parser: { syntax: 'ecmascript', «jsx: true» }⟦→, transform: { react: { runtime: 'automatic' } }⟧ }",
    ),
  ),
  'src/index.js':
    "import { createRoot } from 'react-dom/client';\ncreateRoot(document.body).render(<p />);",
});
rule('no-loader')('TSX with no rule', {
  ...rspackConfig(
    "entry: «'./src/a.tsx'»⟦→, module: { rules: [{ test: /\\.tsx$/, loader: 'builtin:swc-loader', options: { jsc: { parser: { syntax: 'typescript', tsx: true }, transform: { react: { runtime: 'automatic' } } } } }] }⟧",
  ),
  'src/a.tsx': 'export default <p />;',
});
rule('invalid-plugin')(
  "Rsbuild's plugin",
  rspackConfig(
    'plugins: [«pluginReact()»]',
    "import { pluginReact } from '@rsbuild/plugin-react';\n",
  ),
);
rule('removed-option')(
  'builtins',
  rspackConfig("«builtins»: { html: [{ template: './index.html' }] }"),
);
