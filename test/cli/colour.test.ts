import { expect, test } from 'vitest';
import { CLI, Project } from '../support/project';
import { tsconfig } from '../support/setups';

const FILES = {
  'package.json': { name: 'app' },
  'tsconfig.json': tsconfig(),
  'src/index.ts': "import './missing';\nexport const a: string = 1;\n",
};

const RED_ERROR = '\x1b[31merror';
const CYAN_STEP = '\x1b[36m';

test.each([
  ['check', RED_ERROR],
  ['fix', RED_ERROR],
  ['bundle', RED_ERROR],
  ['init shop --yes', CYAN_STEP],
  ['init --yes', CYAN_STEP],
  ['new loader shout --yes', CYAN_STEP],
])('in a pipe, `%s` has colour only if asked, in CI too', async (command, coloured) => {
  const print = async (env) => {
    const project = new Project(FILES);
    return project.node([CLI, ...command.split(' ')], { env: { CI: 'true', ...env } });
  };
  for (const env of [{}, { FORCE_COLOR: '', NO_COLOR: '' }, { FORCE_COLOR: '0' }]) {
    const { stdout, stderr } = await print(env);
    expect(stdout + stderr).not.toContain('\x1b');
  }
  expect((await print({ CI: undefined, FORCE_COLOR: '1', NO_COLOR: '' })).stdout).toContain(
    coloured,
  );
});
