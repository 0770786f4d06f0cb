import fs from 'node:fs';
import { expect, test } from 'vitest';
import { MAX_VSIX_BYTES, packageExtension } from '../../scripts/vsix';
import { Project } from '../support/project';

test('the .vsix stays under its limit', async () => {
  const vsix = new Project().path('packwright.vsix');
  await packageExtension(vsix);
  expect(fs.statSync(vsix).size).toBeLessThan(MAX_VSIX_BYTES);
});
