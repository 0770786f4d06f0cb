import { parseArgs } from 'node:util';

/** A call's arguments, by the long names of its flags. */
export interface Flags {
  operands: string[];
  /** Every flag in order. One without a value has none. */
  all: { name: string; value?: string }[];
  /** True for `--name`; false for `--no-name` and `--name=false`. */
  switch(name: string): boolean | undefined;
  values(name: string): string[];
  /** The last, since that is the one that counts. */
  value(name: string): string | undefined;
  /** A count such as `--max-warnings`, for which -1 sets no limit. */
  limit(name: string): number | undefined;
}

/**
 * @param valued The flags that take a value, such as `config`. Every other flag is a switch.
 * @param short The long name of each one-letter flag.
 */
export function readFlags(
  args: string[],
  valued: readonly string[],
  short: Record<string, string> = {},
): Flags {
  const shortOf = new Map(Object.entries(short).map(([letter, name]) => [name, letter]));
  const options = Object.fromEntries(
    [...valued, ...shortOf.keys()].map((name) => {
      const type = valued.includes(name) ? ('string' as const) : ('boolean' as const);
      const letter = shortOf.get(name);
      return [name, letter ? { type, short: letter } : { type }];
    }),
  );
  const spaced = args.flatMap((arg) => /^(-\w)=(.*)$/s.exec(arg)?.slice(1) ?? arg);
  const { tokens, positionals } = parseArgs({ args: spaced, options, strict: false, tokens: true });
  const all = tokens.flatMap((token) =>
    token.kind === 'option' ? { name: token.name, value: token.value } : [],
  );
  const values = (wanted: string): string[] =>
    all.flatMap(({ name, value }) => (name === wanted ? (value ?? []) : []));
  return {
    operands: positionals,
    all,
    values,
    value: (name) => values(name).at(-1),
    switch(wanted) {
      const last = all.findLast(({ name }) => name === wanted || name === `no-${wanted}`);
      return last && last.name === wanted && last.value !== 'false';
    },
    limit(name) {
      const limit = Number(values(name).at(-1));
      return limit >= 0 ? limit : undefined;
    },
  };
}

/** For a call's `doubt`: those of its flags that match `names`, which Packwright does not obey. */
export function ignoredFlags({ all }: Flags, names: RegExp): string | undefined {
  const found = all.filter(({ name }) => names.test(name)).map(({ name }) => `--${name}`);
  return found.length > 0 ? `Packwright ignores ${found.join(' and ')}` : undefined;
}
