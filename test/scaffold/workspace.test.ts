// What "Set up this workspace" writes. test/editor/nothing-installed.test.ts has it in a real editor.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import manifest from '../../package.json';
import { currentWorkspace } from '../../server/src/cli/command';
import { isExcluded } from '../../server/src/core/rules';
import { applyPlan } from '../../server/src/scaffold/apply';
import { parseObject } from '../../server/src/scaffold/extend';
import { isEmpty } from '../../server/src/scaffold/plan';
import { planWorkspace } from '../../server/src/scaffold/workspace';
import { JsonFile } from '../../server/src/scaffold/workspace/json-file';
import { Project } from '../support/project';

const SETTINGS = '.vscode/settings.json';
const OURS = `${manifest.publisher}.${manifest.name}`;
const FORMATTER = 'editor.defaultFormatter';
const ACTIONS = 'editor.codeActionsOnSave';
const FIX = 'source.fixAll.packwright';
const ON_SAVE = { [FORMATTER]: OURS, 'editor.formatOnSave': true };
const SCRIPTS = ['javascript', 'javascriptreact', 'typescript', 'typescriptreact'];

const using = (...names) => ({
  'package.json': { devDependencies: Object.fromEntries(names.map((name) => [name, '*'])) },
});

/** Sets a project up. Doing that again must find nothing left to do. */
function setUp(files, inherited = {}) {
  const project = new Project(files);
  const plan = () => planWorkspace({ ...currentWorkspace(), root: project.root }, inherited);
  const first = plan();
  applyPlan(first);
  expect(isEmpty(plan())).toBe(true);
  const settings = parseObject(project.read(SETTINGS))!;
  const languages = Object.keys(settings).flatMap((key) => /^\[(\w+)\]$/.exec(key)?.[1] ?? []);
  return { project, settings, languages, notes: first.notes.join('\n') };
}

describe('the formatter', () => {
  test('is set for the languages that the project has, and for no other', () => {
    const { project, settings, languages } = setUp({
      ...using('prettier'),
      '.gitignore': 'generated\n',
      'src/a.scss': '',
      'src/a.py': '',
      'src/A.svelte': '',
      'pnpm-lock.yaml': '',
      'generated/a.html': '',
      'node_modules/a/README.md': '',
    });
    expect(languages).toEqual([...SCRIPTS, 'json', 'jsonc', 'css', 'scss']);
    expect(settings).toMatchObject({ '[scss]': ON_SAVE, [ACTIONS]: { [FIX]: 'explicit' } });
    expect(Object.keys(settings).filter((key) => key.startsWith('editor.'))).toEqual([ACTIONS]);
    expect(project.read('.vscode/extensions.json')).toBe(
      `{\n  "recommendations": ["${OURS}"]\n}\n`,
    );
  });

  test("goes by Prettier's plugins, and by Biome's languages", () => {
    const files = { 'A.svelte': '', 'a.md': '', 'a.graphql': '' };
    const more = (project) => setUp({ ...files, ...project }).languages.slice(7);
    expect(more(using('prettier', 'prettier-plugin-svelte'))).toEqual([
      'svelte',
      'graphql',
      'markdown',
    ]);
    expect(more({ ...using('@biomejs/biome'), 'biome.json': {} })).toEqual(['graphql']);
  });

  test("takes the Prettier extension's place, and no other choice", () => {
    const { settings, notes } = setUp({
      ...using('prettier'),
      [SETTINGS]: {
        [FORMATTER]: 'ms-python.black-formatter',
        '[javascript][handlebars]': { [FORMATTER]: 'esbenp.prettier-vscode' },
        '[json][jsonc]': { [FORMATTER]: 'vscode.json-language-features' },
        '[css]': { 'editor.formatOnSave': false },
      },
    });
    expect(settings).toMatchObject({
      [FORMATTER]: 'ms-python.black-formatter',
      '[javascript][handlebars]': { [FORMATTER]: OURS },
      '[typescript]': ON_SAVE,
      '[css]': { [FORMATTER]: OURS, 'editor.formatOnSave': false },
    });
    expect(settings['[json]']).toBeUndefined();
    expect(notes).toContain('Kept vscode.json-language-features as the formatter for json, jsonc.');
  });

  test.each([
    [using('dprint'), 'uses dprint'],
    [{ 'deno.json': {} }, 'uses Deno'],
    [{ [SETTINGS]: { 'prettier.enable': false } }, 'format.enable is off'],
    [{ [SETTINGS]: { [FORMATTER]: 'dbaeumer.vscode-eslint' } }, 'Kept dbaeumer.vscode-eslint'],
  ])('is left alone with %j', (files, note) => {
    const { settings, languages, notes } = setUp(files);
    expect([languages, settings[ACTIONS]]).toEqual([[], { [FIX]: 'explicit' }]);
    expect(notes).toContain(note);
  });

  test("gets a language's section where a user's own would win over the general setting", () => {
    const user = { '[typescript]': { [FORMATTER]: 'esbenp.prettier-vscode' } };
    const { settings, languages } = setUp({ [SETTINGS]: ON_SAVE }, user);
    expect([languages, settings['[typescript]']]).toEqual([['typescript'], { [FORMATTER]: OURS }]);
  });
});

