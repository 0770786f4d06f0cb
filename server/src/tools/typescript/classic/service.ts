import fs from 'node:fs';
import type TS from 'typescript';
import type { Fix, Problem } from '../../../core/problem';
import type { Overlay, Snapshot } from '../../../core/snapshot';
import { hashOf } from '../../../project/stamps';
import { loadPackage } from '../../../project/tool-package';
import { Skip, type CheckResult, type Fingerprint, type Host } from '../../tool';
import type { SelectOptions, Service } from '../../tool';
import { Delegates } from './components/delegates';
import { frameworkOf } from '../frameworks';
import { generate } from '../generated';
import { isConfig, steersImports } from '../configs';
import type { TypeOptions } from '../tool';
import { Coverage } from './coverage';
import { fileProblems, parseProblems, projectProblems } from './diagnose';
import { fingerprintOf } from './fingerprints';
import { quickFixes, withOrganizedImports } from './fixes';
import { Loans } from './loans';
import type { Compiler, Project } from './project';
import { Projects } from './projects';
import { Sources } from './sources';

/** TypeScript 4.4 to 6, through the language service API, and the checkers built on it. */
export class ClassicService implements Service {
  readonly loans: Loans;
  private readonly compiler: Compiler;
  private readonly projects: Projects;
  private readonly delegates: Delegates;
  private readonly coverage: Coverage;
  private readonly strays = new Set<string>();

  constructor(private readonly host: Host<TypeOptions>) {
    const ts = loadPackage(host.copy) as typeof TS;
    this.compiler = {
      ts,
      embedded: host.copy.origin === 'embedded',
      checkers: host.options.checkers,
      sources: new Sources(ts),
      registry: ts.createDocumentRegistry(ts.sys.useCaseSensitiveFileNames, process.cwd()),
      cancellation: {
        isCancellationRequested: () => host.isCancelled(),
        throwIfCancellationRequested() {
          // eslint-disable-next-line @typescript-eslint/only-throw-error -- What TypeScript catches.
          if (host.isCancelled()) throw new ts.OperationCanceledException();
        },
      },
    };
    this.projects = new Projects(this.compiler);
    this.delegates = new Delegates(this.compiler, host.cwd);
    this.coverage = new Coverage(this.compiler, this.projects, this.delegates, host.options.runs);
    const show = (overlay: Overlay): void => this.sync(false, overlay);
    this.loans = new Loans(this.compiler, this.projects, this.coverage, show);
  }

  diskChanged(files: string[], createdOrDeleted: string[]): void {
    this.compiler.sources.refresh();
    if (createdOrDeleted.length > 0 || files.some(steersImports)) this.projects.rescan();
  }

  async select(files: string[], { scripted }: SelectOptions): Promise<string[]> {
    const { generator } = this.host.options;
    if (generator?.precedesCheck && (await generate(generator)))
      this.diskChanged([], [generator.folder]);
    this.sync();
    const present = files.filter((file) => this.compiler.sources.exists(file));
    return this.coverage.select(present, scripted);
  }

  async prepare(files: string[]): Promise<Fingerprint[]> {
    const { compiler, host } = this;
    if (!host.trace || Object.keys(compiler.checkers).length > 0) return [];
    this.sync();
    const fingerprints: Fingerprint[] = [];
    for (const file of files) {
      const judges = file.endsWith('.json') ? [] : await this.coverage.judgesOf(file);
      const parts = judges.map((project) => fingerprintOf(compiler, project, file));
      // An import of a component is judged by whether that exists, which no program knows.
      const isKnown = parts.length > 0 && judges.every(({ frameworks }) => frameworks.length === 0);
      fingerprints.push(isKnown && !parts.includes(null) ? hashOf(parts.join()) : null);
    }
    return fingerprints;
  }

  async check({ file }: Snapshot, { editor }: { editor: boolean }): Promise<CheckResult> {
    this.sync(editor);
    const problems: Problem[] = [];
    for (const project of await this.judgesOf(file, editor)) {
      const isShown = ({ severity, tag }: Problem): boolean =>
        editor
          ? severity !== 'hint' || tag !== undefined
          : severity === 'error' || (severity !== 'hint' && !project.run?.errorsOnly);
      problems.push(...(await this.problemsIn(project, file, editor)).filter(isShown));
    }
    return { problems, crossFile: true };
  }

  async fixes(document: Snapshot, { problems }: { problems: Problem[] }): Promise<Fix[]> {
    const project = await this.editableProject(document.file);
    return project ? quickFixes(this.compiler, project, document, problems) : [];
  }

  async organizeImports(document: Snapshot): Promise<Snapshot> {
    const project = await this.editableProject(document.file);
    if (!project) throw new Skip();
    return withOrganizedImports(this.compiler, project, document);
  }

  private sync(editor?: boolean, overlay = this.host.overlay): void {
    if (this.compiler.sources.sync(overlay, editor)) this.projects.rescan();
  }

  private async problemsIn(project: Project, file: string, editor: boolean): Promise<Problem[]> {
    const { compiler, projects } = this;
    const delegate = await this.delegates.for(project, file);
    if (delegate)
      return [...(await delegate.problemsIn(file)), ...parseProblems(compiler.ts, project)];

    if (frameworkOf(file) && !project.translates(file)) throw new Skip();
    const own = file === project.config ? [] : fileProblems(compiler, project, file, editor);
    const home = project.config ?? project.run?.files[0];
    if (home) return [...own, ...projectProblems(compiler, project, home)];
    // A config too broken to include its files must not go unmentioned.
    const [nearest] = projects.configsAbove(file);
    return nearest ? [...own, ...parseProblems(compiler.ts, projects.at(nearest))] : own;
  }

  /** Fixes for a component are left to its framework's extension. */
  private async editableProject(file: string): Promise<Project | undefined> {
    if (file.endsWith('.json') || frameworkOf(file)) return undefined;
    this.sync();
    const judges = await this.judgesOf(file, false);
    return judges.find((project) => project.contains(file) && !project.translates(file));
  }

  private async judgesOf(file: string, editor: boolean): Promise<Project[]> {
    const { projects, coverage } = this;
    let judges = await coverage.judgesOf(file);
    if (judges.length === 0 && editor && !this.strays.has(file) && fs.existsSync(file)) {
      // A new file is opened before the watcher reports it.
      this.strays.add(file);
      projects.rescan();
      judges = await coverage.judgesOf(file);
    }
    if (judges.length > 0) return judges;

    // A config that is only extended, such as tsconfig.base.json, need not work by itself.
    if (isConfig(file))
      throw new Skip(
        'This config is not checked by itself, because no tsconfig.json lists it in "references".',
      );
    if ((frameworkOf(file) ?? 'vue') !== 'vue' && projects.configsAbove(file).length > 0)
      throw new Skip(
        'This component is not in the "include" of any tsconfig, so it is not checked.',
      );
    return [projects.looseWith([file], (other) => this.compiler.sources.isOpen(other))];
  }
}
