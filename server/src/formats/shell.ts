// Reads a shell script, such as one in package.json, into the commands that it runs. Nothing is run.
import { forEachChild, parse } from 'unbash';
import type * as Bash from 'unbash';
import type { OffsetRange } from './range';
import { readWord, type Variables, type Word, type WordDoubt } from './shell-words';

export type { Word };

/** A command's words, with any `NAME=value` before them, or the commands of a subshell. */
export type Command = ({ words: Word[] } & OffsetRange) | { subshell: Command[] };

/**
 * A part of the script that `commands` does not describe exactly.
 *
 * - `syntax`: the shell would reject it. What follows may be missing from `commands`.
 * - `condition`: `||`, `!`, `if`, `case` or a test. The commands of every branch are listed.
 * - `loop`: its number of rounds is not known. Its commands are listed once.
 * - `function`: its commands are listed once, where it is defined, and its calls are not.
 * - `pipe`, `redirection`, `background`: the commands are listed, but not how they are connected.
 */
export interface NotUnderstood extends OffsetRange {
  reason:
    | 'syntax'
    | 'condition'
    | 'loop'
    | 'function'
    | 'pipe'
    | 'redirection'
    | 'background'
    | WordDoubt;
}

/**
 * If `notUnderstood` is empty and every command succeeds, sh and bash run exactly `commands`, in
 * this order. Built-in commands such as `cd` are listed like any other, for the caller to interpret.
 */
export interface ShellScript {
  commands: Command[];
  notUnderstood: NotUnderstood[];
}

type Node = Bash.Statement | Bash.CompoundList | Bash.AndOr | Bash.PipelineNode;
type Position = { pos: number; end: number };

/** Nested loops multiply their rounds, so only this many rounds in a script are spelled out. */
const MAX_ROUNDS = 200;

export function parseScript(text: string, variables: Variables = new Map()): ShellScript {
  const { commands, errors = [] } = parse(text);
  const reader = new Reader(errors.map(({ pos }) => pos).filter((pos) => pos < text.length));
  for (const { pos } of errors) reader.note('syntax', { pos, end: text.length });
  return { commands: reader.all(commands, variables), notUnderstood: reader.notUnderstood };
}

class Reader {
  readonly notUnderstood: NotUnderstood[] = [];
  private readonly functions = new Set<string>();
  private rounds = 0;

  /** @param errors The offsets at which the parser met something that it could not read. */
  constructor(private readonly errors: number[]) {}

  note(reason: NotUnderstood['reason'], { pos: start, end }: Position): void {
    const isKnown = this.notUnderstood.some(
      (each) => each.reason === reason && each.start === start,
    );
    if (!isKnown) this.notUnderstood.push({ reason, start, end });
  }

  all(nodes: readonly (Node | undefined)[], variables: Variables): Command[] {
    return nodes.flatMap((node) => (node ? this.read(node, variables) : []));
  }

  private read(node: Node, variables: Variables): Command[] {
    const within = (reason: NotUnderstood['reason'], ...nodes: (Node | undefined)[]): Command[] => {
      this.note(reason, node);
      return this.all(nodes, variables);
    };
    switch (node.type) {
      case 'Command':
        return this.simple(node, variables);
      case 'Statement':
        return node.background
          ? within('background', node.command)
          : this.read(node.command, variables);
      case 'CompoundList':
        return this.all(node.commands, variables);
      case 'BraceGroup':
        return this.read(node.body, variables);
      case 'Subshell':
        return [{ subshell: this.read(node.body, variables) }];
      case 'AndOr':
        if (node.operators.includes('||')) this.note('condition', node);
        return this.all(node.commands, variables);
      case 'Pipeline':
        if (node.prefixes.some(({ type }) => type === 'Negation')) this.note('condition', node);
        if (node.commands.length > 1) this.note('pipe', node);
        return this.all(node.commands, variables);
      case 'Redirected':
        for (const redirect of node.redirects) this.note('redirection', redirect);
        return this.read(node.command, variables);
      case 'If': {
        const branches = [node, ...node.elif].flatMap(({ clause, then }) => [clause, then]);
        return within('condition', ...branches, node.else);
      }
      case 'Case':
        return within('condition', ...node.items.map(({ body }) => body));
      case 'TestCommand':
      case 'ArithmeticCommand':
        return within('condition');
      case 'For':
        return this.forLoop(node, variables);
      case 'While':
        return within('loop', node.clause, node.body);
      case 'ArithmeticFor':
      case 'Select':
        return within('loop', node.body);
      case 'Function':
        this.functions.add(node.name.value);
        return within('function', node.body);
      case 'Coproc':
        return within('background', node.body);
    }
  }

  private simple(node: Bash.Command, variables: Variables): Command[] {
    if (node.name && this.functions.has(node.name.value)) return [];
    const words = [...node.prefix, node.name ?? [], ...node.suffix]
      .flat()
      .flatMap((each): Word[] => {
        if (each.type === 'Word') return [this.word(each, variables)];
        if (each.type === 'Assignment') return [this.assignment(each, variables)];
        this.note('redirection', each);
        return [];
      });
    const last = words.at(-1);
    // The arguments that follow a syntax error are lost, so the list of them is not to be trusted.
    if (last && this.errors.some((pos) => pos >= node.pos && pos <= node.end + 1))
      last.isDynamic = true;
    return last ? [{ words, start: node.pos, end: node.end }] : [];
  }

  /** A loop over plain words, such as `for app in shop admin`, is spelled out round by round. */
  private forLoop(node: Bash.For, variables: Variables): Command[] {
    const name = node.name.value;
    const values = node.wordlist?.map((each) => this.word(each, variables));
    const isPlain = ({ text, isDynamic }: Word): boolean =>
      !isDynamic && /^[\w./:@=-]+$/.test(text);
    this.rounds += values?.length ?? 0;
    if (values?.every(isPlain) && this.rounds <= MAX_ROUNDS && !disturbsLoop(node.body, name)) {
      return values.flatMap(({ text }) => this.read(node.body, new Map(variables).set(name, text)));
    }
    this.note('loop', node);
    return this.read(node.body, new Map([...variables].filter(([other]) => other !== name)));
  }

  private assignment({ name, value, text, ...node }: Bash.Assignment, variables: Variables): Word {
    if (value.type === 'Word' && !node.append && !node.index) {
      const word = this.word(value, variables);
      return { text: `${name}=${word.text}`, isDynamic: word.isDynamic };
    }
    this.note('shell-specific', node);
    return { text, isDynamic: true };
  }

  private word(node: Bash.Word, variables: Variables): Word {
    const { word, doubt } = readWord(node, variables);
    if (doubt) this.note(doubt, node);
    return word;
  }
}

/** Whether a loop's body may change the loop's variable, or leave a round early. */
function disturbsLoop(node: Bash.SyntaxNode, name: string): boolean {
  let found =
    (node.type === 'Assignment' && node.name === name) ||
    (node.type === 'Word' && node.text === name) ||
    (node.type === 'Command' && /^(break|continue|eval)$/.test(node.name?.value ?? ''));
  forEachChild(node, (child) => (found ||= disturbsLoop(child, name)));
  return found;
}