test.each([
  [['source.organizeImports'], ['source.organizeImports', FIX]],
  [{ 'source.fixAll.eslint': 'always' }, { 'source.fixAll.eslint': 'always', [FIX]: 'always' }],
  [{ [FIX]: 'never' }, { [FIX]: 'never' }],
  [null, { [FIX]: 'explicit' }],
])('the save actions %j become %j', (before, after) => {
  expect(setUp({ [SETTINGS]: { [ACTIONS]: before } }).settings[ACTIONS]).toEqual(after);
});

test("a language's own save actions are followed", () => {
  const { settings } = setUp({
    [SETTINGS]: {
      '[vue]': { [ACTIONS]: ['source.fixAll.eslint'] },
      '[mdx]': { [ACTIONS]: { 'source.fixAll.eslint': false } },
      '[python]': { [ACTIONS]: ['source.organizeImports'] },
    },
  });
  expect(settings).toMatchObject({
    '[vue]': { [ACTIONS]: ['source.fixAll.eslint', FIX] },
    '[mdx]': { [ACTIONS]: { [FIX]: 'never' } },
    '[python]': { [ACTIONS]: ['source.organizeImports'] },
  });
});

describe("other extensions' settings", () => {
  const carried = (theirs, files: object = using('eslint')) => {
    const { settings, notes } = setUp({ ...files, [SETTINGS]: theirs });
    expect(settings).toMatchObject(theirs);
    const ours = Object.entries(settings).filter(([name]) => name.startsWith('packwright.'));
    return {
      ours: Object.fromEntries(ours.map(([name, value]) => [name.slice(11), value])),
      notes,
    };
  };

  test.each([
    [{ 'eslint.enable': false }, { 'lint.enable': false }],
    [{ 'stylelint.enable': false }, {}],
    [{ eslint: { run: 'onSave' } }, { 'lint.run': 'onSave' }],
    [{ 'eslint.run': 'onSave', 'packwright.lint.run': 'onType' }, { 'lint.run': 'onType' }],
    [{ 'eslint.runtime': 'node' }, { nodePath: 'node' }],
    [{ 'eslint.options': { overrideConfigFile: 'a.js' } }, { 'eslint.configPath': 'a.js' }],
    [{ 'eslint.workingDirectories': [{ directory: 'web' }] }, { 'eslint.workingDirectory': 'web' }],
    [{ 'eslint.workingDirectories': ['a', 'b'] }, {}],
    [{ 'eslint.workingDirectories': [{ mode: 'auto' }] }, {}],
    [{ 'stylelint.configFile': '${workspaceFolder}/a.json' }, { 'stylelint.configPath': 'a.json' }],
    [{ 'prettier.configPath': 'a.json' }, { 'prettier.configPath': 'a.json' }],
    [{ 'prettier.ignorePath': '.prettierignore', 'stylelint.configFile': '' }, {}],
    [{ 'eslint.options': 3, 'eslint.rules.customizations': 'x', 'eslint.runtime': null }, {}],
    [
      {
        'eslint.rules.customizations': [
          { rule: 'semi', severity: 'info' },
          { rule: '*', severity: 'downgrade' },
          { rule: 'semi', severity: 'off' },
        ],
        'stylelint.rules.customizations': [{ rule: 'color-*', severity: 'warn' }],
      },
      {
        'rules.severity': {
          'eslint:*': 'warning',
          'eslint:semi': 'off',
          'stylelint:color-*': 'warning',
        },
      },
    ],
  ])('%j gives %j', (theirs, expected) => {
    // The order of severities counts.
    expect(JSON.stringify(carried(theirs).ours)).toBe(JSON.stringify(expected));
  });

  test('the rules to fix become the rules to leave', () => {
    const left = (rules) => {
      const globs = carried({ 'eslint.codeActionsOnSave.rules': rules }).ours['fixAll.exclude'];
      return ['semi', 'import/order', 'import/first'].filter((r) =>
        isExcluded(globs as string[], r),
      );
    };
    expect(left(['import/first', '!import/*', '*'])).toEqual(['import/order']);
    expect(left(['!import/order', 'import/*'])).toEqual(['semi', 'import/order']);
  });

  test('switching one tool off leaves its rival on', () => {
    const biome = { ...using('@biomejs/biome'), 'biome.json': {} };
    expect(carried({ 'prettier.enable': false, 'eslint.enable': false }, biome).ours).toEqual({});
    const both = carried({ 'eslint.enable': false }, using('eslint', 'stylelint'));
    expect(both).toMatchObject({ ours: {}, notes: expect.stringContaining('turn off stylelint') });
  });

  test('what has no counterpart is named', () => {
    const { ours, notes } = carried({
      'eslint.options': { cache: true },
      'eslint.rules.customizations': [
        { rule: '*', severity: 'off' },
        { rule: 'semi', severity: 'default' },
      ],
    });
    expect(ours).toEqual({});
    expect(notes).toMatch(/without cache[^]*cannot express {"rule":"semi","severity":"default"}/);
  });

  test("a user's own stay out of the team's file", () => {
    const { settings, notes } = setUp({}, { eslint: { run: 'onSave' } });
    expect(settings['packwright.lint.run']).toBeUndefined();
    expect(notes).toContain('"packwright.lint.run": "onSave"');
  });

  test("Prettier's style goes into a config, unless the project has one", async () => {
    const files = { [SETTINGS]: { 'prettier.semi': false }, 'a.js': 'use("a");\n' };
    const user = { prettier: { singleQuote: true, semi: true } };
    const { project } = setUp(files, user);
    await project.packwright('fix', '--only', 'format', 'a.js');
    expect(project.read('a.js')).toBe("use('a')\n");
    expect(await project.check('--only', 'format')).toMatchObject({ problems: [] });
    for (const config of ['.prettierrc', '.editorconfig'])
      expect(setUp({ ...files, [config]: '' }, user).project.exists('.prettierrc.json')).toBe(
        false,
      );
  });
});

