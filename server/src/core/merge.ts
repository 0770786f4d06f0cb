import { problemKey, SEVERITIES, SOURCES, type Problem, type Source } from './problem';
import { comparePositions, rangesMeet } from './text';

type Named = Record<'source' | 'code', string>;

/** TypeScript's codes for what a lint rule, named without its plugin, also finds. */
const TYPESCRIPT_TWINS: Partial<Record<string, number[]>> = {
  'no-unused-vars': [6133, 6138, 6192, 6196, 6198, 6199, 6205],
  'no-unused-imports': [6133, 6192, 6196],
  'no-unused-private-class-members': [6133],
  'no-unused-labels': [7028],
  'no-undef': [2304, 2552],
  'no-unresolved': [2307],
  'no-unreachable': [7027],
  'no-fallthrough': [7029],
  'no-const-assign': [2588],
  'no-class-assign': [2629],
  'no-func-assign': [2630],
  'no-import-assign': [2632],
  'no-dupe-keys': [1117],
  'no-dupe-class-members': [2300, 2393],
  'no-redeclare': [2300, 2451],
  'no-use-before-define': [2448, 2449],
  'no-this-before-super': [17009],
  'no-setter-return': [2408],
  'no-deprecated': [6385, 6387],
  'getter-return': [2378],
  'constructor-super': [2377],
  'use-isnan': [2845],
  'valid-typeof': [2367],
};

/** A bundler judges the configs of the transpilers that it runs, which also judge themselves. */
const BUNDLERS: Source[] = ['webpack', 'rspack', 'vite'];
const TRANSPILERS: Source[] = ['babel', 'postcss', 'swc', 'browserslist'];

const LINTERS: Source[] = ['eslint', 'oxlint', 'biome'];

/** The common rules that Biome has renamed. The others differ from ESLint's only in their case. */
const BIOME_NAMES = new Map([
  ['noUnusedVariables', 'no-unused-vars'],
  ['noUnusedImports', 'no-unused-vars'],
  ['noUnusedFunctionParameters', 'no-unused-vars'],
  ['noUndeclaredVariables', 'no-undef'],
  ['noDuplicateObjectKeys', 'no-dupe-keys'],
  ['noDoubleEquals', 'eqeqeq'],
  ['useConst', 'prefer-const'],
  ['useHookAtTopLevel', 'rules-of-hooks'],
  ['useExhaustiveDependencies', 'exhaustive-deps'],
]);

/** Drops repeats, and keeps one tool's account of a file that does not parse or of a config's fault. */
export function distinctProblems(problems: readonly Problem[]): Problem[] {
  const unique = [...new Map(problems.map((problem) => [problemKey(problem), problem])).values()];
  const rank = (problem: Problem): number => SOURCES.indexOf(problem.source);
  const best = new Map<string, number>();
  for (const problem of unique.filter(({ tag }) => tag === 'syntax')) {
    best.set(problem.file, Math.min(rank(problem), best.get(problem.file) ?? Infinity));
  }
  const transpiled = new Set(unique.filter(isTranspilers).map(({ file }) => file));
  const bundled = unique.filter(
    (each) => BUNDLERS.includes(each.source) && transpiled.has(each.file),
  );
  return unique.filter((problem) =>
    problem.tag === 'syntax'
      ? rank(problem) === best.get(problem.file)
      : !isTranspilers(problem) || !bundled.some((other) => saysAsMuch(other, problem)),
  );
}

function isTranspilers({ source }: Problem): boolean {
  return TRANSPILERS.includes(source);
}

function saysAsMuch(a: Problem, b: Problem): boolean {
  const isAsSevere = SEVERITIES.indexOf(a.severity) <= SEVERITIES.indexOf(b.severity);
  return a.file === b.file && comparePositions(a.range.start, b.range.start) === 0 && isAsSevere;
}

/**
 * For the editor: of a finding that two tools share, keeps the more severe. On a tie it is
 * TypeScript's, which the editor can match with its own, or else that of the first linter.
 */
export function withoutDuplicates(problems: readonly Problem[]): Problem[] {
  const weight = ({ severity }: Problem): number => SEVERITIES.indexOf(severity);
  const dropped = new Set<Problem>();
  let earlier = problems.filter(({ source }) => source === 'typescript');
  for (const linter of LINTERS) {
    const own = problems.filter(({ source, tag }) => source === linter && tag !== 'syntax');
    for (const lint of own) {
      const rule = ruleOf(lint);
      const duplicate = earlier.find(
        (other) =>
          other.file === lint.file && rangesMeet(other.range, lint.range) && finds(other, rule),
      );
      if (duplicate) dropped.add(weight(lint) < weight(duplicate) ? duplicate : lint);
    }
    earlier = [...earlier, ...own].filter((problem) => !dropped.has(problem));
  }
  return problems.filter((problem) => !dropped.has(problem));
}

function finds(problem: Named, rule: string): boolean {
  if (problem.source !== 'typescript') return ruleOf(problem) === rule;
  const codes = TYPESCRIPT_TWINS[rule];
  return Array.isArray(codes) && codes.includes(Number(problem.code));
}

/** Whether TypeScript's error `code` is about the same fault as a linter's problem. */
export function duplicatesTypeScript(code: string, lint: Named): boolean {
  const isLint = LINTERS.some((linter) => linter === lint.source);
  return isLint && finds({ source: 'typescript', code }, ruleOf(lint));
}

/** A rule's name in ESLint, without its plugin. */
function ruleOf({ source, code }: Named): string {
  const name = code.slice(code.lastIndexOf('/') + 1);
  if (source !== 'biome') return name;
  return BIOME_NAMES.get(name) ?? name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}
