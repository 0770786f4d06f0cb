import { expect, test } from 'vitest';
import { config, CONFIG, main, MAIN, rule, setUp, valid } from './support';

const A = { 'src/a.js': '' };
const page = (text, more = {}) => ({ 'index.html': text, ...more });
const SCRIPT = '<script type="module" src="/src/main.js"></script>';

const unresolved = rule('unresolved-import');
unresolved('a slip', main("import '«./utilz→./utils»';", { 'src/utils.js': '' }));
unresolved('without ./', main("import '«a.js→./a.js»';", A));
unresolved('in a try', main("try { import('«./absent.js»'); } catch {}"));
unresolved(
  'in a style sheet',
  main("import './a.css';", { 'src/a.css': "@import '«./absent.css»';" }),
);
unresolved('a part of a package', main("import '«react/absent»';"));
unresolved('an alias that is only a habit', {
  [CONFIG]:
    "import path from 'node:path';\nexport default { base: '/'⟦→, resolve: { alias: { '@': path.resolve(import.meta.dirname, 'src') } }⟧ };",
  ...main("import '«@/a»';", A),
});
rule('import-case')('a file', main("import '«./A.js?raw→./a.js?raw»';", A));
rule('missing-package')('an import', main("import '«left-pad»';"));
rule('missing-package')('Sass', main("import '«./a.scss»';", { 'src/a.scss': '' }));
rule('relative-path')('an alias', {
  [CONFIG]:
    "import path from 'node:path';\nexport default { resolve: { alias: { '@': «'./src'→path.resolve(import.meta.dirname, 'src')» } } };",
  ...main("import '@/a';", A),
});
rule('missing-path')('an alias', {
  ...config(
    "resolve: { alias: { '@': «path.resolve(__dirname, 'scr')→path.resolve(__dirname, 'src')» } }",
  ),
  ...main("import '@/a';", A),
});
rule('alias-mismatch')('a pattern that takes the slash', {
  ...config(
    "resolve: { alias: [{ find: /^@\\//, replacement: «path.resolve('src')→path.resolve('src') + '/'» }] }",
  ),
  ...main("import '@/a';", A),
});
rule('alias-mismatch')(
  'paths, which only a build follows',
  {
    ...config("base: '/'⟦→, resolve: { tsconfigPaths: true }⟧"),
    ...main("import '«~/a»';", A),
    'tsconfig.json': '{ "references": [{ "path": "./tsconfig.app.json" }] }',
    'tsconfig.app.json': '{ "compilerOptions": { "paths": { "~/*": ["./src/*"] } } }',
  },
  { severity: 'info' },
);

rule('unresolved-entry')('a script', page('<script type="module" src="«/src/index.js»"></script>'));
rule('unresolved-entry')(
  'a page in public/',
  { 'public/index.html': '«<p>»' },
  { without: ['index.html'] },
);
rule('invalid-page')(
  'a classic script',
  page('<script⟦→ type="module"⟧ src="«/src/main.js»"></script>'),
);
rule('invalid-page')('no script', page(`«<div id="root"></div>»⟦→\n${SCRIPT}⟧`));
const leftover = rule('webpack-syntax');
leftover(
  'PUBLIC_URL',
  page('<link rel="icon" href="«%PUBLIC_URL%/→/»a.ico"><!-- %PUBLIC_URL% -->'),
);
leftover('a loader', main("import '«raw-loader!./a.js→./a.js?raw»';", A));
leftover('require.context', main("«require.context»('./');"));
leftover(
  'a tilde',
  main("import './a.css';", {
    'src/a.css': "@import '«~tailwindcss/theme.css→tailwindcss/theme.css»';",
  }),
);

rule('public-file')('an import', main("import '«/a.js»';", { 'public/a.js': '' }));
rule('public-file')(
  'an address',
  main("import './a.jsx';", {
    'src/a.jsx': '[<img src="«/public/a.png→/a.png»" />];',
    'public/a.png': '',
  }),
);
rule('public-file')(
  'a source',
  main("import './a.jsx';", { 'src/a.jsx': '<img src="«src/b.png»" />;', 'src/b.png': '' }),
);
rule('invalid-glob')('a variable', main('import.meta.glob(«name»);'));
rule('no-loader')('JSX', main('render(«<a><b /></a>»);'));
rule('no-loader')(
  'a kind of file',
  main("import '«./a.glb→./a.glb?url»'; import './a.webp';", { 'src/a.glb': '', 'src/a.webp': '' }),
);
rule('no-loader')(
  "a sheet's default",
  main("«import a from './a.css';→import a from './a.css?inline';» use(a);", { 'src/a.css': '' }),
);
rule('missing-plugin')('Vue', main("import '«./A.vue»';", { 'src/A.vue': '' }));
rule('missing-plugin')('a virtual module', main("import '«virtual:pwa-register»';"));
rule('missing-plugin')('Tailwind', {
  [CONFIG]:
    "import react from '@vitejs/plugin-react';⟦→\nimport tailwindcss from '@tailwindcss/vite';⟧\nexport default { plugins: [react()⟦→, tailwindcss()⟧] };",
  ...main("import './a.css';", { 'src/a.css': "«@import 'tailwindcss'»;" }),
});

