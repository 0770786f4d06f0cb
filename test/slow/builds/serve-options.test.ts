// The dev server's options and flags, as `webpack serve` and `webpack-dev-server` treat them.
import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import net from 'node:net';
import path from 'node:path';
import { beforeEach, describe, expect, onTestFinished, test } from 'vitest';
import { toolbox } from '../../../scripts/installs';
import { nodeHome } from '../../../scripts/nodes';
import { project, start } from '../../builds/support';
import { eventually } from '../../support/editor';

const SOURCES = {
  'src/index.js': `console.log('index');`,
  'src/admin.js': `console.log('admin');`,
};
const SERVING = /Serving at (https?):\/\/localhost:(\d+)(\S*)\n/;

function app(tools, config, script?) {
  const manifest = script && { 'package.json': { scripts: { start: script } } };
  return project({ ...SOURCES, ...manifest, 'webpack.config.js': config }, tools);
}
const serve = (made, node?) =>
  start(
    made,
    ['--serve', ...(made.read('package.json').includes('start') ? ['--script', 'start'] : [])],
    node,
  );
const get = (port, file) => fetch(`http://127.0.0.1:${port}${file}`);

async function occupy(host) {
  const server = net.createServer().listen(0, host);
  onTestFinished(() => void server.close());
  await once(server, 'listening');
  return { port: server.address().port, free: () => new Promise((done) => server.close(done)) };
}

async function freePort() {
  const { port, free } = await occupy('127.0.0.1');
  await free();
  return port;
}

// Away from 8080, for which the tests of other files compete.
beforeEach(async () => {
  process.env.WEBPACK_DEV_SERVER_BASE_PORT = String(await freePort());
});

/** The pages that are announced for `count` servers, with the port of each. */
async function pages(serving, count) {
  const found = {};
  while (count-- > 0) {
    const [, , port, page] = await serving.sees(SERVING);
    found[page] = port;
  }
  return found;
}

const named = (name, more) =>
  `{ name: '${name}', mode: 'development', entry: './src/${name}.js', output: { publicPath: '/${name}/', path: __dirname + '/dist/${name}' }, ${more} }`;

describe('dev server 5', () => {
  test('flags reach the config as numbers, and the page stays with the name that it was opened by', async () => {
    const port = await freePort();
    const made = app(
      'webpack5',
      `module.exports = (env, argv) => {
        console.log('Given', JSON.stringify([argv.port, env.WEBPACK_SERVE, process.env.WEBPACK_SERVE]));
        return { mode: 'development', devServer: { open: { app: { name: __dirname + '/browser' } } } };
      };`,
      `webpack serve --port ${port}`,
    );
    made.write({ browser: `#!/bin/sh\necho "$1" > opened` });
    fs.chmodSync(made.path('browser'), 0o755);
    const serving = serve(made);
    await serving.sees(SERVING);
    expect.soft(serving.all()).toContain(`Given [${port},true,"true"]`);
    expect
      .soft(/hostname=[\d.]+/.exec(await (await get(port, '/main.js')).text())?.[0])
      .toBe('hostname=0.0.0.0');
    if (process.platform !== 'linux') return;
    await eventually(() => expect(made.read('opened')).toMatch(/\n/));
    expect(made.read('opened')).toBe(`http://localhost:${port}/\n`);
  });

  test('each of several servers has its own port and page, and the scheme that it speaks', async () => {
    const https = `server: require('https').createServer`;
    const made = app(
      'webpack5',
      `module.exports = [
        ${named('index', `devServer: { port: 'auto', server: { type: 'http' } }`)},
        { entry: './src/index.js', mode: 'none', devServer: false },
        ${named('admin', `devServer: { ${https} }`)},
      ];`,
    );
    const serving = serve(made);
    const ports = await pages(serving, 2);
    expect(Object.keys(ports)).toEqual(['/index/', '/admin/']);
    expect(serving.all()).toContain(`https://localhost:${ports['/admin/']}`);
    expect(ports['/index/']).not.toBe(ports['/admin/']);
  });

  test('one port for two servers, and a server that is turned off, are named as the fault', async () => {
    const port = `devServer: { port: ${await freePort()} }`;
    for (const [config, message] of [
      [
        `[${named('index', port)}, ${named('admin', port)}]`,
        /Unique ports must be specified|is already in use/,
      ],
      ['{ devServer: false }', /dev server/i],
    ]) {
      const serving = serve(app('webpack5', `module.exports = ${config};`));
      expect(await serving.exited).toBe(2);
      expect(serving.all()).toMatch(message);
    }
  });

  test('a port on which localhost leads to another program is taken', async ({ skip }) => {
    const { port } = await occupy('::1').catch(() => skip('No IPv6 here.'));
    const serving = serve(app('webpack5', `module.exports = { devServer: { port: ${port} } };`));
    await serving.sees(/is already in use/);
  });
});

