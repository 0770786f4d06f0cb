// Configs that a builder or a framework puts together.
import { CONFIG, rule, valid } from './rules/support';

/** The package only has to be there: it is modelled, and never run. */
const beside = (name, file, text) => ({
  [`build/node_modules/${name}/index.js`]: 'module.exports = create();',
  [`build/${file}`]: text,
});
const started = { script: `webpack -c build/${CONFIG}` };
const chained = (code) =>
  beside(
    'webpack-chain',
    CONFIG,
    `const Chain = require('webpack-chain');\nconst config = new Chain();\n${code}\nmodule.exports = config.toConfig();`,
  );

rule('unresolved-entry invalid-value missing-package unknown-option')(
  'webpack-chain',
  chained(`config.entry('app').add(«'./gone.js'»).end().mode(«1»);
config.output.set(«'gone'», '[name].js');
config.when(true, (c) => c.module.rule('css').test(/\\.css$/).use('a').loader(«'gone-loader'»));`),
  started,
);
valid(
  'what webpack-chain changes or takes away',
  chained(`config.entry('app').add('./gone.js').clear().add('./src');
config.plugin('page').use(require('html-webpack-plugin'), [{ template: 'gone.html' }]).tap((args) => args);
config.module.rule('css').test(/\\.css$/).use('gone').loader('gone-loader');
config.module.rules.delete('css');
config.output.chunkLoadTimeout(5);`),
  started,
);

const encore = (code) =>
  beside(
    '@symfony/webpack-encore',
    CONFIG,
    `const Encore = require('@symfony/webpack-encore');\nEncore${code};\nmodule.exports = Encore.getWebpackConfig();\nmodule.exports.externals.push('a');\nmodule.exports.stats.colors = true;`,
  );
rule('unresolved-entry')(
  'Encore',
  encore(
    ".setOutputPath('public/build').enableSassLoader().addEntry('app', «'./src/indx.js'→'./src/index.js'»)",
  ),
  started,
);
valid(
  'what Encore adds by itself',
  {
    ...encore(
      ".addEntry('app', './src/index.js').enableVersioning(Encore.isProduction()).addRule({ test: /\\.vue$/, loader: 'vue-loader' })",
    ),
    'src/index.js': "import './a.scss';\nimport './b';",
    'src/a.scss': '',
    'src/b.tsx': '',
  },
  started,
);

const framework = { script: 'echo' };
rule('unknown-option invalid-value')(
  'Vue CLI',
  {
    'vue.config.js': `module.exports = {
  lintOnSave: false,
  configureWebpack: { output: { «fileName→filename»: 'a.js' } },
  chainWebpack(config) {
    config.plugin('html').tap((args) => args);
    config.module.rule('vue').use('vue-loader').options({});
    config.devtool(«'sourcemap'→'source-map'»);
  },
};`,
  },
  framework,
);
rule('removed-option')(
  'CRACO',
  {
    'craco.config.js':
      "module.exports = { webpack: { configure: (config) => ({ ...config, optimization: { «namedModules→moduleIds»: ⟦true→'named'⟧ } }) } };",
  },
  framework,
);
rule('unknown-option')(
  'Next.js, within a wrapper',
  {
    'next.config.js': `const options = {
  images: {},
  webpack(config, { isServer }) {
    if (!isServer) config.resolve.«symlink→symlinks» = false;
    config.module.rules.find((rule) => rule.test?.test?.('.svg')).exclude = /\\.svg$/;
    config.externals.push('canvas');
    return config;
  },
};
module.exports = require('webpack-merge').unique(options);`,
  },
  framework,
);