describe('a file that exists', () => {
  test.each([
    ['{\n  "a": 1 // One.\n}', '{\n  "a": 1, // One.\n  "b": {\n    "c": 2\n  }\n}'],
    ['{\r\n\t"b": {},\r\n}', '{\r\n\t"b": {\r\n\t\t"c": 2\r\n\t},\r\n}'],
    ['{\n  "b": {\n    "a": 1,\n  }\n}', '{\n  "b": {\n    "a": 1,\n    "c": 2,\n  }\n}'],
    ['{ "b": { "a" : 1 /* , */ } }', '{ "b": { "a" : 1, "c": 2 /* , */ } }'],
    ['{ "b": { "c": 0 }, "b": { "c": 1 } }', '{ "b": { "c": 0 }, "b": { "c": 2 } }'],
    ['// None yet.', '// None yet.\n{\n  "b": {\n    "c": 2\n  }\n}\n'],
  ])('%j is added to in its own style', (before, after) => {
    const file = new JsonFile(before, 'a.json');
    file.set(['b', 'c'], 2);
    expect(file.text).toBe(after);
  });

  test('loses no character, wherever its comments are', () => {
    const gap = fc.constantFrom('', ' ', '\n', '\r\n\t', ' // a, }\n', '/* ], */', '/* a\n b */');
    const tokens = '{ "a" : [ 1 ,? ] , "b" : { "c" : [ ] ,? } ,? }'.split(' ');
    const pieces = tokens.map((token) =>
      fc.tuple(gap, token === ',?' ? fc.constantFrom('', ',') : fc.constant(token)),
    );
    const holds = (parts) => {
      const before = parts.flat().join('');
      const file = new JsonFile(before, 'a.json');
      file.push(['a'], 2);
      file.push(['b', 'c'], 3);
      file.set(['b', 'd'], 4);
      file.set(['e', 'f'], 5);
      expect(file.value).toEqual({ a: [1, 2], b: { c: [3], d: 4 }, e: { f: 5 } });
      let at = 0;
      for (const character of before)
        expect((at = file.text.indexOf(character, at) + 1)).not.toBe(0);
    };
    fc.assert(fc.property(fc.tuple(...pieces), holds), { seed: 1, numRuns: 200 });
  });

  test('keeps its byte-order mark and its other recommendations', () => {
    const file = '.vscode/extensions.json';
    const { project } = setUp({ [file]: '\uFEFF{ "recommendations": ["a.b"] } // Ours.\n' });
    expect(project.read(file)).toBe(`\uFEFF{ "recommendations": ["a.b", "${OURS}"] } // Ours.\n`);
  });

  test('stops all of it if it does not parse', () => {
    expect(() => setUp({ [SETTINGS]: '{ "a": }' })).toThrow(
      `${SETTINGS} is not a valid JSON object`,
    );
  });
});
