// Puts the cost of each package import beside it.
import { Lines, type Position } from '../core/text';
import { count, formatBytes } from './format';
import type { ImportCost } from './model';

export interface Hint {
  position: Position;
  label: string;
  tooltip: string;
}

/** Matches an import specifier, the code before it, and the end of its statement. */
const IMPORT =
  /\b(?:from|import|require)\s*(?:\(\s*(?:\/\*.*?\*\/\s*)*)?(['"`])([^'"`\n]+)\1(?:\s*\))?;?/g;

/** The imports are found in the text as it is now, so hints stay with their imports during edits. */
export function costHints(text: string, costs: ImportCost[]): Hint[] {
  if (costs.length === 0) return [];
  const lines = new Lines(text);
  return [...text.matchAll(IMPORT)].flatMap((match) => {
    const cost = costs.find(({ request }) => request === match[2]);
    const position = lines.positionAt(match.index + match[0].length);
    const before = text.slice(Math.max(match.index - 2000, 0), match.index);
    const isComment = /^\s*(\/\/|\/?\*)/.test(lines.line(position.line));
    const isTypeOnly = /\b(import|export)\s+type\s+(\{[^{}]*\}|[\w$*\s]+)\s*$/.test(before);
    return cost && !isComment && !isTypeOnly ? [{ position, ...describe(cost) }] : [];
  });
}

function describe(cost: ImportCost): Omit<Hint, 'position'> {
  const { request, minified, gzip, modules, lazy, sharedWith } = cost;
  if (minified === 0) {
    return { label: '0 B', tooltip: `Tree shaking removed this import from the last build.` };
  }
  const sentences = [
    `In the last build, this file's imports of ${request} brought in ${count(modules, 'module')}, including their own imports.`,
    lazy ? 'They load on demand.' : 'They load with the entry point.',
    sharedWith > 0 ? `It is also imported by ${count(sharedWith, 'other file')}.` : '',
  ];
  return {
    label: `${formatBytes(minified)}, ${formatBytes(gzip)} gzip${lazy ? ', lazy' : ''}`,
    tooltip: sentences.join(' ').trim(),
  };
}
