// Makes a project of a row in cases.ts, and judges it with Packwright and with the real bundler.
import fs from 'node:fs';
import vm from 'node:vm';
import { describe, expect, test } from 'vitest';
import { applyFixes } from '../../configs/marks';
import { setUp } from '../../configs/support';
import { MISTAKES, VALID } from './cases';

/** Leaves out the members that are not set. */
function object(members) {
  const written = Object.entries(members).filter(([, code]) => code);
  return written.length > 0 && `{ ${written.map(([key, code]) => `${key}: ${code}`).join(', ')} }`;
}

const likeWebpack = (request) => ({
  top: ({ define }) => define && `import bundler from '${request}';`,
  options: ({ entry, alias, define, cleans }) => ({
    mode: "'production'",
    entry,
    resolve: object({ alias }),
    output: object({ path: cleans, clean: cleans && 'true', publicPath: "'/'" }),
    plugins: define && `[new bundler.DefinePlugin(${define})]`,
  }),
});

const BUNDLERS = {
  webpack: { ...likeWebpack('webpack'), bin: 'webpack/bin/webpack.js' },
  rspack: { ...likeWebpack('@rspack/core'), bin: '@rspack/cli/bin/rspack.js' },
  vite: {
    bin: 'vite/bin/vite.js',
    files: { 'index.html': '<script type="module" src="/src/index.js"></script>' },
    options: ({ entry, alias, define, cleans }) => ({
      define,
      resolve: object({ alias }),
      build: object({
        outDir: cleans,
        modulePreload: 'false',
        rollupOptions: object({ input: entry }),
      }),
    }),
  },
  rsbuild: {
    bin: '@rsbuild/core/bin/rsbuild.js',
    options: ({ entry, alias, define, cleans }) => ({
      mode: "'production'",
      source: object({ entry: object({ index: entry }), define }),
      resolve: object({ alias }),
      output: object({ distPath: object({ root: cleans }) }),
    }),
  },
};

function projectFor(name, { config: given, files }) {
  const config = { ...given };
  const bundler = BUNDLERS[name];
  const { write = (code) => `export default ${code};` } = config;
  const lines = [bundler.top?.(config), config.top, write(object(bundler.options(config)))];
  const all = {
    [`${name}.config.mjs`]: lines.filter(Boolean).join('\n'),
    'src/index.js': "console.log('ok');",
    ...bundler.files,
    ...files,
  };
  const made = setUp(name, all);
  const names = Object.keys(all);
  const alarms = () => made.problems(names).filter(({ severity }) => /error|warn/.test(severity));
  return { ...made, names, alarms };
}

/** "ok" for a project that works, and else what went wrong. */
async function outcomeOf(name, { project, names, text }) {
  project.write(Object.fromEntries(names.map((file) => [file, text(file)])));
  fs.rmSync(project.path('dist'), { recursive: true, force: true });
  const build = await project.node([`node_modules/${BUNDLERS[name].bin}`, 'build']);
  if (build.code !== 0) return `The build failed: ${build.stdout}${build.stderr}`;
  if (!names.every((file) => project.exists(file))) return 'The build deleted a source file.';

  const logged: string[] = [];
  const page = vm.createContext({ console: { log: (line) => logged.push(line) } });
  vm.runInContext('self = window = globalThis', page);
  try {
    for (const file of fs.readdirSync(project.path('dist'), {
      recursive: true,
      encoding: 'utf8',
    })) {
      if (!file.endsWith('.js')) continue;
      // Vite writes ES modules, which a plain script can stand in for once `import.meta` is gone.
      const code = project.read(`dist/${file}`).replaceAll('import.meta', '({})');
      vm.runInContext(`{ ${code}\n}`, page);
    }
  } catch (error) {
    return `The bundle threw: ${String(error)}`;
  }
  return logged.join();
}

/** @param builds Whether a row is also given to the real bundler. */
export function testTable({ builds, onlyQuick = false }) {
  describe.each(Object.keys(BUNDLERS))('%s', (name) => {
    const rowsOf = (table) =>
      Object.keys(table)
        .map((title) => [title, table[title]])
        .filter(([, row]) => (row.quick ?? !onlyQuick) && (row.only?.includes(name) ?? true));

    test.each(rowsOf(MISTAKES))('finds %s', async (_, row) => {
      const made = projectFor(name, row);
      const found = made.alarms();
      const messages = found.map(({ code, message }) => `${code}: ${message}`).join('\n');
      const codes = found.map(({ code }) => code).filter((code) => code !== row.also);
      expect(codes, messages).toEqual([row.code]);
      const { fixes } = found.find(({ code }) => code === row.code)!;
      expect(fixes.find(({ kind }) => kind !== 'alternative')?.kind, messages).toBe(row.fix);

      const isJudged = builds && (process.platform === 'linux' || !row.failsOnLinuxOnly);
      if (isJudged) expect(await outcomeOf(name, made)).not.toBe('ok');
      if (!row.fix) return;
      applyFixes(made.alarms, made);
      expect(made.alarms()).toEqual([]);
      if (builds) expect(await outcomeOf(name, made)).toBe('ok');
    });

    test.each(rowsOf(VALID))('accepts %s', async (_, row) => {
      const made = projectFor(name, row);
      expect(made.alarms()).toEqual([]);
      expect(made.unread(made.names)).toEqual([]);
      if (builds) expect(await outcomeOf(name, made)).toBe('ok');
    });
  });
}
