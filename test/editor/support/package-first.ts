import fs from 'node:fs';
import path from 'node:path';
import { createProfile } from '../../../scripts/editor/profile';
import { packageExtension } from '../../../scripts/vsix';
import { driver, temporaryFolder } from './driver';

declare module 'vitest' {
  interface ProvidedContext {
    /** An extensions folder into which the editor has installed the .vsix. */
    extensions: string;
  }
}

/** Packages and installs the extension once, for every test file. */
export default async function setUp(project) {
  const home = temporaryFolder();
  const vsix = path.join(home, 'packwright.vsix');
  const profile = createProfile(home);
  await packageExtension(vsix);
  await driver().install(vsix, profile);
  project.provide('extensions', profile.extensions);
  return () => fs.rmSync(home, { recursive: true, force: true, maxRetries: 5 });
}
