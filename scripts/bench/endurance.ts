// Memory over 1,000 cycles of opening, editing and closing a file, with a config change now and then.
import fs from 'node:fs';
import path from 'node:path';
import { Client } from './client';
import { PACKWRIGHT } from './servers';
import { withWorkspace, type Workspace } from './workspace';

const CYCLES = 1000;
const RELOAD_EVERY = 100;
const REPORT_EVERY = 200;

export default function endurance(): Promise<void> {
  return withWorkspace(1, 6, measure);
}

async function measure({ root }: Workspace): Promise<void> {
  const folder = path.join(root, 'src/copy0/internal/operators');
  const files = fs.readdirSync(folder).map((name) => path.join(folder, name));
  const client = await Client.start(PACKWRIGHT, root);
  console.log('| Cycles | Memory | Ratio to the first reading |\n| --: | --: | --: |');
  let first: number | undefined;
  for (let cycle = 1; cycle <= CYCLES; cycle++) {
    const file = files[cycle % files.length] ?? '';
    const text = fs.readFileSync(file, 'utf8');
    client.open(file, text);
    client.type(`${text}\nconst unused${cycle}x = missing${cycle}x;\n`);
    await client.sees(/typescript/, `missing${cycle}x`);
    await client.sees(/eslint/, `unused${cycle}x`);
    client.close();
    if (cycle % REPORT_EVERY === 0) {
      const { megabytes } = client.usage();
      first ??= megabytes;
      console.log(`| ${cycle} | ${megabytes.toFixed(0)} MB | ${(megabytes / first).toFixed(2)} |`);
    }
    if (cycle % RELOAD_EVERY === 0) fs.appendFileSync(path.join(root, 'eslint.config.mjs'), '\n');
  }
  await client.stop();
}
