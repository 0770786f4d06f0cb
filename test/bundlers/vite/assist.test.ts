import { expect, test } from 'vitest';
import { viteKind } from '../../../server/src/bundlers/vite/kind';
import { config, main, setUp } from './support';

const { complete, definition, hover } = viteKind;

/** Asks at the ‸ in one of the files. */
function ask(question, files) {
  const [file, text] = Object.entries(files).find(([, each]) => each.includes('‸'));
  const { project, model } = setUp({ ...files, [file]: text.replace('‸', '') });
  return question(project.path(file), text.indexOf('‸'), model);
}

const labels = (files) => ask(complete, files).map(({ label }) => label);
const ENV = {
  '.env': 'SECRET=hidden\nVITE_A=hidden',
  '.env.production': 'VITE_A=hidden',
  '.env.example': 'VITE_B=',
};

test("completes Vite's options and values, and those of plugins", () => {
  expect(labels(config('build: { ‸ }'))).toContain('outDir');
  expect(labels(config("appType: '‸'"))).toEqual(['spa', 'mpa', 'custom']);
  expect(labels(config('test: { ‸ }'))).toContain('environment');
  expect(labels(config('plugins: [react({ ‸ })]'))).toContain('jsxRuntime');
});

test('explains an option by its declaration', () => {
  const { markdown } = ask(hover, config("build: { out‸Dir: 'a' }"));
  expect(markdown).toMatch(/^`build.outDir` · Vite 8\n\n.*Default: `'dist'`.*\n\nTakes a string.$/);
});

test('completes and explains variables, without their values', () => {
  const offers = ask(complete, main('import.meta.env.‸', ENV));
  expect(offers.map(({ label }) => label).slice(0, 3)).toEqual(['VITE_A', 'VITE_B', 'MODE']);
  expect(JSON.stringify(offers)).not.toMatch(/hidden|SECRET/);
  expect(ask(hover, main('import.meta.env.VITE_‸A', ENV)).markdown).toBe(
    '`VITE_A`\n\nSet in `.env`, `.env.production`.',
  );
  expect(ask(hover, main('import.meta.env.SEC‸RET', ENV)).markdown).toContain('lacks the prefix');
  expect(labels(main('other.‸', ENV))).toEqual([]);
});

test('leads to a variable, an entry, an aliased file and the script of a page', () => {
  const target = (files) => ask(definition, files).target;
  expect(target(main('import.meta.env.VITE_‸A', ENV))).toMatchObject({
    file: expect.stringMatching(/\.env$/),
    range: { start: { line: 1 } },
  });
  expect(target(config("build: { lib: { entry: 'src/‸main' } }")).file).toMatch(/main\.js$/);
  expect(
    target(
      main("import '@/‸a';", { ...config("resolve: { alias: { '@': '/src' } }"), 'src/a.ts': '' }),
    ).file,
  ).toMatch(/a\.ts$/);
  expect(
    target({ 'index.html': '<script type="module" src="/src/‸main.js"></script>' }).file,
  ).toMatch(/main\.js$/);
});
