// A bundle that builds, and then does not work as the library, server or page that it is meant to be.
import { isBuiltin } from 'node:module';
import path from 'node:path';
import { gapBefore } from '../../../configs/edits/lists';
import { fix, literal, replace, setString, styled } from '../../../configs/edits/patch';
import type { Change } from '../../../configs/edits/patch';
import { codeOf } from '../../../configs/edits/properties';
import { isEsModule } from '../../../configs/evaluate/modules';
import { spanOf, type Place } from '../../../configs/evaluate/source';
import {
  get,
  isText,
  listOf,
  propertiesOf,
  propertyOf,
  stringOf,
  type Property,
} from '../../../configs/evaluate/values';
import { isDeclared } from '../../../configs/rules/missing-package';
import type { Findings } from '../../../configs/rules/rule';
import { quoted } from '../../../configs/spelling';
import { isRecord } from '../../../core/errors';
import { inNodeModules } from '../../../project/paths';
import { callsOf, scriptNames } from '../../../project/scripts/calls';
import { edgesOf, graphOf } from '../../graph';
import type { WebpackConfig } from '../model/config';
import type { NamedEntry } from '../model/entries';
import { entryFiles, libraryType, publishedEntries } from '../model/outputs';

const code = 'unusable-output';
/** A second copy of one of these does not work beside the app's. Of any other it is only weight. */
const SINGLETONS = /^(react|react-dom|preact|vue|@angular\/core|solid-js)$/;

export function* unusableOutput(config: WebpackConfig): Findings {
  yield* asLibrary(config);
  yield* asImported(config);
  yield* bundledPeers(config);
  if (config.isForWeb === false) yield* asServer(config);
  if (config.isForWeb) yield* asPage(config);
}

function outputPlace(config: WebpackConfig, entry?: NamedEntry): Place {
  return config.property('output')?.keySite ?? entry?.requests[0]?.site ?? config.value.site;
}

function onlyExports({ requests }: NamedEntry, config: WebpackConfig): boolean {
  const file = config.entries.find(({ value }) => value === requests.at(-1))?.file;
  return file !== undefined && config.project.traits(file)?.onlyExports === true;
}

function* asLibrary(config: WebpackConfig): Findings {
  if (
    libraryType(config) !== undefined ||
    config.plugins.some(({ id }) => /html|Library|Federation/.test(id))
  )
    return;
  const published = publishedEntries(config).find(({ entry }) => onlyExports(entry, config));
  if (!published || config.hasUnknownPlugins) return;
  const isModule = isEsModule(published.file, config.project) || published.field === 'module';
  const [key, value] =
    config.major >= 5 ? ['library', "{ type: 'commonjs2' }"] : ['libraryTarget', "'commonjs2'"];
  yield {
    code,
    at: outputPlace(config, published.entry),
    reason: 'library-exports-nothing',
    message: `This bundle is the ${quoted(published.field)} file in package.json, but it exports nothing. Set 'output.library'.`,
    fixes: [
      fix(
        `Set ${quoted(`output.${key}`)}`,
        isModule ? undefined : config.add(['output', key], (source) => styled(source, value)),
      ),
    ],
  };
}

/** Who imports the package gets nothing from a variable, and Node has no `self` or `window` to hand to UMD. */
function* asImported(config: WebpackConfig): Findings {
  const type = libraryType(config);
  const manifest = config.project.disk.manifest(config.folder);
  if (!/^(var|window|self|umd2?)$/.test(type ?? '') || manifest?.private || manifest?.browser)
    return;
  const published = publishedEntries(config).find(({ entry }) => onlyExports(entry, config));
  if (!published) return;
  const library = config.get('output', 'library');
  const written = get(library, 'type') ?? config.get('output', 'libraryTarget');
  const at = (written ?? library)?.site ?? outputPlace(config);
  if (!type?.startsWith('umd')) {
    const keys =
      library?.kind === 'object' ? ['output', 'library', 'type'] : ['output', 'libraryTarget'];
    yield {
      code,
      at,
      reason: 'library-global-only',
      message: `This bundle is the ${quoted(published.field)} file in package.json, but it only sets a global variable, so importing it gives nothing. Use the library type 'umd'.`,
      fixes: [fix("Make it 'umd'", written ? setString(written, 'umd') : config.set(keys, 'umd'))],
    };
    return;
  }
  const isForPages = (file: string): boolean => config.project.traits(file)?.usesPage ?? true;
  if (
    config.get('target') ||
    config.get('output', 'globalObject') ||
    !config.isForWeb ||
    [...graphOf(config).keys()].some(isForPages)
  )
    return;
  yield {
    code,
    at,
    reason: 'library-global-object',
    message: `This bundle is the ${quoted(published.field)} file in package.json, but it throws when Node loads it. Set 'output.globalObject' to 'this'.`,
    fixes: [fix("Set 'output.globalObject'", config.set(['output', 'globalObject'], 'this'))],
  };
}

