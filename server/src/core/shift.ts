import { diffEdits } from './edits';
import { Lines, type Range } from './text';

/**
 * Carries ranges of `before` over to `after`, so that a slow tool's squiggles stay on their text
 * until it answers again. A range whose text has been edited has no place there.
 */
export function rangeShifter(before: string, after: string): (range: Range) => Range | undefined {
  const [from, to] = [new Lines(before), new Lines(after)];
  const spans = diffEdits(before, after).map(({ range, newText }) => {
    const [start, end] = [from.offsetAt(range.start), from.offsetAt(range.end)];
    return { start, end, growth: newText.length - (end - start) };
  });
  return (range) => {
    const [start, end] = [from.offsetAt(range.start), from.offsetAt(range.end)];
    let shift = 0;
    for (const span of spans) {
      if (span.end <= start) shift += span.growth;
      else if (span.start < end) return undefined;
    }
    return to.rangeAt(start + shift, end + shift);
  };
}
