import { fix, replace } from '../../../configs/edits/patch';
import { codeOf } from '../../../configs/edits/properties';
import { propertiesOf } from '../../../configs/evaluate/values';
import { annotation, schemaAt } from '../../../configs/options/schema';
import type { Findings } from '../../../configs/rules/rule';
import { quoted } from '../../../configs/spelling';
import type { WebpackConfig } from '../model/config';

/** Options that the installed schema takes, and marks as deprecated. */
export function* deprecatedOptions(config: WebpackConfig): Findings {
  for (const section of ['module', 'optimization', 'output', 'stats']) {
    const holder = config.get(section);
    for (const property of propertiesOf(holder)) {
      const { key, keySite: at } = property;
      const finding = { code: 'deprecated', at, leftover: true } as const;
      // Of these, only this one makes webpack warn.
      if (key === 'noEmitOnErrors' && config.supports([section, 'emitOnErrors'])) {
        const opposite = `!(${codeOf(property) ?? ''})`
          .replace('!(true)', 'false')
          .replace('!(false)', 'true');
        const change =
          property.site.node.type === 'ObjectProperty'
            ? replace(property.site, `emitOnErrors: ${opposite}`)
            : undefined;
        const message =
          "'noEmitOnErrors' is deprecated. Use 'emitOnErrors' with the opposite value.";
        yield { ...finding, message, fixes: [fix("Replace with 'emitOnErrors'", change)] };
      } else if (
        annotation(schemaAt(config.toolchain.schema, [section, key]) ?? {}, 'deprecated')
      ) {
        yield { ...finding, severity: 'hint', message: `${quoted(key)} is deprecated.` };
      }
    }
  }
}
