import { expect, test } from 'vitest';
import { deliver } from '../../server/src/builds/overrides';
import { Disk } from '../../server/src/project/disk';
import { project } from './support';

test.each([
  ['tsc -b && vite build', 'argument'],
  ['cross-env A=1 npx webpack --progress', 'argument'],
  ['bunx --bun vite build', 'argument'],
  ['vite build --mode staging', 'preload'],
  ['vite build && cp a b', 'preload'],
  ['vite build | tee log', 'preload'],
  ['vite build # for the site', 'preload'],
  ['vite build && vite build --ssr', 'preload'],
  ['npm run site', 'preload'],
  ['npm exec vite build', 'preload'],
  ['dotenv -e .env vite build', 'preload'],
  ['concurrently "vite build"', 'preload'],
  ['pnpm -r build', 'preload'],
  ['turbo run build', /through turbo/],
  ['vite build && turbo run build', /through turbo/],
  ['nx run-many -t build', /through nx/],
  ['lerna run build', /through lerna/],
  ['vp run -r build', /cache the result/],
  ['moon run :build', /cache the result/],
  ['make site', /cache the result/],
  ['deno run -A npm:vite build', /does not call a bundler directly/],
  ['bun --bun run site', /under Bun/],
])('--mode for the script %j: %s', (text, expected) => {
  const { root } = project({
    'package.json': { workspaces: ['web'], scripts: { build: text, site: 'vite build' } },
    'web/package.json': { name: 'web', scripts: { build: 'vite build' } },
  });
  const way = () => {
    const overrides = { mode: 'development', configs: [], env: [] };
    return deliver(overrides, { name: 'build', text }, root, new Disk()).preload
      ? 'preload'
      : 'argument';
  };
  if (typeof expected === 'string') expect(way()).toBe(expected);
  else expect(way).toThrow(expected);
});
