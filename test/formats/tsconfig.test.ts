import path from 'node:path';
import fc from 'fast-check';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { tsconfigAt, mapRequest } from '../../server/src/configs/sources/tsconfig';
import { ProjectFiles } from '../../server/src/configs/sources/project-files';
import { referencesOf } from '../../server/src/formats/tsconfig';
import { readSnapshot } from '../../server/src/project/files';
import { Project } from '../support/project';

const pick = fc.constantFrom;

function ours(project, overlay = new Map()) {
  const read = (file) => overlay.get(file) ?? readSnapshot(file);
  const files = new ProjectFiles(project.root, { overlay, read });
  return tsconfigAt(project.path('app/tsconfig.json'), files);
}

function compilers(project): ReturnType<typeof JSON.parse> {
  const host = { ...ts.sys, onUnRecoverableConfigFileDiagnostic: () => undefined };
  return ts.getParsedCommandLineOfConfigFile(project.path('app/tsconfig.json'), {}, host);
}

test('resolves extends, baseUrl and paths as TypeScript does', () => {
  const project = new Project({
    'node_modules/plain/package.json': { main: 'index.js' },
    'node_modules/plain/index.js': '',
    'node_modules/field/package.json': { tsconfig: 'configs/own.json' },
    'node_modules/mapped/package.json': { exports: { './strict': './deep/strict.json' } },
  });
  /** Each file, and the name by which those before it in the list may extend it. */
  const files = Object.entries({
    'app/tsconfig.json': '',
    'app/near.json': './near',
    'shared/base.json': '..\\shared\\base.json',
    'node_modules/plain/tsconfig.json': 'plain',
    'node_modules/field/configs/own.json': 'field',
    'node_modules/mapped/deep/strict.json': 'mapped/strict',
  });
  const folder = pick('.', './src', 'lib\\x', '${configDir}/src', '${configDir}');
  const config = (index) =>
    fc.record({
      extends: fc.shuffledSubarray(files.slice(index + 1).map(([, name]) => name)),
      compilerOptions: fc.record(
        {
          baseUrl: fc.option(folder),
          paths: fc.option(folder.map((each) => ({ '@/*': [`${each}/*`] }))),
          jsxFactory: fc.option(fc.constant(`h${index}`)),
        },
        { requiredKeys: [] },
      ),
    });
  fc.assert(
    fc.property(fc.tuple(...files.map((_, index) => config(index))), (configs) => {
      files.forEach(([file], index) =>
        project.write({ [file]: `\uFEFF// note\r\n${JSON.stringify(configs[index])}` }),
      );
      const { baseUrl, paths, pathsBasePath, jsxFactory } = compilers(project).options;
      const found = ours(project);
      expect(found.complete).toBe(true);
      expect(found.baseUrl).toBe(baseUrl && path.resolve(baseUrl));
      expect(found.option('jsxFactory')?.value.value).toBe(jsxFactory);
      expect(mapRequest('@/a', found)?.targets).toEqual(
        paths?.['@/*'].map((each) =>
          path.resolve(baseUrl ?? pathsBasePath, each.replaceAll('\\', '/').replace('*', 'a')),
        ),
      );
    }),
    { seed: 1, numRuns: 60 },
  );
});

test.each(['ab', 'abc', 'aba', 'a', 'x'])(
  'picks the pattern for %s that TypeScript picks',
  (name) => {
    const patterns = ['*', 'ab*', 'ab', 'ab*ba', 'a*'];
    const paths = Object.fromEntries(patterns.map((each, index) => [each, [`./${index}.ts`]]));
    const project = new Project({ 'app/tsconfig.json': { compilerOptions: { paths } } });
    for (const index of patterns.keys()) project.write({ [`app/${index}.ts`]: '' });
    const from = project.path('app/main.ts');
    const { resolvedModule } = ts.resolveModuleName(name, from, compilers(project).options, ts.sys);
    expect(mapRequest(name, ours(project)).targets).toEqual([
      path.resolve(resolvedModule.resolvedFileName),
    ]);
  },
);

test.each([
  ['a missing base', { extends: './none' }],
  ['a package that is not installed', { extends: '@tsconfig/none' }],
  ['a cycle', { extends: './tsconfig.json' }],
  ['a syntax error', '{ "compilerOptions": '],
])('is not complete with %s', (_, config) => {
  expect(ours(new Project({ 'app/tsconfig.json': config })).complete).toBe(false);
});

test('reads the unsaved text of a base', () => {
  const project = new Project({ 'app/tsconfig.json': { extends: './base' }, 'app/base.json': {} });
  const file = project.path('app/base.json');
  const text = '{ "compilerOptions": { "baseUrl": "src", } }';
  expect(ours(project, new Map([[file, { file, text }]])).baseUrl).toBe(project.path('app/src'));
});

test('finds the references that TypeScript finds', () => {
  const references = [{ path: '..\\lib' }, { path: './tsconfig.node.json' }, {}];
  const project = new Project({ 'app/tsconfig.json': { references } });
  expect(
    referencesOf(project.path('app/tsconfig.json'), project.read('app/tsconfig.json')),
  ).toEqual(
    compilers(project).projectReferences.map((each) =>
      path.resolve(ts.resolveProjectReferencePath(each)),
    ),
  );
});
