// typescript-eslint takes a ready-made program through its public option `programs`, but a config
// cannot supply it: each pass of a fix needs the program of its own text, and plugins reuse the
// config's options to parse other files. So the option is added to each call of the parser.
import { createRequire } from 'node:module';
import { isRecord } from '../core/errors';
import { probe, type Patch } from './patch';

export const TYPESCRIPT_ESTREE: Patch = {
  target: 'typescript-eslint',
  part: 'parseAndGenerateServices in typescript-estree/dist/parser.js',
  testedOn: ['8.76'],
  purpose: "share TypeScript's program with ESLint, and uses more memory",
};

type Options = Record<string, unknown>;
export type Parse = (text: string, options: Options) => unknown;

const PACKAGE = /[\\/]@typescript-eslint[\\/]typescript-estree[\\/]/;
const PARSER = /[\\/]typescript-estree[\\/]dist[\\/]parser\.js$/;

/**
 * Wraps the parser of every loaded typescript-estree.
 * @param typescript All of them must use this module, since a program works only with its own.
 * @returns Whether there is a parser, and all were wrapped.
 */
export function wrapParsers(typescript: unknown, wrap: (parse: Parse) => Parse): boolean {
  const loaded = Object.keys(require.cache).filter((file) => PACKAGE.test(file));
  const parsers = loaded.filter((file) => PARSER.test(file));
  if (loaded.length === 0) return false;
  if (parsers.some((file) => createRequire(file)('typescript') !== typescript)) return false;

  const replace = (file: string): boolean => {
    const exported: unknown = require.cache[file]?.exports;
    if (!isRecord(exported) || typeof exported.parseAndGenerateServices !== 'function')
      return false;
    const parse = exported.parseAndGenerateServices as Parse;
    return Reflect.set(exported, 'parseAndGenerateServices', wrap(parse));
  };
  return probe(TYPESCRIPT_ESTREE, { applies: parsers.length > 0 && parsers.every(replace) });
}
