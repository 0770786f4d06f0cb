import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import tseslint from 'typescript-eslint';

export default defineConfig(globalIgnores(['dist']), {
  files: ['src/**/*.{js,ts}'],
  extends: [js.configs.recommended, tseslint.configs.recommended],
  languageOptions: { parserOptions: { projectService: true } },
  rules: {
    eqeqeq: 'error',
    'no-undef': 'off',
    'no-var': 'warn',
    'prefer-const': 'warn',
    '@typescript-eslint/no-floating-promises': 'error',
  },
});
