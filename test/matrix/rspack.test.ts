// Rspack 1.
import { rspackConfig } from '../bundlers/rspack/support';
import { testsOf } from '../configs/support';

const { rule, valid } = testsOf('rspack', { tools: 'matrix-transpilers' });
const STYLES = { 'src/index.js': "import './a.css';", 'src/a.css': '' };

valid('what 1 still has', {
  ...rspackConfig(
    "experiments: { css: true }, cache: { type: 'filesystem' }, output: { library: 'A', libraryTarget: 'umd' }",
  ),
  ...STYLES,
});
rule('unknown-option')('1', rspackConfig("output: { «fileName→filename»: 'a.js' }"));
rule('no-loader')('a style sheet in 1', {
  ...rspackConfig("mode: 'none'⟦→, experiments: { css: true }⟧"),
  ...STYLES,
  'src/index.js': "import '«./a.css»';",
});
rule('unknown-option')(
  "1's SWC loader",
  rspackConfig(
    "module: { rules: [{ loader: 'builtin:swc-loader', options: { jsc: { «parsr→parser»: { syntax: 'typescript' } } } }] }",
  ),
);
