/** What a tool can do, and how it wants to be scheduled. The engine and both fronts go by these. */
export interface Capabilities {
  /** Its problems are shown in the editor and can have quick fixes. A formatter's are for `check`. */
  diagnostics?: boolean;
  /** The setting `lint.run` can put its checks off until a file is saved. */
  runOnSave?: boolean;
  /** A check starts with a partial result that is quick enough for every keystroke. */
  preview?: boolean;
  /** It reports type errors, also those in Vue, Svelte and Astro components. */
  typeCheck?: boolean;
  /** It has rules that may contradict a formatter. */
  styleRules?: boolean;
  /** It has fixes that are safe to apply without asking. */
  fixAll?: boolean;
  format?: boolean;
  organizeImports?: boolean;
  /** It gives completion, hover and go to definition. */
  assist?: boolean;
  /** It takes any file that it finds, so `check` keeps git-ignored build output away from it. */
  scansAllFiles?: boolean;
  /** It only reads the project's files and packages, and never runs them. */
  staticOnly?: boolean;
}

// The usual sets. A tool can add to one, as in `{ ...LINTER, organizeImports: true }`.

export const TYPE_CHECKER: Capabilities = {
  diagnostics: true,
  typeCheck: true,
  organizeImports: true,
};

export const LINTER: Capabilities = {
  diagnostics: true,
  runOnSave: true,
  styleRules: true,
  fixAll: true,
  scansAllFiles: true,
};

export const FORMATTER: Capabilities = { format: true, scansAllFiles: true };

export const CONFIG_CHECKER: Capabilities = {
  diagnostics: true,
  preview: true,
  fixAll: true,
  assist: true,
  staticOnly: true,
};
