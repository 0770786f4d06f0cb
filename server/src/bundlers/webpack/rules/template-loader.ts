import path from 'node:path';
import { fix } from '../../../configs/edits/patch';
import { addOption } from '../../../configs/edits/properties';
import { get, propertyOf, stringOf } from '../../../configs/evaluate/values';
import type { Findings } from '../../../configs/rules/rule';
import type { WebpackConfig } from '../model/config';
import { labelOf } from '../model/known-loaders';
import { chainFor } from '../model/loaders';

/** html-webpack-plugin fills in a template only if no rule takes the file first. */
export function* templateLoaders(config: WebpackConfig): Findings {
  const context = config.root;
  for (const { options } of context === undefined
    ? []
    : config.pluginsNamed('html-webpack-plugin')) {
    const template = get(options, 'template');
    const written = stringOf(template);
    if (!template || !written || written.includes('!') || !context) continue;
    const file = path.resolve(context, written);
    const { loaders, sure } = chainFor({ file }, config);
    const [loader] = loaders;
    if (
      !sure ||
      !loader ||
      loaders.length > 1 ||
      !/^(html|raw|file)-loader$/.test(loader.name ?? '') ||
      get(loader.options, 'preprocessor')
    )
      continue;
    const isEmitted = loader.name === 'file-loader';
    if (!isEmitted && !config.project.text(file)?.includes('<%')) continue;
    const name = path.basename(file);
    const pattern = `/${name.replace(/[^\w-]/g, '\\$&')}$/`;
    const excluding = propertyOf(loader.rule.value, 'exclude')
      ? undefined
      : addOption(loader.rule.value, ['exclude'], () => pattern);
    yield {
      code: 'template-loader',
      at: loader.value.site,
      message: `${labelOf(loader)} also processes the template ${name}, so ${isEmitted ? 'the page contains only a URL' : 'its <% %> tags are not evaluated'}. Exclude the template from this rule.`,
      related: [{ at: template.site, message: 'The template is set here.' }],
      fixes: [fix('Exclude the template', excluding)],
    };
  }
}
