import type { Fix, Problem } from '../../../core/problem';
import type { Snapshot } from '../../../core/snapshot';
import { Skip, type CheckOptions, type CheckResult, type Host } from '../../tool';
import type { SelectOptions, Service } from '../../tool';
import { isConfig } from '../configs';
import { hasNativeApi } from '../packages';
import { wantsTypes } from '../loose';
import { changesFindings } from '../runs';
import type { TypeOptions } from '../tool';
import { openApi } from './api';
import { findExecutable } from './compiler';
import { LanguageService } from './language-service';
import { Programs } from './programs';

/** In the editor, whole programs are not worth their memory between two checks of the project. */
const IDLE_MS = 30_000;

/**
 * TypeScript 7. Its API gives what `tsc` gives. Its language server follows typing, has the fixes,
 * and serves files that have no tsconfig. Each starts when it is first needed.
 */
export class NativeService implements Service {
  private language?: Promise<LanguageService>;
  private programs?: Programs;
  private idle?: NodeJS.Timeout;
  /** What the last `select` was given, which new programs have to be told. */
  private selection = { files: [] as string[], onlyScripts: false };

  private constructor(private readonly host: Host<TypeOptions>) {}

  static async start(host: Host<TypeOptions>): Promise<Service> {
    return hasNativeApi(host.copy) ? new NativeService(host) : LanguageService.start(host);
  }

  async diskChanged(files: string[], createdOrDeleted: string[]): Promise<void> {
    await this.closePrograms();
    (await this.language)?.diskChanged(files, createdOrDeleted);
  }

  /** A tsconfig stands for all that `tsc` would check with it, wherever those files lie. */
  async select(files: string[], { scripted = false }: SelectOptions): Promise<string[]> {
    const present = files.filter((file) => !this.host.overlay.get(file)?.absent);
    const onlyScripts = scripted && this.host.options.runs.length > 0;
    await this.closePrograms();
    this.selection = { files: present, onlyScripts };
    return this.withPrograms(async (programs) => {
      const isChecked = async (file: string): Promise<boolean> =>
        onlyScripts
          ? (await programs.scriptsOf(file)).length > 0
          : this.isLoose(file, programs) || (await programs.ownersOf(file)).length > 0;
      const selected = new Set(programs.selected);
      for (const file of present) {
        if (!file.endsWith('.json') && !selected.has(file) && (await isChecked(file)))
          selected.add(file);
      }
      return [...selected];
    });
  }

  async check(document: Snapshot, options: CheckOptions): Promise<CheckResult> {
    if (options.editor) return this.checkInEditor(document);
    const { file } = document;
    return this.withPrograms(async (programs) => {
      const problems = await programs.check(file, await programs.ownersOf(file));
      if (problems) return { problems, crossFile: true };
      if (isConfig(file))
        throw new Skip(
          'This config is not checked by itself, because no tsconfig.json lists it in "references".',
        );
      if (!this.isLoose(file, programs)) throw new Skip();
      return (await this.languageService()).check(document, options);
    });
  }

  async fixes(document: Snapshot, options: { problems: Problem[] }): Promise<Fix[]> {
    return (await this.languageService()).fixes(document, options);
  }

  async organizeImports(document: Snapshot): Promise<Snapshot> {
    return (await this.languageService()).organizeImports(document);
  }

  /** The language server is far quicker, but takes no flags and finds configs only by their names. */
  private async checkInEditor(document: Snapshot): Promise<CheckResult> {
    const { file } = document;
    const { runs } = this.host.options;
    const language = await this.languageService();
    if (runs.some(changesFindings) || (runs.length > 0 && !(await language.hasProjectFor(file)))) {
      const problems = await this.withPrograms(async (programs) =>
        programs.check(file, await programs.scriptsOf(file)),
      );
      if (problems) return { problems, crossFile: true };
    }
    return language.check(document, { editor: true });
  }

  private isLoose(file: string, programs: Programs): boolean {
    return programs.projects.configsAbove(file).length === 0 && wantsTypes(this.host.read(file));
  }

  private languageService(): Promise<LanguageService> {
    return (this.language ??= LanguageService.start(this.host));
  }

  private async withPrograms<T>(use: (programs: Programs) => Promise<T>): Promise<T> {
    const { copy, overlay, options, trace } = this.host;
    clearTimeout(this.idle);
    try {
      if (!this.programs?.isOf(overlay)) await this.closePrograms();
      if (!this.programs) {
        const session = await openApi(copy, findExecutable(copy), trace);
        this.programs = await Programs.open(session, overlay, options.runs);
        await this.programs.select(this.selection.files, this.selection.onlyScripts);
      }
      return await use(this.programs);
    } catch (error) {
      // Only some of the projects may have been loaded.
      if (!(error instanceof Skip)) await this.closePrograms();
      throw error;
    } finally {
      this.idle = setTimeout(() => void this.closePrograms(), IDLE_MS).unref();
    }
  }

  private async closePrograms(): Promise<void> {
    const { programs } = this;
    this.programs = undefined;
    await programs?.close();
  }
}
