import path from 'node:path';
import { fix, setString } from '../../../configs/edits/patch';
import { firstCharacter } from '../../../configs/evaluate/source';
import { isAnchored, isText } from '../../../configs/evaluate/values';
import { changeTo, type Findings } from '../../../configs/rules/rule';
import { quoted } from '../../../configs/spelling';
import type { ViteConfig } from '../model/config';

export function* base(config: ViteConfig): Findings {
  const value = config.get('base');
  if (!isText(value) || value.assumed || value.value === '' || value.value === './') return;
  const finding = { code: 'public-path', at: value.site } as const;
  const written = value.value;
  if (isAnchored(value) || (value.made?.by === 'path.resolve' && path.isAbsolute(written))) {
    yield {
      ...finding,
      message: "'base' must be a URL path such as '/app/', not a folder on disk.",
    };
  } else if (!/^(\/|[a-z]+:\/\/)/i.test(written)) {
    const rest = written.replace(/^[./]+/, '');
    const better = rest === '' ? './' : `/${rest.replace(/\/?$/, '/')}`;
    const isDropped = written.startsWith('.');
    yield {
      ...finding,
      severity: isDropped ? 'warning' : 'info',
      message: isDropped
        ? `Vite ignores ${quoted(written)} and uses '/', because the only relative base that it supports is './'.`
        : "'base' should start with '/'.",
      fixes: [changeTo(better, setString(value, better))],
    };
  }
}

/** Create React App takes the base and a proxy from package.json, and Vite does not. */
export function* manifestSettings(config: ViteConfig): Findings {
  const { homepage, proxy } = config.project.disk.manifest(config.folder) ?? {};
  const { commands } = config;
  if (config.pluginsMay('configure') || config.isLibrary || commands.includes('react-scripts'))
    return;
  const at = firstCharacter(config.value.site);
  const folder = /^https?:\/\/[\w-]+\.github\.io(\/[\w.-]+)\/?$/.exec(String(homepage))?.[1];
  if (folder && config.builds && !config.get('base') && !commands.includes('--base')) {
    const setting = config.set(['base'], `${folder}/`);
    yield {
      code: 'public-path',
      // Otherwise the page may be another one, or a workflow may pass the base.
      severity: commands.includes('gh-pages') ? 'warning' : 'info',
      at,
      message: `The 'homepage' in package.json is at ${quoted(`${folder}/`)}, but Vite builds URLs for '/'. Set 'base'.`,
      fixes: [fix("Set 'base'", setting)],
    };
  }
  if (typeof proxy === 'string' && !config.builds && !config.get('server', 'proxy')) {
    const message = "Vite ignores the 'proxy' field in package.json. Use 'server.proxy'.";
    yield { code: 'ignored-option', severity: 'info', at, message };
  }
}
