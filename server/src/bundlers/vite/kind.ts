import path from 'node:path';
import type { ConfigKind } from '../../configs/kind';
import { complete, definition, hover } from '../assist';
import { bundlerKind } from '../kind';
import { completeVariable, hoverVariable, variableDefinition } from './assist/variables';
import { vite } from './definition';
import { ViteProject } from './model/project';
import { RULES } from './rules/index';

const shared = bundlerKind(vite, ViteProject, RULES);

export const viteKind: ConfigKind<ViteProject> = {
  ...shared,
  // A page that Vite does not reach may be meant as its entry.
  covers: (file, project) => path.basename(file) === 'index.html' || shared.covers(file, project),
  complete: (...asked) => [...complete(...asked), ...completeVariable(...asked)],
  hover: (...asked) => hover(...asked) ?? hoverVariable(...asked),
  definition: (...asked) => definition(...asked) ?? variableDefinition(...asked),
};
