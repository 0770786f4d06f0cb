// What goes wrong within the packages that a source imports. It is marked at that import.
import { isBuiltin } from 'node:module';
import path from 'node:path';
import { fix } from '../../../configs/edits/patch';
import type { Place } from '../../../configs/evaluate/source';
import { isRelative, packageNameOf } from '../../../configs/packages/packages';
import { missingPackage, seesPackages } from '../../../configs/rules/missing-package';
import type { Finding, Findings } from '../../../configs/rules/rule';
import { requestsInText, type Import } from '../../../configs/sources/imports';
import { quoted } from '../../../configs/spelling';
import { inNodeModules } from '../../../project/paths';
import { matches } from '../model/conditions';
import type { WebpackConfig } from '../model/config';
import type { WebpackEdge } from '../model/graph';
import { chainFor } from '../model/loaders';
import { perConfig } from '../model/memo';
import { resolverOf } from '../model/requests';
import { syntaxFault } from './no-loader.steps';
import { absentGlobal, FROM_NODE } from './undefined-name';
import { nodeBuiltin } from './unresolved-import';
import { extensionFix, modulesFix } from './unresolved-import.extensions';

/** Files looked at behind one import, and behind all of a config's. */
const MAX_FILES = { each: 100, all: 800 };
const MAX_LENGTH = 400_000;
/** Text that makes it worth parsing a file. */
const HINTS = { 4: /[\w)\]]\?\.[a-z([]| \?\? |return \(?\s*<[a-z]/i, 5: /return \(?\s*<[a-z]/i };

/** A package's file, as a look at its text shows it. */
interface Glance {
  leads: Map<string, string>;
  missing: string[];
  hasHint: boolean;
  namesGlobals: boolean;
}

/** A line at the top level that uses one of Node's globals. */
const NODE_GLOBAL = /^(?!function|class)[a-z][^\n]{0,200}?\b(Buffer\.|process\.(?!env\.NODE_ENV))/m;

const glances = perConfig(() => new Map<string, Glance>());

export function* faultsInPackage(
  { resource, import: each }: WebpackEdge,
  at: Place,
  config: WebpackConfig,
): Findings {
  const isCode = ['static', 'dynamic', 'require'].includes(each.kind) && !/[!?]/.test(each.request);
  if (!resource || !isCode || each.optional || !inNodeModules(resource.file)) return;
  if (
    config.pluginsMay('resolve') ||
    config.pluginsMay('transform') ||
    config.pluginsNamed('IgnorePlugin').length > 0
  )
    return;
  const routes = new Map<string, { from: string; request: string } | undefined>([
    [resource.file, undefined],
  ]);
  const isReached = (file: string): boolean => {
    const route = routes.get(file);
    return (
      !route ||
      (certainImport(route.from, route.request, config) !== undefined && isReached(route.from))
    );
  };
  const runsOnLoad = (file: string): boolean => {
    const route = routes.get(file);
    return (
      hasSideEffects(file, config) &&
      (!route || (isAtTop(route.from, route.request, config) && runsOnLoad(route.from)))
    );
  };
  // The map grows as it is gone through.
  for (const [file] of routes) {
    const { leads, missing, hasHint, namesGlobals } = glanceAt(file, config);
    const found =
      (hasHint ? unreadable(file, at, config) : undefined) ??
      missing.map((request) => unresolved(file, request, at, config)).find(Boolean) ??
      (namesGlobals && runsOnLoad(file) ? expectsNode(file, at, config) : undefined);
    if (found && isReached(file)) {
      const name = config.project.packages.ownerOf(file)?.name ?? 'a package';
      yield { ...found, message: `In ${name}: ${found.message}` };
      return;
    }
    for (const [request, next] of leads)
      if (!routes.has(next) && routes.size < MAX_FILES.each)
        routes.set(next, { from: file, request });
  }
}

function glanceAt(file: string, config: WebpackConfig): Glance {
  const known = glances(config);
  const glance = known.get(file) ?? {
    leads: new Map<string, string>(),
    missing: [],
    hasHint: false,
    namesGlobals: false,
  };
  if (known.has(file) || known.size >= MAX_FILES.all) return glance;
  known.set(file, glance);
  const { loaders, type } = chainFor({ file, dependency: 'esm' }, config);
  const noParse = config.get('module', 'noParse');
  const isPlain = loaders.every(({ name = '' }) =>
    /^(babel|source-map|swc|esbuild)-loader$/.test(name),
  );
  if (!/\.[cm]?js$/.test(file) || type || !isPlain || (noParse && matches(noParse, file) !== false))
    return glance;

  const { requests, hints, namesGlobals } = config.project.packages.disk.once(
    `glance ${file}`,
    () => {
      const whole = config.project.text(file) ?? '';
      // A bundle with a `require` of its own asks nothing of webpack.
      const isOpaque =
        whole.length > MAX_LENGTH || /\b(var|let|const|function) require\b/.test(whole);
      const text = isOpaque ? '' : whole;
      const kindOf = (request: string): Import['kind'] =>
        text.includes(`require("${request}")`) || text.includes(`require('${request}')`)
          ? 'require'
          : 'static';
      return {
        requests: requestsInText(text)
          .slice(0, MAX_FILES.each)
          .map((request) => ({ request, kind: kindOf(request) })),
        namesGlobals: NODE_GLOBAL.test(text),
        hints: { 4: HINTS[4].test(text), 5: HINTS[5].test(text) },
      };
    },
  );
  glance.namesGlobals = namesGlobals;
  glance.hasHint = hints[config.major < 5 ? 4 : 5];
  for (const { request, kind } of requests) {
    const found = resolverOf(config).resolve(request, path.dirname(file), kind, file);
    if (found.kind === 'file') glance.leads.set(request, found.file);
    if (found.kind === 'missing') glance.missing.push(request);
  }
  return glance;
}

/** The import of `request` in `file`, if parsing shows that webpack has to follow it. */
function certainImport(file: string, request: string, config: WebpackConfig): Import | undefined {
  const found = config.project
    .imports(file)
    ?.list.find((each) => each.request === request && !each.optional);
  // What a package without side effects only passes on, webpack need not build.
  const isPassedOn = found?.kind === 'static' && !found.bare && !found.names?.length;
  return isPassedOn && !hasSideEffects(file, config) ? undefined : found;
}

function hasSideEffects(file: string, { project: { packages } }: WebpackConfig): boolean {
  return (
    (packages.disk.manifest(packages.ownerOf(file)?.folder ?? '')?.sideEffects ?? true) === true
  );
}

/** Whether the import is on a line that is not indented, and so in no function. */
function isAtTop(file: string, request: string, config: WebpackConfig): boolean {
  const found = certainImport(file, request, config);
  const text = found && config.project.text(file);
  const line = text?.slice(text.lastIndexOf('\n', found?.start) + 1, found?.start) ?? ' ';
  return (
    found?.kind === 'static' ||
    (found?.kind === 'require' && /^\S/.test(line) && !/function|=>/.test(line))
  );
}

function expectsNode(file: string, at: Place, config: WebpackConfig): Finding | undefined {
  const expected = config.project.traits(file)?.expects;
  return FROM_NODE.map((name) => {
    const use = expected?.get(name);
    return use?.onLoad ? absentGlobal(name, use.code, at, config) : undefined;
  }).find(Boolean);
}

function unreadable(file: string, at: Place, config: WebpackConfig): Finding | undefined {
  const fault = syntaxFault(file, config);
  return (
    fault && {
      code: 'no-loader',
      reason: 'uncompiled-syntax',
      at,
      message: fault.message,
      related: fault.related,
    }
  );
}

function unresolved(
  file: string,
  request: string,
  at: Place,
  config: WebpackConfig,
): Finding | undefined {
  const { kind } = certainImport(file, request, config) ?? {};
  const folder = path.dirname(file);
  const resolver = resolverOf(config);
  if (!kind || kind === 'url' || resolver.resolve(request, folder, kind, file).kind !== 'missing')
    return undefined;
  if (isBuiltin(request)) return nodeBuiltin(request, at, config);
  const finding = { code: 'unresolved-import', at } as const;
  if (resolver.isStrict(kind, file) && resolver.whatIf(request, folder, kind, {})) {
    const rule = '{ test: /\\.m?js$/, resolve: { fullySpecified: false } }';

    return {
      ...finding,
      message: `An ES module imports ${quoted(request)} without its file extension. Add a rule that sets 'resolve.fullySpecified' to false.`,
      fixes: [fix("Turn 'fullySpecified' off", config.addRule(rule))],
    };
  }
  const cause =
    extensionFix(request, folder, kind, config) ?? modulesFix(request, folder, kind, config);
  if (cause) return { ...finding, ...cause };
  const name = isRelative(request) ? undefined : packageNameOf(request);
  const isAbsent =
    name && seesPackages(config.origin) && !config.project.packages.find(name, folder);
  return isAbsent ? missingPackage(name, at, config.origin, false) : undefined;
}
