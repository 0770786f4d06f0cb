// The options of tools that loaders and plugins hand a part of theirs to. These ship no schemas,
// so theirs are made from the tables and types that they do ship.
import type { OptionSchema } from '../options/schema';
import { callerSchema, presetSchema } from './babel-schemas';
import type { Package, Packages } from './packages';
import { lenient } from './type-algebra';
import { typeSchema } from './type-schemas';

/** For the options of Babel itself, of one of its presets, or of terser. */
export function transpilerSchema(
  name: string,
  folder: string,
  packages: Packages,
): OptionSchema | undefined {
  const tool = packages.find(name, folder);
  return tool && packages.disk.once(`tool ${tool.folder}`, () => schemaOf(tool, packages));
}

function schemaOf(tool: Package, packages: Packages): OptionSchema | undefined {
  switch (tool.name) {
    case '@babel/core':
      return { schema: callerSchema(tool, packages) };
    case '@babel/preset-env':
    case '@babel/preset-react': {
      const schema = presetSchema(tool, packages);
      return schema && { schema };
    }
    case 'terser': {
      const types = typeSchema(
        { request: tool.name, folder: tool.folder, name: 'MinifyOptions' },
        packages,
      );
      return types && { schema: lenient(types) };
    }
    default:
      return undefined;
  }
}
