/** A part of a text, by offsets. `end` is the first offset after it. */
export interface OffsetRange {
  start: number;
  end: number;
}
