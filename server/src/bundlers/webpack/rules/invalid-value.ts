// What is particular to webpack about a value that the schema refuses: paths and patterns.
import path from 'node:path';
import { fix, isWrittenOut, literal, replace, setString } from '../../../configs/edits/patch';
import { renameKey } from '../../../configs/edits/properties';
import { textOf } from '../../../configs/evaluate/source';
import { isText, type Text } from '../../../configs/evaluate/values';
import { branchesOf, type OptionSet } from '../../../configs/options/schema';
import { refusedValue, subjectOf, type RefusedValue } from '../../../configs/rules/invalid-value';
import type { Finding } from '../../../configs/rules/rule';
import { absoluteFix } from '../../rules/missing-path';
import type { WebpackConfig } from '../model/config';

export function invalidValue(
  violation: RefusedValue,
  set: OptionSet,
  config: WebpackConfig,
): Finding {
  const { value, flaw } = violation;
  const subject = subjectOf(violation, set);
  const finding = { code: 'invalid-value', at: value.site } as const;
  if (isText(value) && flaw === 'relative') return notAbsolute(value, violation, subject, config);
  if (isText(value) && flaw === 'absolute') {
    const inner =
      config.project.disk.list(path.dirname(value.value)).size > 0
        ? path.basename(value.value)
        : value.value.replace(/^\/+/, '');
    const change =
      setString(value, inner) ??
      (value.made?.by.startsWith('path.')
        ? replace(value.site, literal(value.site.source, path.basename(value.value)))
        : undefined);
    return {
      ...finding,
      message: `${subject} must be relative to the output folder, not an absolute path.`,
      fixes: [fix('Make it relative', change)],
    };
  }
  const { property, path: steps } = violation;
  const isChain = property?.key === 'loader' && steps[0] === 'module' && !steps.includes('use');
  const renaming = isChain
    ? fix("Change 'loader' to 'use'", renameKey(property, 'use'))
    : undefined;
  return refusedValue(violation, set, renaming);
}

function notAbsolute(
  value: Text,
  { schema, path: steps }: RefusedValue,
  subject: string,
  config: WebpackConfig,
): Finding {
  const takesPattern = branchesOf(schema).some((branch) => branch.instanceof === 'RegExp');
  const pattern =
    takesPattern && isWrittenOut(value) ? patternIn(value, steps.includes('test')) : undefined;
  if (pattern) {
    const message = `A string in ${subject} must be an absolute path. To match a pattern, use the regular expression ${pattern}.`;
    return {
      code: 'invalid-value',
      at: value.site,
      message,
      fixes: [fix(`Change to ${pattern}`, replace(value.site, pattern))],
    };
  }
  return {
    code: 'relative-path',
    at: value.site,
    message: `${subject} must be an absolute path.`,
    fixes: [absoluteFix(value, config)],
  };
}

/** The regular expression that a string was meant to be. */
export function patternIn(value: Text, isTest: boolean): string | undefined {
  const raw = textOf(value.site).slice(1, -1).replaceAll('\\\\', '\\');
  const glob = /^(?:\*\*\/)?\*?\.\{?([\w,]+)\}?$/.exec(raw)?.[1]?.split(',');
  const pattern = /^\/.+\/[imu]*$/.test(raw)
    ? raw
    : /[$|]|\\\./.test(raw) || raw === 'node_modules'
      ? `/${raw.replace(/(?<!\\)\//g, '\\/')}/`
      : glob && (isTest || raw.includes('*'))
        ? `/\\.${glob.length > 1 ? `(${glob.join('|')})` : glob.join()}$/`
        : undefined;
  try {
    return pattern && new RegExp(pattern.slice(1, pattern.lastIndexOf('/'))).source && pattern;
  } catch {
    return undefined;
  }
}
