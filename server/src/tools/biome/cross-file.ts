// Whether Biome's result for a file can depend on other files. `biome explain` says so for each rule.
import { execFile } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import { promisify } from 'node:util';
import { isRecord } from '../../core/errors';
import { Disk } from '../../project/disk';
import { majorVersion, resolveInPackage, type ToolPackage } from '../../project/tool-package';
import { parseConfig } from '../program/configs';
import type { Host } from '../tool';
import { sectionsIn } from './config';
import type { BiomeOptions } from './tool';

/** Biome scans the project for the rules of these two domains, and for no others. */
const SCANNING_DOMAINS = ['project', 'types'];
/** Each rule costs a process. With more than this, linting again is quicker than asking. */
const MAX_QUESTIONS = 60;

/** Whatever cannot be asked counts as reading other files, so that no stale result is kept. */
export function crossFileTest(host: Host<BiomeOptions>): (configs: string[]) => Promise<boolean> {
  const { copy, options } = host;
  const answers = new Map<string, Promise<boolean>>();
  const ask = (rule: string): Promise<boolean> => {
    const answer = answers.get(rule) ?? needsScan(copy, rule).catch(() => true);
    answers.set(rule, answer);
    return answer;
  };

  return async (files) => {
    const disk = new Disk();
    const configs = files.map((file) => parseConfig(disk.text(file)));
    if (configs.some(extendsPackage)) return true;
    if (majorVersion(copy.version) < 2) return false;
    const rules = rulesTurnedOn(configs, options.flags.lint);
    if (!rules || rules.length > MAX_QUESTIONS) return true;
    return (await Promise.all(rules.map(ask))).includes(true);
  };
}

function extendsPackage(config: Record<string, unknown>): boolean {
  return [config.extends].flat().some((base) => typeof base === 'string' && /^[@\w]/.test(base));
}

/**
 * The rules that are turned on by name. `undefined` if a scanning domain or a whole group is. The
 * recommended rules need no question: those of a domain are on only with that domain.
 */
function rulesTurnedOn(configs: unknown[], flags: string[]): string[] | undefined {
  const hasDomain = sectionsIn(configs, 'domains').some((domains) =>
    SCANNING_DOMAINS.some((name) => (domains[name] ?? 'none') !== 'none'),
  );
  if (hasDomain) return undefined;

  const rules = flags.flatMap((flag) => /^--only=(?:.*\/)?(.*)/.exec(flag)?.[1] ?? []);
  for (const groups of [...sectionsIn(configs, 'rules'), ...sectionsIn(configs, 'actions')]) {
    for (const [group, members] of Object.entries(groups)) {
      const settings = isRecord(members) ? Object.entries(members) : [[group, members] as const];
      for (const [name, value] of settings) {
        const level = isRecord(value) ? value.level : value;
        if (name === 'recommended' || (name === 'preset' && level !== 'all')) continue;
        if (level === 'off' || level === false || level === null) continue;
        if (!isRecord(members) || name === 'preset' || name === 'all') return undefined;
        rules.push(name);
      }
    }
  }
  return [...new Set(rules)];
}

/** Rejects for a name that is no rule, such as a group's. */
async function needsScan(copy: ToolPackage, rule: string): Promise<boolean> {
  const { stdout } = await promisify(execFile)(binaryOf(copy), ['explain', '--', rule], {
    env: { ...process.env, NO_COLOR: '1' },
    windowsHide: true,
  });
  const [summary = ''] = stdout.split(/^Description\s*$/m);
  const names = [...summary.matchAll(/^- Name: (\S+)/gm)].map(([, name]) => name);
  return names[0] !== rule || SCANNING_DOMAINS.some((domain) => names.includes(domain));
}

/** The launcher takes five times as long as an answer. It starts one of the optional dependencies. */
function binaryOf(copy: ToolPackage): string {
  const manifest = resolveInPackage(copy, 'package.json');
  const { optionalDependencies } = parseConfig(fs.readFileSync(manifest, 'utf8'));
  const system = `-${process.platform}-${process.arch}`;
  const program = process.platform === 'win32' ? 'biome.exe' : 'biome';
  for (const name of Object.keys(optionalDependencies ?? {})) {
    try {
      if (name.includes(system)) return createRequire(manifest).resolve(`${name}/${program}`);
    } catch {
      // Only the one for this system's C library is installed.
    }
  }
  throw new Error("Biome's binary was not found.");
}
