import { withExtensions } from '../../project/configs';
import type { ProgramPackage } from '../program/configs';

export const OXLINT: ProgramPackage = {
  name: 'oxlint',
  title: 'oxlint',
  bin: 'bin/oxlint',
  configNames: [
    ...withExtensions('.oxlintrc', 'json jsonc'),
    ...withExtensions('oxlint.config', 'ts mts'),
  ],
  otherInputs: ['.gitignore', '.eslintignore', 'oxlint-suppressions.json', 'package.json'],
  variables: /^OX(C|LINT)_/,
};
