// @ts-check

const NAME = '$identifier$';

/**
 * @typedef {object} Options
 * @property {string} [filename] Where to write the list, within the output folder.
 */

/** Adds a JSON file to the build that gives the size of each of its other files, in bytes. */
class $identifier$ {
  /** @param {Options} [options] */
  constructor({ filename = 'assets.json' } = {}) {
    this.filename = filename;
  }

  /** @param {import('webpack').Compiler} compiler */
  apply(compiler) {
    // Taken from the compiler, so that they belong to the webpack that is running.
    const { Compilation, sources } = compiler.webpack;

    // Unlike `compilation`, this hook leaves out the child compilations of other plugins.
    compiler.hooks.thisCompilation.tap(NAME, (compilation) => {
      // By this stage the files are minified and have their final names.
      const stage = Compilation.PROCESS_ASSETS_STAGE_REPORT;
      compilation.hooks.processAssets.tap({ name: NAME, stage }, (assets) => {
        const sizes = Object.entries(assets).map(([name, source]) => [name, source.size()]);
        const json = JSON.stringify(Object.fromEntries(sizes.sort()), null, 2);
        compilation.emitAsset(this.filename, new sources.RawSource(`${json}\n`));
      });
    });
  }
}

export { $identifier$ }; // @if mjs
module.exports = { $identifier$ }; // @if cjs
