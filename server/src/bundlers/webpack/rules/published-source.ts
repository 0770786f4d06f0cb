import { fix, setString } from '../../../configs/edits/patch';
import { isText } from '../../../configs/evaluate/values';
import type { Findings } from '../../../configs/rules/rule';
import { quoted } from '../../../configs/spelling';
import type { WebpackConfig } from '../model/config';

export function* publishedSource(config: WebpackConfig): Findings {
  const devtool = config.get('devtool');
  if (
    !isText(devtool) ||
    config.statedMode !== 'production' ||
    config.reading.script?.action === 'serve' ||
    !config.isForWeb
  )
    return;
  const { value, site: at } = devtool;
  const fixes = (kind: 'preferred' | 'alternative'): ReturnType<typeof fix>[] => [
    fix("Change to 'hidden-source-map'", setString(devtool, 'hidden-source-map'), kind),
  ];
  if (/\b(inline|eval)\b/.test(value) && !value.includes('nosources')) {
    // A flag that asks for such a build is somebody's choice.
    const severity = config.reading.pass.assumptions.chosen.size > 0 ? 'hint' : undefined;
    yield {
      code: 'published-source',
      at,
      severity,
      message: `${quoted(value)} puts your whole source code into the production bundle. Use 'hidden-source-map', or false.`,
      fixes: fixes('preferred'),
    };
  } else if (value === 'source-map' && !config.get('output', 'library')) {
    yield {
      code: 'published-source',
      at,
      severity: 'hint',
      message: 'Anyone who can download the .map files can read your source code.',
      fixes: fixes('alternative'),
    };
  }
}
