// Finds where a piece of compiled code was written, without a source map. Compilers add, drop and
// move code but keep most words in order, so the best match is the position whose neighbours agree most.

interface Token {
  text: string;
  offset: number;
}

export interface Alignment {
  start: number;
  end: number;
  /** How well the surroundings agree. Comparable between files. */
  score: number;
}

/** How many tokens on each side are compared, and how many may be missing in a row. */
const REACH = 40;
const GAP = 4;

export function align(compiled: string, offset: number, original: string): Alignment | undefined {
  const from = tokenize(compiled);
  const to = tokenize(original);
  const at = from.findIndex((token) => token.offset + token.text.length > offset);
  if (at < 0) return undefined;

  // The compiler may have added the token. The nearest one after it, or else before it, is then used.
  for (const index of [0, 1, 2, 3, 4, -1, -2, -3].map((step) => at + step)) {
    const { text } = from[index] ?? {};
    const candidates = to.flatMap((token, other) => (token.text === text ? [other] : []));
    if (text === undefined || candidates.length === 0) continue;

    const scores = candidates.map((other) => agreement(from, index, to, other));
    const score = scores.reduce((a, b) => Math.max(a, b));
    const best = candidates.filter((_, candidate) => scores[candidate] === score);
    // Among equally good matches, choose the one with the same number of duplicates before it.
    const earlier = from.slice(0, index).filter((token) => token.text === text).length;
    const distance = (other: number): number => Math.abs(candidates.indexOf(other) - earlier);
    const start = to[best.reduce((a, b) => (distance(b) < distance(a) ? b : a))]?.offset ?? 0;
    return { start, end: start + text.length, score: index === at ? score : score / 2 };
  }
  return undefined;
}

/** The word or symbol that starts at `offset`. All quote characters count as the same. */
export function tokenAt(text: string, offset: number): string {
  return tokenize(text.slice(offset, offset + 200))[0]?.text ?? '';
}

function tokenize(text: string): Token[] {
  return Array.from(text.matchAll(/[\p{L}\p{N}_$]+|\S/gu), (match) => ({
    text: match[0].replace(/['`]/, '"'),
    offset: match.index,
  }));
}

/** Near neighbours count for more than far ones, and words for more than symbols. */
function agreement(from: Token[], index: number, to: Token[], other: number): number {
  let score = 0;
  for (const direction of [-1, 1]) {
    let cursor = other;
    for (let step = 1; step <= REACH; step++) {
      const text = from[index + direction * step]?.text;
      if (text === undefined) break;
      for (let gap = 1; gap <= GAP; gap++) {
        if (to[cursor + direction * gap]?.text !== text) continue;
        cursor += direction * gap;
        score += (/\w/.test(text) ? 3 : 1) / (step + gap);
        break;
      }
    }
  }
  return score;
}
