import type { Diagnostic, WorkspaceEdit } from 'vscode-languageserver-types';
import { SEVERITIES, type FileChange, type Problem } from '../../../core/problem';
import { fileOf } from './connection';

/**
 * The language server does not say which errors are the parser's, and the checker has codes among
 * them. These are the ranges that TypeScript's scanner and parser use.
 */
const PARSER_CODES =
  '1002-1003 1005 1007 1010-1012 1034 1068 1109-1110 1121 1124-1132 1134-1140 1144-1146 1160-1161 ' +
  '1177-1181 1185 1198-1199 1351-1353 1357 1381-1382 1385-1390 1434-1443 1472 1487-1490 2657 2809 ' +
  '17002 17006-17008 17014-17015';

const PARSER_RANGES = PARSER_CODES.split(' ').map((range) => range.split('-').map(Number));

function isParserCode(code: number): boolean {
  return PARSER_RANGES.some(([first = 0, last = first]) => first <= code && code <= last);
}

export function toProblem(file: string, diagnostic: Diagnostic): Problem {
  const { range, severity = 1, code, message, tags = [], relatedInformation } = diagnostic;
  const [tag] = tags.map((number) => (number === 1 ? 'unused' : 'deprecated'));
  return {
    file,
    range,
    // For editors the server plays down unused code, which `tsc` can report as an error.
    severity: severity === 2 ? 'error' : (SEVERITIES[severity - 1] ?? 'error'),
    source: 'typescript',
    code: String(code),
    message: typeof message === 'string' ? message : message.value,
    tag: isParserCode(Number(code)) ? 'syntax' : tag,
    related: relatedInformation?.map(({ location, message }) => ({
      file: fileOf(location.uri),
      range: location.range,
      message,
    })),
  };
}

export function toChanges(edit: WorkspaceEdit | undefined): FileChange[] {
  return Object.entries(edit?.changes ?? {}).map(([uri, edits]) => ({ file: fileOf(uri), edits }));
}
