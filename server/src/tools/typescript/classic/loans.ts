// The programs that the type check builds, lent to typed lint.
import type TS from 'typescript';
import { withSnapshot, type Overlay } from '../../../core/snapshot';
import { isInside } from '../../../project/paths';
import type { Fingerprint } from '../../tool';
import { changesFindings } from '../runs';
import type { Coverage } from './coverage';
import { fingerprintOf } from './fingerprints';
import type { Compiler, Project } from './project';
import type { Projects } from './projects';

/** The first of some tsconfigs that has the file, or the nearest within a folder. */
export type ProgramRequest = { configs: string[] } | { within: string; followsReferences: boolean };

export interface Loan {
  /** The program in which the file has this text. */
  programWith(text: string): TS.Program | undefined;
  fingerprint(): Fingerprint;
}

export class Loans {
  /** @param show Makes an overlay the one that the programs see. */
  constructor(
    private readonly compiler: Compiler,
    private readonly projects: Projects,
    private readonly coverage: Coverage,
    private readonly show: (overlay: Overlay) => void,
  ) {}

  get ts(): typeof TS {
    return this.compiler.ts;
  }

  /** The type check's projects for the file. This builds no program that lists it. */
  judgesOf(file: string, overlay: Overlay): Promise<Project[]> {
    this.show(overlay);
    return this.coverage.judgesOf(file);
  }

  /** Nothing, unless one of `judges` has exactly the requested program. */
  lend(
    file: string,
    request: ProgramRequest,
    judges: Project[],
    overlay: Overlay,
  ): Loan | undefined {
    const { compiler } = this;
    const config =
      'configs' in request ? this.firstWith(file, request.configs) : this.nearest(file, request);
    const project = judges.find((judge) => judge.config === config && isAsWritten(judge));
    if (config === undefined || !project?.contains(file)) return undefined;
    return {
      programWith: (text) => {
        this.show(overlay);
        if (compiler.sources.get(file).text !== text)
          this.show(withSnapshot(overlay, { file, text, bom: false }));
        return project.program;
      },
      fingerprint: () => fingerprintOf(compiler, project, file),
    };
  }

  private nearest(
    file: string,
    request: Extract<ProgramRequest, { within: string }>,
  ): string | undefined {
    const [config] = this.projects.configsAbove(file);
    if (config === undefined || !isInside(request.within, config)) return undefined;
    if (!request.followsReferences)
      return config.endsWith('tsconfig.json') ? this.firstWith(file, [config]) : undefined;
    return this.projects.withReferences(config).find((project) => project.lists(file))?.config;
  }

  private firstWith(file: string, configs: string[]): string | undefined {
    for (const config of configs) {
      if (!this.compiler.sources.exists(config)) return undefined;
      const written = this.projects.at(config);
      const project = this.coverage.scripted().find((p) => p.config === config) ?? written;
      // Given a config by name, typescript-eslint does not follow its references as we do.
      if (project.commandLine.projectReferences?.length || !isAsWritten(project)) return undefined;
      if (project.lists(file) || project.contains(file)) return config;
    }
    return undefined;
  }
}

/** typescript-eslint knows no flags, and refuses a config with errors. */
function isAsWritten({ run, commandLine }: Project): boolean {
  return !(run && changesFindings(run)) && commandLine.errors.length === 0;
}
