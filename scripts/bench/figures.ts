/** `PACKWRIGHT_BENCH_ROUNDS=1` gives a quick look. */
export const ROUNDS = Number(process.env.PACKWRIGHT_BENCH_ROUNDS ?? 3);

/** Copies of the sources in the one project: about 250 files, and 2,500. */
export const SCALES = (process.env.PACKWRIGHT_BENCH_SCALES ?? '1,10').split(',').map(Number);

export function median(samples: readonly number[]): number {
  const sorted = [...samples].sort((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return ((sorted[Math.floor(middle)] ?? NaN) + (sorted[Math.ceil(middle)] ?? NaN)) / 2;
}

export async function timed(work: () => unknown): Promise<number> {
  const began = performance.now();
  await work();
  return performance.now() - began;
}

export type Row = [measure: string, ours: number, theirs: number, unit: string, target?: number];

export function printRatios(title: string, rows: Row[]): void {
  console.log(`| ${title} | Packwright | Peer | Ratio | Target |\n| --- | --: | --: | --: | --- |`);
  for (const [measure, ours, theirs, unit, target] of rows) {
    const amounts = [ours, theirs].map(
      (amount) => `${amount.toFixed(amount < 20 ? 1 : 0)} ${unit}`,
    );
    const verdict =
      target === undefined ? '' : `${target}, ${ours / theirs <= target ? 'met' : 'missed'}`;
    console.log(`| ${[measure, ...amounts, (ours / theirs).toFixed(2), verdict].join(' | ')} |`);
  }
  console.log();
}
