// What the pre-commit hook runs on the staged files, in this order. Its fixes join the commit.
export default {
  '*.{$scripts$,mjs,cjs}': 'eslint --fix', // @if eslint|ownEslint
  '*.$style$': 'stylelint --fix', // @if stylelint|ownStylelint
  '*.{ts,tsx}': () => 'tsc --noEmit', // @if typescript
  '*': 'prettier --write --ignore-unknown', // @if !foreignFormatter
};
