// The functions of packages that put configs together.
import { merge, mergeLoosely } from './builtin-merge';
import { NODE_FUNCTIONS } from './builtin-node';
import { SEMVER_FUNCTIONS } from './builtin-versions';
import { native, unknown, type Imported, type Native } from './values';

export const mergeAll: Native = ({ args, site, scope }) =>
  merge(
    args.flatMap((arg) => (arg.kind === 'array' && !arg.open ? arg.items : arg)),
    site,
    scope.pass,
  );
export const asItIs: Native = ({ args, site }) => args[0] ?? unknown(site);
export const mergeSomehow: Native = ({ args, site, scope }) => mergeLoosely(args, site, scope.pass);
const customised: Native = ({ site }) => native(mergeSomehow, site);

export type Functions = Record<string, Record<string, Native | undefined> | undefined>;

/** Those that any config may use. A bundler's own come from `EvaluationHost.helper`. */
const FUNCTIONS: Functions = {
  semver: SEMVER_FUNCTIONS,
  'webpack-merge': {
    // In version 4, a call with nothing but these options gives a function.
    '': (how) => {
      const [first] = how.args;
      const keys = first?.kind === 'object' ? [...first.properties.keys()] : [];
      return keys.some((key) => key.startsWith('customize')) ? customised(how) : mergeAll(how);
    },
    merge: mergeAll,
    smart: mergeSomehow,
    mergeWithCustomize: customised,
    mergeWithRules: customised,
    strategy: customised,
    smartStrategy: customised,
  },
};

/** The names taken from a package, without the `default` that only `import` adds. */
export function memberNames({ path }: Imported): string[] {
  return path.map(({ name }) => name).filter((name) => name !== 'default');
}

/** Looks a tool's helper function up in `functions`, by package and then by name. */
export function helperIn(functions: Functions, callee: Imported): Native | undefined {
  const own = Object.hasOwn(functions, callee.request) ? functions[callee.request] : undefined;
  const name = memberNames(callee).join('.');
  return own && Object.hasOwn(own, name) ? own[name] : undefined;
}

export function packageFunction(callee: Imported): Native | undefined {
  const names = memberNames(callee);

  // `path.posix` and `fs.promises` are modules of their own too.
  const inner = names.length > 1 ? `/${names.shift() ?? ''}` : '';
  const functions = (callee.request.startsWith('node:') ? NODE_FUNCTIONS : FUNCTIONS)[
    callee.request + inner
  ];
  const name = names.join('.');
  return functions && Object.hasOwn(functions, name) ? functions[name] : undefined;
}
