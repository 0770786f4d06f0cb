export const rsbuildConfig = (options, imports = '') => ({
  'rsbuild.config.ts': `${imports}export default { ${options} };`,
});