function* bundledPeers(config: WebpackConfig): Findings {
  const peers = config.project.disk.manifest(config.folder)?.peerDependencies;
  const type = libraryType(config);
  const [published] = isRecord(peers) && type ? publishedEntries(config) : [];
  const externals = config.get('externals');
  const isKnown = listOf(externals).every(
    (each) => isText(each) || (each.kind === 'object' && !each.open),
  );
  if (!isRecord(peers) || !published || !isKnown || config.pluginsMay('resolve')) return;
  const bundled = Object.keys(peers).filter((name) =>
    edgesOf(config).some(
      ({ resource, import: { request, optional } }) => resource && !optional && request === name,
    ),
  );
  if (bundled.length === 0) return;
  const list = (source: Place['source']): string =>
    `[${bundled.map((name) => literal(source, name)).join(', ')}]`;
  yield {
    code: 'bundled-peer',
    severity: bundled.some((name) => SINGLETONS.test(name)) ? undefined : 'info',
    at: config.property('externals')?.keySite ?? outputPlace(config, published.entry),
    message: `The library bundles its own copy of ${quoted(bundled.find((name) => SINGLETONS.test(name)) ?? bundled.join(', '))}, which package.json lists under peerDependencies. Add it to 'externals'.`,
    fixes: [
      fix(
        "Set 'externals'",
        /^(commonjs|module|umd)/.test(type ?? '') ? config.add(['externals'], list) : undefined,
      ),
    ],
  };
}

function* asServer(config: WebpackConfig): Findings {
  yield* frozenEnvironment(config);
  const writesModules = [
    'output.module',
    'output.chunkFormat',
    'experiments.outputModule',
    'experiments.futureDefaults',
  ].some((option) => config.get(...option.split('.')));
  const target = stringOf(config.get('target')) ?? '';
  if (
    writesModules ||
    !/^(async-)?node/.test(target) ||
    /module|unknown/.test(libraryType(config) ?? '')
  )
    return;
  const [output] = publishedEntries(config).concat(startedEntries(config));
  if (
    !output ||
    !isEsModule(output.file, config.project) ||
    config.plugins.some(({ id }) => /copy|generate|json/i.test(id))
  )
    return;
  const needsRequire =
    libraryType(config) ?? edgesOf(config).find(({ import: { request } }) => isBuiltin(request));
  if (!needsRequire) return;
  // With no `filename`, modules would be written under another name than the one that is started.
  const canSwitch =
    config.get('output', 'filename') &&
    !libraryType(config) &&
    !config.get('externals') &&
    !config.supports(['experiments', 'outputModule']) &&
    config.major >= 5;
  yield {
    code,
    at: config.get('output', 'filename')?.site ?? config.get('target')?.site ?? config.value.site,
    reason: 'server-module-format',
    message: `The bundle is CommonJS, but Node loads ${quoted(path.basename(output.file))} as an ES module. Use the '.cjs' extension, or set 'output.module'.`,
    fixes: [
      fix("Set 'output.module'", canSwitch ? config.set(['output', 'module'], true) : undefined),
    ],
  };
}

/** The entries whose scripts a script in package.json gives to Node. */
function startedEntries(config: WebpackConfig): ReturnType<typeof publishedEntries> {
  const { folder } = config.origin;
  const { disk } = config.project;
  const programs = scriptNames(folder, disk)
    .flatMap((name) => callsOf(name, folder, disk))
    .map(({ program, cwd }) => path.resolve(cwd, program));
  return entryFiles(config)
    .filter(({ file }) => programs.includes(file) || programs.includes(file.replace(/\.js$/, '')))
    .map((output) => ({ ...output, field: 'scripts' }));
}

