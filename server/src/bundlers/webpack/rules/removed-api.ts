// Plugins that are written in the config and call what webpack 5 has dropped.
import type { CallExpression, Node } from '@babel/types';
import { fix, literal, replace } from '../../../configs/edits/patch';
import { spanOf, walk, writtenString, type Site } from '../../../configs/evaluate/source';
import type { Finding, Findings } from '../../../configs/rules/rule';
import { ownPluginsOf, type WebpackConfig } from '../model/config';

/** The compiler's hooks that have kept their meaning. A handler with a callback is tapped as async. */
const HOOKS =
  /^(done|emit|afterEmit|run|beforeRun|watchRun|compile|beforeCompile|afterCompile|compilation|thisCompilation|make|invalid|failed|afterPlugins|afterResolvers|watchClose|environment)$/;

export function* removedPluginApi(config: WebpackConfig): Findings {
  if (config.major < 5) return;
  for (const { plugin, apply } of ownPluginsOf(config)) {
    const { source, node } = apply;
    const first = 'params' in node ? (node.params as Node[])[0] : undefined;
    const calls: CallExpression[] = [];
    walk(node, (each) => {
      if (each.type !== 'CallExpression' || each.callee.type !== 'MemberExpression') return;
      const { object, property } = each.callee;
      const owner =
        object.type === 'Identifier'
          ? object.name
          : object.type === 'ThisExpression' && plugin.kind === 'function'
            ? 'compiler'
            : '';
      const isWebpacks =
        /^compil(er|ation)$/.test(owner) || (first?.type === 'Identifier' && first.name === owner);
      if (isWebpacks && property.type === 'Identifier' && property.name === 'plugin')
        calls.push(each);
    });
    const maker = plugin.site.node;
    const name =
      maker.type === 'NewExpression' && maker.callee.type === 'Identifier'
        ? maker.callee.name
        : 'ConfigPlugin';
    // A plugin that looks for `hooks` first serves old and new releases alike.
    const adapts = /\.hooks\b(?!\.)/.test(source.text.slice(node.start ?? 0, node.end ?? 0));
    if (!adapts) yield* calls.map((call) => finding({ source, node: call }, name));
  }
}

function finding({ source, node }: Site<CallExpression>, plugin: string): Finding {
  const [event, handler] = node.arguments;
  const hook =
    writtenString(event)?.replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase()) ?? '';
  const callee = spanOf({ source, node: node.callee });
  const at = { ...callee, end: event?.end ?? callee.end };
  const arity = handler && 'params' in handler ? handler.params.length : undefined;
  const tap = arity === 2 && !/ompilation$|^invalid$/.test(hook) ? 'tapAsync' : 'tap';
  const change =
    HOOKS.test(hook) && arity !== undefined
      ? replace(
          { ...at, start: callee.end - 'plugin'.length },
          `hooks.${hook}.${tap}(${literal(source, plugin)}`,
        )
      : undefined;
  return {
    code: 'removed-api',
    at,
    leftover: true,
    message: "plugin() was removed in webpack 5. Tap one of the 'hooks' instead.",
    fixes: [fix(`Tap 'hooks.${hook}'`, change)],
  };
}
