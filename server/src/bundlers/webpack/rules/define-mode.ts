import { remove } from '../../../configs/edits/lists';
import { fix } from '../../../configs/edits/patch';
import { stringOf } from '../../../configs/evaluate/values';
import { definitionsIn } from '../../../configs/rules/define-value';
import type { Findings } from '../../../configs/rules/rule';
import { quoted } from '../../../configs/spelling';
import type { WebpackConfig } from '../model/config';

export function* defineMode(config: WebpackConfig): Findings {
  const mode = config.statedMode;
  if (!mode || mode === 'none' || config.get('optimization', 'nodeEnv') || config.major < 5) return;
  const definitions = config.plugins.flatMap(({ id, options }) => {
    // EnvironmentPlugin's values are defaults, which count unless the script sets the variable.
    if (
      id === 'EnvironmentPlugin' &&
      config.reading.script &&
      !config.reading.script.variables.NODE_ENV
    )
      return definitionsIn(options, 'process.env.');
    return id === 'DefinePlugin' ? definitionsIn(options) : [];
  });
  for (const [name, property] of definitions) {
    const defined = /^["'](\w+)["']$|^(?:production|development)$/
      .exec(stringOf(property.value) ?? '')
      ?.findLast(Boolean);
    if (name !== 'process.env.NODE_ENV' || !defined || defined === mode) continue;
    const message = `This defines NODE_ENV as ${quoted(defined)}, but 'mode' already defines it as ${quoted(mode)}. Remove this definition, or change the mode.`;
    const stated = config.get('mode');
    yield {
      code: 'define-mode',
      at: property.site,
      message,
      related: stated && [{ at: stated.site, message: 'The mode is set here.' }],
      fixes: [fix('Remove this definition', remove(property.site), 'alternative')],
    };
  }
}
