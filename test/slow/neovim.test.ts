// The set-up in docs/other-editors.md, in a real Neovim.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { findOnPath } from '../../scripts/editor/choice';
import { CHECKOUT, CLI, Project } from '../support/project';

const PAGE = fs.readFileSync(path.join(CHECKOUT, 'docs/other-editors.md'), 'utf8');
const INIT = /```lua\n(.*?)```/s.exec(PAGE)![1];

const SESSION = `
local function wait(condition) assert(vim.wait(120000, condition, 50), 'Nothing came.') end
local function note(name)
  local found = vim.tbl_map(function(d) return d.source .. ' ' .. d.code end, vim.diagnostic.get())
  table.sort(found)
  vim.fn.writefile(found, name .. '.txt')
end

vim.cmd('edit open.js')
wait(function() return #vim.diagnostic.get() == 1 end)
note('opened')
vim.cmd('write')
wait(function() return #vim.diagnostic.get() == 0 end)

vim.cmd('PackwrightCheck')
wait(function() return #vim.diagnostic.get() == 2 end)
note('checked')
vim.cmd('PackwrightFix')
wait(function() return #vim.fn.getbufinfo({ bufmodified = 1 }) == 1 end)
vim.cmd('wall')
`;

const nvim = process.platform === 'win32' ? undefined : findOnPath('nvim');

test.skipIf(!nvim)(
  'Neovim shows problems, fixes and formats on save, and covers the project',
  () => {
    const project = new Project({
      'package.json': { private: true },
      'tsconfig.json': { compilerOptions: { lib: ['es2022'] } },
      'eslint.config.mjs':
        "export default [{ rules: { 'no-var': 'error', 'prefer-const': 'warn' } }];",
      '.prettierrc': '{}\n',
      'open.js': "say( '😀' ); var a = 1\nuse(a)\n",
      'closed.js': 'let b = 2;\nuse(b);\n',
      'closed.ts': 'export const c: number = "three";\n',
      // The limits of a save are lifted, since on a slow machine it would rightly go ahead unfixed.
      'init.lua': INIT.replace('6000', '120000').replace(
        'fixAll =',
        'timeLimit = { save = 120 }, $&',
      ),
      'session.lua': SESSION,
      'node_modules/.bin/packwright': `#!/usr/bin/env node\nrequire(${JSON.stringify(CLI)});\n`,
    }).install('current');
    fs.chmodSync(project.path('node_modules/.bin/packwright'), 0o755);

    const flags = ['--headless', '-n', '-i', 'NONE', '-u', 'init.lua'];
    const home = project.path('node_modules/.home');
    const env = { PATH: process.env.PATH, HOME: home };
    execFileSync(nvim!, [...flags, '-c', 'luafile session.lua', '-c', 'qa!'], {
      cwd: project.root,
      env,
      stdio: 'pipe',
    });

    expect(project.read('opened.txt')).toBe('eslint no-var\n');
    expect(project.read('open.js')).toBe('say("😀");\nconst a = 1;\nuse(a);\n');
    expect(project.read('checked.txt')).toBe('eslint prefer-const\ntypescript 2322\n');
    expect(project.read('closed.js')).toBe('const b = 2;\nuse(b);\n');
  },
);
