// What differs between releases, each held against a real build.
import { spawnSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { config, CONFIG, main, setUp } from '../bundlers/vite/support';

const chunks = (names) =>
  config(`build: { rollupOptions: { output: { manualChunks: { a: ['${names}'] } } } }`);

/** The files, the code of their error, and the releases whose build fails. */
const CASES = {
  'an app': [
    { ...config('plugins: [react()]'), ...main("import './a';", { 'src/a.jsx': '<a />' }) },
    '',
    [],
  ],
  'a script name for a TypeScript file': [
    main("import './a.js';", { 'src/a.ts': '' }),
    'unresolved-import',
    [5],
  ],
  "a tsconfig's paths": [
    main("import './b';", {
      'src/a.ts': '',
      'src/b.ts': "import '@/a';",
      'tsconfig.json': '{ "compilerOptions": { "paths": { "@/*": ["./src/*"] } } }',
    }),
    'alias-mismatch',
    [5, 6, 7],
  ],
  'require in the config': [
    config("base: require('node:path').posix.sep"),
    'undefined-name',
    [5, 6, 7],
  ],
  'code as a definition': [
    { ...config("define: { A: 'make()' }"), ...main('alert(A);') },
    'define-value',
    [5, 6, 7],
  ],
  'top-level await': [main("await fetch('/');"), 'conflicting-options', [5, 6]],
  'the target modules': [config("build: { target: 'modules' }"), 'removed-option', [7, 8]],
  'esbuild as the minifier': [config("build: { minify: 'esbuild' }"), 'missing-package', [8]],
  'chunks as an object': [chunks('react'), 'removed-option', [8]],
  'a chunk of an absent package': [
    chunks('left-pad'),
    'missing-package removed-option',
    [5, 6, 7, 8],
  ],
  'chunks in a UMD library': [
    config(
      "build: { lib: { entry: 'src/main.js', name: 'A', fileName: 'a' }, rollupOptions: { output: { manualChunks() {} } } }",
    ),
    'conflicting-options',
    [5, 6, 7, 8],
  ],
  'a worker that is split': [
    main("import W from './w.js?worker';\nnew W();", {
      'src/w.js': "import('react').then(console.log);",
    }),
    'conflicting-options',
    [5, 6, 7],
  ],
  "webpack's placeholder": [
    config("build: { rollupOptions: { output: { entryFileNames: '[contenthash].js' } } }"),
    'invalid-placeholder',
    [5, 6, 7],
  ],
};

describe.each([5, 6, 7, 8])('Vite %i', (vite) => {
  test.each(Object.entries(CASES))(
    'has an error where its build fails: %s',
    (_, [files, codes, failing]) => {
      const { project, problems } = setUp(files, { vite });
      const errors = problems(Object.keys(files)).filter(({ severity }) => severity === 'error');
      const build = spawnSync(process.execPath, ['node_modules/vite/bin/vite.js', 'build'], {
        cwd: project.root,
      });
      expect(build.status !== 0, String(build.stderr)).toBe(failing.includes(vite));
      expect(errors.length > 0).toBe(failing.includes(vite));
      for (const { code } of errors) expect(codes).toContain(code);
    },
  );

  test('is judged by its own declarations', () => {
    const options =
      "oxc: false, build: { sourceMap: true, rollupOptions: { output: { entryFileName: 'a' } } }";
    const found = setUp(config(options), { vite }).problems([CONFIG]);
    const keys = found
      .filter(({ code }) => code === 'unknown-option')
      .map(({ message }) => message.split("'")[1]);
    expect(keys).toEqual([...(vite < 8 ? ['oxc'] : []), 'sourceMap', 'entryFileName']);
  });

  test('needs the React plugin, and leaves require, until 8', () => {
    const files = main("import './a.jsx';\nrequire('./a.jsx');", { 'src/a.jsx': '<a />' });
    const found = setUp(files, { vite }).problems(Object.keys(files));
    const codes = found.filter(({ severity }) => severity === 'warning').map(({ code }) => code);
    expect(codes).toEqual(vite < 8 ? ['webpack-syntax', 'missing-plugin'] : []);
  });
});
