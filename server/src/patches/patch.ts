// A patch is code that relies on a private part of Node or of another package. Any release can
// break it, so each one is described as a `Patch` and checked with `probe`. See docs/patches.md.

export interface Patch {
  /** `Node`, or the name of the package. */
  target: string;
  /** The private part that the patch relies on. */
  part: string;
  /** The releases that the tests run it on, such as `5.4`. */
  testedOn: readonly string[];
  /** What is lost without it. It completes the sentence "Packwright cannot …". */
  purpose: string;
}

export const TESTED_NODES = ['20', '22', '24'];

/** Shows a message to the user. In a worker, stderr goes to the log. */
export type Warn = (message: string) => void;

/** For a patch without which a result would be wrong: the tool fails with the message. */
export const fail: Warn = (message) => {
  throw new Error(message);
};

/**
 * Warns if a patch no longer fits the installed release.
 * @param applies Whether the private part is still as the patch expects it.
 * @returns `applies`, so that the caller can skip the patch.
 */
export function probe(
  { target, part, testedOn, purpose }: Patch,
  { applies, version }: { applies: boolean; version?: string },
  warn: Warn = console.error,
): boolean {
  if (!applies) {
    const release = version ? `${target} ${version}` : `This release of ${target}`;
    warn(
      `${release} has changed ${part}, so Packwright cannot ${purpose}. ` +
        `Update Packwright, or use a release of ${target} that it is tested with: ${testedOn.join(', ')}.`,
    );
  }
  return applies;
}

/** Calls the original method, with the original arguments unless others are given. */
export type Proceed = (args?: unknown[]) => unknown;

/**
 * Wraps a method. A Proxy keeps its name, length and properties, such as `promisify.custom`.
 * @returns False if there is no such method, in which case nothing is changed.
 */
export function around(
  owner: object,
  name: string,
  wrapper: (proceed: Proceed, args: unknown[], self: unknown) => unknown,
): boolean {
  const methods = owner as Record<string, unknown>;
  const original = methods[name];
  if (typeof original !== 'function') return false;
  methods[name] = new Proxy(original, {
    apply: (method, self, args: unknown[]) =>
      wrapper((given = args) => Reflect.apply(method, self, given), args, self),
  });
  return true;
}
