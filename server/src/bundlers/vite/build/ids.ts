import path from 'node:path';

/** The file that a module was made from. A virtual module's id starts with a null character. */
export function fileOfId(id: string | undefined): string | undefined {
  const name = id?.replace(/\?.*/s, '');
  return name && !name.startsWith('\0') && path.isAbsolute(name) ? path.resolve(name) : undefined;
}
