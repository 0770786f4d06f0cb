import path from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import type * as Prettier from 'prettier';
import { diffEdits } from '../../core/edits';
import { isRecord, messageOf } from '../../core/errors';
import type { Problem } from '../../core/problem';
import { joinBom, sameContents, splitBom, type Contents, type Snapshot } from '../../core/snapshot';
import { Lines, START_OF_FILE, type Range } from '../../core/text';
import { isScript } from '../../project/configs';
import { loadPackage } from '../../project/tool-package';
import { Skip, type CheckResult, type FormatOptions, type Host, type Service } from '../tool';
import type { SelectOptions } from '../tool';
import { OptionResolver } from './options';
import type { PrettierOptions } from './tool';

/** Prettier 2 and 3. Version 2 answers at once, which `await` makes no different. */
export class PrettierService implements Service {
  private readonly prettier: typeof Prettier;
  private readonly proven = new Set<string>();
  private readonly resolver: OptionResolver;

  constructor(private readonly host: Host<PrettierOptions>) {
    this.prettier = loadPackage(host.copy) as typeof Prettier;
    this.resolver = new OptionResolver(this.prettier, host);
  }

  diskChanged(): void {
    this.resolver.diskChanged();
  }

  async select(files: string[], { onRequest, scripted }: SelectOptions): Promise<string[]> {
    const known: string[] = [];
    for (const file of scripted ? files.filter(await this.resolver.scriptReach()) : files) {
      if ((onRequest || (await this.isUsedFor(file))) && (await this.optionsFor(file)))
        known.push(file);
    }
    return known;
  }

  async check(document: Snapshot, { editor }: { editor: boolean }): Promise<CheckResult> {
    const { file, text } = document;
    const options = await this.optionsOrSkip(file);
    if (editor) return { problems: [] };

    const problem = { file, source: 'prettier', severity: 'error' } as const;
    try {
      const formatted = await this.run(document, options);
      if (sameContents(formatted, document)) return { problems: [] };
      const range = diffEdits(text, formatted.text)[0]?.range ?? START_OF_FILE;
      const message = 'The file is not formatted; this is the first difference.';
      return { problems: [{ ...problem, range, code: 'unformatted', message }] };
    } catch (error) {
      const syntaxError = asSyntaxError(error);
      if (!syntaxError) throw error;
      return { problems: [{ ...problem, ...syntaxError, code: 'syntax', tag: 'syntax' }] };
    }
  }

  async format(document: Snapshot, { range, indentation }: FormatOptions): Promise<Contents> {
    const options = await this.optionsOrSkip(document.file, indentation);
    const formatted = await this.runIfValid(document, {
      ...options,
      ...(range && offsetsOf(document, range)),
    });
    // A text that does not parse is the checkers' to report, and stays as it is.
    if (!formatted || sameContents(formatted, document)) return document;
    // The engine parses every changed script. Other languages only Prettier and its plugins know.
    if (isScript(document.file) || (await this.runIfValid(formatted, options))) return formatted;
    throw new Error(
      `Formatting would leave ${path.basename(document.file)} with a syntax error, so it was not applied.`,
    );
  }

  private async runIfValid(
    contents: Contents,
    options: Prettier.Options,
  ): Promise<Contents | undefined> {
    try {
      return await this.run(contents, options);
    } catch (error) {
      if (asSyntaxError(error)) return undefined;
      throw error;
    }
  }

  private async run(contents: Contents, options: Prettier.Options): Promise<Contents> {
    return splitBom(await this.prettier.format(joinBom(contents), options));
  }

  private async optionsOrSkip(
    file: string,
    indentation?: FormatOptions['indentation'],
  ): Promise<Prettier.Options> {
    const options = await this.optionsFor(file, indentation);
    if (!options) throw new Skip();
    return options;
  }

  /** Nothing, if Prettier does not know the file's language. */
  private async optionsFor(
    file: string,
    indentation?: FormatOptions['indentation'],
  ): Promise<Prettier.Options | undefined> {
    const { prettier, host } = this;
    const config = await this.resolver.configOf(file);
    const isUsed = await this.isUsedFor(file);
    return host.configure(config, async () => {
      const resolved = await this.resolver.resolve(file, config);
      const editors = indentation && {
        tabWidth: indentation.tabSize,
        useTabs: !indentation.insertSpaces,
      };
      // Where no command line has to be matched, the file keeps its line ends and indentation.
      const defaults = isUsed ? {} : { endOfLine: 'auto' as const, ...editors };
      const options = { ...defaults, ...resolved, filepath: file };
      // Version 2 also takes `pluginSearchDirs` from them.
      const lookUp = { ...options, resolveConfig: false } as Prettier.FileInfoOptions;
      const parser = options.parser ?? (await prettier.getFileInfo(file, lookUp)).inferredParser;
      if (!parser) return undefined;

      // Plugins load and options are validated only by a run; a failure there is the config's.
      const key = JSON.stringify([resolved, parser]);
      if (!this.proven.has(key)) {
        try {
          await prettier.format('\n', options);
        } catch (error) {
          if (!asSyntaxError(error)) throw error;
        }
        this.proven.add(key);
      }
      return options;
    });
  }

  private async isUsedFor(file: string): Promise<boolean> {
    return this.host.options.declared || (await this.resolver.configOf(file)) !== undefined;
  }
}

function offsetsOf({ text, bom }: Snapshot, range: Range): Prettier.Options {
  const lines = new Lines(text);
  const shift = bom ? 1 : 0;
  return {
    rangeStart: lines.offsetAt(range.start) + shift,
    rangeEnd: lines.offsetAt(range.end) + shift,
  };
}

function asSyntaxError(error: unknown): Pick<Problem, 'range' | 'message'> | undefined {
  const loc = isRecord(error) && isRecord(error.loc) ? (error.loc.start ?? error.loc) : undefined;
  if (!isRecord(loc)) return undefined;
  const start = {
    line: Math.max(Number(loc.line) - 1, 0),
    character: Math.max(Number(loc.column ?? 1) - 1, 0),
  };
  const [headline = ''] = stripVTControlCharacters(messageOf(error)).split('\n');
  return { range: { start, end: start }, message: headline.replace(/ \(\d+:\d+\)$/, '') };
}
