// `packwright check` beside the three command lines, run one after the other and all at once.
import assert from 'node:assert';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { median, printRatios, ROUNDS, SCALES, timed } from './figures';
import { clearCaches, CLI, withWorkspace, type Workspace } from './workspace';

export const COMMAND_LINES = [
  ['node_modules/typescript/bin/tsc', '--noEmit'],
  ['node_modules/eslint/bin/eslint.js'],
  ['node_modules/prettier/bin/prettier.cjs', '--check', '.'],
];

export default async function check(): Promise<void> {
  for (const scale of SCALES) await withWorkspace(scale, 6, measure);
}

async function measure({ root, fileCount }: Workspace): Promise<void> {
  const run = (args: string[]): string => {
    const { status, stdout, stderr } = spawnSync(process.execPath, args, {
      cwd: root,
      encoding: 'utf8',
      maxBuffer: Infinity,
    });
    assert(status === 0 || stdout !== '', stderr);
    return stdout;
  };
  const reports = new Set<string>();
  const ours = (): unknown => reports.add(run([CLI, 'check']));
  const allAtOnce = (): Promise<unknown> =>
    Promise.all(
      COMMAND_LINES.map((args) =>
        once(spawn(process.execPath, args, { cwd: root, stdio: 'ignore' }), 'exit'),
      ),
    );
  const [sequence, atOnce, cold, again]: [number[], number[], number[], number[]] = [
    [],
    [],
    [],
    [],
  ];
  for (let round = 0; round < ROUNDS; round++) {
    clearCaches(root);
    sequence.push(await timed(() => COMMAND_LINES.map(run)));
    atOnce.push(await timed(allAtOnce));
    cold.push(await timed(ours));
    again.push(await timed(ours));
  }
  assert(
    reports.size === 1 && ![...reports].join().includes('incomplete'),
    'The runs disagree, or a tool failed.',
  );
  printRatios(`${fileCount} files`, [
    ['`check`, cold', median(cold) / 1000, median(sequence) / 1000, 's', 0.65],
    ['The same, against all three at once', median(cold) / 1000, median(atOnce) / 1000, 's'],
    ['`check`, again', median(again) / 1000, median(sequence) / 1000, 's', 0.15],
  ]);
}
