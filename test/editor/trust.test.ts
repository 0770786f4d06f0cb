import { expect } from 'vitest';
import { editorTest } from './support/fixture';

/** A config that leaves the file `ran` behind. */
const telltale = (config) => `require('node:fs').writeFileSync(__dirname + '/ran', '');
module.exports = ${JSON.stringify(config)};
`;

const test = editorTest({
  trusted: false,
  // Older than the embedded tools, so that the status tells whose are running.
  toolbox: 'previous',
  // It must not come in Restricted Mode.
  settings: { 'packwright.types.offer': true },
  files: {
    'package.json': { private: true },
    'tsconfig.json': { compilerOptions: { strict: true, lib: ['es2022'] } },
    'eslint.config.cjs': telltale([{ files: ['**/*.ts'], rules: { 'no-var': 'error' } }]),
    'prettier.config.cjs': telltale({ singleQuote: true }),
    'a.ts': 'export var total = 1;\nexport const copy = totl;\n',
  },
});

test("Restricted Mode runs the embedded tools, and none of the project's code", async ({
  editor,
}) => {
  await editor.open('a.ts');
  await expect.poll(() => editor.codes()).toEqual(['typescript(2552)']);
  await expect
    .poll(() => editor.status())
    .toEqual(
      expect.arrayContaining([
        expect.stringMatching(/^Packwright – Restricted Mode/),
        expect.stringMatching(/^TypeScript 6\.0\.3 – ready, bundled version/),
        expect.stringMatching(/^ESLint.* – ready, bundled version/),
        expect.stringMatching(/^Prettier.* – off: The module prettier/),
      ]),
    );
  await editor.screenshot('trust status');
  await editor.followStatus('Prettier');
  await expect
    .poll(() => editor.notifications())
    .toEqual([expect.stringMatching(/^Prettier.*: The module prettier.config.cjs .*not trusted/)]);
  expect(await editor.quickFixes('totl')).toContain("Change spelling to 'total'");
  expect(editor.project.exists('ran')).toBe(false);
});

test("granting trust starts the project's own tools", async ({ editor }) => {
  await editor.command('Workspaces: Manage Workspace Trust');
  await editor.page
    .getByRole('button', { name: /^Trust\b/ })
    .first()
    .click();
  await editor.page.getByText('You trust this folder').waitFor();
  await editor.open('a.ts');
  await expect
    .poll(() => editor.codes())
    .toEqual(['eslint(no-var)', expect.stringContaining('2552')]);
  await expect
    .poll(() => editor.status())
    .toEqual(
      expect.arrayContaining([
        'TypeScript 5.9.3 – ready, installed version',
        'ESLint 9.39.5 – ready, installed version',
        'Prettier 2.8.8 – ready, installed version',
      ]),
    );
  expect((await editor.status()).join()).not.toContain('Restricted');
  expect(editor.project.exists('ran')).toBe(true);
});
