import { config, CONFIG, main, rule, valid } from './support';

const unknown = rule('unknown-option');
unknown('misspelt', config('build: { «sourceMap→sourcemap»: true }'));
unknown('misplaced', config("«outDir→build: { outDir»: 'out'⟦→ }⟧"));
unknown("webpack's name", config("«publicPath→base»: '/a/', «devServer→server»: { port: 1 }"));
unknown("webpack's section", config("«output→build»: { ⟦path→outDir⟧: 'out' }"));
unknown(
  "the bundler's",
  config("build: { rolldownOptions: { output: { «filename→entryFileNames»: 'a.js' } } }"),
);
unknown("Vitest's", config("test: { «enviroment→environment»: 'node' }"));
unknown("a plugin's", config("plugins: [react({ «jsxRuntme→jsxRuntime»: 'classic' })]"));
unknown(
  'pathRewrite',
  config(
    "server: { proxy: { '/a': { «pathRewrite→rewrite»: ⟦{ '^/a': '' }→(path) => path.replace(/^\\/a/, '')⟧ } } }",
  ),
);
unknown('in a branch of a function, through mergeConfig', {
  'base.js': 'export default { server: { «prot→port»: 1 } };',
  [CONFIG]: `import { defineConfig, mergeConfig } from 'vite';
    import base from './base';
    export default defineConfig(async ({ command }) =>
      command === 'serve' ? base : mergeConfig(base, { build: { «minfy→minify»: false } }));`,
});

const invalid = rule('invalid-value');
invalid('a name', config("logLevel: «'warning'→'warn'», build: { sourcemap: «'true'→true» }"));
invalid('a target', config("build: { target: [«'es5'», «'> 1%'», 'safari15.4'] }"));
invalid('an engine', config("build: { target: «'crome90'→'chrome90'» }"));
invalid('a name outside the output', config("build: { assetsDir: «'/static'→'static'» }"));
invalid(
  "a proxy's target",
  config("server: { proxy: { '/a': «'localhost:1'→'http://localhost:1'» } }"),
);
invalid('an alias of false', config('resolve: { alias: { fs: «false» } }'));
invalid('a function for mergeConfig', {
  [CONFIG]: "import { mergeConfig } from 'vite';\nexport default mergeConfig(«() => ({})», {});",
});

rule('removed-option')(
  'a target',
  config("build: { target: «'modules'→'baseline-widely-available'» }"),
);
rule('removed-option')(
  'chunks as an object',
  config(
    "build: { rollupOptions: { output: { «manualChunks→codeSplitting»: { ⟦v: ['react']→groups: [{ name: 'v', test: /node_modules[\\\\/](react)[\\\\/.]/ }]⟧ } } } }",
  ),
);
rule('deprecated')('is a hint', config('build: { «rollupOptions»: {} }'), {
  severity: 'hint',
  message: "Use 'rolldownOptions' instead.",
});
rule('invalid-placeholder')(
  "webpack's",
  config(
    "build: { rolldownOptions: { output: { chunkFileNames: «'[contenthash:8].js'→'[hash:8].js'» } } }",
  ),
);
rule('rule-never-matches')(
  'a proxy',
  config(
    "server: { proxy: { «'/a/*'→'/a'»: 'http://a', «'/b/.*'→'^/b/.*'»: 'http://a', '^/c': 'http://a' } }",
  ),
);
rule('public-path')('a relative base', config("base: «'./shop/'→'/shop/'»"));
rule('public-path')(
  'a homepage',
  { [CONFIG]: "export default «{» root: '.'⟦→, base: '/b/'⟧ };" },
  {
    manifest: {
      homepage: 'https://a.github.io/b',
      scripts: { build: 'vite build', deploy: 'gh-pages -d dist' },
    },
  },
);

