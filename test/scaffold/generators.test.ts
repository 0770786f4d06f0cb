import path from 'node:path';
import { expect, test } from 'vitest';
import { SourceFile } from '../../server/src/configs/evaluate/source';
import { addLoader, addPlugin } from '../../server/src/scaffold/register';
import { Project } from '../support/project';

const config = (text) => new SourceFile(path.resolve('/app/webpack.config.js'), text);
const withPlugin = (text) => addPlugin(config(text), path.resolve('/app/plugins/p.cjs'), 'P');

// «» marks what is added, apart from the import.
test.each([
  'module.exports = {« plugins: [new P()] »};',
  "module.exports = { mode: 'none'«, plugins: [new P()]» };",
  'module.exports = { plugins: [a«, new P()»] };',
  "module.exports = () => ({ entry: './a', plugins: [a && b«, new P()»].filter(Boolean) });",
  "const plugins = [«new P()»];\nmodule.exports = { entry: './a', plugins };",
  "module.exports = merge(base, { mode: 'none', plugins: [new A({ entry: 1, mode: 2 })«, new P()»] });",
  "module.exports = {\r\n\tmode: 'none',\r\n\tplugins: [\r\n\t\ta, // Why\r\n«\t\tnew P(),\r\n»\t],\r\n};",
])('a plugin is added to %j', (marked) => {
  const after = withPlugin(marked.replace(/«[^]*?»/g, ''));
  const importLine = /^const \{ P \} = require\('\.\/plugins\/p\.cjs'\);\s+/;
  expect(after).toMatch(importLine);
  expect(after!.replace(importLine, '')).toBe(marked.replace(/[«»]/g, ''));
});

test.each([
  "module.exports = { ...base, mode: 'none' };",
  "module.exports = Object.assign(base, { mode: 'none' });",
  "module.exports = { mode: 'none', plugins: makePlugins() };",
  "module.exports = [{ entry: './a' }, { entry: './b' }];",
  "const P = 1;\nmodule.exports = { mode: 'none' };",
  'module.exports = {',
])('no edit is offered for %j', (text) => {
  expect(withPlugin(text)).toBeUndefined();
});

test('a loader is added by its absolute path', () => {
  const source = config('import path from "path";\nexport default { module: {} };');
  expect(addLoader(source, path.resolve('/app/loaders/l.mjs'), true)).toContain(
    '{ module: { rules: [{ test: /\\.md$/, loader: path.resolve(import.meta.dirname, "loaders/l.mjs") }] } }',
  );
});

test('the config is left alone if asked, and a name is used only once', async () => {
  const files = { 'package.json': {}, 'webpack.config.ts': 'export default {};' };
  const project = new Project(files);
  const generate = () =>
    project.packwright('new', 'plugin', 'BuildInfoPlugin', '--yes', '--no-register');
  expect(await generate()).toMatchObject({ code: 0 });
  expect(project.read('plugins/build-info-plugin.d.cts')).toContain('class BuildInfoPlugin ');
  expect(project.read('webpack.config.ts')).toBe(files['webpack.config.ts']);
  expect(await generate()).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('already exists'),
  });
});

test.each([
  [{ 'package.json': {} }, '../up', /not a valid name/],
  [{}, 'notes', /no package\.json/],
])('in %j, the loader %s is refused', async (files, name, message) => {
  const project = new Project(files);
  expect(await project.packwright('new', 'loader', name, '--yes')).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(message),
  });
  expect(project.exists('loaders')).toBe(false);
});
