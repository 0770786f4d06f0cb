import { expect, test } from 'vitest';
import { parseFrame, traceLines } from '../../server/src/source-maps/frames';
import { FunctionNames } from '../../server/src/source-maps/names';
import { Lines } from '../../server/src/core/text';
import { project, startEditor } from '../builds/support';

const at = (name, script, prefix = '') => ({ prefix, name, script, line: 2, column: 30 });

test.each([
  [
    '    at t.run (https://a.test:8080/js/main.js?v=1:2:30)',
    at('t.run', 'https://a.test:8080/js/main.js?v=1'),
  ],
  ['    at async https://a.test/main.js:2:30', at('', 'https://a.test/main.js', 'async ')],
  ['    at new t (C:\\app (old)\\main.js:2:30)', at('t', 'C:\\app (old)\\main.js', 'new ')],
  ['    at /srv/app (old)/main.js:2:30 {', at('', '/srv/app (old)/main.js')],
  [
    '    at Object.t [as run] (file:///srv/main.mjs:2:30)',
    at('Object.t [as run]', 'file:///srv/main.mjs'),
  ],
  [
    '    at eval (eval at t (https://a.test/main.js:2:30), <anonymous>:1:1)',
    at('eval', 'https://a.test/main.js'),
  ],
  ['t/<@https://a.test/@scope/main.js:2:30', at('t/<', 'https://a.test/@scope/main.js')],
  ['async*t@https://a.test/main.js:2:30', at('t', 'https://a.test/main.js', 'async ')],
  ['@https://a.test/main.js:2:30', at('', 'https://a.test/main.js')],
  ['global code@https://a.test/main.js:2:30', at('global code', 'https://a.test/main.js')],
  ['https://a.test/@scope/main.js:2:30', at('', 'https://a.test/@scope/main.js')],
])('reads the frame %s', (line, frame) => expect(parseFrame(line)).toMatchObject(frame));

test.each([
  'TypeError: t is not a function',
  'forEach@[native code]',
  '    at Array.map (<anonymous>)',
  'Failed at 12:30:45',
  '12:30:45',
])('%s is no frame', (line) => expect(parseFrame(line)).toBeUndefined());

test('a trace that was copied out of JSON gets its lines back', () => {
  const trace = 'Error: no\n    at t (main.js:1:2)';
  expect(traceLines(JSON.stringify(trace))).toEqual(trace.split('\n'));
});

test("a terminal's colours are dropped", () => {
  expect(traceLines('\x1b[90m    at t (main.js:1:2)\x1b[39m')).toEqual(['    at t (main.js:1:2)']);
});

test.each([
  ['function outer() { return function inner() { | } }', 'inner'],
  ['const total = <T,>(a: T) => { | };', 'total'],
  ['class Cart { add() { [].map(() => { | }); } }', ''],
  ['class Cart { #add() { | } }', 'Cart.#add'],
  ['class Cart { constructor() { | } }', 'Cart'],
  ['const Cart = class { add = () => { | } };', 'Cart.add'],
  ['const api = { get: function () { | } };', 'api.get'],
  ['Cart.prototype.add = function () { | };', 'Cart.add'],
  ['function done() {} |', ''],
])('the function at the mark in %s is "%s"', (source, name) => {
  const position = new Lines(source).positionAt(source.indexOf('|'));
  expect(new FunctionNames('a.ts', source.replace('|', ' ')).at(position)).toBe(name);
});

test("a real bundle's traces resolve through each kind of map, or name the devtool to set", async () => {
  const app = project(
    {
      'package.json': { name: '@shop/app' },
      'src/index.js': `import { Cart } from './cart é.js';\n\nglobalThis.checkout = function checkout() {\n  new Cart().total();\n};\nglobalThis.checkout();`,
      'src/cart é.js': `export class Cart {\n  total() {\n    throw new Error('Empty.');\n  }\n}`,
      'webpack.config.js': `module.exports = Object.entries({
      external: 'source-map', inline: 'inline-source-map', hidden: 'hidden-source-map', apart: 'hidden-source-map', none: false,
    }).map(([name, devtool]) => ({
      mode: 'production',
      devtool,
      optimization: { minimizer: [new (require('terser-webpack-plugin'))({ parallel: false })] },
      output: { filename: 'js/' + name + '.js', sourceMapFilename: name === 'apart' ? 'maps/x.map' : '[file].map' },
    }));`,
    },
    'dev-server4',
  );
  expect(await app.packwright('bundle')).toMatchObject({ code: 0 });
  const crash = async (name) =>
    /^Error: [^]*/m.exec(
      (await app.node([`dist/js/${name}.js`])).stderr.replace(/^.*throw.*$/m, ''),
    )![0];
  const resolve = (trace) => app.write({ 'trace.txt': trace }).packwright('trace', 'trace.txt');
  const resolved =
    /^Error: Empty\.\n {4}at Cart\.total \(src\/cart é\.js:3:\d+\)\n {4}at checkout \(src\/index\.js:4:\d+\)\n {4}at src\/index\.js:6:\d+\n/;

  for (const name of ['external', 'inline', 'hidden', 'apart']) {
    expect(await resolve(await crash(name)), name).toMatchObject({
      code: 0,
      stdout: expect.stringMatching(resolved),
    });
  }
  const byNode = await app.node(['--enable-source-maps', 'dist/js/external.js']);
  const positions = (text) => text.match(/(?<=^ +at .*src\/.*\.js):\d+:\d+/gm);
  expect(positions((await resolve(await crash('external'))).stdout)).toEqual(
    positions(byNode.stderr),
  );

  const places = [...(await crash('hidden')).matchAll(/hidden\.js(:\d+:\d+)/g)].map(
    ([, place]) => place,
  );
  const firefox = [
    'Error: Empty.',
    ...places.map((place) => `t@https://cdn.test/v2/js/hidden.js?x=1${place}`),
  ];
  app.remove('dist/js/hidden.js');
  const asNotepadSavesIt = Buffer.from(`\uFEFF${firefox.join('\r\n')}`, 'utf16le');
  expect((await resolve(asNotepadSavesIt)).stdout).toMatch(resolved);

  const inLatin1 = Buffer.from(firefox.join('\n').replace('Empty', 'Vidé'), 'latin1');
  expect(await resolve(inLatin1)).toMatchObject({
    code: 0,
    stderr: expect.stringContaining('is not UTF-8'),
  });

  const advice = /none\.js has no source map\. Set devtool: 'source-map'/;
  expect(await resolve(await crash('none'))).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(advice),
  });
  expect(await resolve('Hello.')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('not a stack trace'),
  });

  const editor = await startEditor(app);
  const originalOf = (name) => {
    const position = { line: 0, character: app.read(`dist/js/${name}.js`).indexOf('throw') };
    return editor.request('packwright/bundle/original', {
      uri: editor.uri(`dist/js/${name}.js`),
      position,
    });
  };
  expect(await originalOf('external')).toMatchObject({
    uri: editor.uri('src/cart é.js'),
    position: { line: 2 },
  });
  await expect(originalOf('none')).rejects.toThrow(advice);
  app.remove('src/cart é.js');
  expect(await originalOf('inline')).toMatchObject({
    name: 'src/cart é.js',
    text: expect.stringContaining('class Cart'),
  });
});
