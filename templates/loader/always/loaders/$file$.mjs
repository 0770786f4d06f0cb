// @ts-check
import { marked } from 'marked';

/**
 * @typedef {object} Options
 * @property {boolean} [breaks] Whether a line break in a paragraph becomes a `<br>`.
 */

/**
 * Turns a Markdown file into a module whose default export is its HTML. HTML in the file is kept
 * as it is, so use this only on files that you trust.
 *
 * @this {import('webpack').LoaderContext<Options>}
 * @param {string} source
 * @returns {Promise<string>}
 */
export default async function $identifier$(source) {
  // webpack checks the options against this schema, and names any that is wrong.
  const { breaks = false } = this.getOptions({
    title: '$file$ options',
    type: 'object',
    properties: { breaks: { type: 'boolean' } },
    additionalProperties: false,
  });
  // The result is cached. If it comes to depend on another file, call this.addDependency(file).
  const html = await marked.parse(source, { breaks });
  return `export default ${JSON.stringify(html)};`;
}