/** Defining all of `process.env` leaves a server none of the variables that it is started with. */
function* frozenEnvironment(config: WebpackConfig): Findings {
  const definitions = config.pluginsNamed('DefinePlugin').map(({ options }) => options);
  for (const property of definitions.flatMap((table) => propertyOf(table, 'process.env') ?? [])) {
    const isDefined = (variable: string): boolean =>
      variable === 'process.env.NODE_ENV' ||
      definitions.some(
        (table) =>
          get(table, variable) ?? get(table, 'process.env', variable.slice('process.env.'.length)),
      );
    const lost = [...graphOf(config).keys()]
      .flatMap((file) => [...(config.project.traits(file)?.variables ?? [])])
      .find((variable) => !isDefined(variable));
    if (
      !lost ||
      property.value.kind !== 'object' ||
      config.plugins.some(({ id }) => /dotenv|^Environment/.test(id))
    )
      continue;
    yield {
      code,
      at: property.keySite,
      reason: 'server-environment',
      message: `This replaces all of 'process.env', so ${quoted(lost)} is always undefined at run time. Define each variable separately.`,
      fixes: [fix('Define the variables one by one', oneByOne(property))],
    };
  }
}

function oneByOne({ site, value }: Property): Change {
  const members = propertiesOf(value);
  const isWrittenHere = members.every(
    (member) =>
      site.source.parentOf(site.source.parentOf(member.site.node) ?? site.node) === site.node,
  );
  const written = members.map(
    (member) => `${literal(site.source, `process.env.${member.key}`)}: ${codeOf(member) ?? ''}`,
  );
  return members.length > 0 && isWrittenHere
    ? replace(site, written.join(`,${gapBefore(spanOf(site))}`))
    : undefined;
}

/** A page has neither `require` nor `module`. */
function* asPage(config: WebpackConfig): Findings {
  const [page] = config.pluginsNamed('html-webpack-plugin');
  // Electron and NW.js give their pages both.
  const hasNode = ['electron', 'nw'].some((name) => isDeclared(name, config.origin));
  if (!page || hasNode || get(page.options, 'inject') || get(page.options, 'chunks')) return;
  const type = config.get('output', 'library', 'type') ?? config.get('output', 'libraryTarget');
  if (isText(type) && type.value.startsWith('commonjs') && !config.hasUnknownPlugins) {
    yield {
      code,
      at: type.site,
      reason: 'page-needs-node',
      message: `A ${quoted(type.value)} bundle uses 'module', which does not exist in a browser. Use 'umd'.`,
      fixes: [fix("Change to 'umd'", setString(type, 'umd'))],
    };
  }
  for (const table of listOf(config.get('externals'))) {
    for (const { key, value } of propertiesOf(table)) {
      const isImported = (): boolean =>
        edgesOf(config).some(
          ({ import: each }) => each.request === key && each.kind === 'static' && !each.optional,
        );
      if (isText(value) && /^commonjs2? /.test(value.value) && isImported())
        yield {
          code,
          at: value.site,
          reason: 'page-needs-node',
          message: `The bundle will load ${quoted(key)} with require(), which does not exist in a browser. Remove this external, or name a global variable.`,
        };
    }
  }
  const leavesPackages = config.reading.pass.events.find(
    (event) => event.kind === 'call' && event.callee.request === 'webpack-node-externals',
  );
  if (leavesPackages?.kind !== 'call' || leavesPackages.args.length > 0) return;
  const isListed = listOf(config.get('externals')).some(
    ({ site }) => site.node === leavesPackages.site.node,
  );
  if (
    isListed &&
    edgesOf(config).some(({ resource }) => resource && inNodeModules(resource.file))
  ) {
    yield {
      code,
      at: leavesPackages.site,
      reason: 'page-needs-node',
      message:
        'The bundle will load packages with require(), which does not exist in a browser. Use this only in a config for Node.',
    };
  }
}
