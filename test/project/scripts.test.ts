import { expect, test } from 'vitest';
import { DEFAULT_SETTINGS } from '../../server/src/core/settings';
import { Disk } from '../../server/src/project/disk';
import { relativePath } from '../../server/src/project/paths';
import { callsOf } from '../../server/src/project/scripts/calls';
import { followScripts } from '../../server/src/project/scripts/follow';
import { commandLine as eslint } from '../../server/src/tools/eslint/command-line';
import { commandLine as prettier } from '../../server/src/tools/prettier/command-line';
import { Project } from '../support/project';

const OTHERS = {
  base: 'eslint --cache',
  'part:a': 'eslint a',
  'part:b': 'eslint b',
  'part:b:fix': 'eslint b --fix',
  prehooked: 'before',
  hooked: 'during',
  posthooked: 'after',
};

/** What the script runs, as `folder: program|argument|…`. */
function run(script) {
  const project = new Project({
    'package.json': { workspaces: ['packages/*', '!packages/old'], scripts: { script, ...OTHERS } },
    'packages/shop/package.json': { name: '@acme/shop', scripts: { lint: 'eslint src' } },
    'packages/ui/package.json': { name: 'ui', scripts: { lint: 'oxlint' } },
    'packages/old/package.json': { scripts: { lint: 'jshint' } },
    'src/a.ts': '',
    'src/one/b.ts': '',
    'src/one/two/c.ts': '',
  });
  return callsOf('script', project.root, new Disk()).map(({ cwd, program, args }) =>
    [relativePath(project.root, cwd), [program, ...args].join('|')].filter(Boolean).join(': '),
  );
}

const [SHOP, UI] = ['packages/shop: eslint|src', 'packages/ui: oxlint'];

test.each([
  [`eslint "a b" 'c "d"' e\\ f --rule "{\\"x\\": 2}"`, [`eslint|a b|c "d"|e f|--rule|{"x": 2}`]],
  ['a && b || c; d | e & f # g', ['a', 'b', 'c', 'd', 'e', 'f']],
  ['(cd src && a) && b > out.txt 2>&1', ['src: a', 'b']],
  ['if [ -d src ]; then eslint src; else echo no; fi', ['[|-d|src|]', 'eslint|src', 'echo|no']],
  ['{ cd src; a; } 2>"my log.txt" && b', ['src: a', 'src: b']],
  ['for p in shop ui; do (cd packages/$p && npm run lint); done', [SHOP, UI]],
  ['for p in packages/*; do cd $p && npm run base; done', ['$p: npm|run|base']],
  ['prettier src\\one +(a|b).js', ['prettier|src\\one|+(a|b).js']],
  ['cross-env A=1 npx -y -p x eslint@8 .', ['eslint|.']],
  ['dotenv -e .env -- node -r x ./node_modules/typescript/bin/tsc -b', ['tsc|-b']],
  ['node scripts/eslint.js', ['scripts/eslint.js']],
  ['npm run -s base --fix -- --quiet src', ['eslint|--cache|--quiet|src']],
  ['yarn base --fix && pnpm run base src', ['eslint|--cache|--fix', 'eslint|--cache|src']],
  ['node --run base -- a && bun run base b', ['eslint|--cache|a', 'eslint|--cache|b']],
  ['pnpm exec eslint -c x && yarn tsc -p y', ['eslint|-c|x', 'tsc|-p|y']],
  ['npm run hooked', ['before', 'during', 'after']],
  ['run-s -c part:*', ['eslint|a', 'eslint|b']],
  ['npm-run-all --parallel "base -- x" part:b:**', ['eslint|--cache|x', 'eslint|b|--fix']],
  ['concurrently -n x,y "npm:part:a" "tsc -b"', ['eslint|a', 'tsc|-b']],
  ['pnpm run "/^part:.$/"', ['eslint|a', 'eslint|b']],
  ['sh -c "cd src && tsc"', ['src: tsc']],
  ['npm run lint --workspaces --if-present -- --fix', [`${SHOP}|--fix`, `${UI}|--fix`]],
  ['npm run lint -w packages/ui && npm --prefix packages/shop run lint', [UI, SHOP]],
  ['pnpm -r --filter "!ui" lint && pnpm -F "./packages/u*" run lint', [SHOP, UI]],
  ['yarn workspace @acme/shop lint && yarn workspaces foreach -A run lint', [SHOP, SHOP, UI]],
  ['turbo run lint --filter=ui && lerna run lint && nx run-many -t lint', [UI, SHOP, UI, SHOP, UI]],
])('the script `%s` is read', (script, calls) => {
  expect(run(script)).toEqual(calls);
});

test.skipIf(process.platform === 'win32')("a glob without quotes is the shell's", () => {
  expect(run('a src/**/*.ts "src/**/*.ts" src/**/*.{ts,js} *.none')).toEqual([
    'a|src/one/b.ts|src/**/*.ts|src/**/*.{ts,js}|*.none',
  ]);
});

/** For each file, the script that covers it; null if the scripts leave it out. */
function covering(commandLine, files, ...names) {
  const project = new Project(files);
  const workspace = {
    root: project.root,
    trusted: true,
    settings: DEFAULT_SETTINGS,
    disk: new Disk(),
  };
  return names.map((name) => {
    const { script } = followScripts(commandLine, project.path(name), workspace) ?? {};
    return script && (script.covers ? script.name : null);
  });
}

test.each([
  [{ lint: 'eslint a', 'lint:fix': 'eslint . --fix' }, ['lint', null]],
  [{ lint: 'eslint a --fix' }, ['lint', null]],
  [{ 'lint:a': 'eslint a', 'lint:b': 'eslint b' }, ['lint:a', 'lint:b']],
  [{ eslint: 'eslint --cache', lint: 'yarn eslint b' }, [null, 'eslint']],
  [{ lint: 'eslint a', 'lint:staged': 'eslint', 'lint:new': 'eslint $(git diff)' }, ['lint', null]],
  [{ test: 'eslint . "!a" && vitest' }, [null, 'test']],
  [{ lint: 'next lint --dir b' }, [null, 'lint']],
  [{ generate: 'codegen && eslint --fix a' }, [undefined, undefined]],
])('of the scripts %j, those that check speak for the tool', (scripts, expected) => {
  expect(covering(eslint, { 'package.json': { scripts } }, 'a/x.js', 'b/x.js')).toEqual(expected);
});

test("in a monorepo, a package's own script goes first, and a fixture's does not count", () => {
  const scripts = (pattern) => ({ scripts: { format: `prettier -w ${pattern}` } });
  const files = {
    'package.json': { workspaces: ['shop'], ...scripts('"**/*.md"') },
    'shop/package.json': scripts('src'),
    'fixture/package.json': scripts('.'),
  };
  const names = ['shop/src/a.md', 'shop/a.md', 'shop/a.js', 'fixture/a.js'];
  expect(covering(prettier, files, ...names)).toEqual(['format in shop', 'format', null, null]);
});
