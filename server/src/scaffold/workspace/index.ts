// "Set up this workspace": what it would write.
import path from 'node:path';
import type { Workspace } from '../../project/workspace';
import { isTaken } from '../apply';
import { readExisting } from '../files';
import type { Plan } from '../plan';
import { carryOver, prettierStyle } from './carry-over';
import { JsonFile, type Json } from './json-file';
import { EXTENSION_ID } from './names';
import { fixOnSave, formatOnSave } from './on-save';
import { survey, type Survey } from './survey';

/** @param inherited The user's settings and a workspace file's, in the form of a settings.json. */
export function planWorkspace(workspace: Workspace, inherited: Json): Plan {
  const plan: Plan = { folder: workspace.root, create: [], extend: [], notes: [], setUp: [] };
  const project = survey(workspace);
  const { notes } = plan;

  const own = edit('.vscode/settings.json', plan, (settings) => {
    const carried = carryOver(settings.value, project);
    for (const [name, value] of Object.entries(carried.settings)) {
      if (!(name in settings.value)) settings.set([name], value);
    }
    notes.push(...fixOnSave(settings), ...formatOnSave(settings, inherited, project));
    notes.push(...carried.notes);
  });
  edit('.vscode/extensions.json', plan, (extensions) => {
    const { recommendations, unwantedRecommendations } = extensions.value;
    const named = [recommendations, unwantedRecommendations].flat();
    if (!named.includes(EXTENSION_ID)) extensions.push(['recommendations'], EXTENSION_ID);
  });

  const style = Object.entries({ ...prettierStyle(inherited), ...prettierStyle(own) });
  if (style.length > 0 && takesStyleFromSettings(project, own)) {
    edit('.prettierrc.json', plan, (config) => {
      for (const [option, value] of style) config.set([option], value);
    });
    notes.push('.prettierrc.json has the style from your prettier.* settings.');
  }
  // One person's preferences do not belong in the team's file.
  for (const [name, value] of Object.entries(carryOver(inherited, project).settings)) {
    if (name in own || name in inherited) continue;
    notes.push(
      `To migrate a personal setting, add this to your user settings: "${name}": ${JSON.stringify(value)}`,
    );
  }
  return plan;
}

function takesStyleFromSettings({ formatter = 'Prettier', hasStyle }: Survey, own: Json): boolean {
  const isOff = own['packwright.format.enable'] === false;
  return formatter === 'Prettier' && !hasStyle && !isOff && !own['packwright.prettier.configPath'];
}

/** Adds to the plan what `change` does to a file, and returns what the file would then hold. */
function edit(name: string, plan: Plan, change: (file: JsonFile) => void): Json {
  const file = path.join(plan.folder, name);
  const before = isTaken(file) ? readExisting(file) : undefined;
  const json = new JsonFile(before?.text ?? '', name);
  change(json);
  const { text, value } = json;
  if (!before) plan.create.push({ path: name, text });
  else if (text !== before.text) plan.extend.push({ path: name, before, text });
  return value;
}
