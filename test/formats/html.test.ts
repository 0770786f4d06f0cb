import { createRequire } from 'node:module';
import path from 'node:path';
import fc from 'fast-check';
import { parse } from 'parse5';
import { expect, test } from 'vitest';
import { toolbox } from '../../scripts/installs';
import { blocksIn, tagsIn } from '../../server/src/formats/html';

const pick = fc.constantFrom;
const slice = (text, range) => range && text.slice(range.start, range.end);

test('gives the position of each value, however it is quoted', () => {
  const text = `</b >\r\n<IMG a="1" B = '2'\nc=3/4 d e="" a="again" f="x&amp;y" g=5>`;
  const [tag] = tagsIn({ file: 'a.html', text });
  expect(slice(text, tag)).toBe(text.slice(7));
  expect([...tag.attributes].map(([name, at]) => [name, at.value, slice(text, at)])).toEqual([
    ['a', '1', '1'],
    ['b', '2', '2'],
    ['c', '3/4', '3/4'],
    ['d', '', ''],
    ['e', '', ''],
    ['f', 'x&y', 'x&amp;y'],
    ['g', '5', '5'],
  ]);
});

test('finds the scripts and links of a page that parse5, which Vite uses, finds', () => {
  const loading = pick(
    '<script type="module" src="/a.js"></script>',
    '<SCRIPT SRC=b.js></SCRIPT >',
    `<script data-x='>' src='c.js?x=1&amp;y=2'></script>`,
    '<script>if (a<b) s = "<link href=no.css>"</script>',
    '<link\r\n  href = "d.css"/>',
    '1 < 2',
    '</p>',
    '<% if (a) { %>',
  );
  const wrappers = ['textarea', 'title', 'style', 'iframe', 'xmp', 'noscript', 'template', 'div'];
  const part = fc.oneof(
    loading,
    loading.map((inner) => `<!-- ${inner} -->`),
    fc.tuple(pick(...wrappers), loading).map(([name, inner]) => `<${name}>${inner}</${name}>`),
  );
  const all = (node) => [node, ...((node.content ?? node).childNodes ?? []).flatMap(all)];
  fc.assert(
    fc.property(fc.array(part), (parts) => {
      const text = `<!doctype html><body>${parts.join('\n')}`;
      const expected = all(parse(text, { sourceCodeLocationInfo: true, scriptingEnabled: false }))
        .filter(({ tagName }) => /^(script|link)$/.test(tagName))
        .map(({ attrs, sourceCodeLocation: { startTag, endTag } }) => ({
          range: [startTag.startOffset, startTag.endOffset],
          values: attrs.map(({ name, value }) => [name, value]),
          bodyEnd: endTag?.startOffset,
        }));
      const found = tagsIn({ file: 'index.html', text })
        .filter(({ name }) => /^(script|link)$/.test(name))
        .map(({ start, end, attributes, body }) => ({
          range: [start, end],
          values: [...attributes].map(([name, { value }]) => [name, value]),
          bodyEnd: body?.end,
        }));
      expect(found).toEqual(expected);
    }),
    { seed: 1, numRuns: 300 },
  );
});

test("finds the scripts of a component that Vue's compiler finds", () => {
  const vue = createRequire(path.join(toolbox('vite-vue'), 'any.js'))('vue/compiler-sfc');
  const markup = pick(
    '<textarea v-model="a" />',
    '<Title />',
    '<template v-if="a > b"><br></template>',
    '{{ a<b }}',
    `{{ '<script>' }}`,
    '<script>nested()</script>',
    '<p :a="`<script>`"></p>',
  );
  const script = pick(
    '<script setup lang="ts" generic="T extends Array<string>">import "a"</script>',
    '<script setup>\r\nconst a = "<template>"\r\n</script >',
  );
  const blocks = fc
    .tuple(fc.array(markup), script)
    .chain(([inner, setup]) =>
      fc.shuffledSubarray([
        `<template>${inner.join('')}</template>`,
        setup,
        '<script>export default {}</script>',
        '<!-- <script>old()</script> -->',
        '<docs><script>example()</script></docs>',
        '<style>a > b {}</style>',
      ]),
    );
  fc.assert(
    fc.property(blocks, (parts) => {
      const text = parts.join('\n');
      const { script, scriptSetup } = vue.parse(text).descriptor;
      const found = blocksIn({ file: 'A.vue', text }).filter(({ name }) => name === 'script');
      expect(found.map(({ body }) => slice(text, body)).sort()).toEqual(
        [script, scriptSetup].flatMap((each) => each?.content ?? []).sort(),
      );
    }),
    { seed: 1, numRuns: 300 },
  );
});

test.each([
  ['A.vue', '<template><div class="a">\n<script>x</script>'],
  ['A.svelte', '<svelte:head><script>no</script></svelte:head>{#if a}<b/>{/if}<script>x</script>'],
  ['A.astro', '---\nconst a = "<script>";\n---\n<script>x</script>'],
])('finds the one script of %s', (file, text) => {
  const scripts = blocksIn({ file, text }).filter(({ name }) => name === 'script');
  expect(scripts.map(({ body }) => slice(text, body))).toEqual(['x']);
});
