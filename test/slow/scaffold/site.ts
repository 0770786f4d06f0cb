import { spawn } from 'node:child_process';
import fs from 'node:fs';
import http from 'node:http';
import type { AddressInfo } from 'node:net';
import path from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import crossSpawn from 'cross-spawn';
import { onTestFinished } from 'vitest';
import { killTree } from '../../../server/src/workers/kill';
import { CHECKOUT, Folder } from '../../support/project';

const LOCK = path.join(CHECKOUT, 'test-fixtures/toolboxes/scaffold/package-lock.json');
const TYPES = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
};

/** A generated project, used the way its owner would. */
export class Site extends Folder {
  /** Never rejects. */
  run(command, ...args) {
    const child = crossSpawn(command, args, { cwd: this.root, env: environment() });
    let output = '';
    for (const stream of [child.stdout, child.stderr])
      stream!.on('data', (text) => (output += text));
    return new Promise<{ code: unknown; output: string }>((resolve) => {
      child.on('error', (error) => resolve({ code: -1, output: error.message }));
      child.on('close', (code) => resolve({ code, output }));
    });
  }

  async succeed(command, ...args) {
    const { code, output } = await this.run(command, ...args);
    if (code !== 0) throw new Error(`${[command, ...args].join(' ')} failed:\n${output}`);
    return output;
  }

  /** npm takes the versions from the lock file, and drops what package.json does not ask for. */
  npmInstall() {
    fs.copyFileSync(LOCK, this.path('package-lock.json'));
    const flags = ['--engine-strict', '--prefer-offline', '--no-audit', '--no-fund'];
    return this.succeed('npm', 'install', ...flags);
  }

  build() {
    return this.succeed('npm', 'run', 'build');
  }

  edit(file, from, to) {
    const text = this.read(file);
    if (text.replace(from, to) === text) throw new Error(`${file} has no ${from}.`);
    this.write({ [file]: text.replace(from, to) });
  }

  /** The files below `folder` whose paths match. */
  find(folder, pattern = /./) {
    return fs
      .readdirSync(this.path(folder), { recursive: true, encoding: 'utf8' })
      .map((file) => `${folder}/${file.replaceAll('\\', '/')}`)
      .filter((file) => pattern.test(file) && fs.statSync(this.path(file)).isFile())
      .sort();
  }

  /** The text of all such files in dist. */
  built(pattern) {
    return this.find('dist', pattern)
      .map((file) => this.read(file))
      .join('\n');
  }

  /** Serves the build: with the project's own server, or else as a static host would. */
  serve() {
    if (this.exists('server.mjs')) return this.start(['server.mjs'], { PORT: '0' });
    return listen((request, response) => {
      const file = `dist${request.url.replace(/\?.*/, '').replace(/\/$/, '/index.html')}`;
      if (!this.exists(file)) return void response.writeHead(404).end();
      const type = TYPES[path.extname(file)] ?? 'application/octet-stream';
      response.writeHead(200, { 'content-type': type, 'cache-control': 'no-store' });
      response.end(fs.readFileSync(this.path(file)));
    });
  }

  /** What `npm start` runs. The system gives the port: `auto` would race other tests for 8080. */
  develop(env = {}) {
    const [, ...args] = JSON.parse(this.read('package.json')).scripts.start.split(' ');
    const webpack = 'node_modules/webpack/bin/webpack.js';
    return this.start([webpack, ...args, '--host', '127.0.0.1', '--port', '0'], env);
  }

  private start(args, env) {
    const detached = process.platform !== 'win32';
    const child = spawn(process.execPath, args, {
      cwd: this.root,
      env: environment(env),
      detached,
    });
    const ended = new Promise((resolve) => child.on('close', resolve));
    const stop = async () => {
      if (child.exitCode === null && child.signalCode === null) killTree(child.pid!);
      await ended;
    };
    onTestFinished(stop);
    let output = '';
    return new Promise<{ origin: string; stop: () => Promise<void> }>((resolve, reject) => {
      for (const stream of [child.stdout, child.stderr]) {
        stream.on('data', (text) => {
          output += stripVTControlCharacters(String(text));
          const port = /(?:Loopback:|Listening on) http:\/\/[\w.]+:(\d+)\D/.exec(output)?.[1];
          if (port) resolve({ origin: `http://127.0.0.1:${port}`, stop });
        });
      }
      void ended.then(() => reject(new Error(`The server ended:\n${output}`)));
    });
  }
}

export async function listen(handler) {
  const server = http.createServer(handler);
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  const stop = () =>
    new Promise<void>((resolve) => {
      server.close(() => resolve());
      server.closeAllConnections();
    });
  onTestFinished(stop);
  return { origin: `http://127.0.0.1:${(server.address() as AddressInfo).port}`, stop };
}

/** A user's shell has neither vitest's NODE_ENV nor what `npm run` sets for this checkout. */
function environment(more = {}) {
  const inherited = Object.entries(process.env)
    .filter(([name]) => !/^(NODE_ENV|NODE_PATH|npm_(package|lifecycle|config_local).*)$/.test(name))
    .map(([name, value = '']) => [name, /^path$/i.test(name) ? withoutCheckout(value) : value]);
  return { ...Object.fromEntries(inherited), ...more };
}

function withoutCheckout(searchPath) {
  const folders = searchPath.split(path.delimiter);
  return folders.filter((folder) => !folder.startsWith(CHECKOUT)).join(path.delimiter);
}
