// Some frameworks write a part of a project's types, which a fresh clone does not have.
import { execFile } from 'node:child_process';
import path from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { isRecord } from '../../core/errors';
import { withExtensions } from '../../project/configs';
import { declaredDependencies, projectPackage, resolveInPackage } from '../../project/tool-package';
import type { ToolPackage } from '../../project/tool-package';
import { Disk } from '../../project/disk';
import type { Workspace } from '../../project/workspace';

export interface TypeGenerator {
  /** The package that it runs in. */
  folder: string;
  command: [program: string, subcommand: string];
  output: string;
  /** Whether the framework's own check begins with it. Otherwise only its install runs it. */
  precedesCheck: boolean;
  /** Missing where it is not installed, or may not run. */
  copy?: ToolPackage;
}

const configs = (stem: string): string[] => withExtensions(`${stem}.config`, 'js ts mjs mts');

/** By package. One of `signs` tells an app from a library that only builds on the framework. */
const GENERATORS: Record<string, Omit<TypeGenerator, 'folder'> & { signs: string[] }> = {
  '@sveltejs/kit': {
    command: ['svelte-kit', 'sync'],
    output: '.svelte-kit',
    precedesCheck: true,
    signs: ['src/app.html', 'src/routes'],
  },
  astro: {
    command: ['astro', 'sync'],
    output: '.astro',
    precedesCheck: true,
    signs: [...configs('astro'), 'src/pages'],
  },
  nuxt: {
    command: ['nuxt', 'prepare'],
    output: '.nuxt',
    precedesCheck: false,
    signs: configs('nuxt'),
  },
};

/** The generator of the package that `from` is in. */
export function generatorAt(from: string, workspace: Workspace): TypeGenerator | undefined {
  const { disk } = workspace;
  const folder = disk.packageFolder(from);
  if (!folder) return undefined;
  const declared = declaredDependencies(folder, disk);
  for (const [name, { signs, ...rest }] of Object.entries(GENERATORS)) {
    if (name in declared && disk.find(folder, signs))
      return { ...rest, folder, copy: projectPackage(name, folder, workspace) };
  }
  return undefined;
}

export function hasGenerated({ folder, output }: TypeGenerator, disk: Disk): boolean {
  const types = ['tsconfig.json', 'types.d.ts'].map((name) => path.join(output, name));
  return disk.find(folder, types) !== undefined;
}

let isFresh = false;

/** Runs the project's code, so this is for workers only, and once in each. Returns whether it ran. */
export async function generate({ folder, command, copy }: TypeGenerator): Promise<boolean> {
  if (!copy || isFresh) return false;
  const [program, subcommand] = command;
  const home = path.dirname(resolveInPackage(copy, 'package.json'));
  const bin = new Disk().manifest(home)?.bin;
  const script = path.join(home, String(isRecord(bin) ? bin[program] : bin));
  // Under Plug'n'Play, the worker's own flags are what lets Node find packages.
  const args = [...(copy.pnp ? process.execArgv : []), script, subcommand];
  const env = {
    ...process.env,
    ASTRO_TELEMETRY_DISABLED: '1',
    NUXT_TELEMETRY_DISABLED: '1',
  };
  const options = { cwd: folder, env, maxBuffer: Infinity, windowsHide: true };
  await new Promise<void>((resolve, reject) => {
    execFile(process.execPath, args, options, (error, stdout, stderr) => {
      const said = stripVTControlCharacters(stderr || stdout).trim();
      if (!error) resolve();
      else
        reject(new Error(`"${command.join(' ')}" failed to generate the project's types. ${said}`));
    }).stdin?.end();
  });
  return (isFresh = true);
}
