import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'vitest';
import { toolbox } from '../../scripts/installs';

/** Replaces the link to a toolbox's package with a copy in which `file` is edited. */
export function changePackage(project, tools, name, file, edit) {
  const home = project.path(`node_modules/${name}`);
  fs.unlinkSync(home);
  fs.cpSync(path.join(toolbox(tools), name), home, { recursive: true });
  const before = fs.readFileSync(path.join(home, file), 'utf8');
  expect(edit(before)).not.toBe(before);
  fs.writeFileSync(path.join(home, file), edit(before));
  return project;
}
