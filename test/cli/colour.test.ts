import { expect, test } from 'vitest';
import { CLI, Project } from '../support/project';
import { tsconfig } from '../support/setups';

const FILES = {
  'package.json': { name: 'app' },
  'tsconfig.json': tsconfig(),
  'src/index.ts': "import './missing';\nexport const a: string = 1;\n",
};

test.each(['check', 'fix', 'bundle', 'init shop --yes', 'init --yes', 'new loader shout --yes'])(
  'in a pipe, `%s` has colour only if asked, in CI too',
  async (command) => {
    const print = async (env) => {
      const project = new Project(FILES);
      const { stdout, stderr } = await project.node([CLI, ...command.split(' ')], { env });
      return stdout + stderr;
    };
    expect(await print({ CI: 'true' })).not.toContain('\x1b');
    expect(await print({ CI: 'true', FORCE_COLOR: '0' })).not.toContain('\x1b');
    expect(await print({ FORCE_COLOR: '1' })).toMatch(/\[3\dm/);
  },
);
