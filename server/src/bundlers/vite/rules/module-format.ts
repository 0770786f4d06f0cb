// Packages that the config cannot load in the format that Vite gives it, and configs that Vite passes over.
import path from 'node:path';
import { fix, insert } from '../../../configs/edits/patch';
import { isEsModule } from '../../../configs/evaluate/modules';
import { firstCharacter, spanOf } from '../../../configs/evaluate/source';
import type { Findings } from '../../../configs/rules/rule';
import { quoted } from '../../../configs/spelling';
import { defaultConfigIn } from '../../discovery';
import { mayBeGenerated } from '../../rules/missing-path';
import type { ViteConfig } from '../model/config';

export function* moduleFormats(config: ViteConfig): Findings {
  const { project, origin } = config;
  const isModule = project.loadsAsModule(origin.file);
  for (const { callee, value } of config.plugins) {
    if (!callee?.file || callee.style !== 'import') continue;
    const { file, request, origin: at } = callee;
    const isStatic = at.source.parentOf(at.node)?.type === 'ImportDeclaration';
    if (
      !isModule &&
      isStatic &&
      !project.packages.resolve(request, path.dirname(at.source.file), 'require')
    ) {
      const name = path.basename(origin.file).replace(/\.c?([jt]s)$/, '.m$1');
      const message = `${quoted(request)} is ESM-only, but Vite loads this config as CommonJS. Rename the config to ${quoted(name)}.`;
      yield { code: 'module-format', at, message };
    }
    const takesDefault = callee.path.map(({ name }) => name).join() === 'default';
    if (!isModule || !takesDefault || isEsModule(file, project)) continue;
    const whole = project.packages.exports.find({ file, style: 'require', path: [] });
    const exports =
      whole.kind === 'found' && whole.value.kind === 'object' ? whole.value : undefined;
    const { source, node } = value.site;
    // Only a compiler sets this mark, so the file is CommonJS and no ES module without its `type`.
    if (
      !exports?.properties.has('default') ||
      !project.packages.disk.text(file)?.includes('__esModule')
    )
      continue;
    if (
      node.type !== 'CallExpression' ||
      /\bmodule\.exports\s*=(?!\s*__toCommonJS)/.test(project.packages.disk.text(file) ?? '')
    )
      continue;
    const called = spanOf({ source, node: node.callee });
    yield {
      code: 'module-format',
      at: called,
      message: `${quoted(request)} is CommonJS, so its default import is an object here and not a function. Add '.default'.`,
      fixes: [fix("Add '.default'", insert(source, called.end, '.default'))],
    };
  }
}

export function* shadowedConfig(config: ViteConfig): Findings {
  const { file, started, project } = config.origin;
  const first = defaultConfigIn(project.bundler, path.dirname(file), project.disk);
  if (
    started ||
    !first ||
    first === file ||
    !project.bundler.configs.defaults.includes(path.basename(file))
  )
    return;
  // `tsc -b` writes the one from the other, and a config may build on its neighbour.
  const isDerived =
    mayBeGenerated(first, config) ||
    project.files.stat(first.replace(/\.(\w?)js$/, '.d.$1ts')) !== undefined ||
    project.configFilesAround(file).some((other) => other.file !== file && other.sources.has(file));

  yield {
    code: 'ignored-config',
    severity: isDerived ? 'hint' : 'warning',
    at: firstCharacter(config.value.site),
    message: `This file is never used, because Vite loads ${quoted(path.basename(first))} first. Remove one of the two.`,
  };
}
