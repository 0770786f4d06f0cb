// The demo's tour, as a person takes it. Each case leaves the files of the others alone.
import { expect } from 'vitest';
import { editorTest } from './support/fixture';

const test = editorTest({ demo: true });

test("lists each problem once, beside VS Code's own TypeScript", async ({ editor }) => {
  await editor.open('src/index.ts');
  await expect
    .poll(() => editor.status())
    .toContainEqual(expect.stringMatching(/^TypeScript.*ready/));
  await expect
    .poll(() => editor.codes())
    .toEqual([
      'ts(2322)',
      'ts(2551)',
      'eslint(@typescript-eslint/no-floating-promises)',
      'eslint(prefer-const)',
    ]);
  await editor.page.locator('.squiggly-error').first().waitFor();
  await editor.page.locator('.squiggly-warning').first().waitFor();
});

test('the status names the version and state of each tool', async ({ editor }) => {
  await editor.open('src/index.ts');
  await expect
    .poll(() => editor.status())
    .toEqual(
      expect.arrayContaining([
        'TypeScript 6.0.3 – ready, installed version',
        'ESLint 10.17.0 – ready, installed version',
        'Prettier 3.10.3 – ready, installed version',
      ]),
    );
});

test("a rule's name links to its page", async ({ editor }) => {
  await editor.open('src/index.ts');
  await expect.poll(() => editor.codes()).toContain('eslint(prefer-const)');
  const link = editor.page.locator('.markers-panel a', { hasText: 'prefer-const' });
  expect(await link.getAttribute('href')).toBe('https://eslint.org/docs/latest/rules/prefer-const');
});

test("TypeScript's quick fix is offered once, and works", async ({ editor }) => {
  await editor.open('src/index.ts');
  await expect.poll(() => editor.codes()).toContain('ts(2551)');
  const fixes = await editor.quickFixes('tipPercnt');
  expect(fixes.filter((title) => title.includes("'tipPercent'"))).toHaveLength(1);
  await editor.applyFix("'tipPercent'");
  await expect.poll(() => editor.text()).toContain('rememberTip(bill.tipPercent)');
  await expect.poll(async () => (await editor.codes()).join()).not.toContain('2551');
});

test("ESLint's suggestions are offered beside its disable comments", async ({ editor }) => {
  await editor.open('src/index.ts');
  await expect.poll(async () => (await editor.codes()).join()).toContain('no-floating-promises');
  const fixes = await editor.quickFixes('navigator');
  await editor.screenshot('demo quick fixes');
  expect(fixes.filter((title) => /^Disable .*no-floating-promises/.test(title))).toHaveLength(2);
  await editor.applyFix('void');
  await expect.poll(() => editor.text()).toContain('void navigator.clipboard');
  await expect.poll(async () => (await editor.codes()).join()).not.toContain('floating');
});

test('JavaScript is checked where the project asks for it', async ({ editor }) => {
  await editor.open('src/preferences.js');
  await expect
    .poll(async () => (await editor.codes()).filter((code) => code.includes('2345')))
    .toEqual(['ts(2345)']);
});

test('the Fix all command applies the safe fixes, and leaves the others', async ({ editor }) => {
  await editor.open('src/bill.ts');
  await editor.command('Packwright: Fix all');
  await expect.poll(() => editor.text()).toMatch(/people == 0.*\n +const total.*\n +const share/);
});

test('saving fixes and then formats', async ({ editor }) => {
  await editor.open('src/money.ts');
  await editor.replace('const euros', 'var euros');
  await editor.save();
  await expect
    .poll(() => editor.project.read('src/money.ts'))
    .toMatch(/^const euros = new Intl.NumberFormat\('en', \{\n {2}style: 'currency',\n/);
});

test('Restart starts the tools again, and the output channel tells of it', async ({ editor }) => {
  await editor.open('src/bill.ts');
  await editor.command('Packwright: Show output');
  await expect.poll(() => editor.output()).toMatch(/\[info\] eslint: .*10\.17\.0/);
  await editor.command('View: Clear Output');
  await expect.poll(() => editor.output()).toBe('');

  await editor.command('Packwright: Restart');
  await expect.poll(() => editor.output()).toMatch(/\[info\] eslint: .*10\.17\.0/);
  await editor.screenshot('demo output');
  await expect
    .poll(async () => (await editor.codes()).filter((code) => code.includes('eqeqeq')))
    .toEqual(['eslint(eqeqeq)']);
  expect(await editor.notifications()).toEqual([]);
});

test("Stylelint's problems show once beside VS Code's own, and saving fixes them", async ({
  editor,
}) => {
  const inStyles = async () =>
    (await editor.codes()).filter((code) => /^(css|stylelint)/.test(code));
  await editor.open('src/style.css');
  await expect
    .poll(async () => (await inStyles()).sort())
    .toEqual([
      'css(unknownProperties)',
      'stylelint(color-hex-length)',
      'stylelint(length-zero-no-unit)',
    ]);
  await editor.screenshot('demo stylelint');
  await editor.save();
  await expect.poll(() => editor.project.read('src/style.css')).toContain('#2a6;\n  margin: 0;');
  expect(editor.project.read('src/style.css')).toContain('label {\n  display: flex;');
  await expect.poll(inStyles).toEqual(['css(unknownProperties)']);
});