rule('define-value')(
  'a bare word',
  config("define: { __A__: «'staging'→JSON.stringify('staging')», __B__: { c: 'staging' } }"),
);
rule('exposed-environment')('in each form', {
  [CONFIG]: `import { loadEnv } from 'vite';
    export default ({ mode }) => ({ envPrefix: «''», define: {
      a: «process.env», b: «JSON.stringify(process.env)», c: { «...process.env» },
      d: «loadEnv(mode, '.', '')», e: loadEnv(mode, '.') } });`,
});
rule('undefined-name')('import.meta.env', config('base: «import.meta.env.VITE_BASE»'));
rule('unset-variable')('not loaded yet', {
  ...config('base: «process.env.VITE_BASE»'),
  '.env': 'VITE_BASE=/a/',
});
rule('unset-variable')('not among the prefixes of loadEnv', {
  [CONFIG]: `import { loadEnv } from 'vite';
    const env = loadEnv('production', '.'⟦→, ['VITE_', 'BASE']⟧);
    export default { base: «env.BASE» };`,
  '.env': 'BASE=/a/',
});

const plugin = rule('invalid-plugin');
plugin('not called', {
  [CONFIG]:
    "import react from '@vitejs/plugin-react';\nexport default { plugins: [«react→react()»] };",
});
plugin('a local one, not called', {
  [CONFIG]: "const own = () => ({ name: 'a' });\nexport default { plugins: [«own→own()»] };",
});
plugin('a name', config("plugins: [«'react'»]"));
rule('unknown-export')('a removed plugin', {
  [CONFIG]:
    "import { ⟦defineConfig, →⟧«splitVendorChunkPlugin→defineConfig» } from 'vite';\nexport default { plugins: [⟦splitVendorChunkPlugin()→⟧] };",
});
rule('missing-package')('a plugin', {
  [CONFIG]: "import a from «'vite-plugin-absent'»;\nexport default { plugins: [a()] };",
});
rule('missing-package')('a minifier', config("build: { minify: «'terser'→true» }"));

rule('unknown-export')('a default, by name', {
  [CONFIG]:
    "import ⟦{ →⟧«react»⟦ }→⟧ from '@vitejs/plugin-react';\nexport default { plugins: [react()] };",
});
plugin("PostCSS's", {
  [CONFIG]:
    "import tw from ⟦'tailwindcss'→'@tailwindcss/vite'⟧;\nexport default { plugins: [«tw()»] };",
});
rule('missing-path')(
  'an output at the root of the disk',
  config("build: { outDir: «'/dist'→'dist'» }"),
);
rule('ignored-option')(
  'esbuild.drop',
  config(
    "⟦esbuild→build⟧: { «drop→rolldownOptions»: ⟦['console']→{ output: { minify: { compress: { dropConsole: true } } } }⟧ }",
  ),
);

const inFolder = (name, manifest, text) => ({
  [`app/node_modules/${name}/package.json`]: JSON.stringify({
    name,
    version: '1.0.0',
    ...manifest,
  }),
  [`app/node_modules/${name}/index.js`]: text,
});
rule('module-format')("a CommonJS plugin's default", {
  ...inFolder(
    'old',
    {},
    "Object.defineProperty(exports, '__esModule', { value: true });\nexports.default = () => ({});",
  ),
  'app/vite.config.js':
    "import old from 'old';\nexport default { plugins: [«old→old.default»()] };",
});
rule('module-format')('an ES module in a CommonJS config', {
  ...inFolder(
    'new',
    { type: 'module', exports: { import: './index.js' } },
    'export default () => ({});',
  ),
  'app/vite.config.cts': "import a from «'new'»;\nexport default { plugins: [a()] };",
});
rule('ignored-config')('two configs', {
  ...config(''),
  'vite.config.ts': 'export default «{»};',
});
rule('no-export')('none', {
  [CONFIG]: 'const «config» = { base: "/" };⟦→\n\nexport default config;⟧',
});
rule('no-export')('none for the dev server', {
  [CONFIG]: "export default «(»{ command }) => { if (command === 'build') return {}; };",
});

rule('ignored-option')('terserOptions', config('build: { «terserOptions»: { compress: {} } }'));
rule('ignored-option')('esbuild.pure', config("esbuild: { «pure»: ['console.log'] }"));
rule('missing-path')('a root', { ...config("root: «'scr'→'src'»"), 'src/index.html': '' });
rule('unresolved-entry')(
  'an input',
  config("build: { rolldownOptions: { input: { a: «'src/mian.js'→'src/main.js'» } } }"),
);
rule('clean-deletes-sources')('outDir', config("build: { outDir: «'src'» }"));

