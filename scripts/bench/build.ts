// `packwright bundle` beside the project's own webpack command, on the sources of packages from npm.
import assert from 'node:assert';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { CACHE, toolbox } from '../installs';
import { median, printRatios, ROUNDS, timed, type Row } from './figures';
import { CLI } from './workspace';

interface CodeBase {
  title: string;
  /** A toolbox, and the folder in it that becomes `src`. */
  sources: [string, string];
  config: string;
}

const RXJS: CodeBase['sources'] = ['current', 'rxjs/src'];

const withTsLoader = (mode: string, transpileOnly: boolean): string => `{
  mode: '${mode}',
  entry: './src/index.ts',
  output: { library: 'rxjs' },
  resolve: { extensions: ['.ts'] },
  module: { rules: [{ test: /\\.ts$/, loader: 'ts-loader', options: { transpileOnly: ${String(transpileOnly)} } }] },
  ignoreWarnings: [/was not found in/],
}`;

/** The shorter the build, the more the second process counts, so the last is the hardest. */
const CODE_BASES: CodeBase[] = [
  {
    title: 'rxjs, ts-loader, production',
    sources: RXJS,
    config: withTsLoader('production', false),
  },
  {
    title: 'rxjs, transpile only, development',
    sources: RXJS,
    config: withTsLoader('development', true),
  },
  {
    title: 'lodash-es, no loader, development',
    sources: ['dev-server4', 'lodash-es'],
    config: `{ mode: 'development', entry: './src/lodash.js', output: { library: '_' } }`,
  },
];

/** Noise moves a short build's time the most, so a build is repeated to fill each round. */
const ROUND_MS = 25_000;

const TSCONFIG = {
  compilerOptions: { target: 'es2022', module: 'esnext', moduleResolution: 'bundler', types: [] },
  files: ['src/index.ts'],
};

export default async function build(): Promise<void> {
  const rows: Row[] = [];
  for (const codeBase of CODE_BASES) {
    const root = createProject(codeBase);
    try {
      rows.push(await measure(codeBase.title, root));
    } finally {
      fs.rmSync(root, { recursive: true, force: true });
    }
  }
  printRatios('Build', rows);
}

function createProject({ sources: [box, folder], config }: CodeBase): string {
  const tools = toolbox('webpack5');
  const root = fs.mkdtempSync(path.join(CACHE, 'bench-'));
  fs.symlinkSync(tools, path.join(root, 'node_modules'), 'junction');
  fs.cpSync(path.join(toolbox(box), folder), path.join(root, 'src'), { recursive: true });
  fs.writeFileSync(path.join(root, 'package.json'), '{}');
  fs.writeFileSync(path.join(root, 'tsconfig.json'), JSON.stringify(TSCONFIG));
  fs.writeFileSync(path.join(root, 'webpack.config.js'), `module.exports = ${config};`);
  return root;
}

async function measure(title: string, root: string): Promise<Row> {
  const dist = path.join(root, 'dist');
  const env = { ...process.env, XDG_CACHE_HOME: path.join(root, '.cache') };
  const bundles = new Set<string>();
  const seconds = async (...args: string[]): Promise<number> => {
    fs.rmSync(dist, { recursive: true, force: true });
    const took = await timed(() => execFileSync(process.execPath, args, { cwd: root, env }));
    bundles.add(fs.readFileSync(path.join(dist, 'main.js'), 'utf8'));
    return took / 1000;
  };
  const [ours, theirs]: [number[], number[]] = [[], []];
  const enough = performance.now() + ROUNDS * ROUND_MS;
  while (ours.length < ROUNDS || performance.now() < enough) {
    theirs.push(await seconds('node_modules/webpack/bin/webpack.js'));
    ours.push(await seconds(CLI, 'bundle'));
  }
  assert(bundles.size === 1, 'The bundles differ.');
  return [title, median(ours), median(theirs), 's', 1.1];
}
