// Variables that a source reads and Rsbuild does not pass on. It passes on those named PUBLIC_*.
import { is, isFalsy } from '../../configs/evaluate/values';
import { definitionsIn } from '../../configs/rules/define-value';
import { variablesIn } from '../../configs/sources/env-files';
import { quoted } from '../../configs/spelling';
import type { SyntaxRule } from '../syntax-rules';
import { readsAt } from '../variable-reads';
import type { RsbuildConfig } from './model';

const PASSED_ON = /^(PUBLIC_\w*|NODE_ENV|BASE_URL|ASSET_PREFIX|MODE|DEV|PROD|SSR)$/;
const FOREIGN = /^(REACT_APP|VUE_APP|VITE|NEXT_PUBLIC)_/;

/** It has another tool's prefix, or a `.env` file sets it. Any other may be unset on purpose. */
function isExpected(name: string, { folder, project }: RsbuildConfig): boolean {
  return FOREIGN.test(name) || variablesIn(folder, project).some((each) => each.name === name);
}

export const foreignVariables: SyntaxRule<RsbuildConfig> = {
  sign: /\b(meta|process)\s*\??\.env\b/,
  *check(site, config) {
    for (const { owner, name, at } of readsAt(site)) {
      if (PASSED_ON.test(name) || at.source.text.includes('typeof process')) continue;
      if (!isExpected(name, config) || mayBeSet(`${owner}.${name}`, config)) continue;
      yield {
        code: 'unset-variable',
        at,
        message: `${quoted(`${owner}.${name}`)} is never set, because Rsbuild only exposes variables that start with PUBLIC_. Rename it, or add it to 'source.define'.`,
      };
    }
  },
};

function mayBeSet(variable: string, config: RsbuildConfig): boolean {
  const tables = config.all('source', 'define');
  return (
    config.pluginsMay('configure') ||
    config.all('output', 'target').some((target) => !isFalsy(target) && !is(target, 'web')) ||
    tables.some((table) => table.kind !== 'object' || table.open) ||
    tables.some((table) =>
      definitionsIn(table).some(([name]) => `${variable}.`.startsWith(`${name}.`)),
    )
  );
}
