// Observes the Vite that a command has loaded, through a plugin that only reads.
import { AsyncLocalStorage } from 'node:async_hooks';
import fs from 'node:fs';
import path from 'node:path';
import { isRecord } from '../../../core/errors';
import type { ViteWrappers } from '../../../patches/vite';
import type { Journal } from '../../observing/journal';
import { failureOf } from '../../observing/refusal';
import type { InlineConfig, Plugin, ResolvedConfig, Watcher } from './api';
import { BuildObserver } from './build';
import { originalStack } from './config-stack';
import { devServerPlugin } from './dev-server';
import { inspectingPlugin } from './stages';

type Resolve = (
  inline: InlineConfig,
  command: string,
  ...rest: unknown[]
) => Promise<ResolvedConfig>;
type Build = (...args: unknown[]) => Promise<unknown>;

export function observeVite(
  version: string,
  journal: Journal,
  configBundles: ReadonlyMap<string, string>,
): ViteWrappers<Resolve, Build> {
  const { action, inspect, configs } = journal.options;
  const plugins = new WeakSet<Plugin>();
  const byConfig = new WeakMap<object, BuildObserver>();
  /** Version 5 resolves the config inside the build; later ones hand it over in an environment. */
  const resolvedWithin = new AsyncLocalStorage<{ observer?: BuildObserver }>();

  return {
    resolveConfig:
      (resolveConfig): Resolve =>
      async (inline, command, ...rest) => {
        const observer = new BuildObserver(version, journal);
        // Frameworks start dev servers in the course of a build, to load their own modules.
        const plugin =
          command !== 'build'
            ? action === 'serve' && devServerPlugin(version, journal)
            : inspect
              ? inspectingPlugin(inspect, journal)
              : observer.plugin();
        if (!plugin) return resolveConfig(inline, command, ...rest);
        plugins.add(plugin);
        // On a restart, the plugins already include the earlier one.
        const others = (inline.plugins ?? []).filter((other) => !plugins.has(other as Plugin));
        try {
          const config = await resolveConfig(
            { ...inline, plugins: [...others, plugin] },
            command,
            ...rest,
          );
          journal.write({ kind: 'configured', cwd: process.cwd() });
          byConfig.set(config, observer);
          const within = resolvedWithin.getStore();
          if (within) within.observer ??= observer;
          return config;
        } catch (error) {
          const named = inline.configFile ? [path.resolve(inline.configFile)] : configs;
          const inputs = named.filter((file) => fs.existsSync(file));
          const failure = failureOf(error);
          if (failure.kind !== 'refusal')
            failure.stack = journal.safely(() => originalStack(failure.stack ?? '', configBundles));
          if (inputs.length > 0) journal.write({ kind: 'failure', failure, inputs });
          throw error;
        }
      },

    build:
      (build): Build =>
      async (...args) => {
        const environment = args[0] as { getTopLevelConfig?: () => object } | undefined;
        const config = environment?.getTopLevelConfig?.();
        const within = { observer: config && byConfig.get(config) };
        try {
          const result = await (config
            ? build(...args)
            : resolvedWithin.run(within, build, ...args));
          if (isRecord(result) && 'on' in result)
            within.observer?.follow(result as unknown as Watcher);
          else within.observer?.finish();
          return result;
        } catch (error) {
          within.observer?.finish(error);
          throw error;
        }
      },
  };
}
