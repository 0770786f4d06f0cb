import fs from 'node:fs';
import path from 'node:path';
import type { CodeAction, Diagnostic } from 'vscode-languageserver-types';
import { edited } from '../../../core/fixes';
import type { Fix, Problem } from '../../../core/problem';
import { rangeShifter } from '../../../core/shift';
import type { Snapshot } from '../../../core/snapshot';
import { START_OF_FILE } from '../../../core/text';
import { Disk } from '../../../project/disk';
import { canonicalPath } from '../../../project/paths';
import { Outdated, Skip, type CheckResult, type Host } from '../../tool';
import type { SelectOptions, Service } from '../../tool';
import { CONFIG_NAMES, configsAbove, isConfig, isFound, withReferences } from '../configs';
import { isEmitted } from '../emit';
import { wantsTypes } from '../loose';
import { configsOf, requireInputs, startsFrom } from '../runs';
import type { TypeOptions } from '../tool';
import { hasRemovedOption, withoutFalseEmitErrors } from './codes';
import { findExecutable, listProject, type ProjectListing } from './compiler';
import { NativeConnection } from './connection';
import { toChanges, toProblem } from './convert';

/** TypeScript 7, through its own language server. Before 7.1 that is all there is. */
export class LanguageService implements Service {
  private readonly listings = new Map<string, Promise<ProjectListing>>();
  private readonly owners = new Map<string, string | undefined>();
  private disk = new Disk();

  private constructor(
    private readonly host: Host<TypeOptions>,
    private readonly executable: string,
    private readonly server: NativeConnection,
  ) {}

  static async start(host: Host<TypeOptions>): Promise<LanguageService> {
    const executable = findExecutable(host.copy);
    return new LanguageService(host, executable, await NativeConnection.open(executable, host.cwd));
  }

  diskChanged(files: string[], createdOrDeleted: string[]): void {
    // A watcher reports a folder that is moved, and not the files in it. A new start is cheap.
    if (createdOrDeleted.some((file) => path.extname(file) === '')) throw new Outdated();
    this.server.diskChanged(files, new Set(createdOrDeleted));
    this.owners.clear();
    this.disk = new Disk();
    if (createdOrDeleted.length > 0 || files.some((file) => file.endsWith('.json')))
      this.listings.clear();
  }

  /** A tsconfig stands for all that `tsc` would check with it, wherever those files lie. */
  async select(files: string[], { scripted }: SelectOptions): Promise<string[]> {
    this.server.sync(this.host.overlay);
    const runs = scripted ? this.host.options.runs : [];
    requireInputs(runs, fs.existsSync);
    const given = new Set(files);
    const selected = new Set<string>();
    const seen = new Set<string>();
    const tops = files.filter((file) => CONFIG_NAMES.includes(path.basename(file)));
    const configs =
      runs.length > 0 ? runs.flatMap(configsOf) : tops.flatMap((top) => withReferences(top, seen));
    const started = runs.filter((run) => startsFrom(run, given)).flatMap(configsOf);
    for (const config of configs) {
      const isWhole = runs.length === 0 || given.has(config) || started.includes(config);
      for (const file of [config, ...(await this.listingOf(config)).files])
        if (isWhole || given.has(file)) selected.add(file);
    }
    for (const file of runs.length > 0 ? [] : files) {
      if (!isConfig(file) && !selected.has(file) && (await this.isChecked(file)))
        selected.add(file);
    }
    return [...selected].filter((file) => !this.host.overlay.get(file)?.absent);
  }

  async check({ file }: Snapshot, { editor }: { editor: boolean }): Promise<CheckResult> {
    this.server.sync(this.host.overlay);
    const above = configsAbove(file, this.disk);
    if (file.endsWith('.json')) {
      if (!isFound(file, this.disk) && !this.listings.has(file))
        throw new Skip(
          'This config is not checked by itself, because no tsconfig.json lists it in "references".',
        );
      return { problems: await this.problemsOf(file), crossFile: true };
    }
    if (!editor && !(await this.isChecked(file))) throw new Skip();

    // A config too broken to include its files must not go unmentioned.
    const owner = await this.ownerOf(file);
    const config = owner ?? above[0];
    const [all, inConfig] = await Promise.all([
      this.diagnose(file),
      config ? this.problemsOf(config) : [],
    ]);
    const syntax = all.filter(({ tag }) => tag === 'syntax');
    const isReliable = syntax.length === 0 && !(owner && hasRemovedOption(inConfig));
    const own = isReliable
      ? all.filter(({ severity, tag }) => severity !== 'hint' || (editor && tag))
      : syntax;
    const problems = owner ? withoutFalseEmitErrors(own, this.emits(owner)) : own;
    return { problems: [...problems, ...inConfig], crossFile: true };
  }

