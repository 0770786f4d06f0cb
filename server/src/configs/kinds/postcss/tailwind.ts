// Tailwind 4 moved its plugin to another package, and changed how a style sheet asks for it.
import path from 'node:path';
import { relativePath } from '../../../project/paths';
import { append } from '../../edits/lists';
import { all, fix, literal, replace } from '../../edits/patch';
import { unparsed, type SourceFile } from '../../evaluate/source';
import { get, propertyOf } from '../../evaluate/values';
import { installFix, isDeclared } from '../../rules/missing-package';
import { changeTo, type Findings } from '../../rules/rule';
import { nearestConfig } from '../../transpilers/files';
import type { TranspilerConfig } from '../../transpilers/kind';
import { declares, sourcesBelow } from '../../transpilers/project';
import { packageOf, pluginsOf } from './options';
import { renaming } from './plugins';

const PLUGIN = '@tailwindcss/postcss';
const DIRECTIVE =
  /^@(?:tailwind\s+|import\s+['"]tailwindcss\/)(base|components|utilities)['"]?\s*;[ \t]*/gm;
/** These run Tailwind without the config's help. */
const OTHER_WAYS =
  /^(@tailwindcss\/(vite|cli|webpack)|.*(?<!prettier|eslint)-plugin-tailwindcss|@(astrojs|nuxtjs)\/tailwind(css)?|nativewind|laravel-mix|postcss-loader)$/;

export function* tailwind(config: TranspilerConfig): Findings {
  const major = packageOf('tailwindcss', config)?.major;
  if (!major) return;
  const plugins = pluginsOf(config);
  const old = plugins.find(({ request }) => request === 'tailwindcss');
  if (old && major >= 4) {
    const change = changeTo(PLUGIN, renaming(old, PLUGIN));
    yield {
      code: 'invalid-plugin',
      at: old.site,
      leftover: true,
      message: `In Tailwind ${major}, the PostCSS plugin has moved to its own package. Use ${PLUGIN}.`,
      fixes: [change, packageOf(PLUGIN, config) ? undefined : installFix(PLUGIN, config)],
    };
  } else if (plugins.some(({ request }) => request === PLUGIN)) {
    if (major >= 4) yield* oldDirectives(config);
  } else if (
    !old &&
    plugins.every(({ request = '.' }) => !/^\.|tailwind(?!css\/nesting)/.test(request))
  ) {
    yield* notListed(major >= 4 ? PLUGIN : 'tailwindcss', config);
  }
}

function sheetsOf({ origin, project }: TranspilerConfig): SourceFile[] {
  return sourcesBelow(path.dirname(origin.file), project)
    .filter(
      (file) =>
        file.endsWith('.css') &&
        nearestConfig('postcss', path.dirname(file), project.disk) === origin.file,
    )
    .map((file) => unparsed(file, project.text(file) ?? ''))
    .filter(({ text }) => text.includes('tailwind'));
}

function* oldDirectives(config: TranspilerConfig): Findings {
  const sheets = sheetsOf(config);
  // Beside a sheet that loads the theme, the old directives are only left over.
  if (
    sheets.some(({ text }) =>
      /^@(import|reference)\s+(url\()?['"]tailwindcss(\/theme(\.css)?)?['"]|^@config\b/m.test(text),
    )
  )
    return;
  for (const source of sheets) {
    const matches = [...source.text.matchAll(DIRECTIVE)];
    const [first, ...others] = matches.map(({ index, 0: text }) => ({
      source,
      start: index,
      end: index + text.length,
    }));
    if (!first || !matches.some((match) => match[1] === 'base')) continue;
    const removals = others.map((span) =>
      replace(
        { ...span, end: span.end + (/^\r?\n/.exec(source.text.slice(span.end))?.[0].length ?? 0) },
        '',
      ),
    );
    yield {
      code: 'removed-option',
      severity: 'warning',
      at: first,
      leftover: true,
      message:
        "In Tailwind 4 these directives don't load the theme, so most classes will be missing. Use @import 'tailwindcss'.",
      fixes: [
        fix(
          "Change to @import 'tailwindcss'",
          all(replace(first, "@import 'tailwindcss';"), ...removals),
        ),
      ],
    };
  }
}

function* notListed(name: string, config: TranspilerConfig): Findings {
  const { value: root, folder, project } = config;
  const list = propertyOf(root, 'plugins');
  const scripts = JSON.stringify(project.disk.manifest(folder)?.scripts ?? '');
  // A bundler's own config may list the plugin.
  const isElsewhere = [...project.disk.list(folder)].some(
    (each) =>
      /^(?!postcss|tailwind|prettier|eslint).*(config.*|file)\.[cm]?[jt]s$/.test(each) &&
      project.text(path.join(folder, each))?.includes('tailwind'),
  );
  if (
    !list ||
    !isDeclared(name, config) ||
    declares(OTHER_WAYS, config) ||
    scripts.includes('tailwind') ||
    isElsewhere
  )
    return;
  const sheet = sheetsOf(config).find(({ text }) =>
    /^@(tailwind\s|import\s+['"]tailwindcss['"])/m.test(text),
  );
  if (!sheet) return;
  const table = get(root, 'plugins');
  yield {
    code: 'missing-plugin',
    severity: 'warning',
    at: list.keySite,
    message: `${relativePath(folder, sheet.file)} uses Tailwind, but its classes will be missing. Add ${name} to 'plugins'.`,
    fixes: [
      fix(
        `Add ${name}`,
        table?.kind === 'object'
          ? append(table.site, `${literal(table.site.source, name)}: {}`)
          : undefined,
      ),
    ],
  };
}
