import { testsOf } from '../../configs/support';
import { rsbuildConfig } from './support';

const { rule, valid } = testsOf('rsbuild');
const REACT = "import { pluginReact } from '@rsbuild/plugin-react';\n";

valid('a function, environments and what is handed on', {
  'rsbuild.config.ts': `export default ({ command }) => ({
      root: __dirname,
      resolve: { alias: { own: './src/own' } },
      output: { minify: command === 'build' },
      environments: { web: { source: { entry: { index: './src/index.js' } } } },
      server: { proxy: { '/api': { target: 'x', anything: true } } },
    });`,
  'src/index.js': "import 'own/a'; console.log(import.meta.env.PUBLIC_A, process.env.NODE_ENV);",
  'src/own/a.ts': '',
});

rule('unknown-option')(
  "webpack's publicPath",
  rsbuildConfig("output: { «publicPath→assetPrefix»: '/a/' }"),
);
rule('unknown-option')(
  'source.alias',
  rsbuildConfig("⟦source: { →resolve: { ⟧«alias»: { a: './src' } }"),
);
rule('unknown-option')(
  "Rspack's rules",
  rsbuildConfig('«module→tools: { rspack: { module»: { rules: [] }⟦→ } }⟧'),
);
valid('a generated file', {
  ...rsbuildConfig(''),
  '.gitignore': '*.gen.ts',
  'src/index.js': "import './routes.gen';",
});
rule('invalid-value')('a base', rsbuildConfig("server: { base: «'shop'→'/shop'» }"));
rule('invalid-value')(
  'one entry',
  rsbuildConfig("source: { entry: ⟦→{ index: ⟧«'./src/index.js'»⟦→ }⟧ }"),
);
rule('invalid-plugin')('not called', rsbuildConfig('plugins: [«pluginReact»⟦→()⟧]', REACT));
rule('define-value')(
  'an unquoted string',
  rsbuildConfig("source: { define: { API: «'/api/v1'→JSON.stringify('/api/v1')» } }"),
);
rule('unresolved-entry')(
  "without './'",
  rsbuildConfig("source: { entry: { a: «'src/index.js'→'./src/index.js'» } }"),
);
rule('unresolved-entry')(
  "Vite's main",
  {
    'src/main.js': '',
    'rsbuild.config.ts':
      "export default «{» mode: 'none'⟦→, source: { entry: { index: './src/main.js' } }⟧ };",
  },
  { without: 'src/index.js' },
);
rule('missing-path')('a template', {
  ...rsbuildConfig("html: { template: «'./indx.html'→'./index.html'» }"),
  'index.html': '',
});
rule('missing-plugin')('Sass', {
  ...rsbuildConfig('«plugins»: []'),
  'src/index.js': "import './a.scss';",
  'src/a.scss': '',
});
rule('missing-plugin')('React', {
  ...rsbuildConfig("«plugins»: [⟦→pluginReact()⟧], mode: 'none'", `⟦→${REACT}\n⟧`),
  'src/index.js': "import './a';",
  'src/a.jsx': 'export default <p />;',
});
rule('unresolved-import')('a typo', {
  ...rsbuildConfig(''),
  'src/index.js': "import '«./prise→./price»';",
  'src/price.ts': '',
});
rule('invalid-query')(
  'in the list of browsers',
  rsbuildConfig("output: { overrideBrowserslist: ['«crome 90→chrome 90»'] }"),
);

// Mistakes that people have reported in public, each reduced to a small project. Model-labelled.
rule('unset-variable')('a variable without the prefix', {
  ...rsbuildConfig(''),
  '.env': 'SHOP_NAME=x',
  'src/index.js': 'console.log(«process.env.SHOP_NAME»);',
});
