// CommonJS and webpack's additions to it, in sources. Vite compiles it only within packages, until 8.
import { lineageOf, textOf, type SourceFile } from '../../../configs/evaluate/source';
import type { Findings } from '../../../configs/rules/rule';
import { tagsIn } from '../../../formats/html';
import type { SyntaxRule } from '../../syntax-rules';
import type { ViteConfig } from '../model/config';
import { isGuarded } from './node-builtin';

const OWN_NAMES =
  /\b(typeof|function|const|let|var) (require|module)\b|createRequire|[(,]\s*(require|module)\s*[,)]/;

export const commonJs: SyntaxRule<ViteConfig> = {
  sign: /\brequire[.(]|\bmodule\.exports\b/,
  *check(site, config) {
    const { source, node } = site;
    const isCall = node.type === 'CallExpression' && node.callee.type === 'Identifier';
    if (!isCall && node.type !== 'MemberExpression') return;
    const name = textOf({ source, node: isCall ? node.callee : node });
    if (name !== (isCall ? 'require' : 'require.context') && (isCall || name !== 'module.exports'))
      return;
    const isCompiled =
      config.pluginsMay('transform') || config.get('build', 'commonjsOptions') !== undefined;
    if (
      isCompiled ||
      config.isLibrary ||
      OWN_NAMES.test(source.text) ||
      source.file.endsWith('.cjs')
    )
      return;
    const finding = { code: 'webpack-syntax', at: site } as const;
    if (name === 'require.context') {
      yield {
        ...finding,
        reason: 'require-context',
        message: "Vite does not support webpack's require.context(). Use import.meta.glob().",
      };
      return;
    }
    // Rolldown bundles a `require` of a name that is written out.
    const isBundled = config.major >= 8 && (!isCall || node.arguments[0]?.type === 'StringLiteral');
    const where = isBundled ? "Vite's dev server" : 'Vite';
    yield {
      ...finding,
      reason: 'commonjs',
      severity: isBundled || isGuarded(lineageOf(site)) ? 'info' : undefined,
      message: `${where} does not convert '${name}', which does not exist in a browser. Use '${isCall ? 'import' : 'export'}'.`,
    };
  },
};

export function* requireInTemplate(source: SourceFile, config: ViteConfig): Findings {
  if (
    !source.file.endsWith('.vue') ||
    !source.text.includes('require(') ||
    config.pluginsMay('transform')
  )
    return;
  if (OWN_NAMES.test(source.text) || /^\s*require\s*[(,:]/m.test(source.text)) return;
  for (const { attributes } of tagsIn(source)) {
    for (const [name, { value, start, end }] of attributes) {
      if (!/^(:|v-)/.test(name) || !/(?<![\w$.])require\(/.test(value)) continue;
      const message =
        'Vite does not support require() in a template. Import the file, or use new URL(path, import.meta.url).';
      yield { code: 'webpack-syntax', reason: 'commonjs', at: { source, start, end }, message };
    }
  }
}