const library = (more) => config(`build: { ${more} }`);
rule('missing-option')(
  "a library's name",
  library("«lib»: { entry: 'src/main.js'⟦→, name: 'MyKit'⟧ }"),
  { manifest: { name: '@a/my-kit' } },
);
rule('conflicting-options')('two entries', {
  ...library("lib: { entry: ['src/main.js', 'src/b.js'], name: 'A', formats: [«'umd'»] }"),
  'src/b.js': '',
});
rule('bundled-peer')(
  'react',
  {
    ...library(
      "«lib»: { entry: 'src/main.js', formats: ['es'] }⟦→, rolldownOptions: { external: ['react'] }⟧",
    ),
    ...main("import 'react';"),
  },
  {
    manifest: { peerDependencies: { react: '*' } },
  },
);
rule('node-builtin')('a standalone library', {
  ...config(
    "build: { lib: { entry: 'src/main.js', name: 'A', formats: [«'iife'»] } }⟦→, define: { 'process.env.NODE_ENV': JSON.stringify('production') }⟧",
  ),
  ...main("import 'react';"),
});

valid(
  'what the code takes and the types do not',
  config("base: null, server: { https: false, port: '3000' }"),
);
valid(
  'the names that Vite gives a config',
  config("root: __dirname, base: require('node:path').posix.sep"),
);
valid('a key that an unknown plugin may read', {
  [CONFIG]: 'export default { plugins: [globalThis.made], ssgOptions: {} };',
});
valid(
  'terser, which an ES library never loads',
  library("minify: 'terser', lib: { entry: 'src/main.js', formats: ['es'] }"),
);
valid(
  'a framework with no page',
  { [CONFIG]: 'export default { plugins: [globalThis.kit()] };' },
  { without: ['index.html'] },
);
valid("a config that is only Vitest's", config('test: {}'), {
  without: ['index.html'],
  manifest: { scripts: { test: 'vitest' } },
});
valid(
  "npm-run-all's placeholder",
  { ...config(''), 'index.html': '' },
  { manifest: { scripts: { build: 'run-p "only {@}" --', only: 'vite build' } } },
);

valid('an ES module that a CommonJS config waits for', {
  ...inFolder(
    'new',
    { type: 'module', exports: { import: './index.js' } },
    'export default () => ({});',
  ),
  'app/vite.config.cts':
    "export default async () => ({ plugins: [(await import('new')).default()] });",
});
valid(
  'many options, in their less usual forms',
  config(`
  server: {
    host: true, cors: { origin: [/a/, 'b'] }, headers: { A: 'b' }, watch: { usePolling: true, ignored: ['a'] },
    hmr: { overlay: false }, fs: { allow: ['..'] }, https: { key: 'a', cert: 'b' },
    proxy: { '/a': { target: 'ws://a', ws: true, secure: false, cookieDomainRewrite: { '*': '' }, configure() {}, bypass() {} } },
  },
  css: {
    postcss: { plugins: [{ postcssPlugin: 'a', AtRule: { charset() {} } }] },
    preprocessorOptions: { scss: { api: 'modern-compiler' }, less: { javascriptEnabled: true } },
    lightningcss: { targets: { chrome: 1 }, drafts: { customMedia: true } },
  },
  resolve: { alias: [{ find: /^a$/, replacement: 'b' }] },
  ssr: { noExternal: [/a/] }, worker: { format: 'es', plugins: () => [] },
  build: { rolldownOptions: { external: () => false, onwarn() {}, treeshake: { moduleSideEffects: false }, output: [{ format: 'es', globals: { a: 'A' } }] } },
  test: {
    globals: true, environment: 'jsdom', setupFiles: 'a', css: true, reporters: ['default', ['junit', { outputFile: 'a' }]],
    coverage: { provider: 'v8', reporter: ['text', ['json', {}]], thresholds: { lines: 1, 'a/**': { lines: 1 } } },
    server: { deps: { inline: [/a/] } }, alias: { a: 'b' }, browser: { enabled: true, instances: [{ browser: 'chromium' }] },
    projects: ['a', { extends: true, test: { name: 'a' } }],
  }`),
);
