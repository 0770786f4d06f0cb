// Rsbuild 1.
import { rsbuildConfig } from '../bundlers/rsbuild/support';
import { testsOf } from '../configs/support';

const { rule, valid } = testsOf('rsbuild', { tools: 'matrix-transpilers' });

valid('source.alias in 1', rsbuildConfig("source: { alias: { a: './src' } }"));
rule('unknown-option')('1', rsbuildConfig("output: { «publicPath→assetPrefix»: '/a/' }"));
