// Configs that look wrong, and build.
import { config, CONFIG, rule, valid } from './support';

valid('a hash sign in a folder', {
  [CONFIG]: config("entry: path.resolve(__dirname, 'c#/main.js')"),
  'c#/main.js': "import '../c#/other.js';\nimport './other.js#part';",
  'c#/other.js': '',
});

valid(
  'a static method, and an argument that is one option',
  config(`plugins: [
    new webpack.DefinePlugin({ NOW: webpack.DefinePlugin.runtimeValue(Date.now, true) }),
    new webpack.experiments.schemes.VirtualUrlPlugin({ prices: 'export default 3' }),
  ]`),
);

valid('validation is off', config('validate: false, deploy: {}'));

rule('unknown-option')(
  'the dev server validates all the same',
  config('validate: false, devServer: { «deploy»: {} }'),
);

valid('a relative alias that fits every importer', {
  [CONFIG]: config("entry: './main.js', resolve: { alias: { prices: './list.js' } }"),
  'main.js': "import 'prices';",
  'list.js': '',
});

const driver = (code) => `const options = require('../${CONFIG}');\n${code}\nwebpack(options);`;

rule('unknown-option')(
  'only what a Node script leaves alone is judged',
  {
    [CONFIG]: config("reload: {}, entry: './later.js', «deploy»: {}"),
    'tools/build.js': driver("delete options.reload;\noptions.entry = './src';"),
  },
  { script: 'node tools/build' },
);

valid(
  'a config that a Node script merges with another',
  {
    [CONFIG]: config("entry: './generated.js'"),
    'tools/build.js': driver('Object.assign(options, more);'),
  },
  { script: 'node tools/build.js' },
);

rule('lost-minifier')('a React app gets Terser', {
  [CONFIG]: `const Css = require('css-minimizer-webpack-plugin');⟦→
const TerserPlugin = require('terser-webpack-plugin');⟧
module.exports = { optimization: { «minimizer»: [⟦→new TerserPlugin(), ⟧new Css()] } };`,
  'src/index.js': "import 'react-dom/client';",
});

valid('a hash sign on the way to a template', {
  [CONFIG]: config("plugins: [new Html({ template: './c#/index.html' })]"),
  'c#/index.html': '',
});

valid(
  'a Node script that gives webpack only a part',
  {
    [CONFIG]: config('client: {}, server: {}'),
    'tools/build.js': `const all = require('../${CONFIG}');\nwebpack(all.client);`,
  },
  { script: 'node tools/build.js' },
);
