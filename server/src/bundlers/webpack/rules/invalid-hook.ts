// The hooks that a plugin in the config taps.
import type { MemberExpression } from '@babel/types';
import { replace } from '../../../configs/edits/patch';
import { textOf, walk, type Site } from '../../../configs/evaluate/source';
import { changeTo, type Findings } from '../../../configs/rules/rule';
import { closest, didYouMean, quoted } from '../../../configs/spelling';
import { ownPluginsOf, type WebpackConfig } from '../model/config';
import { hooksOf } from '../model/hooks';

const TAP = /^(compiler|compilation)\s*\.hooks\s*\.(\w+)\s*\.(tap\w*)$/;

export function* pluginHooks(config: WebpackConfig): Findings {
  for (const { apply } of ownPluginsOf(config)) {
    const { source } = apply;
    const taps: Site<MemberExpression>[] = [];
    walk(apply.node, (node) => {
      if (node.type === 'CallExpression' && node.callee.type === 'MemberExpression')
        taps.push({ source, node: node.callee });
    });
    for (const tap of taps) yield* judgeTap(tap, config);
  }
}

function* judgeTap(tap: Site<MemberExpression>, { project, toolchain }: WebpackConfig): Findings {
  const [, owner, name = '', method] = TAP.exec(textOf(tap)) ?? [];
  if (!owner || tap.node.object.type !== 'MemberExpression') return;
  const at = { ...tap, node: tap.node.object.property };
  const [own, other] =
    owner === 'compiler'
      ? (['Compiler', 'Compilation'] as const)
      : (['Compilation', 'Compiler'] as const);
  const hooks = hooksOf(toolchain.bundler, own, project.packages);
  const hook = hooks.get(name);
  if (hook?.deprecated) {
    yield {
      code: 'deprecated',
      at,
      leftover: true,
      message: `The hook ${quoted(name)} is deprecated.`,
    };
  } else if (hook?.sync && method !== 'tap') {
    const message = `${quoted(name)} is a synchronous hook. Use tap().`;
    yield { code: 'invalid-hook', at: { ...tap, node: tap.node.property }, message };
  } else if (!hook && hooks.size > 0) {
    // Other plugins may add hooks, so only a typo is marked, or a hook of the other object.
    const better = closest(name, hooks.keys(), 2);
    if (hooksOf(toolchain.bundler, other, project.packages).has(name)) {
      const message = `${quoted(name)} is a hook of the ${other.toLowerCase()}, not of the ${owner}. Use ${other.toLowerCase()}.hooks.${name}.`;
      yield { code: 'invalid-hook', at, message };
    } else if (better) {
      yield {
        code: 'invalid-hook',
        at,
        message: `The ${owner} has no hook ${quoted(name)}.${didYouMean(better)}`,
        fixes: [changeTo(better, replace(at, better))],
      };
    }
  }
}
