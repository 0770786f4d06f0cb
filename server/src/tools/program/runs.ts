import fs from 'node:fs';
import path from 'node:path';
import { sameContents, type Snapshot } from '../../core/snapshot';
import { Disk } from '../../project/disk';
import { readSnapshot } from '../../project/files';
import { canonicalPath, isInside, relativePath } from '../../project/paths';
import type { Host } from '../tool';
import { configsOf, runsCode, type ProgramPackage } from './configs';
import { inGroups, launch, type Output } from './launch';
import { Mirror } from './mirror';
import type { ProgramOptions } from './use';

/** While the user types, the mirror is kept for the next keystroke. */
const KEEP_MIRROR_MS = 5000;

interface RewriteOptions {
  /** Texts to stand in for the project's configs. */
  configs?: readonly Snapshot[];
  /** False for formatting, which looks at one file only. */
  runsRules?: boolean;
}

/** Runs a tool's command line: in the project where the texts are as saved, and else in a mirror. */
export class ProgramRuns {
  /** Whether more runs are likely to follow soon. */
  keepsMirror = false;
  private mirror?: Mirror;
  private timer?: NodeJS.Timeout;
  /** For configs only: a change to one replaces the worker. */
  private readonly disk = new Disk();

  constructor(
    private readonly host: Host<ProgramOptions>,
    private readonly program: ProgramPackage,
    /** Asks the tool whether, under these configs, a rule reads other files than the one it checks. */
    private readonly readsOtherFiles: (configs: string[]) => Promise<boolean>,
  ) {}

  /** On the project as it is saved. */
  inProject(args: string[]): Promise<Output> {
    return launch(this.host.copy, this.program.bin, args, this.host.cwd);
  }

  /** With `args` that change no file. The outputs name files relative to the working folder. */
  async read(args: string[], documents: readonly Snapshot[]): Promise<Output[]> {
    const isCrossFile = await this.isCrossFile(documents);
    const texts = [...(isCrossFile ? this.surroundings(documents) : []), ...documents];
    if (texts.every(isSaved)) return this.each(args, documents, this.host.cwd);
    const work = (mirror: Mirror): Promise<Output[]> => this.eachIn(mirror, args, documents);
    return this.inMirror(texts, documents, isCrossFile, work);
  }

  async rewrite(
    args: string[],
    documents: readonly Snapshot[],
    { configs = [], runsRules = true }: RewriteOptions = {},
  ): Promise<{ outputs: Output[]; documents: Snapshot[] }> {
    if (documents.length === 0) return { outputs: [], documents: [] };
    const isCrossFile = runsRules && (await this.isCrossFile(documents));
    const texts = [...(isCrossFile ? this.surroundings(documents) : []), ...configs, ...documents];
    return this.inMirror(texts, documents, isCrossFile, async (mirror) => ({
      outputs: await this.eachIn(mirror, args, documents),
      documents: documents.map(({ file }) => mirror.readBack(file)),
    }));
  }

  /** The nearest of the first document comes first. */
  configsOf(documents: readonly { file: string }[]): string[] {
    const { program, host, disk } = this;
    const folders = new Set(documents.map(({ file }) => path.dirname(file)));
    const configs = [...folders].flatMap((folder) =>
      disk.once(`configs ${folder}`, () => configsOf(folder, program, host.options, disk)),
    );
    return [...new Set(configs)];
  }

  /** Whether a rule may follow the imports of the documents. */
  isCrossFile(documents: readonly Snapshot[]): Promise<boolean> {
    const configs = this.configsOf(documents);
    return this.disk.once(`cross-file ${configs.join()}`, () => this.readsOtherFiles(configs));
  }

  /** The file that an output names. */
  fileOf(name: string): string {
    const { cwd } = this.host;
    const file = path.resolve(cwd, name.replace(/^\\\\\?\\/, ''));
    // A program sees its working folder with links resolved.
    const real = path.isAbsolute(name) && fs.realpathSync.native(cwd);
    const isBehindLink = real && real !== cwd && isInside(real, file);
    return canonicalPath(isBehindLink ? path.join(cwd, path.relative(real, file)) : file);
  }

  /** The other unsaved texts that a result may rest on. Configs count as they are saved. */
  private surroundings(documents: readonly Snapshot[]): Snapshot[] {
    const { overlay, options } = this.host;
    const configs = this.configsOf(documents);
    return [...overlay.values()].filter(
      ({ file }) => isInside(options.base, file) && !configs.includes(file),
    );
  }

  private async inMirror<T>(
    texts: Snapshot[],
    documents: readonly Snapshot[],
    isCrossFile: boolean,
    work: (mirror: Mirror) => Promise<T>,
  ): Promise<T> {
    const { cwd, options } = this.host;
    clearTimeout(this.timer);
    const mirror = (this.mirror ??= new Mirror(options.base));
    const remove = (): void => {
      this.mirror = undefined;
      mirror.remove();
    };
    try {
      const hasPlugins = this.configsOf(documents).some((config) => runsCode(config, this.disk));
      if (!mirror.hasLinks && (isCrossFile || hasPlugins)) {
        throw new Error(
          `Its rules may read other files, so unsaved text and fixes need a link from the temporary folder to ${options.base}. None can be made, as on a network share. Move the project to a local disk.`,
        );
      }
      mirror.show(new Map(texts.map((text) => [text.file, text])), isCrossFile ? cwd : undefined);
      const result = await work(mirror);
      if (this.keepsMirror) this.timer = setTimeout(remove, KEEP_MIRROR_MS);
      else remove();
      return result;
    } catch (error) {
      remove();
      throw error;
    }
  }

  private async eachIn(
    mirror: Mirror,
    args: string[],
    documents: readonly Snapshot[],
  ): Promise<Output[]> {
    const { cwd, options } = this.host;
    const inJson = (text: string): string => JSON.stringify(text).slice(1, -1);
    const restored = (text: string): string =>
      text
        .replaceAll(inJson(mirror.root), () => inJson(options.base))
        .replaceAll(mirror.root, () => options.base);
    const outputs = await this.each(args, documents, mirror.pathOf(cwd));
    return outputs.map(({ code, stdout, stderr }) => ({
      code,
      stdout: restored(stdout),
      stderr: restored(stderr),
    }));
  }

  private async each(
    args: string[],
    documents: readonly Snapshot[],
    cwd: string,
  ): Promise<Output[]> {
    const names = documents.map(({ file }) =>
      relativePath(this.host.cwd, file).replace(/^[-!]/, './$&'),
    );
    const outputs: Output[] = [];
    for (const group of inGroups(names)) {
      outputs.push(await launch(this.host.copy, this.program.bin, [...args, ...group], cwd));
    }
    return outputs;
  }
}

function isSaved(document: Snapshot): boolean {
  try {
    return !document.absent && sameContents(document, readSnapshot(document.file));
  } catch {
    return document.absent === true;
  }
}
