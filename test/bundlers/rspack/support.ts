export const rspackConfig = (options, imports = '') => ({
  'rspack.config.mjs': `${options.includes('rspack.') ? "import { rspack } from '@rspack/core';\n" : ''}${imports}export default { ${options} };`,
});
