// The process that runs a command. It leads the process group, and measures what was built.
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { StringDecoder } from 'node:string_decoder';
import { setTimeout as pause } from 'node:timers/promises';
import { serve } from '../../workers/serve';
import type { Observation } from '../../bundlers/observing/journal';
import type { CommandApi } from './job';
import { launch } from './launch';
import { emitEvent, Session } from './session';

const POLL_MS = 100;
/** How long a command that a script has put into the background may go on writing. */
const GRACE_MS = 60_000;

serve<CommandApi>({
  async run(job) {
    const journal = path.join(job.scratch, 'journal');
    const read = tail(journal);
    const { child, title } = launch(job, journal);
    const session = new Session(job, title);
    if (child.pid !== undefined) emitEvent({ kind: 'started', pid: child.pid });

    const catchUp = (): void => read().forEach((observation) => session.observe(observation));
    const poll = setInterval(catchUp, POLL_MS);
    for (const stream of [child.stdout, child.stderr]) {
      stream?.setEncoding('utf8').on('data', (text: string) => {
        process.stderr.write(text);
        catchUp();
        session.hear(text);
      });
    }
    const closed = new Promise((resolve) => child.once('close', resolve));
    const [code, signal] = (await once(child, 'exit')) as [number | null, string | null];
    await Promise.race([closed, pause(code === 0 ? GRACE_MS : 500)]);
    clearInterval(poll);
    catchUp();
    // The command's output must arrive before the result.
    await new Promise((resolve) => process.stderr.write('', resolve));
    return session.end(code ?? String(signal));
  },
});

/** Returns a function that gives the observations which were added since it was last called. */
function tail(file: string): () => Observation[] {
  const descriptor = fs.openSync(file, 'a+');
  const decoder = new StringDecoder('utf8');
  let [position, rest] = [0, ''];
  return () => {
    const added = Buffer.alloc(fs.fstatSync(descriptor).size - position);
    const length = fs.readSync(descriptor, added, 0, added.length, position);
    position += length;
    const lines = (rest + decoder.write(added.subarray(0, length))).split('\n');
    rest = lines.pop() ?? '';
    return lines.flatMap((line) => {
      try {
        const parsed = JSON.parse(line) as Observation | string;
        if (typeof parsed !== 'string') return parsed;
        // A long observation is in a file of its own.
        const text = fs.readFileSync(parsed, 'utf8');
        fs.rmSync(parsed);
        return JSON.parse(text) as Observation;
      } catch {
        // Its writer was killed in the middle of the line.
        return [];
      }
    });
  };
}
