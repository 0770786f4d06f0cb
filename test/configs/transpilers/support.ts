export { ask, testsOf } from '../support';

export const babelrc = (options) => ({ '.babelrc': `{ ${options} }` });
export const presetEnv = (options) => babelrc(`"presets": [["@babel/preset-env", { ${options} }]]`);
export const postcssConfig = (options) => ({
  'postcss.config.js': `module.exports = { ${options} };`,
});
export const swcrc = (options) => ({ '.swcrc': `{ ${options} }` });
