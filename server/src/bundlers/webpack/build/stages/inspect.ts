// Shows what each loader, and then the minifier, makes of one file. That needs a whole build, because
// rules depend on the importer and tree shaking on every other module, but nothing is written.
import path from 'node:path';
import { promisify } from 'node:util';
import type { Compilation, Compiler, Module } from 'webpack';
import { messageOf } from '../../../../core/errors';
import type { Journal } from '../../../observing/journal';
import { failureOf } from '../../../observing/refusal';
import { NO_EXCERPT, type Stage } from '../../../observing/stages';
import { fileOf, loadedSource, membersOf, onLoaderContext, PLUGIN, rspackVersion } from '../compat';
import { LoaderInputs, loaderName } from '../errors/loader-inputs';
import { conciseMessage, plainMessage } from '../errors/wording';
import { isCleanPlugin, realPath } from '../source-guard';
import { mappedExcerpt, minifiedStage } from './minified';

const STYLE_SHEET = /^\.(css|s[ac]ss|less|styl|pcss)$/;
const TRANSPILER = /(ts|babel|swc|esbuild)-loader|transpile\.loader/;
const SCRIPT = /^\.([cm]?[jt]s|[jt]sx)$/;

/** The compilers that have not yet been searched for the file. */
const unsearched: Compiler[] = [];

export function inspectInsteadOfRunning(compiler: Compiler, file: string, journal: Journal): void {
  const { options } = compiler;
  // No loader would run for a module that comes from a cache.
  Object.assign(options, { cache: false, bail: false, devtool: 'hidden-source-map' });
  options.output.devtoolModuleFilenameTemplate = '[absolute-resource-path]';
  options.output.sourceMapFilename = '[file].map';
  options.output.clean = false;
  options.optimization.minimize = true;
  // webpack 4 has no list if the config has none.
  const { plugins = [] } = options as Partial<typeof options>;
  options.plugins = plugins.filter((plugin) => !isCleanPlugin(plugin));
  unsearched.push(compiler);

  // Plugins clean, write and upload in the hooks that `run` and `watch` call after compiling.
  const search = (): void => {
    searchAll(unsearched.splice(0), file, journal).catch((error: unknown) =>
      journal.refuse(failureOf(error), journal.options.configs),
    );
  };
  Object.assign(compiler, { run: search, watch: search });
}

async function searchAll(compilers: Compiler[], file: string, journal: Journal): Promise<void> {
  for (const compiler of compilers) {
    const stages = await (rspackVersion(compiler)
      ? rspackStages(compiler, file)
      : webpackStages(compiler, file, journal));
    if (stages.length > 0 || compiler === compilers.at(-1)) journal.answer(stages);
  }
}

async function compile(compiler: Compiler): Promise<Compilation> {
  return (await promisify(compiler.compile.bind(compiler))()) as Compilation;
}

/** Rspack runs its loaders in native code, so only the last one's result can be seen. */
async function rspackStages(compiler: Compiler, file: string): Promise<Stage[]> {
  compiler.hooks.shouldEmit.tap(PLUGIN, () => false);
  const compilation = await compile(compiler);
  const modules = [...compilation.modules]
    .flatMap(membersOf)
    .filter((module) => fileOf(module) === file);
  if (modules.length === 0) return [];
  const step = 'loaders';
  const failure = compilation.errors.find((error) => {
    const { module } = error as { module?: Module };
    return module && fileOf(module) === file && /Build|Parse/.test(error.name);
  });
  if (failure) {
    const text = conciseMessage(plainMessage(failure.message), false);
    return [{ step, extension: '.txt', text, unavailable: true }];
  }
  const loaded = modules.flatMap((module) => {
    const text = loadedSource(module)?.text;
    const ownExtension = module.type.startsWith('css') ? '.css' : path.extname(file);
    const extension = module.type.startsWith('javascript') ? '.js' : ownExtension;
    return text ? { step, extension, text } : [];
  });
  return [...loaded.slice(0, 1), mappedExcerpt(compilation, file) ?? NO_EXCERPT];
}

async function webpackStages(compiler: Compiler, file: string, journal: Journal): Promise<Stage[]> {
  // With `resolve.symlinks: false`, a module keeps the path through the link.
  const isWanted = (module: Module): boolean => {
    const name = fileOf(module);
    return (
      name !== undefined &&
      path.basename(name) === path.basename(file) &&
      realPath(name) === realPath(file)
    );
  };
  const inputs = new LoaderInputs(journal, isWanted);
  inputs.record(compiler);
  const modules = new Set<Module>();
  onLoaderContext(compiler, journal, (context, module) => {
    if (isWanted(module)) modules.add(module);
    // webpack maps a whole script by itself. Only a style sheet needs its loaders' source maps.
    context.sourceMap = isWanted(module) && !SCRIPT.test(path.extname(file));
  });

  await compiler.hooks.beforeRun.promise(compiler);
  await compiler.hooks.run.promise(compiler);
  const compilation = await compile(compiler);
  const [first] = modules;
  if (!first) return [];

  // A loader such as style-loader passes the file to the others as a second module, which runs first.
  const stages = [...modules].reverse().flatMap((module) => loaderStages(module, inputs));
  const failed = stages.findIndex(({ unavailable }) => unavailable);
  if (failed >= 0) return stages.slice(0, failed + 1);
  return [...stages, await minifiedStage(compilation, fileOf(first) ?? file)];
}

function loaderStages(module: Module, recorded: LoaderInputs): Stage[] {
  const { loaders, error } = module as Module & {
    loaders: { loader: string }[];
    error?: Error | null;
  };
  const inputs = recorded.of(module);
  const original = path.extname(fileOf(module) ?? '');
  const query = /\?.*/.exec((module as { resource?: string }).resource ?? '')?.[0] ?? '';
  const stage = (loader: string, text: string): Stage => ({
    step: loaderName(loader).replace('transpile.loader.js', 'TypeScript') + (query && ` ${query}`),
    extension: extensionOf(text, original, loader),
    text,
  });

  // Each loader's result is the next one's input. A loader that only pitches has no input.
  const between = inputs
    .slice(1)
    .map(({ text }, index) => stage(inputs[index]?.loader ?? '', text));
  const last = inputs.at(-1)?.loader ?? loaders[0]?.loader;
  if (last === undefined) return [];
  if (error?.name === 'ModuleBuildError') {
    const text = conciseMessage(plainMessage(messageOf(error)), false);
    return [...between, { ...stage(last, text), extension: '.txt', unavailable: true }];
  }
  return [...between, stage(last, loadedSource(module)?.text ?? '')];
}

function extensionOf(text: string, original: string, loader: string): string {
  // Any other loader may have left the types in.
  if (SCRIPT.test(original) && !TRANSPILER.test(loader)) return original;
  if (SCRIPT.test(original)) return /x$/.test(original) && /<\/|\/>/.test(text) ? '.jsx' : '.js';
  if (/^\s*(import\b|export\b|var |const |module\.exports|\/\/ extracted by)/m.test(text))
    return '.js';
  return STYLE_SHEET.test(original) ? '.css' : original;
}
