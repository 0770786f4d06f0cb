// What `check` reads in pages, style sheets, components and tsconfigs, judged by a real build.
import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { Project } from '../support/project';

const BUNDLERS = {
  vite: {
    toolbox: 'vite-vue',
    program: 'vite/bin/vite.js',
    files: {
      'vite.config.js': `import vue from '@vitejs/plugin-vue';\nexport default { plugins: [vue()] };`,
      'index.html': '<script type="module" src="/src/index.js"></script>',
    },
  },
  rsbuild: {
    toolbox: 'bundlers',
    program: '@rsbuild/core/bin/rsbuild.js',
    files: { 'rsbuild.config.js': 'export default {};' },
  },
};

function projectFor(bundler, files) {
  const { toolbox, files: usual } = BUNDLERS[bundler];
  const manifest = { type: 'module', scripts: { build: `${bundler} build` } };
  return new Project({ 'package.json': manifest, 'src/index.js': '', ...usual, ...files }).install(
    toolbox,
  );
}

const imported = (file, text) => ({ 'src/index.js': `import './${file}';`, [`src/${file}`]: text });

test.each([
  [
    'text that only looks like a script or an import',
    'vite',
    {
      'index.html': `${BUNDLERS.vite.files['index.html']}
        <textarea><script type="module" src="/example.js"></script></textarea>`,
      'src/index.js': `import './A.vue'; import './a.scss'; import './a.less';`,
      'src/A.vue': `<!-- <script>import './old.js'</script> -->\n<template><p /></template>`,
      'src/a.scss': `a { content: "url(./no.png)"; } // url(./no.png)`,
      'src/a.less': `@import (optional) './no';`,
    },
    [],
  ],
  ['@import with url()', 'vite', imported('a.css', '@import url(./no.css);'), ['src/a.css']],
  ['a minified @import', 'vite', imported('a.css', '@import"./no.css";'), ['src/a.css']],
  [
    'a generic component',
    'vite',
    imported(
      'A.vue',
      `<script setup lang="ts" generic="T extends Array<string>">import './no.js'</script>`,
    ),
    ['src/A.vue'],
  ],
  [
    '${configDir} in a base',
    'rsbuild',
    {
      'tsconfig.json': { extends: './config/base.json' },
      'config/base.json': { compilerOptions: { paths: { '@/*': ['${configDir}/src/*'] } } },
      'src/index.js': `import '@/name';`,
      'src/name.js': '',
    },
    [],
  ],
])('%s, under %s', async (_, bundler, files, faulty) => {
  const project = projectFor(bundler, files);
  const build = await project.node([`node_modules/${BUNDLERS[bundler].program}`, 'build']);
  expect(build.code, build.stderr).toBe(faulty.length > 0 ? 1 : 0);
  const { problems } = await project.check('--only', 'bundle');
  expect(problems).toMatchObject(
    faulty.map((file) => ({ file, code: 'unresolved-import', severity: 'error' })),
  );
});

test.skipIf(process.platform === 'win32')('a .env that is a named pipe is not read', async () => {
  const project = projectFor('rsbuild', {
    'src/index.js': 'console.log(process.env.API_URL);',
    '.env.local': 'export API_URL=1',
  });
  execFileSync('mkfifo', [project.path('.env')]);
  const { problems } = await project.check('--only', 'bundle');
  expect(problems).toMatchObject([{ code: 'unset-variable' }]);
});
