// Options that the types allow, and that another option or the release makes void.

import { fix, styled } from '../../../configs/edits/patch';
import { moveOption, setValue } from '../../../configs/edits/properties';
import { get, is, isFalsy, isOpaque, listOf, stringOf } from '../../../configs/evaluate/values';
import { installFix } from '../../../configs/rules/missing-package';
import type { Findings } from '../../../configs/rules/rule';
import { quoted } from '../../../configs/spelling';
import type { ViteConfig } from '../model/config';

export function* ignoredOptions(config: ViteConfig): Findings {
  if (!config.builds) return;
  yield* terserOptions(config);
  if (config.major < 8) return;
  yield* esbuildOptions(config);
  const older = config.property('build', 'rollupOptions');
  const newer = config.property('build', 'rolldownOptions');
  if (older && newer && older.value !== newer.value) {
    const message =
      "Vite ignores 'rollupOptions' when 'rolldownOptions' is set. Move these options there.";
    yield { code: 'ignored-option', at: older.keySite, message };
  }
}

/** Whether some way to start this config may have that minifier. */
function mayMinifyWith(name: string, { origin }: ViteConfig): boolean {
  return origin.configs.some((each) => {
    const minify = each.get('build', 'minify');
    return isOpaque(minify) || stringOf(minify) === name || each.hasFlag('--minify');
  });
}

function* terserOptions(config: ViteConfig): Findings {
  const options = config.property('build', 'terserOptions');
  if (!options || mayMinifyWith('terser', config) || config.uses(/plugin-legacy$/)) return;
  const minify = config.property('build', 'minify');
  const choosing = minify
    ? setValue(minify, styled(minify.site.source, "'terser'"))
    : config.set(['build', 'minify'], 'terser');
  const hasTerser = config.project.packages.find('terser', config.folder);
  const isOff = minify && isFalsy(minify.value);
  yield {
    code: 'ignored-option',
    severity: isOff ? 'info' : undefined,
    at: options.keySite,
    message: "'terserOptions' has no effect unless 'build.minify' is 'terser'.",
    fixes: [
      fix("Set 'minify' to 'terser'", choosing, hasTerser && !isOff ? 'preferred' : 'alternative'),
      hasTerser ? undefined : installFix('terser', config.origin),
    ],
  };
}

/** Vite 8 hands only the options for JSX and files on to Oxc. */
function* esbuildOptions(config: ViteConfig): Findings {
  if (mayMinifyWith('esbuild', config)) return;
  for (const key of ['drop', 'pure', 'dropLabels', 'keepNames', 'mangleProps']) {
    const property = config.property('esbuild', key);
    const items = listOf(property?.value).map(stringOf);
    if (!property || items.length === 0) continue;
    const minify = ['build', config.bundlerKey, 'output', 'minify'];

    // A value that depends on a condition cannot be carried over.
    const isPlain =
      property.site.node.type === 'ObjectProperty' &&
      property.site.node.value.type === 'ArrayExpression';
    const dropsConsole = key === 'drop' && isPlain && items.includes('console');
    const isDefault = !config.get('build', 'minify') || is(config.get('build', 'minify'), true);
    const moving =
      dropsConsole && isDefault && !get(config.value, ...minify)
        ? moveOption(config.value, property, minify, '{ compress: { dropConsole: true } }')
        : undefined;
    yield {
      code: 'ignored-option',
      // Oxc drops `debugger` unasked.
      severity: items.every((each) => each === 'debugger') && key === 'drop' ? 'info' : undefined,
      at: property.keySite,
      message: `Vite 8 minifies with Oxc, so it ignores ${quoted(`esbuild.${key}`)}. Set Oxc's options in ${quoted(minify.slice(0, -1).join('.'))}.`,
      fixes: [fix("Change to Oxc's 'dropConsole'", moving)],
    };
  }
}
