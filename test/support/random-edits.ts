// A small typed project, and seeded edits to it whose effects cross files.
import path from 'node:path';
import fc from 'fast-check';
import { expect } from 'vitest';
import { linkFolders } from './links';
import { CLI, Project } from './project';
import { tsconfig, typedEslintConfig } from './setups';

const NAMES = ['a', 'b', 'c', 'd', 'e'];

/** Each exports `value` and `run`, with types of its own or taken from another module. */
const SOURCES = [
  () => 'export const value = 1;\nexport function run(): void {\n  return;\n}\n',
  () => 'export const value = 1;\nexport function run(): void {\n  Promise.resolve(1);\n}\n',
  () => "export const value = 'text';\nexport async function run() {}\n",
  () => 'export const value = 1;\n/** @deprecated */\nexport function run() {}\n',
  () => 'export const value = 1;\nexport function run() {\n  return Promise.resolve(1);\n}\n',
  () => 'export const value = 1;\nexport function run() {\n  return 1;\n}\n',
  () => '\n\nexport const value = 1;\nexport function run(needed: number): void {}\n',
  () => 'export const value = everywhere;\nexport const run = (): unknown => everywhere.trim();\n',
  () => 'export const value = 1;\nexport function run( {\n',
  (other) => `export * from './${other}';\n`,
  (other) => `import * as other from './${other}';\nexport const { value, run } = other;\n`,
  (other) =>
    `import { value as given, run } from './${other}';\nexport const value: number = given;\nrun();\nexport { run };\n`,
  (other) =>
    `export const value = 1;\nexport async function run(): Promise<void> {\n  (await import('./${other}')).run();\n}\n`,
  () =>
    'export const value = 1;\nexport function run() {}\ndeclare global {\n  var everywhere: string;\n}\n',
  () => 'declare const everywhere: number;\n',
];

/** To other files these look like the first source, so only their own text tells them apart. */
const SAME_SHAPE = [
  "export const value = 1;\nexport function run(): void {\n  return 'text';\n}\n",
  'export const value = 1;\nexport function run(): void {\n  Promise.resolve(1);\n}\n',
];

/** A package of the workspace, whose manifest picks the types that sources get, and the lint rules. */
const linkedManifest = ({ types, rules }) => ({
  name: 'linked',
  type: 'module',
  exports: { '.': { types: `./${types}.d.ts` }, './rules': `./rules/${rules}.mjs` },
});
const LINKED = {
  'packages/linked/package.json': linkedManifest({ types: 'number', rules: 'lax' }),
  'packages/linked/number.d.ts': 'export declare const linked: number;\n',
  'packages/linked/string.d.ts': 'export declare const linked: string;\n',
  'packages/linked/rules/lax.mjs': 'export default {};\n',
  'packages/linked/rules/strict.mjs': "export default { rules: { 'no-var': 'error' } };\n",
  'src/uses-linked.ts': "import { linked } from 'linked';\nexport var count: number = linked;\n",
};

const name = fc.constantFrom(...NAMES);
const text = fc.tuple(fc.constantFrom(...SOURCES), name).map(([source, other]) => source(other));
const place = fc
  .tuple(name, fc.constantFrom('.ts', '.ts', '.ts', '/index.ts'))
  .map((parts) => `src/${parts.join('')}`);

const edit = fc.oneof(
  { weight: 8, arbitrary: fc.record({ write: place, text }) },
  { weight: 1, arbitrary: fc.record({ remove: place }) },
  { weight: 1, arbitrary: fc.record({ rename: place, to: place }) },
  { weight: 1, arbitrary: fc.record({ strict: fc.boolean() }) },
);
const saveDuringRun = fc.record({
  during: name.map((each) => `src/${each}.ts`),
  text: fc.oneof(
    { weight: 3, arbitrary: fc.constantFrom(...SAME_SHAPE) },
    { weight: 1, arbitrary: text },
  ),
});

/** Each kind comes up in a short run too. */
function stepsOf(seed, count): Record<string, unknown>[] {
  const saves = fc.sample(saveDuringRun, { seed, numRuns: count });
  return fc.sample(edit, { seed, numRuns: count }).flatMap((step, index) => {
    const turn = Math.floor(index / 4);
    if (index % 4 === 0) return [step, saves[index]];
    if (index % 4 !== 2) return step;
    const manifest = { types: turn % 2 ? 'number' : 'string', rules: turn % 3 ? 'lax' : 'strict' };
    return [step, { manifest }];
  });
}

const RULES = ['no-floating-promises', 'no-deprecated', 'no-unsafe-call', 'require-await'];

export function editedProject(seed) {
  const texts = fc.sample(text, { seed, numRuns: NAMES.length });
  const config = typedEslintConfig(
    Object.fromEntries(RULES.map((rule) => [`@typescript-eslint/${rule}`, 'error'])),
  );
  const project = new Project({
    ...LINKED,
    'package.json': { private: true },
    'tsconfig.json': tsconfig({ lib: ['es2015'] }),
    'eslint.config.mjs': `import rules from 'linked/rules';${config.replace('default [', '$&rules, ')}`,
    'src/main.ts': NAMES.map(
      (each) => `import * as ${each} from './${each}';\n${each}.run();\n${each}.value.toFixed();\n`,
    ).join(''),
    ...Object.fromEntries(NAMES.map((each, index) => [`src/${each}.ts`, texts[index]])),
  });
  linkFolders(['linked'], project.path('packages'), project.path('node_modules'));
  return project;
}

/** Makes the edits one by one, and yields each once it is made. */
export function* randomEdits(project, seed, count) {
  for (const step of stepsOf(seed, count)) {
    const gone = step.remove ?? step.rename;
    if (gone && !project.exists(gone)) continue;
    const kept = gone && project.read(gone);
    if (gone) project.remove(gone);
    if (step.to) project.write({ [step.to]: kept });
    if (step.write) project.write({ [step.write]: step.text });
    if ('strict' in step)
      project.write({ 'tsconfig.json': tsconfig({ lib: ['es2015'], strict: step.strict }) });
    if (step.manifest)
      project.write({ 'packages/linked/package.json': linkedManifest(step.manifest) });
    if (step.during) project.write({ [step.during]: SOURCES[0]('') });
    yield step;
  }
}

/** The file is saved as soon as the type checker has read it. */
async function checkWhileSaving(project, { during, text }, args) {
  const env = {
    NODE_OPTIONS: `--require ${JSON.stringify(path.join(__dirname, 'save-after-read.cjs'))}`,
    SAVE: JSON.stringify([project.path(during), text]),
  };
  await project.node([CLI, 'check', ...args], { env });
  // TypeScript 7 reads it in a program of its own.
  if (!project.exists('node_modules/@typescript/native')) expect(project.read(during)).toBe(text);
}

export async function expectCacheToEqualCold(project, seed, count, ...args) {
  await project.check(...args);
  const seen = new Set();
  for (const step of randomEdits(project, seed, count)) {
    if (step.during) await checkWhileSaving(project, step, args);
    const [cached, cold] = await Promise.all([
      project.check(...args),
      project.check('--no-cache', ...args),
    ]);
    expect([cached.code, cached.problems], JSON.stringify(step)).toEqual([
      cold.code,
      cold.problems,
    ]);
    seen.add(JSON.stringify(cold.problems));
  }
  expect(seen.size, 'The edits change nothing.').toBeGreaterThan(1);
}
