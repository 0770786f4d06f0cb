import path from 'node:path';
import { merge } from '../../../configs/evaluate/builtin-merge';
import { call } from '../../../configs/evaluate/calls';
import { LIMITS } from '../../../configs/evaluate/limits';
import { importModule } from '../../../configs/evaluate/modules';
import { Scope } from '../../../configs/evaluate/scope';
import type { Site } from '../../../configs/evaluate/source';
import { get, isText, listOf, primitive, unknown } from '../../../configs/evaluate/values';
import type { ObjectValue, Value } from '../../../configs/evaluate/values';

/** What webpack's command line makes of an export. */
export function configsIn(root: Value | undefined, scope: Scope): ObjectValue[] {
  // An export can hold itself, and a config can extend itself.
  let budget: number = LIMITS.configs;
  const visit = (exported: Value | undefined): ObjectValue[] => {
    if (!exported || budget-- < 0) return [];
    const { site } = exported;
    if (exported.kind === 'array') return exported.items.flatMap(visit);
    if (exported.kind === 'function') {
      const args = ['env', 'argv'].map((key) => ({ ...unknown(site, key), input: true }));
      return visit(call(exported, { args, scope, site }));
    }
    if (exported.kind !== 'object' || exported.constructed) return [];
    if (exported.properties.has('__esModule') || exported.properties.has('default')) {
      return visit(get(exported, 'default'));
    }

    const bases = listOf(exported.properties.get('extends')?.value).flatMap((base): Value[] => {
      const found = isText(base) ? visit(importBase(base.value, base.site, scope)) : [];
      return found.length > 0 ? found : [unknown(base.site)];
    });
    const merged = bases.length > 0 ? merge([...bases, exported], site, scope.pass) : exported;
    return merged.kind === 'object' ? [merged] : [exported];
  };
  return visit(root);
}

/** webpack's command line resolves a relative `extends` from its working folder. */
function importBase(request: string, site: Site, scope: Scope): Value {
  const target = request.startsWith('.') ? path.resolve(scope.pass.cwd, request) : request;
  return importModule(primitive(target, site), 'require', site, scope);
}
