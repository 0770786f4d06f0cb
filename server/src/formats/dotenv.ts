// Reads .env files. Node's `util.parseEnv` and the dotenv package give no positions, so this is
// written by hand, and tested against both.

export interface EnvVariable {
  name: string;
  /** The offsets of the name. */
  start: number;
  end: number;
  /** Without its quotes or comment. References such as `${OTHER}` are not expanded. */
  value: string;
  /** The value as it is written, with any quotes, escapes and comment. */
  raw: string;
}

const NAME = String.raw`^[^\S\r\n]*(?:export[ \t]+)?(?<name>[\w.-]+)[ \t]*[=:][ \t]*`;
/** A quoted value may span lines. With more than a comment after it, the quotes are plain text. */
const QUOTED = String.raw`(?<quote>["'\x60])(?<quoted>(?:\\\k<quote>|(?!\k<quote>)[^])*)\k<quote>[ \t]*(?:#[^\r\n]*)?$`;
const UNQUOTED = String.raw`(?<unquoted>[^#\r\n]*)[^\r\n]*`;
const ASSIGNMENT = new RegExp(`${NAME}(?<raw>${QUOTED}|${UNQUOTED})`, 'dgm');

/** Matches `.env`, `.env.local`, `.env.production` and so on. */
export function isEnvFile(name: string): boolean {
  return /^\.env($|\.)/.test(name);
}

/** Every assignment in the file, in order. Where a name is repeated, the last one counts. */
export function parseDotenv(text: string): EnvVariable[] {
  return [...text.matchAll(ASSIGNMENT)].map(({ groups = {}, indices }) => {
    const { name = '', raw = '', quote, quoted, unquoted = '' } = groups;
    const [start, end] = indices?.groups?.name ?? [0, 0];
    const value = quoted?.replace(/\r\n?/g, '\n') ?? unquoted.trim();
    return { name, start, end, raw, value: quote === '"' ? unescaped(value) : value };
  });
}

function unescaped(value: string): string {
  return value.replaceAll('\\n', '\n').replaceAll('\\r', '\r');
}
