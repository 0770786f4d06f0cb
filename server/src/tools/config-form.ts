// Why a tool could not read a config at all: the way it was saved, or its syntax.
import path from 'node:path';
import { parse as parseScript } from '@babel/parser';
import { parse as parseJson, printParseErrorCode, visit, type ParseError } from 'jsonc-parser';
import { parseDocument as parseYaml } from 'yaml';
import { isRecord, messageOf } from '../core/errors';
import { BOM, type Snapshot } from '../core/snapshot';
import { isScript } from '../project/configs';
import { savedAsUtf16 } from '../project/files';

interface Fault {
  offset: number;
  message: string;
}

/** @param complaint What the tool said. Some allow a mark or comments in JSON, and some do not. */
export function formFault({ file, text, bom }: Snapshot, complaint: string): Fault | undefined {
  const name = path.basename(file);
  const resave = (how: string): Fault => ({
    offset: 0,
    message: `${name} ${how}, which the tool cannot read. Save it as plain UTF-8.`,
  });
  if (savedAsUtf16(file)) return resave('is saved as UTF-16');

  const error = isScript(name) ? scriptError(name, text) : dataError(name, text);
  if (error) {
    return { ...error, message: `Syntax error in ${name}: ${error.message.replace(/\.?$/, '.')}` };
  }

  if (isScript(name) || !complaint.includes('JSON') || !complaint.includes(name)) return undefined;
  if (bom && complaint.includes(BOM)) return resave('starts with a byte-order mark');
  const comments: number[] = [];
  visit(text, { onComment: (offset) => void comments.push(offset) });
  const [offset] = comments;
  return offset === undefined
    ? undefined
    : { offset, message: `${name} cannot have comments. Remove them.` };
}

function scriptError(name: string, text: string): Fault | undefined {
  try {
    const plugins = /tsx?$/.test(name) ? (['typescript'] as const) : [];
    parseScript(text, {
      sourceType: 'unambiguous',
      allowReturnOutsideFunction: true,
      plugins: [...plugins, 'deprecatedImportAssert'],
    });
    return undefined;
  } catch (error) {
    const offset = isRecord(error) ? Number(error.pos) : 0;
    return { offset, message: messageOf(error).replace(/ \(\d+:\d+\)$/, '') };
  }
}

function dataError(name: string, text: string): Fault | undefined {
  if (!/\.(json|ya?ml)$|^\.\w+rc$/.test(name)) return undefined;
  const errors: ParseError[] = [];
  parseJson(text, errors);
  const [asJson] = errors;
  if (!asJson) return undefined;
  if (name.endsWith('.json')) {
    const code = printParseErrorCode(asJson.error);
    const message = code.replace(/(?<=.)[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
    return { offset: asJson.offset, message };
  }
  const [asYaml] = parseYaml(text, { prettyErrors: false }).errors;
  return asYaml && { offset: asYaml.pos[0], message: asYaml.message };
}
