// The options in a config, each with the schema that the installed declarations give.
import type { OptionSet } from '../../../configs/options/schema';
import { exportOf, parameterSchema, typeSchema } from '../../../configs/packages/type-schemas';
import { declaredDependencies } from '../../../project/tool-package';
import type { ViteConfig } from './config';

export function optionSetsOf(config: ViteConfig): OptionSet[] {
  const { value, installed: vite, project, origin } = config;
  const { packages } = project;
  const wanted = { request: 'vite', name: 'UserConfig', folder: origin.folder };
  const schema = typeSchema({ ...wanted, augmentedBy: augmenters(config) }, packages);
  const title = `Vite ${vite.major}`;
  const ofPlugins = config.plugins.flatMap(({ callee, args: [options] }): OptionSet[] => {
    const owner = options?.kind === 'object' && callee?.file && packages.ownerOf(callee.file);
    if (!owner) return [];
    const taken = parameterSchema(exportOf(callee), packages);
    const set = { value: options, owner: owner.name, title: `${owner.name} ${owner.major}` };
    return taken ? [{ ...set, schema: taken, advisory: true }] : [];
  });
  return [
    ...(schema ? [{ value, schema, owner: 'vite', title, advisory: true }] : []),
    ...ofPlugins,
  ];
}

/** The packages that may add keys: those that the config names, and those that are named after Vite. */
function augmenters({ origin, reading, project }: ViteConfig): string[] {
  const imported = reading.pass.events.flatMap((event) =>
    event.kind === 'request' && event.file ? [event.request.value] : [],
  );
  const referenced = [...origin.sources.values()].flatMap(
    (source) => source?.text.match(/(?<=<reference types=["'])[^"']+/g) ?? [],
  );
  const declared = Object.keys(declaredDependencies(origin.folder, project.disk));
  const named = declared.filter((name) => name.includes('vite'));
  return [...new Set(['vitest/config', ...imported, ...referenced, ...named])]
    .filter((request) => request !== 'vite' && !request.startsWith('.'))
    .sort();
}
