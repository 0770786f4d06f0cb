// Turns a word of a shell script into the argument that a program gets.
import type { Word as WordNode, WordPart } from 'unbash';

export interface Word {
  /** Without its quotes. An expansion whose value is not known stays as it is written. */
  text: string;
  /** It has `*`, `?` or `[…]` outside quotes, so the shell may replace it with file names. */
  isGlob?: boolean;
  /** It uses a variable or another command's output, so only a run can tell what it is. */
  isDynamic?: boolean;
}

/**
 * - `expansion`: a variable, arithmetic or another command's output.
 * - `shell-specific`: sh, bash and cmd.exe read it differently, as with `{a,b}`, `~` or `src\lib`.
 */
export type WordDoubt = 'expansion' | 'shell-specific';

/** The variables whose values are known. None has a space or a glob in it. */
export type Variables = ReadonlyMap<string, string>;

export function readWord(node: WordNode, variables: Variables): { word: Word; doubt?: WordDoubt } {
  const doubts = new Set<WordDoubt>();
  let isGlob = false;
  // A script that was written for Windows separates folders with backslashes, which sh would drop.
  const afterSeparator = /^\\|\//.test(node.text) ? /\w/ : /[\w.*@]/;

  const unescape = (text: string): string =>
    text.replace(/\\(.)/gs, (written, next: string) => {
      if (!afterSeparator.test(next)) return next === '\n' ? '' : next;
      doubts.add('shell-specific');
      return written;
    });

  const read = (part: WordPart): string => {
    switch (part.type) {
      case 'Literal':
        return unescape(part.text);
      case 'SingleQuoted':
        return part.value;
      case 'DoubleQuoted':
        return part.parts
          .map((each) => (each.type === 'Literal' ? each.value : read(each)))
          .join('');
      case 'Glob':
        isGlob = true;
        return part.text;
      case 'BraceExpansion':
        doubts.add('shell-specific');
        return part.parts ? `{${part.parts.map(read).join('')}}` : part.text;
      case 'ExtendedGlob':
        doubts.add('shell-specific');
        return part.text;
      case 'AnsiCQuoted':
        doubts.add('shell-specific');
        return part.value;
      default: {
        const value = variables.get(/^\$\{?(\w+)\}?$/.exec(part.text)?.[1] ?? '');
        if (value === undefined) doubts.add('expansion');
        return value ?? part.text;
      }
    }
  };

  const text = node.parts ? node.parts.map(read).join('') : unescape(node.text);
  // `%NAME%` is a variable in cmd.exe, which has no single quotes.
  if (/^[^']*%\w+%/.test(node.text)) doubts.add('expansion');
  if (node.text.startsWith('~')) doubts.add('shell-specific');
  const isDynamic = doubts.has('expansion');
  return { word: { text, isGlob, isDynamic }, doubt: isDynamic ? 'expansion' : [...doubts][0] };
}
