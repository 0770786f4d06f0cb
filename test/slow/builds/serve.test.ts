import { once } from 'node:events';
import http from 'node:http';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { nodeHome } from '../../../scripts/nodes';
import { isAlive, LEAVES_A_CHILD, pidsOf, project, start } from '../../builds/support';
import { launchChromium } from '../../../scripts/editor/browser';
import { eventually } from '../../support/editor';

let browser;
beforeAll(async () => (browser = await launchChromium()));
afterAll(() => browser.close());

const thisNode = () => process.execPath;
/** Dev server 6 needs Node 22 or later. */
const laterNode = () => {
  if (Number.parseInt(process.versions.node) >= 22) return process.execPath;
  return process.platform === 'linux' ? path.join(nodeHome(24), 'bin/node') : undefined;
};

const VERSIONS = [
  { version: 3, tools: 'webpack4', node: thisNode },
  { version: 4, tools: 'dev-server4', node: thisNode },
  { version: 5, tools: 'webpack5', node: thisNode },
  { version: 6, tools: 'dev-server6', node: laterNode },
];

const APP = {
  'public/index.html': '<!doctype html><h1></h1><script src="main.js"></script>',
  'src/word.js': `export default 'first';`,
  'src/index.js': `
    import word from './word.js';
    const show = () => (document.querySelector('h1').textContent = word);
    show();
    module.hot.accept('./word.js', show);`,
};

/** A server of the test's own on loopback. Returns its port. */
async function listen(answer = '') {
  const server = http.createServer((_, response) => response.end(answer)).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => void server.close());
  return server.address().port;
}

describe.each(VERSIONS)('dev server $version', ({ version, tools, node }) => {
  test('serves on loopback, proxies, swaps an edit in without a reload, and restarts', async ({
    skip,
  }) => {
    if (!node()) skip();
    const target = `http://127.0.0.1:${await listen('from the backend')}`;
    const config = (header) => `${LEAVES_A_CHILD}
      module.exports = { mode: 'development', devServer: {
        ${version === 3 ? `contentBase: 'public', proxy: { '/api': '${target}' }` : `static: 'public', proxy: [{ context: ['/api'], target: '${target}' }]`},
        headers: { 'x-config': '${header}' },
        onListening: (server) => console.log('Bound to', (server.server || server.listeningApp).address().address),
      } };`;
    // Version 3 would have the page connect to localhost, which this browser does not resolve.
    const script =
      version === 3 ? 'webpack-dev-server --hot --host 127.0.0.1' : 'webpack serve --hot';
    const app = project(
      {
        ...APP,
        'package.json': { scripts: { start: script } },
        'webpack.config.js': config('one'),
      },
      tools,
    );
    const serving = start(app, ['--serve', '--script', 'start'], node());
    const address = async () =>
      `http://127.0.0.1:${(await serving.sees(/Serving at http:\/\/localhost:(\d+)\/\n/))[1]}`;
    const url = await address();
    await eventually(() => expect(serving.all()).toContain('Bound to 127.0.0.1\n'));
    expect(await (await fetch(`${url}/api/x`)).text()).toBe('from the backend');

    const page = await browser.newPage();
    page.setDefaultTimeout(120_000);
    const connected = new Promise((resolve) =>
      page.on('websocket', (socket) =>
        socket.on('framereceived', ({ payload }) => /"ok\\?"/.test(payload) && resolve(true)),
      ),
    );
    await page.goto(url);
    await page.getByText('first').waitFor();
    await connected;
    await page.evaluate('self.sameDocument = true');
    app.write({ 'src/word.js': `export default 'second';` });
    await page.getByText('second').waitFor();
    expect(await page.evaluate('self.sameDocument')).toBe(true);
    await page.close();

    app.write({ 'src/word.js': `export default ;` });
    await serving.sees(/src\/word\.js:1:16 error/);
    const first = await pidsOf(app);
    app.write({ 'webpack.config.js': config('two') });
    await serving.sees(/Restarting, because webpack\.config\.js changed/);
    expect((await fetch(await address())).headers.get('x-config')).toBe('two');

    const pids = [...first, ...(await pidsOf(app))];
    serving.child.kill('SIGINT');
    await serving.exited;
    await eventually(() => expect(pids.filter(isAlive)).toEqual([]));
    expect(app.exists('dist')).toBe(false);
  });

  test('names a port that is taken, and the remedy', async ({ skip }) => {
    if (!node()) skip();
    const port = await listen();
    const app = project(
      { ...APP, 'webpack.config.js': `module.exports = { devServer: { port: ${port} } };` },
      tools,
    );
    const serving = start(app, ['--serve'], node());
    expect(await serving.exited).toBe(2);
    expect(serving.all()).toMatch(
      new RegExp(`webpack.config.js:1:33 .*Port ${port} is already in use. Stop .* devServer.port`),
    );
  });
});

test.each([
  ['a generated page', {}],
  ['its own page', { 'src/index.html': '<!doctype html><title></title><body></body>' }],
])('a project with a dev server and no config is served with %s', async (_, files) => {
  const script = { 'src/index.ts': `document.title = 'served' as string;` };
  const app = project({ ...script, ...files }, 'webpack5', ['webpack-dev-server']);
  const [, port] = await start(app, ['--serve']).sees(/Serving at http:\/\/localhost:(\d+)/);
  const page = await browser.newPage();
  await page.goto(`http://127.0.0.1:${port}`, { timeout: 120_000 });
  expect(await page.title()).toBe('served');
  app.write({ 'src/index.ts': `document.title = 'edited';` });
  await eventually(async () => expect(await page.title()).toBe('edited'));
});

test('a React app with no config is minified, and renders', async () => {
  const app = project(
    {
      'src/index.jsx': `import { createRoot } from 'react-dom/client';
        import './look.css';
        createRoot(document.body.appendChild(document.createElement('div'))).render(<h1>Hello</h1>);`,
      'src/look.css': 'h1   {\n  margin: 0px;\n}\n',
    },
    'webpack5',
    ['react', 'react-dom'],
  );
  expect(await app.packwright('bundle')).toMatchObject({ code: 0 });
  expect(app.read('dist/main.css')).toContain('h1{margin:0}');
  expect(app.read('dist/main.js').length).toBeLessThan(300_000);
  const page = await browser.newPage();
  await page.goto(pathToFileURL(app.path('dist/index.html')).href);
  await eventually(async () => expect(await page.innerText('body')).toBe('Hello'));
});
