import type { ConfigKind } from '../../configs/kind';
import { hoverQuery } from '../../configs/transpilers/query-assist';
import { hover } from '../assist';
import { bundlerKind } from '../kind';
import { inSyntax } from '../syntax-rules';
import { rsbuild } from './definition';
import { definitions, options, queries, queriesOf, serverBase } from './options';
import { missingDefaultEntry, missingPlugins, pluginItems } from './plugins';
import { RsbuildProject } from './project';
import { foreignVariables } from './variables';

export const rsbuildKind: ConfigKind<RsbuildProject> = {
  ...bundlerKind(rsbuild, RsbuildProject, {
    value: [options, definitions, serverBase, pluginItems, queries],
    whole: [missingDefaultEntry, missingPlugins],
    source: [inSyntax(foreignVariables)],
  }),

  hover(file, offset, project) {
    const configs = project.configsWith(file);
    const query = configs[0] && hoverQuery(configs.flatMap(queriesOf), file, offset, configs[0]);
    return query ?? hover(file, offset, project);
  },
};