  async fixes({ file }: Snapshot, { problems }: { problems: Problem[] }): Promise<Fix[]> {
    if (isConfig(file)) return [];
    this.server.sync(this.host.overlay);
    const fixes: Fix[] = [];
    for (const { range, code, message } of problems) {
      const diagnostics = [{ range, code: Number(code), message, source: 'ts' }];
      const actions = await this.actions(file, {
        range,
        context: { only: ['quickfix'], diagnostics },
      });
      // Of several modules that export a name, none is the plain answer.
      const imports = actions.filter(({ title }) => /^(Add|Update) import /.test(title));
      for (const action of actions) {
        const kind = imports.length === 1 && action === imports[0] ? 'preferred' : 'alternative';
        fixes.push({ title: action.title, kind, changes: toChanges(action.edit) });
      }
    }
    return fixes.filter(({ changes }) => changes.length > 0);
  }

  async organizeImports(document: Snapshot): Promise<Snapshot> {
    const { file } = document;
    if (isConfig(file)) throw new Skip();
    this.server.sync(this.host.overlay);
    // Where the text does not parse, an import may only seem unused.
    if ((await this.diagnose(file)).some(({ tag }) => tag === 'syntax')) return document;
    const context = { only: ['source.organizeImports'], diagnostics: [] };
    const [action] = await this.actions(file, { range: START_OF_FILE, context });
    return edited(
      document,
      toChanges(action?.edit).flatMap(({ edits }) => edits),
    );
  }

  async hasProjectFor(file: string): Promise<boolean> {
    if (file.endsWith('.json')) return isFound(file, this.disk);
    this.server.sync(this.host.overlay);
    return (await this.ownerOf(file)) !== undefined;
  }

  private emits(config: string): boolean {
    const { runs } = this.host.options;
    return this.disk.once(`emits ${config}`, () => isEmitted(config, runs, this.disk));
  }

  private async diagnose(file: string): Promise<Problem[]> {
    const { items } = await this.server.ask<{ items: Diagnostic[] }>(
      'textDocument/diagnostic',
      file,
    );
    return items.map((diagnostic) => toProblem(file, diagnostic));
  }

  private async actions(file: string, params: object): Promise<CodeAction[]> {
    return (
      (await this.server.ask<CodeAction[] | null>('textDocument/codeAction', file, params)) ?? []
    );
  }

  /** Whether a project has the file, or it has no tsconfig above it and asks for types. */
  private async isChecked(file: string): Promise<boolean> {
    if (configsAbove(file, this.disk).length === 0 && wantsTypes(this.host.read(file))) return true;
    return (await this.ownerOf(file)) !== undefined;
  }

  private async ownerOf(file: string): Promise<string | undefined> {
    if (!this.owners.has(file)) {
      const { configFilePath } = await this.server.ask<{ configFilePath: string }>(
        'custom/projectInfo',
        file,
      );
      this.owners.set(file, configFilePath ? canonicalPath(configFilePath) : undefined);
    }
    return this.owners.get(file);
  }

  private listingOf(config: string): Promise<ProjectListing> {
    const listing = this.listings.get(config) ?? listProject(this.executable, config);
    this.listings.set(config, listing);
    return listing;
  }

  /** The compiler reads the saved config, so its problems are carried over to an unsaved text. */
  private async problemsOf(config: string): Promise<Problem[]> {
    const { problems } = await this.listingOf(config);
    return withoutFalseEmitErrors(problems, this.emits(config)).flatMap((problem) => {
      const unsaved = this.host.overlay.get(problem.file)?.text;
      if (unsaved === undefined) return problem;
      const range = rangeShifter(this.disk.text(problem.file) ?? '', unsaved)(problem.range);
      return range ? { ...problem, range } : [];
    });
  }
}
