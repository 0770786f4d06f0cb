// One table of projects for every bundler. A working project builds, and its bundle logs "ok".
//
// `files` are added to the project. `config` is in neutral words, which support.ts puts into each
// bundler's own: `entry`, `alias`, `define` and `cleans` are code, `top` goes above the config, and
// `write` makes the export of the config's object. `only` names the bundlers that a case is for.

const OK = "console.log('ok');";
const index = (text, more = {}) => ({ 'src/index.js': text, ...more });
const imports = (request, file) => index(`import '${request}';`, { [file]: OK });
const PATH = "import path from 'node:path';";
const inProject = (folder) => `path.resolve(import.meta.dirname, '${folder}')`;
const ALIASED = { top: PATH, alias: `{ '@': ${inProject('src')} }` };
const PATHS = (target, allowJs = true) => ({
  'tsconfig.json': `{ "compilerOptions": { ${allowJs ? '"allowJs": true, ' : ''}"paths": { "@/*": ["${target}/*"] } } }`,
});

/** `fix` is the kind of fix that repairs it. Without one, Packwright must change nothing. */
export const MISTAKES = {
  'a misspelled import': {
    code: 'unresolved-import',
    fix: 'preferred',
    files: imports('./prise.js', 'src/price.js'),
    quick: true,
  },
  'an import in the wrong letter case': {
    code: 'import-case',
    fix: 'safe',
    files: imports('./Util.js', 'src/util.js'),
    failsOnLinuxOnly: true,
  },
  "an import without './'": {
    code: 'unresolved-import',
    fix: 'preferred',
    files: imports('helper.js', 'src/helper.js'),
  },
  "an import from 'src' without './'": {
    code: 'unresolved-import',
    fix: 'preferred',
    files: index("import './pages/home.js';", {
      'src/pages/home.js': "import 'helpers/log.js';",
      'src/helpers/log.js': OK,
    }),
  },
  'an import without a file extension that is not tried': {
    code: 'unresolved-import',
    fix: 'preferred',
    files: imports('./legacy', 'src/legacy.cjs'),
  },
  'an import of a file that is nowhere': {
    code: 'unresolved-import',
    files: index("import './nowhere.js';"),
  },
  'a misspelled import()': {
    code: 'unresolved-import',
    fix: 'preferred',
    files: index(`globalThis.load = () => import('./prise.js');\n${OK}`, { 'src/price.js': '' }),
  },
  'a misspelled package': {
    code: 'missing-package',
    fix: 'preferred',
    files: index(`import { version } from 'raect';\nif (version) ${OK}`),
  },
  'a package that is not installed': {
    code: 'missing-package',
    files: index("import 'no-such-package-here';"),
  },
  'a path that a package does not export': {
    code: 'unresolved-import',
    files: index("import 'react/nowhere';"),
  },
  "'@/' without an alias": {
    code: 'unresolved-import',
    fix: 'preferred',
    files: imports('@/log.js', 'src/log.js'),
  },
  'a misspelled import through an alias': {
    code: 'unresolved-import',
    fix: 'preferred',
    config: ALIASED,
    files: imports('@/prise.js', 'src/price.js'),
  },
  'an alias for a misspelled folder': {
    code: 'missing-path',
    fix: 'preferred',
    config: { top: PATH, alias: `{ '@': ${inProject('src/utlis')} }` },
    files: imports('@/log', 'src/utils/log.js'),
  },
  'a relative alias': {
    code: 'relative-path',
    fix: 'preferred',
    only: ['webpack', 'rspack', 'vite'],
    config: { alias: "{ '@': './src/utils' }" },
    files: imports('@/log', 'src/utils/log.js'),
  },
  "a tsconfig's paths without an alias": {
    code: 'alias-mismatch',
    fix: 'preferred',
    only: ['rspack'],
    files: { ...PATHS('./src/utils'), ...imports('@/log', 'src/utils/log.js') },
  },
  "a tsconfig's paths in a JavaScript file, without allowJs": {
    code: 'alias-mismatch',
    fix: 'preferred',
    only: ['vite'],
    files: { ...PATHS('./src/utils', false), ...imports('@/log', 'src/utils/log.js') },
  },
  'a misspelled entry': {
    code: 'unresolved-entry',
    fix: 'preferred',
    config: { entry: "'./src/indx.js'" },
  },
  "an entry without './'": {
    code: 'unresolved-entry',
    fix: 'preferred',
    only: ['webpack', 'rspack', 'rsbuild'],
    config: { entry: "'src/index.js'" },
  },
  'a misspelled option': {
    code: 'unknown-option',
    fix: 'preferred',
    config: {
      ...ALIASED,
      write: (object) => `export default ${object.replace('alias', 'alais')};`,
    },
    files: imports('@/log.js', 'src/log.js'),
    // The import fails too, until the option is corrected.
    also: 'unresolved-import',
  },
  'a defined string without quotes': {
    code: 'define-value',
    fix: 'preferred',
    config: { define: "{ STATUS: 'ok' }" },
    files: index('console.log(STATUS);'),
    quick: true,
  },
  'a module that the config does not import': {
    code: 'undefined-name',
    fix: 'preferred',
    config: { alias: ALIASED.alias },
  },
  'a misspelled import in the config': {
    code: 'missing-path',
    fix: 'preferred',
    config: { top: "import { entry } from './setings.mjs';", entry: 'entry' },
    files: { 'settings.mjs': "export const entry = './src/index.js';" },
  },
  'a package that the config imports and that is not installed': {
    code: 'missing-package',
    config: { top: "import 'no-such-package-here';" },
  },
  'a config function that returns nothing': {
    code: 'no-export',
    config: {
      entry: "'./src/app.js'",
      write: (object) => `export default () => { (${object}); };`,
    },
    files: index('', { 'src/app.js': OK }),
  },
  'a config that is never exported': {
    code: 'no-export',
    fix: 'preferred',
    config: { entry: "'./src/app.js'", write: (object) => `const config = ${object};` },
    files: index('', { 'src/app.js': OK }),
  },
  'a syntax error in the config': { code: 'syntax', config: { top: 'const a = ;' } },
  'a cleaned output folder that holds the sources': {
    code: 'clean-deletes-sources',
    config: { top: PATH, cleans: inProject('src') },
  },
};

