// One sitting at an editor, the same for every server: open, edit, type, fix, format.
import assert from 'node:assert';
import { setTimeout as sleep } from 'node:timers/promises';
import type { CodeAction, TextDocumentEdit, TextEdit } from 'vscode-languageserver-types';
import { START_OF_FILE } from '../../server/src/core/text';
import { Client } from './client';
import { median, timed } from './figures';
import type { Server } from './servers';
import type { Workspace } from './workspace';

/** Times in milliseconds. What a server does not do is NaN. */
export type Figures = Record<
  | 'firstType'
  | 'editType'
  | 'editLint'
  | 'fixAll'
  | 'format'
  | 'megabytes'
  | 'typingCpu'
  | 'typingType'
  | 'typingLint',
  number
>;

export const EDITS = 20;
export const PAUSE_MS = 150;
const KEYS = 60;
export const KEY_MS = 80;
/** One more comes first, and is not counted. */
export const REQUESTS = 8;
export const UNFORMATTED = 'export   const formatProbe={a:1}\n';

/** Each text has a type error and a lint problem that name it, so no older answer can pass. */
export function withProblems(text: string, n: number, addition = ''): string {
  return `${text}\n${addition}export const probe: number = missing${n}x;\nconst unused${n}x = 1;\n`;
}

export class Sitting {
  private count = 0;

  private constructor(
    private readonly client: Client,
    private readonly server: Server,
    private readonly workspace: Workspace,
  ) {}

  static async measure(server: Server, workspace: Workspace): Promise<Figures> {
    const client = await Client.start(server, workspace.root);
    try {
      return await new Sitting(client, server, workspace).run();
    } finally {
      await client.stop();
    }
  }

  private async run(): Promise<Figures> {
    const { client, server } = this;
    client.open(this.workspace.file, this.nextText());
    const [firstType] = await this.answers(client.startedAt);

    const edits: [number, number][] = [];
    for (let edit = 0; edit < EDITS; edit++) {
      await sleep(PAUSE_MS);
      edits.push(await this.edit());
    }
    const format = server.formats
      ? await this.requests(UNFORMATTED, 'const formatProbe = {', () => this.format())
      : NaN;
    const fixAll = server.lint
      ? await this.requests('let fixProbe = 1;\nexport { fixProbe };\n', 'const fixProbe', () =>
          this.fixAll(),
        )
      : NaN;
    const { megabytes, cpuSeconds } = client.usage();

    for (let key = 1; key < KEYS; key++) {
      client.type(this.nextText());
      await sleep(KEY_MS);
    }
    const [typingType, typingLint] = await this.edit();
    const typingCpu = (client.usage().cpuSeconds - cpuSeconds) * 1000;
    const [editType, editLint] = [
      median(edits.map(([type]) => type)),
      median(edits.map(([, lint]) => lint)),
    ];
    return {
      firstType,
      editType,
      editLint,
      fixAll,
      format,
      megabytes,
      typingCpu,
      typingType,
      typingLint,
    };
  }

  private nextText(addition = ''): string {
    return withProblems(this.workspace.text, ++this.count, addition);
  }

  private edit(addition?: string): Promise<[number, number]> {
    const began = performance.now();
    this.client.type(this.nextText(addition));
    return this.answers(began);
  }

  private async answers(began: number): Promise<[number, number]> {
    const { client, server, count } = this;
    const [type, lint] = await Promise.all([
      server.types ? client.sees(/^(ts|typescript)$/, `missing${count}x`) : NaN,
      server.lint ? client.sees(/^eslint$/, `unused${count}x`) : NaN,
    ]);
    return [type - began, lint - began];
  }

  /** Each is timed on an idle server, and its result is checked. */
  private async requests(
    addition: string,
    expected: string,
    request: () => Promise<TextEdit[]>,
  ): Promise<number> {
    const samples: number[] = [];
    for (let round = 0; round <= REQUESTS; round++) {
      await this.edit(addition);
      let edits: TextEdit[] = [];
      samples.push(await timed(async () => (edits = await request())));
      assert(this.client.textAfter(edits).includes(expected), `The result lacks "${expected}".`);
    }
    return median(samples.slice(1));
  }

  private format(): Promise<TextEdit[]> {
    return this.client.ask('textDocument/formatting', {
      options: { tabSize: 2, insertSpaces: true },
    });
  }

  private async fixAll(): Promise<TextEdit[]> {
    const context = { diagnostics: [], only: ['source.fixAll'], triggerKind: 2 };
    const [action] = await this.client.ask<CodeAction[]>('textDocument/codeAction', {
      range: START_OF_FILE,
      context,
    });
    const changes = (action?.edit?.documentChanges ?? []) as TextDocumentEdit[];
    return changes.flatMap(({ edits }) => edits as TextEdit[]);
  }
}
