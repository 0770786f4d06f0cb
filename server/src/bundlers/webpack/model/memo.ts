import type { WebpackConfig } from './config';

/** Makes `compute` run once for each config. */
export function perConfig<T>(compute: (config: WebpackConfig) => T): (config: WebpackConfig) => T {
  return (config) => config.once(compute);
}

/** Like `perConfig`, for what also depends on the sources. `compute` is given its result from before an edit. */
export function perText<T>(
  compute: (config: WebpackConfig, earlier?: T) => T,
): (config: WebpackConfig) => T {
  const latestOf = perConfig((): { version?: unknown; result?: T } => ({}));
  return (config) => {
    const { version } = config.project;
    const latest = latestOf(config);
    if (latest.result === undefined || latest.version !== version)
      latest.result = compute(config, latest.result);
    latest.version = version;
    return latest.result;
  };
}
