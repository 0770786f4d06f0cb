import { expect, test } from 'vitest';
import { referencesIn } from '../../server/src/formats/css';

/** «…» marks the URL of an import, and ‹…› any other. builds.test.ts asks a real bundler. */
test.each([
  ['css', `@import url(«a.css»); @IMPORT"«b.css»" screen; @import URL( '«c d.css»' ) layer(x);`],
  ['css', `a{background:url( ‹a.png› ),url("‹b (1).png›");content:"url(no.png)"}`],
  ['css', `/* @import 'no.css'; */ a{content:"/*";background:url(‹a.png›)} /* */`],
  ['css', `@namespace svg url(no); @supports (mask: url(no.svg)) { a { mask: url(‹a.svg›) } }`],
  ['css', `a { background: my-url(no.png), url(), url(‹//cdn.example/a.png›)`],
  ['scss', `@use '«a»' with ($b: 'no', $c: url(‹c.png›)); @import '«d»',\r\n  '«e»';`],
  [
    'scss',
    `a { color: red; // it's url(no.png)\n  mask: url(‹a.svg›) } //* url(no.png)\n@use '«b»'`,
  ],
  ['scss', `a { background: url('no' + $name); @include icon(url(‹a.png›)); }`],
  ['sass', `@use '«a»'\n@use '«b»'\na\n  background: url(‹c.png›)`],
  ['sass', `@use '«a»' // note\r@use '«b»'\r// end`],
  ['less', `@import (reference, once) '«a»'; @icon: url(‹b.png›);`],
  ['styl', `@import '«a»'\n@import 'themes/' + name`],
])('%s: %s', (extension, marked) => {
  const text = marked.replace(/[«»‹›]/g, '');
  let shown = text;
  for (const { kind, url, start, end } of referencesIn({ file: `a.${extension}`, text }).reverse())
    shown = shown.slice(0, start) + (kind === 'url' ? `‹${url}›` : `«${url}»`) + shown.slice(end);
  expect(shown).toBe(marked);
});

test('decodes escapes, and gives the comments and options that apply', () => {
  const text = `/* 1 */ @import (optional) 'a'; b { /* 2 */ mask: url(a\\ b.svg), /* 3 */ url(c) }`;
  expect(referencesIn({ file: 'a.less', text })).toMatchObject([
    { url: 'a', comments: ['/* 1 */'], options: ['optional'] },
    { url: 'a b.svg', comments: ['/* 2 */'] },
    { url: 'c', comments: ['/* 2 */', '/* 3 */'] },
  ]);
});
