import fs from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { CODES } from '../../server/src/configs/rules/codes';
import { LONG, LONG_APP, misspelt } from '../bundlers/webpack/long-config';
import { eventually } from '../support/editor';
import { CHECKOUT, Folder } from '../support/project';
import { editorOn, logOf, shows } from '../support/setups';

const CONFIG = 'webpack.config.js';
const start = (files, toolbox = 'none', options = {}) =>
  editorOn({ 'src/index.js': '', ...files }, { toolbox, areas: ['bundle'], ...options });

test('a config is judged as it is typed, and never run', async () => {
  const typed = (options) =>
    `require('fs').writeFileSync('ran', '');\nmodule.exports = { ${options} };`;
  const editor = await start({ [CONFIG]: typed('') });
  editor.open(CONFIG);
  editor.type(CONFIG, typed("output: { fileName: 'a.js' }"));
  await shows(editor, CONFIG, 'webpack unknown-option «fileName»');

  const [{ message, codeDescription }] = editor.diagnostics(CONFIG);
  expect(message).toBe("'fileName' is not an option of 'output'. Did you mean 'filename'?");
  const link = new URL(codeDescription.href);
  const page = fs.readFileSync(fileURLToPath(link), 'utf8').split('\n');
  expect(page[Number(link.hash.replace('#L', '')) - 1]).toBe('### unknown-option');

  expect(await editor.quickFix(CONFIG, 'fileName', /^Change to/)).toContain("{ filename: 'a.js' }");
  await shows(editor, CONFIG);

  const at = { textDocument: { uri: editor.uri(CONFIG) }, position: { line: 1, character: 22 } };
  expect((await editor.request('textDocument/hover', at)).contents.value).toMatch(/^`output`/);
  expect(await editor.request('textDocument/completion', at)).toContainEqual(
    expect.objectContaining({ label: 'entry' }),
  );

  editor.type(CONFIG, typed("entry: './src'"));
  const onEntry = { ...at, position: { line: 1, character: 29 } };
  expect((await editor.request('textDocument/definition', onEntry)).uri).toBe(
    editor.uri('src/index.js'),
  );

  editor.type(CONFIG, typed('mode: '));
  await shows(editor, CONFIG, 'webpack syntax «}»');
  editor.type(CONFIG, typed("mode: 'prod'"));
  await shows(editor, CONFIG, "webpack invalid-value «'prod'»");
  editor.configure({
    'rules.severity': { 'invalid-value': 'off' },
    'types.enable': false,
    'lint.enable': false,
  });
  await shows(editor, CONFIG);
  expect(editor.project.exists('ran')).toBe(false);
});

test('a problem in a closed base shows there, and a source follows the unsaved config', async () => {
  const exporting = (options) => `module.exports = { ...require('./base'), ${options} };`;
  const editor = await start({
    [CONFIG]: exporting(''),
    'base.js': "module.exports = { devtool: 'sourcemap' };",
    'src/index.js': "import '@/a';",
    'src/a.js': '',
  });
  editor.open(CONFIG);
  editor.open('src/index.js');
  await shows(editor, 'base.js', "webpack invalid-value «'sourcemap'»");
  await shows(editor, 'src/index.js', 'webpack unresolved-import «@/a»');

  editor.type(CONFIG, exporting("devtool: false, resolve: { alias: { '@': __dirname + '/src' } }"));
  await shows(editor, 'base.js');
  await shows(editor, 'src/index.js');

  editor.write({ 'src/a.js': null });
  await shows(editor, 'src/index.js', 'webpack unresolved-import «@/a»');
});

test('no worker starts until the project has a config', async () => {
  const editor = await start({ 'src/index.js': "import './nothing';" });
  editor.open('src/index.js');
  const at = {
    textDocument: { uri: editor.uri('src/index.js') },
    position: { line: 0, character: 10 },
  };
  expect(await editor.request('textDocument/hover', at)).toBeNull();
  expect(logOf(editor)).not.toContain('Starting');

  editor.write({ [CONFIG]: 'module.exports = {};' });
  await shows(editor, 'src/index.js', 'webpack unresolved-import «./nothing»');
  await eventually(() => expect(logOf(editor)).toContain('Starting webpack'));
});

test('every rule has its section, with its severity', () => {
  const page = new Folder(CHECKOUT).read('docs/rules.md');
  const sections = [...page.matchAll(/^### (.+)\n\n(\w+)/gm)].map(([, code, word]) => [
    code,
    word.toLowerCase(),
  ]);
  expect(Object.fromEntries(sections)).toEqual(CODES);
});

test('in a long config one branch is answered first, and no other squiggle blinks', async () => {
  const editor = await start(LONG_APP, 'webpack5');
  const eitherMode = "process.env.NODE_ENV === 'production' ? sooner : later;";
  const text = `const sooner = 1, later = 2;\n${eitherMode}\n${misspelt(LONG, 'clientsClaim')}`;
  const standing = 'webpack unknown-option «clientsClai»';
  editor.open(CONFIG, text);
  await shows(editor, CONFIG, standing);

  // This makes a problem on its own line, and one in each branch of the next.
  const before = editor.received('textDocument/publishDiagnostics').length;
  editor.type(CONFIG, text.replace('sooner = 1, later = 2', 'soon_er = 1, lat_er = pth'));
  const slips = ['pth', 'sooner', 'later'].map((name) => `webpack undefined-name «${name}»`);
  await shows(editor, CONFIG, standing, ...slips);
  const counts = editor
    .received('textDocument/publishDiagnostics')
    .slice(before)
    .map(({ diagnostics }) => diagnostics.filter(({ severity }) => severity < 4).length);
  expect(counts[0]).toBe(3);
  expect(counts).toEqual(counts.toSorted());
  expect(await editor.quickFix(CONFIG, 'clientsClai', /^Change to/)).toContain('clientsClaim:');
});

test('a Vite config is judged as it is typed, and its sources know their variables', async () => {
  const editor = await start(
    {
      'package.json': { type: 'module', scripts: { build: 'vite build' } },
      'index.html': '<script type="module" src="/src/index.js"></script>',
      'src/index.js': 'import.meta.env.SHOP_NAME;',
      '.env': 'SHOP_NAME=a',
      'vite.config.js': "export default { publicPath: '/a/' };",
    },
    'bundlers',
  );
  editor.open('vite.config.js');
  editor.open('src/index.js');
  await shows(editor, 'vite.config.js', 'vite unknown-option «publicPath»');
  await shows(editor, 'src/index.js', 'vite unset-variable «import.meta.env.SHOP_NAME»');
  editor.type('vite.config.js', "export default { envPrefix: 'SHOP_' };");
  await shows(editor, 'src/index.js');

  const textDocument = { uri: editor.uri('src/index.js') };
  const at = { textDocument, position: { line: 0, character: 16 } };
  expect((await editor.request('textDocument/completion', at))[0].label).toBe('SHOP_NAME');
});
