// What a tool can offer while somebody writes.
import type { Location } from './problem';
import type { Range } from './text';

export interface Completion {
  label: string;
  kind: 'option' | 'value' | 'placeholder' | 'module';
  /** What `text` replaces. It lies on one line. */
  range: Range;
  text: string;
  detail?: string;
  markdown?: string;
  deprecated?: boolean;
}

export interface Hover {
  range: Range;
  markdown: string;
}

export interface Definition {
  /** What leads there. */
  range: Range;
  target: Location;
}