describe.runIf(process.platform === 'linux')('dev server 6', () => {
  const node = () => path.join(nodeHome(24), 'bin/node');
  const PLUGIN = `plugins: [new (require('webpack-dev-server'))({})]`;

  test.each([
    ['a plugin beside `devServer`', PLUGIN, 'webpack serve'],
    ['--dev-server-per-compiler', 'devServer: {}', 'webpack serve --dev-server-per-compiler'],
  ])('%s gives each compiler a server of its own', async (_, first, script) => {
    const config = `module.exports = [${named('index', first)}, ${named('admin', 'devServer: {}')}];`;
    const ports = await pages(serve(app('dev-server6', config, script), node()), 2);
    for (const [page, other] of [
      ['/index/', '/admin/'],
      ['/admin/', '/index/'],
    ]) {
      expect((await get(ports[page], `${page}main.js`)).status).toBe(200);
      expect((await get(ports[page], `${other}main.js`)).status).toBe(404);
    }
  });

  test('a plugin of the whole array is the only server, and flags cannot reach it', async () => {
    const config = `module.exports = Object.assign([${named('index', '')}, ${named('admin', '')}], { ${PLUGIN} });`;
    const serving = serve(app('dev-server6', config), node());
    const [, , port] = await serving.sees(SERVING);
    expect((await get(port, '/admin/main.js')).status).toBe(200);
    expect(serving.all().match(/Project is running at/g)).toHaveLength(1);

    await serve(app('dev-server6', config, 'webpack serve --no-hot'), node()).sees(
      /flags don't apply/,
    );
  });
});

test('dev server 4 takes its flags with webpack 4 too', async () => {
  const made = app(
    'dev-server4',
    `module.exports = { mode: 'none' };`,
    'webpack serve --static pages --no-client',
  );
  made.install('webpack4', ['webpack']).write({ 'pages/a.txt': 'static' });
  // A copy, so that it finds the project's webpack and not that of its toolbox.
  const home = 'node_modules/webpack-dev-server';
  fs.unlinkSync(made.path(home));
  fs.cpSync(path.join(toolbox('dev-server4'), 'webpack-dev-server'), made.path(home), {
    recursive: true,
  });
  const [, , port] = await serve(made).sees(SERVING);
  expect(await (await get(port, '/a.txt')).text()).toBe('static');
});

describe('dev server 3', () => {
  test('without webpack-cli it takes its flags and the first `devServer`', async () => {
    const made = app(
      'webpack4',
      `module.exports = [{ entry: './src/admin.js', output: { filename: 'admin.js' } }, { devServer: { host: '127.0.0.1', port: 0, headers: { 'x-from': 'second' } } }];`,
      'webpack serve --disable-host-check --no-inline --mode production',
    );
    // The project has no webpack-cli, so the driver reads the flags.
    made.remove('node_modules/webpack-cli');
    const serving = serve(made);
    const [, , port] = await serving.sees(SERVING);
    expect((await get(port, '/main.js')).headers.get('x-from')).toBe('second');
    await eventually(() => expect(serving.all()).toContain('webpack 4.47.0, production'));
  });

  test.runIf(process.platform !== 'win32')(
    'it starts again on the socket that it has left',
    async () => {
      const config = (word) =>
        `module.exports = { devServer: { socket: 'a.sock', headers: { word: '${word}' } } };`;
      const made = app('webpack4', config('one'), 'webpack-dev-server --stdin');
      const serving = serve(made);
      await serving.sees(/Serving at a\.sock/);
      made.write({ 'webpack.config.js': config('two') });
      await serving.sees(/Serving at a\.sock/);
      const [response] = await once(
        http.get({ socketPath: made.path('a.sock'), path: '/main.js' }),
        'response',
      );
      expect(response.resume().headers.word).toBe('two');
    },
  );
});
