// Variables that a config reads before Vite has loaded them.
import { fix, insert, literal } from '../../../configs/edits/patch';
import { memberNames } from '../../../configs/evaluate/builtin-packages';
import { lineageOf, walk, type Site, type SourceFile } from '../../../configs/evaluate/source';
import type { Findings } from '../../../configs/rules/rule';
import { variablesIn } from '../../../configs/sources/env-files';
import { quoted } from '../../../configs/spelling';
import { readsAt, type Read } from '../../variable-reads';
import type { ViteConfig } from '../model/config';

const known = new WeakMap<SourceFile, Read[]>();

function readsIn(source: SourceFile): Read[] {
  const reads = known.get(source) ?? [];
  if (!known.has(source) && source.root && source.text.includes('.env'))
    walk(source.root, (node) => void reads.push(...readsAt({ source, node })));
  known.set(source, reads);
  return reads;
}

export function* variablesInConfig(config: ViteConfig): Findings {
  const { origin, project, reading } = config;
  const source = origin.sources.get(origin.file);
  if (!source) return;
  const inFiles = (name: string): boolean =>
    variablesIn(config.envDir, project).some((each) => each.name === name && !each.isExample);
  const { commands: scripts, startingCode: texts } = config;
  // Bun reads .env files by itself, and gives them to `import.meta.env` too.
  if (/\bbunx?\b/.test(scripts) || !origin.started) return;

  for (const { owner, name, at, ownerSite, isOptional } of readsIn(source)) {
    if (owner === 'import.meta.env') {
      const isCaught =
        at.node.type.startsWith('Optional') ||
        lineageOf(at).some(({ type }) => type === 'TryStatement');
      const message = "'import.meta.env' is not available in the config file. Use loadEnv().";
      if (!isCaught && !source.text.includes('import.meta.env ='))
        yield {
          code: 'undefined-name',
          at: at.node.type === 'ObjectProperty' ? ownerSite : at,
          message,
        };
    } else if (name !== 'NODE_ENV' && inFiles(name) && !scripts.includes(`${name}=`)) {
      const isLoaded =
        /dotenv|env-cmd|env-file|loadEnvFile|process\.env(\[.*\])?\s*=[^=]|assign\(\s*process\.env/.test(
          texts,
        );
      if (isLoaded || source.text.includes(`process.env.${name} =`)) continue;
      yield {
        code: 'unset-variable',
        // The shell may set it too, and then the file is for something else.
        severity: isOptional && !name.startsWith('VITE_') ? 'info' : undefined,
        at,
        message: `${quoted(name)} is not in 'process.env' yet, because Vite loads .env files after the config. Use loadEnv().`,
      };
    }
  }
  for (const event of reading.pass.events) {
    const isLoad = event.kind === 'call' && memberNames(event.callee).join() === 'loadEnv';
    if (isLoad && event.callee.request === 'vite') yield* withoutPrefix(event.site, inFiles);
  }
}

/** Without a third argument, `loadEnv` gives only the names that start with `VITE_`. */
function* withoutPrefix({ source, node }: Site, inFiles: (name: string) => boolean): Findings {
  const holder = source.parentOf(node);
  const last = node.type === 'CallExpression' && node.arguments.length === 2 && node.arguments[1];
  if (!last || holder?.type !== 'VariableDeclarator' || holder.id.type !== 'Identifier') return;
  const reads = new RegExp(
    `(?<![\\w$.])${holder.id.name.replaceAll('$', '\\$')}\\.(?!VITE_)(\\w+)`,
    'g',
  );
  for (const { 0: whole, 1: name = '', index: start } of source.text.matchAll(reads)) {
    const isComment = source.comments.some(
      (each) => (each.start ?? 0) <= start && start < (each.end ?? 0),
    );
    if (!inFiles(name) || isComment) continue;
    // With the empty prefix, a config that hands on the whole result would publish every variable.
    const prefixes = `, [${['VITE_', name].map((each) => literal(source, each)).join(', ')}]`;
    yield {
      code: 'unset-variable',
      at: { source, start, end: start + whole.length },
      message: `${quoted(name)} is undefined, because loadEnv() only returns variables that start with 'VITE_'. Pass more prefixes as its third argument.`,
      fixes: [fix(`Load ${quoted(name)} too`, insert(source, last.end ?? 0, prefixes))],
    };
  }
}
