// Options of a build that have the right type, and a value that the bundler refuses.
import { fix, replaceInString, setString } from '../../../configs/edits/patch';
import { moveOption } from '../../../configs/edits/properties';
import { get, is, isText, listOf, propertyOf, type Text } from '../../../configs/evaluate/values';
import { changeTo, type Findings } from '../../../configs/rules/rule';
import { closest, didYouMean, quoted } from '../../../configs/spelling';
import type { ViteConfig } from '../model/config';

const ENGINES = [
  'chrome',
  'deno',
  'edge',
  'firefox',
  'hermes',
  'ie',
  'ios',
  'node',
  'opera',
].concat('rhino', 'safari', 'samsung', 'electron', 'android', 'es');
const BASELINE = 'baseline-widely-available';

export function* targets(config: ViteConfig): Findings {
  const { major } = config;
  for (const value of listOf(config.get('build', 'target')).filter(isText)) {
    const target = value.value.toLowerCase();
    const finding = { code: 'invalid-value', at: value.site } as const;
    const usual = major < 7 ? 'modules' : BASELINE;
    if (value.assumed || target === usual || target === 'esnext' || target.includes(',')) continue;
    const [, engine = '', version] = /^([a-z]+)(\d[\d.]*)?$/.exec(target) ?? [];
    if (target === 'modules' || target === BASELINE) {
      yield {
        ...finding,
        code: major < 7 ? 'invalid-value' : 'removed-option',
        message: `Vite ${config.installed.major} does not support the target ${quoted(target)}. Use its default, ${quoted(usual)}.`,
        fixes: [changeTo(usual, setString(value, usual))],
      };
    } else if (target === 'es5' || (engine === 'ie' && major < 8)) {
      // The plugin sets a target of its own.
      if (config.uses(/plugin-legacy$/) || config.pluginsMay('transform')) continue;
      const message =
        "The oldest target that Vite supports is 'es2015'. For older browsers, use @vitejs/plugin-legacy.";
      yield { ...finding, message };
    } else if (!version || !ENGINES.includes(engine)) {
      const better = version
        ? closest(engine, ENGINES)?.concat(version)
        : closest(target, ['esnext']);
      yield {
        ...finding,
        message: `${quoted(value.value)} is not a valid target.${didYouMean(better) || " Use one such as 'es2020' or 'chrome100'."}`,
        fixes: better ? [changeTo(better, setString(value, better))] : [],
      };
    }
  }
}

export function* outputOptions(config: ViteConfig): Findings {
  const assetsDir = config.get('build', 'assetsDir');
  const outputs = listOf(config.bundler('output'));
  const named = outputs.some((output) => get(output, 'entryFileNames'));
  if (isText(assetsDir) && /^(\/|\.\.\/)/.test(assetsDir.value) && !named && !config.isLibrary)
    yield* outsideOutput(assetsDir, 'assetsDir');
  for (const output of outputs) {
    for (const key of ['entryFileNames', 'chunkFileNames', 'assetFileNames']) {
      const name = get(output, key);
      if (isText(name)) yield* [...outsideOutput(name, key), ...placeholders(name, key, config)];
    }
    const file = propertyOf(output, 'file');
    if (file) {
      const message =
        "Vite does not support 'output.file'. Use 'build.outDir' and 'entryFileNames'.";
      yield { code: 'invalid-value', at: file.keySite, message };
    }
    const maps = propertyOf(output, 'sourcemap');
    if (maps && is(maps.value, true) && !config.get('build', 'sourcemap')) {
      const moving = moveOption(config.value, maps, ['build', 'sourcemap']);
      const message = "Vite does not support 'output.sourcemap'. Use 'build.sourcemap'.";
      const fixes = [fix("Move to 'build'", moving)];
      yield { code: 'ignored-option', severity: 'info', at: maps.keySite, message, fixes };
    }
  }
}

function* outsideOutput(name: Text, key: string): Findings {
  if (!/^\.{0,2}\//.test(name.value)) return;
  const better = name.value.replace(/^\.?\//, '');
  yield {
    code: 'invalid-value',
    at: name.site,
    message: `${quoted(key)} is relative to 'build.outDir', so it can't start with '/', './' or '../'.`,
    fixes: better === name.value ? [] : [changeTo(better, setString(name, better))],
  };
}

function* placeholders(name: Text, key: string, { major }: ViteConfig): Findings {
  const known = ['name', 'hash', ...(key === 'assetFileNames' ? ['ext', 'extname'] : ['format'])];
  for (const [, word = ''] of name.value.matchAll(/\[(\w+)(?::\d+)?\]/g)) {
    if (known.includes(word)) continue;
    const better = word.endsWith('hash') ? 'hash' : closest(word, known);
    yield {
      code: 'invalid-placeholder',
      // Rolldown writes it into the name as it is.
      severity: major < 8 ? 'error' : 'warning',
      at: name.site,
      message: `[${word}] is not a valid placeholder in ${quoted(key)}.${didYouMean(better && `[${better}]`)}`,
      fixes: better
        ? [changeTo(`[${better}]`, replaceInString(name, `[${word}`, `[${better}`))]
        : [],
    };
  }
}
