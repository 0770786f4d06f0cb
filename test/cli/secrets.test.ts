// No value from a .env file is printed, and no reader waits on one that is a named pipe.
import { execFile, execFileSync } from 'node:child_process';
import { describe, expect, onTestFinished, test } from 'vitest';
import { Secrets } from '../../server/src/project/secrets';
import { eventually } from '../support/editor';
import { CLI, Project } from '../support/project';
import { editorOn, logOf, reports } from '../support/setups';

const TOKEN = 'made/up+value_Zq977';
const ENV = `TOKEN="${TOKEN}"\n`;
const failing = (file) => `process.loadEnvFile('${file}');
console.log('Using', process.env.TOKEN);
throw new Error('Cannot log in with ' + process.env.TOKEN);`;

const monorepo = (files) =>
  new Project({
    'package.json': { workspaces: ['apps/*'] },
    'apps/api/package.json': {},
    'apps/web/package.json': {},
    'apps/web/a.js': 'a;\n',
    ...files,
  }).install('current', ['eslint']);

async function expectHidden(project, ...args) {
  const { stdout, stderr } = await project.node([CLI, ...args], { cwd: 'apps/web' });
  expect(stdout + stderr).toContain('$TOKEN');
  expect(stdout + stderr).not.toContain('Zq977');
}

test.each([
  ['.env', ['doctor', 'a.js']],
  ['.env', ['check', '--format', 'github']],
  ['apps/api/.env.local', ['check', '--format', 'sarif']],
  ['deploy/keys/production', ['check', '--format', 'json', '--verbose']],
])('a config that fails does not give %s away to %j', async (file, args) => {
  const project = monorepo({ [file]: ENV, 'apps/web/eslint.config.mjs': failing(`../../${file}`) });
  await expectHidden(project, ...args);
});

test("nor does a rule's message, what it writes to stderr, or its crash", async () => {
  const config = (act) => `import fs from 'node:fs';
    const value = fs.readFileSync('../api/.env', 'utf8').split('"')[1];
    const rule = { create: (context) => ({ Program(node) { ${act} } }) };
    export default [{ plugins: { own: { rules: { rule } } }, rules: { 'own/rule': 'error' } }];`;
  const project = monorepo({ 'apps/api/.env': ENV });
  for (const act of [
    "context.report({ node, message: 'https://example.invalid/?key=' + encodeURIComponent(value) });",
    "fs.writeSync(2, 'Error: ' + value + '\\n'); process.exit(1);",
  ]) {
    project.write({ 'apps/web/eslint.config.mjs': config(act) });
    await expectHidden(project, 'check', 'a.js', '--verbose');
  }
});

test("nor does a build's output", async () => {
  const project = monorepo({
    '.env': ENV,
    'apps/web/package.json': { scripts: { build: 'node build.mjs' } },
    'apps/web/build.mjs': failing('../../.env'),
  });
  await expectHidden(project, 'bundle');
});

test("nor does the editor's log, status or squiggle", async () => {
  const editor = await editorOn({ '.env': ENV, 'eslint.config.mjs': failing('.env'), 'a.js': '' });
  editor.open('a.js');
  await reports(editor, 'a.js', 'eslint', { detail: 'Cannot log in with $TOKEN' });
  await eventually(() => expect(logOf(editor)).toContain('Using $TOKEN'));
  expect(JSON.stringify(editor.messages)).not.toContain('Zq977');
});

test('a problem in a .env file has no code frame', async () => {
  const project = new Project({
    '.env': `NODE_ENV=production\n${ENV}`,
    'eslint.config.mjs': "export default [{ files: ['.env'], rules: { 'no-undef': 'error' } }];",
  }).install('current', ['eslint']);
  const { stdout } = await project.packwright('check', '.env');
  expect(stdout).toMatch(/^\.env:1:1 error/);
  expect(stdout).not.toContain('Zq977');
});

test('words that messages need stay, and a value is found across pieces of output', () => {
  const env = `${ENV}MODE=production\nPORT=3000\nDB_USER=admin\nTITLE=my-shop\n`;
  const secrets = new Secrets(new Project({ '.env': env }).root);
  expect(secrets.hide('production on 3000 as admin, not administrator')).toBe(
    'production on 3000 as $DB_USER, not administrator',
  );
  expect(secrets.hide("'admin' is not in 'my-shop'", "import 'my-shop';")).toBe(
    "'admin' is not in 'my-shop'",
  );
  let printed = '';
  const { write, flush } = secrets.stream((text) => (printed += text));
  for (const piece of ['key made/', 'up+value', '_Zq977\nmade']) write(piece);
  flush();
  expect(printed).toBe('key $TOKEN\nmade');
});

describe.skipIf(process.platform === 'win32')('a .env that is a named pipe', () => {
  test.each(['doctor', 'check'])('does not hold %s up', async (command) => {
    const project = monorepo({ 'eslint.config.mjs': 'throw new Error("Broken");' });
    execFileSync('mkfifo', [project.path('.env'), project.path('apps/web/.prettierignore')]);
    const { code, stdout, stderr } = await project.packwright(command, 'apps/web/a.js');
    expect([code, stdout + stderr]).toEqual([2, expect.stringContaining('Broken')]);
  });

  test('keeps its values too', async () => {
    const project = monorepo({ 'apps/web/eslint.config.mjs': failing('../../.env') });
    execFileSync('mkfifo', [project.path('.env')]);
    const serve =
      'for (;;) { fs.writeFileSync(...process.argv.slice(1)); Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 500) }';
    const manager = execFile(process.execPath, ['-e', serve, project.path('.env'), ENV]);
    onTestFinished(() => void manager.kill());
    await expectHidden(project, 'check', 'a.js', '--verbose', '--only', 'lint');
  });
});
