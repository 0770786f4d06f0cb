import path from 'node:path';
import { parse as parseYaml } from 'yaml';
import { isRecord } from '../../core/errors';
import { isScript } from '../../project/configs';
import type { Disk } from '../../project/disk';

/**
 * Whether Prettier can read `config` without running anything. A data file that holds a string is
 * not enough: the string names a module to load.
 */
export function isDataOnly(config: string, disk: Disk): boolean {
  const name = path.basename(config);
  const text = disk.text(config) ?? '';
  if (isScript(name)) return false;
  if (name === 'package.json') return isRecord(disk.manifest(path.dirname(config))?.prettier);
  if (name.endsWith('.toml')) return true;
  if (name.endsWith('.json5'))
    return text
      .replace(/\/\/.*|\/\*[^]*?\*\//g, '')
      .trimStart()
      .startsWith('{');
  const value: unknown = parseYaml(text);
  return value === null || isRecord(value);
}
