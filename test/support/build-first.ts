import { execFileSync } from 'node:child_process';

/** Tests run the built product, so vitest builds it first. */
export default function build() {
  execFileSync(process.execPath, ['--import', 'tsx', 'scripts/build.ts'], { stdio: 'inherit' });
}
