// Shows what each plugin, and then the minifier, makes of one file. Nothing is written.
import path from 'node:path';
import { isRecord, messageOf } from '../../../core/errors';
import { excerptOf, NO_EXCERPT, type Stage } from '../../observing/stages';
import type { Journal } from '../../observing/journal';
import { STYLE_SHEET, type Bundle, type Plugin, type ResolvedConfig } from './api';
import { problemsOf } from './errors';
import { fileOfId } from './ids';

export function inspectingPlugin(file: string, journal: Journal): Plugin {
  const stages: Stage[] = [];
  /** A component is several modules, which differ in their query. */
  const texts = new Map<string, string>();
  let resolved: ResolvedConfig | undefined;

  /** Native plugins cannot be wrapped, so each plugin is followed by one that looks at the result. */
  const spy = (step: string, order: unknown): Plugin => ({
    name: `packwright:after ${step}`,
    transform: {
      order,
      handler(text: string, id: string): void {
        if (fileOfId(id) !== file) return;
        const before = texts.get(id);
        texts.set(id, text);
        if (before === undefined || before === text || !text.trim()) return;
        const isStyle = STYLE_SHEET.test(id) && !/^\s*export\b/m.test(text);
        stages.push({
          step: step.replace(/^(builtin|native):/, ''),
          extension: isStyle ? '.css' : '.js',
          text,
        });
      },
    },
  });

  return {
    name: 'packwright',
    enforce: 'post',
    config: () => ({
      build: { write: false, emptyOutDir: false, sourcemap: 'hidden', watch: null },
    }),
    configResolved(config: ResolvedConfig) {
      resolved = config;
      const spied = config.plugins.flatMap((plugin) => [
        plugin,
        spy(plugin.name, isRecord(plugin.transform) ? plugin.transform.order : undefined),
      ]);
      config.plugins.splice(0, Infinity, spy('', 'pre'), ...spied);
    },
    buildEnd(error?: unknown) {
      if (!error) return;
      const text =
        (resolved && problemsOf(error, 'error', resolved)[0]?.message) ?? messageOf(error);
      journal.answer([...stages, { step: 'failed', extension: '.txt', text, unavailable: true }]);
    },
    // Plugins write, upload and delete files in the hooks that follow.
    generateBundle: {
      order: 'pre',
      handler({ dir = '' }: { dir?: string }, bundle: Bundle) {
        if (texts.size === 0) journal.answer([]);
        const chunks = Object.values(bundle).flatMap((item) =>
          item.type === 'chunk'
            ? { name: item.fileName, code: item.code, map: item.map?.toString() }
            : [],
        );
        journal.answer([...stages, excerptOf(file, chunks, path.resolve(dir)) ?? NO_EXCERPT]);
      },
    },
  };
}
