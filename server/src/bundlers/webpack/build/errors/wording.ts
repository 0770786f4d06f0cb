// webpack's messages are written for a terminal. A problem has a position, so it needs no code frame,
// no stack trace and no file name.
import { stripVTControlCharacters } from 'node:util';
import { loaderName } from './loader-inputs';

const MAX_LENGTH = 1500;

const FROM_LOADER = /^Module (?:build failed|Error|Warning)(?: \(from (.+)\))?:\s*/;

const NOISE = [
  // Code frames: Babel, PostCSS and webpack; Sass; SWC.
  /^>? *\d* *[|│].*$/gm,
  /^ *[╷╵,'`]$/gm,
  /^ *(?:[,╭][-─]\[.*|[:·] .*|[`╰][-─]+)$/gm,
  /\n\s*Caused by:\s+(?:\d+: |Syntax Error)[^]*$/g,
  // The position, said in words.
  /^\s*\S.*? \d+:\d+ {2,}(?:root stylesheet|@\w+|[\w-]+\(\)).*$/gm,
  /^\s*(?:Error|Warning) in .+ \(line \d+, column \d+\)$/gm,
  / on line \d+, column \d+ of .*(?=:$)/gm,
  /^\[tsl\] (?:ERROR|WARNING)(?: in .*)?$/gm,
  /^\(\d+:\d+\) (?:(?:\/|[A-Za-z]:\\).*?\.\w+ )?/gm,
  /^(?:\w*Error: )?(?:\/|[A-Za-z]:\\).*?\.\w+: /gm,
  / \(\d+:\d+\):?$/gm,
  /^(?:\/|[A-Za-z]:\\).*\.vue$/gm,
  / ?(?:\[[^[\]\n]+:\d+,\w+\])+$/gm,
  /\n\s*Code:\n[^]*$/g,
  /^(?:Syntax ?Error|CssSyntaxError|Warning)$/gm,
  /^(?:Error: +)?[x×] /gm,
  /^Error: /g,
  /^> .*$/gm,
  /^"(?=export )/g,
  / in JSON at position \d+[^]*/g,
  /(?<=^Module not found: )Error: /g,
  /(?<=^Module not found: .*') in '.*'$/gm,
];

/** Without colours and stack frames, but with everything that gives the position. */
export function plainMessage(message: string): string {
  return withoutRspackSigns(stripVTControlCharacters(message)).replace(
    /\r?\n\s+at .*(?:[:(]\d+\)?|\)|<anonymous>)$/gm,
    '',
  );
}

/** Rspack draws a tree around a message that is otherwise worded as webpack's. */
function withoutRspackSigns(message: string): string {
  if (!/^\s*[×⚠] /.test(message)) return message;
  return message
    .replace(/^\s*[×⚠] (?:ESModulesLinking\w+: )?/, '')
    .replace(/^ *[╰├]─▶ +(?:[×⚠] )?/gm, '')
    .replace(/^(?: +│)+ ?/gm, '');
}

/** The file of the loader that the message blames. */
export function blamedLoader(message: string): string | undefined {
  return FROM_LOADER.exec(message)?.[1];
}

export function withoutHeading(message: string): string {
  return message.replace(FROM_LOADER, '');
}

/** @param placed Whether the problem has a position, which makes one in the text needless. */
export function conciseMessage(message: string, placed: boolean): string {
  const loader = blamedLoader(message);
  const body = withoutHeading(message);
  // Less puts the lines around the error in front of its message.
  const unframed = body.replace(/^[^]*\n *\^\n(?=.*\n\s*Error in .* \(line )/, '');
  const text = (placed ? NOISE.reduce((rest, noise) => rest.replace(noise, ''), unframed) : body)
    .split('\n')
    .map((line) => line.trim())
    .filter(Boolean)
    .join('\n');
  const whole = text || body.trim() || 'An error without a message.';
  const short = whole.length > MAX_LENGTH ? `${whole.slice(0, MAX_LENGTH)}…` : whole;
  const name = loader && loaderName(loader);
  return name && name !== 'transpile.loader.js' ? `${name}: ${short}` : short;
}
