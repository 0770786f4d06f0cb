// Sets up Vite's tests. configs/marks.ts explains their marks.
import { test } from 'vitest';
import { viteKind } from '../../../server/src/bundlers/vite/kind';
import { Project } from '../../support/project';
import { expectMarks, modelled } from '../../configs/marks';

export const CONFIG = 'vite.config.js';
export const MAIN = 'src/main.js';

const IMPORTS = {
  'path.': "import path from 'node:path';\n",
  'react(': "import react from '@vitejs/plugin-react';\n",
};

/** The files of a config with these options, and the imports that they need. */
export function config(options) {
  const imports = Object.keys(IMPORTS).filter((name) => options.includes(name));
  return {
    [CONFIG]: `${imports.map((name) => IMPORTS[name]).join('')}export default { ${options} };`,
  };
}

export const main = (text, more = {}) => ({ [MAIN]: text, ...more });

/** A file whose text is `null` is left out. */
export function setUp(files, { vite = 8, manifest = {} } = {}) {
  const all = {
    'package.json': { type: 'module', scripts: { dev: 'vite', build: 'vite build' }, ...manifest },
    'index.html': '<script type="module" src="/src/main.js"></script>',
    [MAIN]: '',
    ...files,
  };
  const project = new Project(
    Object.fromEntries(Object.entries(all).filter(([, text]) => text !== null)),
  );
  project.borrow(vite === 8 ? 'bundlers' : `matrix-vite${vite}`);
  return modelled(project, viteKind, { config: CONFIG });
}

export function check(code, files, options = {}) {
  const absent = Object.fromEntries((options.without ?? []).map((file) => [file, null]));
  expectMarks(code, files, options, (plain) => setUp({ ...plain, ...absent }, options));
}

/** The tests of one rule. `code` may be several, with spaces between them. */
export function rule(code) {
  return (title, files, options) => test(`${code}: ${title}`, () => check(code, files, options));
}

export function valid(title, files, options) {
  test(`valid: ${title}`, () => check(undefined, files, options));
}
