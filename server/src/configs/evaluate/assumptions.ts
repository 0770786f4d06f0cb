// One pass over a config takes one side of every condition. It does so by assuming a hidden value
// for each unknown, so that all conditions on the same unknown agree.
import type { Plain, Unknown } from './values';

export type Mode = 'production' | 'development';

/** Stands for a truthy value that the config never compares with. */
const OTHER = Symbol('other');
export type Assumption = Plain | typeof OTHER;

/** The assumption that would have given a condition its other answer. */
export interface Alternative {
  key: string;
  assumption: Assumption;
  input: boolean;
  /** Equal for the same answer to the same question. */
  id: string;
}

const MODE_WORDS = new Map<Assumption, Mode>([
  ['production', 'production'],
  ['prod', 'production'],
  ['development', 'development'],
  ['dev', 'development'],
]);
const HOLDS_MODE = /^(process\.env\.NODE_ENV|argv\.mode)$/;
const FLAGS: [RegExp, Mode][] = [
  [
    /^(?:\w+\.)+(is_?)?prod(uction)?$|^argv\.p$|^includes\(process\.argv,-+(p|prod\w*)\)$/i,
    'production',
  ],
  [/^(?:\w+\.)+((is_?)?dev(elopment)?|[A-Z]+_(SERVE|DEV_SERVER))$/i, 'development'],
];
/** Objects that a config is always given. */
const ALWAYS_SET = new Set(['env', 'argv', 'argv.env', 'process.env', 'process.argv']);

export function holdsMode(key: string): boolean {
  return HOLDS_MODE.test(key);
}

export class Assumptions {
  /** The answers given, by `Alternative.id`. */
  readonly answered = new Set<string>();
  readonly alternatives: Alternative[] = [];
  /** Some answer would be different in the other mode. */
  usedMode = false;

  /** @param chosen Guesses that replace the usual ones: flags are off, and all else is truthy. */
  constructor(
    readonly mode: Mode,
    readonly chosen: ReadonlyMap<string, Assumption> = new Map(),
  ) {}

  isTruthy(value: Unknown): boolean {
    if (value.text || ALWAYS_SET.has(value.key)) return true;
    const flag = FLAGS.find(([name]) => name.test(value.key));
    if (flag && !this.chosen.has(value.key)) return this.inMode(flag[1]);
    const answer = Boolean(this.assumption(value));
    return this.record(value, 'truthy', answer, answer ? undefined : OTHER);
  }

  equals(value: Unknown, expected: Plain): boolean {
    if (expected == null && (value.text || ALWAYS_SET.has(value.key))) return false;
    const mode = MODE_WORDS.get(expected);
    if (mode && !this.chosen.has(value.key)) return this.inMode(mode);
    if ((expected === true || expected === 'true') && FLAGS.some(([n]) => n.test(value.key))) {
      return this.isTruthy(value);
    }
    const answer = this.assumption(value) === expected;
    return this.record(value, `=${String(expected)}`, answer, answer ? OTHER : expected);
  }

  /** The mode that `value` names, if it is one of the usual carriers of it. */
  modeIn(value: Unknown): Mode | undefined {
    return HOLDS_MODE.test(value.key) ? MODE_WORDS.get(this.assumption(value)) : undefined;
  }

  /** Whether what this pass assumes of the mode is unusual, as that NODE_ENV is `test`. */
  get bendsMode(): boolean {
    return [...this.chosen.keys()].some((key) => HOLDS_MODE.test(key));
  }

  private inMode(mode: Mode): boolean {
    this.usedMode = true;
    return this.mode === mode;
  }

  private assumption({ key, input }: Unknown): Assumption {
    if (this.chosen.has(key)) return this.chosen.get(key);
    if (!HOLDS_MODE.test(key)) return input && !ALWAYS_SET.has(key) ? undefined : OTHER;
    this.usedMode = true;
    return this.mode;
  }

  private record(
    { key, input = false }: Unknown,
    question: string,
    answer: boolean,
    assumption: Assumption,
  ): boolean {
    const id = (given: boolean): string => `${this.mode} ${key} ${question} ${String(given)}`;
    if (!this.answered.has(id(answer)))
      this.alternatives.push({ key, assumption, input, id: id(!answer) });
    this.answered.add(id(answer));
    return answer;
  }
}
