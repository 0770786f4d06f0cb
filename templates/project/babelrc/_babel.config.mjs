export default (api) => {
  const development = api.env('development'); // @if react
  api.cache.forever(); // @if !react
  return {
    presets: [
      // Compiles what the browsers in browserslist lack, and adds the polyfills that the code uses.
      ['@babel/preset-env', { bugfixes: true, useBuiltIns: 'usage', corejs: '3.52' }],
      ['@babel/preset-react', { runtime: 'automatic', development }], // @if react
      ['@babel/preset-typescript', { allowDeclareFields: true }], // @if typescript
    ],
  };
};
