/** An ESLint config with typed lint, and a rule that runs `body` on a file with the word TRIGGER. */
export const typedLintThat = (body) => `
import fs from 'node:fs';
import tseslint from 'typescript-eslint';
const rule = { create: (context) => { if (context.sourceCode.text.includes('TRIGGER')) { ${body} } return {}; } };
export default [{
  files: ['*.ts'],
  languageOptions: { parser: tseslint.parser, parserOptions: { projectService: true } },
  plugins: { ts: tseslint.plugin, own: { rules: { rule } } },
  rules: { 'own/rule': 'error', 'ts/no-floating-promises': 'error' },
}];
`;
