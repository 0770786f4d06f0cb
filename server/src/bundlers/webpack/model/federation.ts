// What ModuleFederationPlugin is told to take from other builds and to share with them.
import { get, listOf, stringOf, type Value } from '../../../configs/evaluate/values';
import type { WebpackConfig, Plugin } from './config';

export interface Member {
  /** Missing where it is not known. */
  name?: string;
  value: Value;
}

export function federationsOf(config: WebpackConfig): Plugin[] {
  return config.pluginsNamed('ModuleFederationPlugin');
}

/** The members of `remotes`, `exposes` or `shared`, each of which is a table, a list or a list of tables. */
export function membersOf({ options }: Plugin, key: string): Member[] {
  return listOf(get(options, key)).flatMap((item): Member[] => {
    if (item.kind !== 'object') return [{ name: stringOf(item), value: item }];
    const members = [...item.properties.values()].map(({ key: name, value }) => ({ name, value }));
    return item.open ? [...members, { value: item }] : members;
  });
}

/** Whether another build may provide the module. */
export function isFederated(request: string, config: WebpackConfig): boolean {
  const fits = ({ name }: Member): boolean =>
    name === undefined || request === name || request.startsWith(name.replace(/\/?$/, '/'));
  return (
    !request.startsWith('.') &&
    federationsOf(config).some(
      (plugin) =>
        membersOf(plugin, 'remotes').some(fits) ||
        membersOf(plugin, 'shared').some(
          (member) => fits(member) && (!member.name || get(member.value, 'import')),
        ),
    )
  );
}
