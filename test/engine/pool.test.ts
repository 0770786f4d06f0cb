import { expect, test } from 'vitest';
import { MAX_WORKERS, Pool } from '../../server/src/engine/pool';
import { DONE, ManualClock, runnerOn, settled, taskFor } from './support';

function poolOf(size) {
  const clock = new ManualClock();
  const pool = new Pool(clock);
  const rigs = Array.from({ length: size }, () => runnerOn(clock));
  const ask = (index, file = 'a.ts', urgency = 'typed', signal?) =>
    pool.run(rigs[index].runner, taskFor(file), urgency, signal ? [signal] : []);
  /** Lets a runner answer one task, a second after the one before. */
  const use = async (index) => {
    const answer = ask(index);
    await clock.advance(1000);
    await rigs[index].workers.at(-1).answer();
    await answer;
  };
  const running = () => rigs.flatMap(({ runner }, index) => (runner.alive ? index : []));
  return { clock, pool, rigs, ask, use, running };
}

test('a worker gets one task at a time, the most urgent first and otherwise in order', async () => {
  const { rigs, ask } = poolOf(1);
  void ask(0, 'first', 'background');
  void ask(0, 'background', 'background');
  void ask(0, 'typed 1');
  void ask(0, 'typed 2');
  void ask(0, 'requested', 'requested');
  const [worker] = rigs[0].workers;
  expect(worker.asked).toEqual(['first']);
  for (let count = 0; count < 4; count++) await worker.answer();
  expect(worker.asked).toEqual(['first', 'requested', 'typed 1', 'typed 2', 'background']);
});

test('cancelled tasks reject at once, and those that have not begun never run', async () => {
  const { rigs, ask } = poolOf(1);
  const controller = new AbortController();
  const cancelled = ['running', 'waiting'].map((file) => ask(0, file, 'typed', controller.signal));
  const next = ask(0, 'next');
  controller.abort();
  cancelled.push(ask(0, 'late', 'typed', controller.signal));
  expect(await Promise.allSettled(cancelled)).toMatchObject(
    cancelled.map(() => ({ reason: { name: 'AbortError' } })),
  );
  const [worker] = rigs[0].workers;
  expect(worker.asked).toEqual(['running']);
  await worker.answer();
  await worker.answer();
  expect(await next).toEqual(DONE);
  expect(worker.asked).toEqual(['running', 'next']);
});

test('at the limit, a new worker replaces the least recently used one', async () => {
  const { use, running } = poolOf(MAX_WORKERS + 1);
  for (const index of [0, 1, 2, 3, 0, 4]) await use(index);
  expect(running()).toEqual([0, 2, 3, 4]);
});

test('at the limit, a task waits while all workers are busy or have tasks queued', async () => {
  const { rigs, ask, running } = poolOf(MAX_WORKERS + 1);
  for (const index of [0, 1, 2, 3, 4, 2]) void ask(index);
  await rigs[2].workers[0].answer();
  expect(running()).toEqual([0, 1, 2, 3]);
  await rigs[2].workers[0].answer();
  expect(running()).toEqual([0, 1, 3, 4]);
});

test('idle workers retire, except those that are kept, recently used or busy', async () => {
  const { pool, rigs, clock, ask, use, running } = poolOf(4);
  for (const index of [0, 1, 2]) await use(index);
  void ask(2);
  await clock.advance(59_000);
  await use(3);
  pool.retire(60_000, new Set([rigs[1].runner]));
  await settled();
  expect(running()).toEqual([1, 2, 3]);
});