rule('no-loader')('assetsInclude that misses', {
  ...config("assetsInclude: ['emf', '**/*.glb']"),
  ...main("import '«./a.emf→./a.emf?url»'; import './a.glb';", {
    'src/a.emf': '',
    'src/a.glb': '',
  }),
});
rule('invalid-page')(
  'an import in a classic script',
  page('«<script>→<script type="module">»import("./src/main.js")</script>'),
);
rule('unset-variable')(
  'a mode that no script has',
  main('use(«import.meta.env.VITE_A»);', { '.env.dev': 'VITE_A=1' }),
);
rule('missing-plugin webpack-syntax missing-package')(
  'a component',
  main("import '«./A.vue»';", {
    'src/A.vue': `<script setup></script>
    <template><B :src="«require('./a.png')»" /></template><style lang="«less»"></style>`,
  }),
);

rule('public-file')(
  'a request',
  main("fetch('«/public/a.json→/a.json»'); // fetch('/public/a.json')", { 'public/a.json': '' }),
);
rule('invalid-page')('a page that is not built', {
  ...config("base: '/'⟦→, build: { rolldownOptions: { input: ['index.html', 'b.html'] } }⟧"),
  ...page('<a href="«/b.html»">', { 'b.html': '' }),
});
rule('node-builtin')(
  "Create React App's variables",
  main('use(«process.env.REACT_APP_A→import.meta.env.VITE_A»);', {
    '.env': '⟦REACT_APP_A→VITE_A⟧=1',
  }),
);
valid(
  'an address that public/ answers',
  main("import './a.css';", { 'src/a.css': 'a { b: url(../img/a.png) }', 'public/img/a.png': '' }),
);

const node = rule('node-builtin');
node('a module', main("import { join } from '«node:path»';\nimport unused from 'fs';\njoin();"));
node('globals', main('«Buffer».from(«__dirname»);'));
node('global', main('«global→globalThis».a = 1;'));
node(
  'process.env',
  main(
    'use(«process.env.VITE_A→import.meta.env.VITE_A», process.env.NODE_ENV, process.env.B ?? 1);',
  ),
);
rule('removed-api')(
  'globEager',
  main("«import.meta.globEager→import.meta.glob»('./*.js'⟦→, { eager: true }⟧);"),
);
rule('invalid-glob')(
  'patterns',
  main("import.meta.glob([«'pages/*.js'→'./pages/*.js'», «'./pagse/*.js'→'./pages/*.js'»]);", {
    'src/pages/a.js': '',
  }),
);
rule('invalid-glob')(
  'a computed import',
  main('import(«`./pages/${a}`»); import(`./pages/${a}.js`);', { 'src/pages/a.js': '' }),
);

const unset = rule('unset-variable');
unset('no prefix', main('use(«import.meta.env.API»);', { '.env': 'API=1' }));
unset(
  'a slip',
  main('const { «VITE_TITEL→VITE_TITLE: VITE_TITEL» } = import.meta.env;', {
    '.env.production': 'VITE_TITLE=1',
  }),
);
unset("Node's name", main('use(«import.meta.env.NODE_ENV→import.meta.env.MODE»);'));
unset('in another folder', {
  ...config("base: '/'⟦→, envDir: 'src'⟧"),
  ...main('use(«import.meta.env.VITE_A»);', { 'src/.env': 'VITE_A=1' }),
});
unset('in a page', page('<title>«%VITE_TITEL%→%VITE_TITLE%»</title>', { '.env': 'VITE_TITLE=1' }));
unset('a constant', {
  ...config("define: { __NAME__: '1' }"),
  ...main('use(«window.__NAME__→__NAME__», «__NAEM__→__NAME__», __OTHER__);'),
});

