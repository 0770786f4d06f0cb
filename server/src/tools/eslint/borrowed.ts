// Hands typescript-eslint the type check's program, through its option `programs`.
import path from 'node:path';
import picomatch from 'picomatch';
import { isRecord } from '../../core/errors';
import { wrapParsers } from '../../patches/typescript-estree';
import { canonicalPath, relativePath } from '../../project/paths';
import { Move, type Fingerprint, type Host, type Lender } from '../tool';
import type { Loan, Loans, ProgramRequest } from '../typescript/classic/loans';
import { isTyped, type FileConfig } from './linter';
import type { EslintOptions } from './tool';

type ParserOptions = FileConfig['parserOptions'];

/** The options of the project service that bear only on files which no tsconfig has. */
const ABOUT_STRAYS = /^(allowDefaultProject|defaultProject|maximumDefaultProjectFileMatchCount)/;

export class BorrowedPrograms {
  /** True once ESLint has reused a TypeScript program. */
  hasBorrowed = false;
  private current?: { file: string; loan: Loan };
  private intercepted?: boolean;

  constructor(
    private readonly host: Host<EslintOptions>,
    private readonly lender: Lender<{ loans: Loans }>,
  ) {}

  /**
   * Nothing, where the parser is to build a program of its own. If that would be so from the first
   * file that the type check has, this throws `Move`: two programs are better built side by side.
   */
  async find(file: string, { parserOptions }: FileConfig): Promise<Loan | undefined> {
    const { host, lender } = this;
    const { loans } = lender.service;
    if (!(this.intercepted ??= this.intercept()))
      throw new Move("its parser cannot use the type check's TypeScript");

    const judges = await lender.onItsBehalf(() => loans.judgesOf(file, host.overlay));
    const request = this.requestOf(file, parserOptions);
    const loan =
      request && lender.onItsBehalf(() => loans.lend(file, request, judges, host.overlay));
    this.hasBorrowed ||= loan !== undefined;
    if (!this.hasBorrowed && judges.some((project) => project.lists(file) && project.config))
      throw new Move('it uses another program than the type check');
    return loan;
  }

  async fingerprintOf(file: string, config: FileConfig): Promise<Fingerprint> {
    const loan = await this.find(file, config);
    return this.lender.onItsBehalf(() => loan?.fingerprint() ?? null);
  }

  async during<T>(file: string, loan: Loan | undefined, lint: () => Promise<T>): Promise<T> {
    this.current = loan && { file, loan };
    try {
      return await lint();
    } finally {
      this.current = undefined;
    }
  }

  private intercept(): boolean {
    const { lender } = this;
    return wrapParsers(
      lender.service.loans.ts,
      (parse) => (text, parserOptions) =>
        isTyped({ parserOptions })
          ? lender.onItsBehalf(() =>
              parse(text, { ...parserOptions, ...this.lent(text, parserOptions) }),
            )
          : parse(text, parserOptions),
    );
  }

  private lent(text: string, { filePath }: ParserOptions): ParserOptions {
    const { current } = this;
    const isLinted =
      current && typeof filePath === 'string' && canonicalPath(filePath) === current.file;
    const program = isLinted && current.loan.programWith(text);
    return program ? { programs: [program], project: false, projectService: false } : {};
  }

  /** Nothing, for the options under which the parser's program is not one that `tsc` would build. */
  private requestOf(file: string, parserOptions: ParserOptions): ProgramRequest | undefined {
    const { project, projectService, programs, extraFileExtensions } = parserOptions;
    const root = this.rootOf(parserOptions);
    const hasOtherFiles = Array.isArray(extraFileExtensions) && extraFileExtensions.length > 0;
    if (root === undefined || programs || hasOtherFiles || (project && projectService))
      return undefined;

    if (projectService) {
      const options = isRecord(projectService) ? projectService : {};
      const strays = [options.allowDefaultProject ?? []].flat().map(String);
      const isPlain = Object.keys(options).every((name) => ABOUT_STRAYS.test(name));
      const isStray =
        strays.length > 0 && picomatch(strays, { dot: true })(relativePath(root, file));
      return isPlain && !isStray ? { within: root, followsReferences: true } : undefined;
    }
    if (project === true) return { within: root, followsReferences: false };
    const names = [project].flat().map(String);
    if (names.some((name) => picomatch.scan(name).isGlob)) return undefined;
    return { configs: names.map((name) => canonicalPath(path.resolve(root, name))) };
  }

  /** Left to itself, one version takes the working folder, and another the config's. */
  private rootOf({ tsconfigRootDir }: ParserOptions): string | undefined {
    const { cwd, options } = this.host;
    if (typeof tsconfigRootDir === 'string')
      return path.isAbsolute(tsconfigRootDir) ? this.asSpelled(tsconfigRootDir) : undefined;
    const isPlain = options.style !== 'flat' || path.dirname(options.config) === cwd;
    return isPlain && tsconfigRootDir == null ? cwd : undefined;
  }

  /** A config knows its folder with links resolved. */
  private asSpelled(folder: string): string {
    return canonicalPath(path.resolve(this.host.cwd, path.relative(process.cwd(), folder)));
  }
}