export const VALID = {
  'a plain project': { quick: true },
  'an alias': { config: ALIASED, files: imports('@/log', 'src/log.js') },
  'an alias for a package': {
    config: { alias: "{ view: 'react' }" },
    files: index(`import { version } from 'view';\nif (version) ${OK}`),
  },
  'a relative alias': {
    only: ['rsbuild'],
    config: { alias: "{ '@': './src/utils' }" },
    files: imports('@/log', 'src/utils/log.js'),
  },
  "an entry without './'": { only: ['vite'], config: { entry: "'src/index.js'" } },
  "a tsconfig's paths": {
    only: ['webpack', 'vite', 'rsbuild'],
    files: { ...PATHS('./src/utils'), ...imports('@/log', 'src/utils/log.js') },
  },
  "${configDir} in a tsconfig's paths": {
    only: ['webpack', 'vite', 'rsbuild'],
    files: { ...PATHS('${configDir}/src/utils'), ...imports('@/log', 'src/utils/log.js') },
  },
  'a folder with an index file': { files: imports('./utils', 'src/utils/index.js') },
  'a JSON file': {
    files: index("import data from './data.json';\nconsole.log(data.status);", {
      'src/data.json': '{ "status": "ok" }',
    }),
  },
  'a defined string': {
    config: { define: "{ STATUS: JSON.stringify('ok') }" },
    files: index('console.log(STATUS);'),
  },
  'an async config function': {
    config: { ...ALIASED, write: (object) => `export default async () => (${object});` },
    files: imports('@/log', 'src/log.js'),
  },
  'a config in two files': {
    config: { top: "import { entry } from './settings.mjs';", entry: 'entry' },
    files: { 'settings.mjs': "export const entry = './src/index.js';" },
  },
  'a file that the config writes, and git ignores': {
    config: { top: `import fs from 'node:fs';\nfs.writeFileSync('src/routes.gen.js', "${OK}");` },
    files: index("import './routes.gen';", { '.gitignore': '*.gen.js' }),
  },
  'a missing import that is commented out': { files: index(`// import './gone.js';\n${OK}`) },
  'a cleaned output folder': { config: { top: PATH, cleans: inProject('dist') } },
};
