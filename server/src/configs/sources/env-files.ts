// The variables that a folder's .env files set. Only names and positions leave here, never a value.
import path from 'node:path';
import { isEnvFile, parseDotenv } from '../../formats/dotenv';
import { unparsed, type Span } from '../evaluate/source';
import type { ProjectFiles } from './project-files';

export interface Variable {
  name: string;
  /** The name in its file. */
  at: Span;
  /** The file only shows what to set, and no bundler loads it. */
  isExample: boolean;
}

export function variablesIn(folder: string | undefined, project: ProjectFiles): Variable[] {
  if (folder === undefined) return [];
  const names = [...project.disk.list(folder)].filter(isEnvFile);
  return names.sort().flatMap((each) => {
    const file = path.join(folder, each);
    // A secret manager may put a named pipe there, which would block whoever reads it.
    const text = project.files.stat(file)?.isFile() ? (project.text(file) ?? '') : '';
    const source = unparsed(file, text);
    const isExample = /\.(example|sample|template|dist|defaults?)\b/.test(each);
    return parseDotenv(text).map(({ name, start, end }) => ({
      name,
      at: { source, start, end },
      isExample,
    }));
  });
}
