import { lineEndOf } from '../../core/text';

export interface Style {
  newLineCharacter: string;
  convertTabsToSpaces: boolean;
  indentSize: number;
  tabSize: number;
}

/** How `text` is laid out, so that inserted code can match it. */
export function styleOf(text: string): Style {
  const indent = /[{([]\r?\n(\t| {2,8})/.exec(text)?.[1] ?? '  ';
  const size = indent === '\t' ? 4 : indent.length;
  return {
    newLineCharacter: lineEndOf(text),
    convertTabsToSpaces: indent !== '\t',
    indentSize: size,
    tabSize: size,
  };
}
