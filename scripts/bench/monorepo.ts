// How many processes 50 packages take, each with configs of its own and a file open.
import fs from 'node:fs';
import path from 'node:path';
import { Client } from './client';
import { PACKWRIGHT } from './servers';
import { withWorkspace, type Workspace } from './workspace';

const PACKAGES = 50;
const CONFIGS = ['package.json', 'tsconfig.json', 'eslint.config.mjs', '.prettierrc'];

export default function monorepo(): Promise<void> {
  return withWorkspace(1, 6, measure);
}

async function measure({ root }: Workspace): Promise<void> {
  const text = 'const unused = missing;\n';
  const files = Array.from({ length: PACKAGES }, (_, n) => {
    const home = path.join(root, `packages/p${n}`);
    for (const name of CONFIGS) fs.cpSync(path.join(root, name), path.join(home, name));
    fs.mkdirSync(path.join(home, 'src'));
    fs.writeFileSync(path.join(home, 'src/index.ts'), text);
    return path.join(home, 'src/index.ts');
  });

  const client = await Client.start(PACKWRIGHT, root);
  console.log('| Packages with a file open | Processes | Memory |\n| --: | --: | --: |');
  for (const [index, file] of files.entries()) {
    client.open(file, text);
    await Promise.all([client.sees(/typescript/, 'missing'), client.sees(/eslint/, 'unused')]);
    if (![1, 10, PACKAGES].includes(index + 1)) continue;
    const { processes, megabytes } = client.usage();
    console.log(`| ${index + 1} | ${processes} | ${megabytes.toFixed(0)} MB |`);
  }
  await client.stop();
}
