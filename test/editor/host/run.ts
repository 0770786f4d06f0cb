import fs from 'node:fs';
import path from 'node:path';
import Mocha from 'mocha';

/** VS Code calls this inside the extension host. It runs every `*.host.ts` beside this file. */
export async function run() {
  const mocha = new Mocha({ timeout: 180_000, failZero: true });
  for (const file of fs.readdirSync(__dirname).filter((name) => name.endsWith('.host.js'))) {
    mocha.addFile(path.join(__dirname, file));
  }
  const failures = await new Promise<number>((resolve) => mocha.run(resolve));
  if (failures > 0) throw new Error(`${failures} of the tests in the extension host failed.`);
}