test('no problem shows the value of a variable', () => {
  const { problems } = setUp({
    ...config('base: process.env.VITE_B'),
    ...main(
      'use(import.meta.env.A, process.env.VITE_B, import.meta.env.VITE_BB, import.meta.env.VITE_C);',
    ),
    '.env': 'A=hidden\nVITE_B="hidden\nVITE_hidden=1"\nC=hidden',
  });
  const found = problems([CONFIG, MAIN]);
  expect(found).toHaveLength(5);
  expect(JSON.stringify(found)).not.toContain('hidden');
});

test('a source follows the unsaved config, and a page is told of its comment', () => {
  const { problems, type } = setUp({
    ...config(''),
    ...main("import 'lib';", A),
    ...page(`%PUBLIC_URL%\n${SCRIPT}`),
  });
  expect(problems([MAIN])).toHaveLength(1);
  type(CONFIG, config("resolve: { alias: { lib: '/src/a.js' } }")[CONFIG]);
  expect(problems([MAIN])).toEqual([]);
  const comment = problems(['index.html'])[0].fixes.at(-1).changes[0].edits[0];
  expect(JSON.stringify(comment)).toContain(
    '<!-- packwright-disable-next-line webpack-syntax/template-tag -->',
  );
  type(
    'index.html',
    '<!-- packwright-disable-next-line webpack-syntax/template-tag -->\n%PUBLIC_URL%',
  );
  expect(problems(['index.html'])).toEqual([]);
});

valid('what an unknown plugin may provide', {
  [CONFIG]: 'export default { plugins: [globalThis.made()] };',
  ...main(
    "import 'a'; import './generated.js'; import fs from 'fs';\nuse(fs, import.meta.env.A, process.env.B, require('c'), <a />);",
  ),
});
valid('defined variables', {
  ...config(
    "envPrefix: ['A_'], define: { 'import.meta.env.B': '1', 'process.env': { C: 1 }, global: 'window' }",
  ),
  ...main(
    'use(import.meta.env.A_A, import.meta.env.B, process.env.C, global.d, import.meta.env.DEV);',
  ),
});
valid(
  'forms of import',
  main(
    "import '/a.png'; import '/src/a'; import './b.js'; import './c.css'; import 'https://a.example/a.js';",
    {
      ...A,
      'public/a.png': '',
      'src/b.ts': "import { Type } from './absent';\nlet a: Type;",
      'src/c.css.js': '',
    },
  ),
);
valid(
  'inline scripts and tags that Vite leaves',
  page(
    '<script type="module">import "react";</script><script src="/a.js"></script><script type="module" vite-ignore src="/b.js"></script>',
    { 'public/a.js': '' },
  ),
);
valid(
  'style sheets with a default',
  main(
    "import a from './a.css?url'; import b from './b.module.css';\nuse(a, b, global.process.env.NODE_ENV);",
    { 'src/a.css': '', 'src/b.module.css': '' },
  ),
);
valid(
  'a file that is generated',
  main("import './generated.js';", { '.gitignore': 'generated.js' }),
);
valid(
  'a build for the server',
  main("import fs from 'fs';\nuse(fs);", config("build: { ssr: 'src/main.js' }")),
  { unread: [MAIN] },
);
valid(
  'names of its own',
  main("import { Buffer } from './a.js';\nfunction f(global) { return global.a + Buffer.b; }", A),
);

valid("the dev server's own modules, and a pattern for PostCSS", {
  ...page(`<script type="module" src="/@vite/client"></script>${SCRIPT}`),
  ...main("import './a.css';", { 'src/a.css': "@import './parts/*.css';" }),
});

valid('an alias of a CSS module', {
  ...config("resolve: { alias: { 'a.css': '/src/a.module.css' } }"),
  ...main("import a from 'a.css';\nuse(a);", { 'src/a.module.css': '' }),
});

rule('unresolved-import')('an unknown plugin that only the dev server uses hides nothing', {
  [CONFIG]:
    "import tagger from './tagger.js';\nexport default ({ mode }) => ({ plugins: [mode === 'development' && tagger] });",
  'tagger.js': "export default { name: 'tagger', resolveId() {} };",
  ...main("import '«./nowhere.js»';"),
});

rule('unresolved-import')(
  "webpack's comment does not hide an import from Vite",
  main("import(/* webpackIgnore: true */ '«./nowhere.js»');"),
);

rule('missing-path')(
  '`build --mode development` is read as a build',
  {
    [CONFIG]:
      "export default ({ command, mode }) => ({ root: command === 'build' && mode === 'development' ? «'nowhere'» : '.' });",
  },
  { manifest: { scripts: { build: 'vite build --mode development' } } },
);
