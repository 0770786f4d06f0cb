// Brings the package.json of a template together with the project's own.
import { isRecord } from '../core/errors';
import { parseObject } from './extend';
import type { ExistingProject } from './inspect';

type Table = Record<string, string>;

/** These must have the major version of `react`. */
const FOLLOW_REACT = ['react-dom', '@types/react', '@types/react-dom'];

/** The major version that a range such as `^5.1.0` asks for. Nothing for `*`, `>=4` or `catalog:`. */
export function majorOf(range: string | undefined): number | undefined {
  const major = /^[\^~=v]?(\d+)[\w.-]*$/.exec(range ?? '')?.[1];
  return major === undefined ? undefined : Number(major);
}

/** The template's manifest, less what the project already has. Adds to `notes` where they differ. */
export function missingFromManifest(
  template: string,
  { manifest, dependencies: declared }: ExistingProject,
  notes: string[],
): Record<string, unknown> {
  const { scripts, dependencies, devDependencies, ...head } = parseObject(template) ?? {};
  const ownScripts = isRecord(manifest?.scripts) ? manifest.scripts : {};
  for (const [name, command] of entriesOf(scripts)) {
    if ((ownScripts[name] ?? command) === command) continue;
    notes.push(`Kept the script "${name}". The new config needs: ${command}`);
  }

  const react = majorOf(declared.react);
  const missing = (table: unknown): Table => {
    const result: Table = {};
    for (const [name, range] of entriesOf(table).sort(([a], [b]) => a.localeCompare(b, 'en'))) {
      const own = declared[name];
      const follows = react && react !== majorOf(range) && FOLLOW_REACT.includes(name);
      if (own === undefined) result[name] = follows ? `^${react}.0.0` : range;
      else if (!follows && (majorOf(own) ?? majorOf(range)) !== majorOf(range)) {
        notes.push(`Kept ${name} ${own}. The new files are written for ${range}.`);
      }
    }
    return result;
  };
  const tables = Object.entries({
    scripts: Object.fromEntries(entriesOf(scripts)),
    dependencies: missing(dependencies),
    devDependencies: missing(devDependencies),
  }).filter(([, table]) => Object.keys(table).length > 0);
  return { ...(manifest ? {} : head), ...Object.fromEntries(tables) };
}

function entriesOf(table: unknown): [string, string][] {
  return Object.entries(isRecord(table) ? (table as Table) : {});
}
