import { describe, expect, test } from 'vitest';
import { DONE, runnerOn, startOf, taskFor } from './support';

const CRASHED = { kind: 'failed', message: 'Its process exited with code 1.' };

/** Starts a task and cancels it, as the next keystroke does. */
function abandon(runner, more = {}) {
  const controller = new AbortController();
  const answer = runner.run(taskFor('old.ts', { ...more, signal: controller.signal }));
  controller.abort();
  return answer;
}

/** Lets the worker answer one task after `ms`. */
async function answered({ runner, workers, clock }, ms = 0, more = {}) {
  const answer = runner.run(taskFor('a.ts', more));
  await clock.advance(ms);
  await workers.at(-1).answer();
  expect(await answer).toEqual(DONE);
}

/** Checks that the latest worker is stopped after exactly `ms`. */
async function expectStopAfter({ workers, clock }, ms) {
  const worker = workers.at(-1);
  await clock.advance(ms - 1);
  expect(worker.running).toBe(true);
  await clock.advance(1);
  expect(worker.running).toBe(false);
}

test('one worker answers all tasks, and no timer outlives an answer', async () => {
  const rig = runnerOn();
  await answered(rig);
  await answered(rig);
  expect(rig.workers).toHaveLength(1);
  expect(rig.clock.timers.size).toBe(0);
});

test('a worker is replaced when its inputs change, or when it says that it is outdated', async () => {
  const rig = runnerOn();
  const { runner, workers } = rig;
  await answered(rig);
  workers[0].outdated = 'the config has changed';
  const answer = runner.run(taskFor());
  await workers[1].answer({ kind: 'outdated' });
  await workers[2].answer();
  expect(await answer).toEqual(DONE);
  expect(workers.map(({ running }) => running)).toEqual([false, false, true]);
  expect(runner.epoch).toBe(2);
});

test('a task is repeated once after a crash', async () => {
  const { runner, workers } = runnerOn();
  const answer = runner.run(taskFor());
  await workers[0].crash();
  await workers[1].answer();
  expect(await answer).toEqual(DONE);
});

test('after more crashes, pauses double up to a minute, and the log has the cause once', async () => {
  const rig = runnerOn();
  const { runner, workers, clock, log } = rig;
  let answer = runner.run(taskFor());
  await workers[0].crash();
  for (const pause of [500, 1000, 2000, 4000, 8000, 16_000, 32_000, 60_000, 60_000]) {
    await workers.at(-1).crash();
    const failure = { ...CRASHED, retryAt: clock.now() + pause };
    expect(await answer).toEqual(failure);
    await clock.advance(pause - 1);
    expect(await runner.run(taskFor())).toEqual(failure);
    await clock.advance(1);
    answer = runner.run(taskFor());
  }
  await workers.at(-1).answer();
  expect(await answer).toEqual(DONE);
  expect(log.filter((line) => line.startsWith('error'))).toHaveLength(1);
});

test('a changed config ends the pause', async () => {
  const rig = runnerOn();
  void rig.runner.run(taskFor());
  await rig.workers[0].crash();
  await rig.workers[1].crash();
  rig.workers[1].outdated = 'the config has changed';
  await answered(rig);
});

test('a crash among several files is neither repeated nor counted', async () => {
  const rig = runnerOn();
  const answer = rig.runner.run(taskFor('', { ask: { question: 'checkSeveral', files: [] } }));
  await rig.workers[0].crash();
  expect(await answer).toEqual(CRASHED);
  await answered(rig);
});

test('a task fails at its time limit, and is not repeated', async () => {
  const rig = runnerOn();
  const answer = rig.runner.run(taskFor());
  await expectStopAfter(rig, 300_000);
  expect(await answer).toEqual({
    kind: 'failed',
    message: expect.stringMatching(/within 300 seconds.*timeLimit\.check/),
  });
  expect(rig.workers).toHaveLength(1);
});

describe('a worker that is stuck on a cancelled task is stopped', () => {
  test('after 30 seconds if it has never answered, and twice that the next time', async () => {
    const rig = runnerOn();
    for (const patience of [30_000, 60_000]) {
      void abandon(rig.runner);
      await expectStopAfter(rig, patience);
    }
    await answered(rig);
  });

  test.each([
    [100, 5000],
    [4000, 12_000],
  ])('with answers that take %i ms, after %i ms', async (usual, patience) => {
    const rig = runnerOn();
    await answered(rig, 20_000);
    await answered(rig, usual);
    void abandon(rig.runner);
    await expectStopAfter(rig, patience);
  });
});

describe('a shared program', () => {
  function shared(lifetime = 'sitting') {
    const rig = runnerOn(undefined, lifetime);
    const { program } = rig.runner;
    const guest = program.reserve('lint', () => ({ start: startOf('eslint'), lenderInputs: [] }));
    return { ...rig, program, guest };
  }

  test('has one guest, and none once that has left', () => {
    const { program } = shared();
    expect([program.admits('lint'), program.admits('other')]).toEqual([true, false]);
    program.separate('it uses another program');
    expect([program.admits('lint'), program.admits('other')]).toEqual([false, false]);
  });

  test('goes on in the next worker after a restart', async () => {
    const rig = shared();
    await answered(rig, 0, { guest: rig.guest });
    expect(rig.program.state).toBe('loaded');
    rig.workers[0].outdated = 'the config has changed';
    await answered(rig);
    expect(rig.program.state).toBe('reserved');
    await answered(rig, 0, { guest: rig.guest });
    expect(rig.program.state).toBe('loaded');
  });

  test.each([
    ['loaded', 'separated'],
    ['reserved', 'reserved'],
  ])("that is %s when the lender's task crashes is then %s", async (before, after) => {
    const rig = shared();
    if (before === 'loaded') await answered(rig, 0, { guest: rig.guest });
    const answer = rig.runner.run(taskFor());
    await rig.workers[0].crash();
    await rig.workers[1].answer();
    expect(await answer).toEqual(DONE);
    expect(rig.program.state).toBe(after);
  });

  test('is separated if the process ends between two tasks', async () => {
    const rig = shared();
    await answered(rig, 0, { guest: rig.guest });
    await rig.workers[0].crash();
    await answered(rig);
    expect(rig.program.state).toBe('separated');
  });

  test('sends away a guest that holds up an editor, and the lender goes on at once', async () => {
    const rig = shared();
    const { runner, guest } = rig;
    await answered(rig, 0, { guest });
    const answer = runner.run(taskFor('a.ts', { guest }));
    await expectStopAfter(rig, 5000);
    expect(await answer).toMatchObject({ kind: 'moved' });
    expect(await runner.run(taskFor('b.ts', { guest }))).toMatchObject({ kind: 'moved' });
    await answered(rig);
  });

  test('waits for a slow guest on the command line', async () => {
    const rig = shared('run');
    await answered(rig, 200_000, { guest: rig.guest });
  });
});
