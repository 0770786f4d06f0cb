// Short ways to write the projects that most tests need.
import { expect } from 'vitest';
import { AREAS } from '../../server/src/core/settings';
import { Editor, eventually } from './editor';
import { Project } from './project';

/** A small `lib` keeps TypeScript quick to start. */
export const tsconfig = (options = {}, rest = {}) => ({
  compilerOptions: {
    strict: true,
    target: 'es2022',
    module: 'esnext',
    moduleResolution: 'bundler',
    lib: ['es2022'],
    types: [],
    skipLibCheck: true,
    ...options,
  },
  ...rest,
});

export const eslintConfig = (rules, more = '') =>
  `export default [{ rules: ${JSON.stringify(rules)} }, ${more}];\n`;

export const typedEslintConfig = (rules, parserOptions: object = { projectService: true }) => `
import tseslint from 'typescript-eslint';
export default [{
  ...tseslint.configs.base,
  files: ['**/*.ts'],
  languageOptions: { parser: tseslint.parser, parserOptions: ${JSON.stringify(parserOptions)} },
  rules: ${JSON.stringify(rules)},
}];
`;

/** A config with `no-var`, and a rule that runs `body` on each file that contains the word TRIGGER. */
export const triggeredEslintConfig = (body) => `
import fs from 'node:fs';
const rule = {
  create(context) {
    if (context.sourceCode.text.includes('TRIGGER')) { ${body} }
    return {};
  },
};
export default [{ plugins: { own: { rules: { rule } } }, rules: { 'own/rule': 'error', 'no-var': 'error' } }];
`;

/** Settings that leave on only the given areas, so that a test starts no tool it does not need. */
export const only = (...areas) =>
  Object.fromEntries(AREAS.map((area) => [`${area}.enable`, areas.includes(area)]));

/** An editor on a new project with the packages of a toolbox, or with nothing installed. */
export function editorOn(
  files,
  { toolbox = 'current', areas = ['lint'], settings = {}, ...options } = {},
) {
  const project = new Project({ 'package.json': { private: true }, ...files });
  if (toolbox !== 'none') project.install(toolbox);
  return Editor.start(project, { ...options, settings: { ...only(...areas), ...settings } });
}

/** Waits until exactly these are underlined. */
export const shows = (editor, file, ...squiggles) =>
  eventually(() => expect(editor.squiggles(file)).toEqual(squiggles.sort()));

/** Waits until a tool's status for a file has these properties. */
export const reports = (editor, file, source, status) =>
  eventually(() => expect(editor.status(file, source)).toMatchObject(status));

export const logOf = (editor) =>
  editor
    .received('window/logMessage')
    .map(({ message }) => message)
    .join('\n');

export const popupsOf = (editor) =>
  editor.messages
    .filter(({ method }) => method.startsWith('window/showMessage'))
    .map(({ params }) => params.message);

/** Problems from `check`, as sorted lines of `file:line source code`. */
export const brief = (problems) =>
  problems
    .map(({ file, range, source, code }) => `${file}:${range.start.line + 1} ${source} ${code}`)
    .sort();
