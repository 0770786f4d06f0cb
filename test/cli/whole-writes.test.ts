import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { linterProject, manifest } from '../support/linters';
import { CLI, Project } from '../support/project';
import { expectWholeWrites, WRITERS } from '../support/write-faults';

describe.skipIf(process.platform === 'win32')('a write is complete or does not happen', () => {
  // test/matrix/whole-writes.test.ts tries every step.
  test.each(Object.keys(WRITERS))('%s, with a full disk or a kill', (name) =>
    expectWholeWrites(WRITERS[name], 1, name === 'Set up' ? 16 : 7),
  );

  /** The system's own short write: `ulimit` counts blocks of 512 bytes. */
  const fixWithinLimit = (project, blocks) => {
    const script = `ulimit -f ${blocks}; trap '' XFSZ; "$0" "$1" fix --only format a.js 2>&1; echo "exit $?"`;
    const options = { cwd: project.root, encoding: 'utf8' } as const;
    return execFileSync('sh', ['-c', script, process.execPath, CLI], options);
  };
  const source = 'f(1,2,3,4,5,6,7,8,9)\n'.repeat(2000);

  test('past a limit on the size of files', () => {
    const project = new Project({ '.prettierrc': {}, 'a.js': source });
    expect(fixWithinLimit(project, 100)).toMatch(/Fixed 0 files[^]*left as it is[^]*exit 2/);
    expect(project.read('a.js')).toBe(source);
    expect(fs.readdirSync(project.root).sort()).toEqual(['.prettierrc', 'a.js']);
  });

  /** A small disk of the command's own, which goes with it. It needs Linux's user namespaces. */
  const withSmallDisk = (folder, ...command) =>
    spawnSync('unshare', [
      ...['--map-root-user', '--mount', 'sh', '-c'],
      ...[
        'mount -t tmpfs -o size=256k tmpfs "$0" && cd "$0/.." && TMPDIR="$0" exec "$@"',
        folder,
        ...command,
      ],
    ]);

  test("in a tool's temporary copy, on a disk that is really full", ({ skip }) => {
    // Formatting makes it longer than the disk, and it still parses when it is cut off.
    const long = 'a;b;c;d;'.repeat(24_000);
    const files = { ...manifest('biome'), 'biome.json': {}, 'a.js': long, 'small/.keep': '' };
    const project = linterProject('linters', files);
    if (withSmallDisk(project.path('small'), 'true').status !== 0) skip();
    const fix = [process.execPath, CLI, 'fix', '--only', 'format', 'a.js'];
    const { status, stderr } = withSmallDisk(project.path('small'), ...fix);
    expect(project.read('a.js') === long).toBe(true);
    expect([status, String(stderr)]).toEqual([2, expect.stringContaining('the disk is full')]);
  });

  test('what a killed run has left is removed by the next', async () => {
    const project = new Project({ '.prettierrc': {}, 'a.js': 'a( )' });
    const gone = execFileSync(process.execPath, ['-p', 'process.pid'], { encoding: 'utf8' });
    const [abandoned, inUse] = [Number(gone), process.pid].map(
      (id) => `.packwright-${id}-0123abcd.tmp`,
    );
    project.write({ [abandoned]: '', [inUse]: '' });
    await project.packwright('fix');
    expect([project.exists(abandoned), project.exists(inUse)]).toEqual([false, true]);
  });
});
