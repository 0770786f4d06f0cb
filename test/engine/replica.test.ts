import { expect, test } from 'vitest';
import { FILES_FOR_REPLICA, Replica } from '../../server/src/engine/replica';
import { settled } from './support';

/** Plans a type check, a typed lint and two other tools, in the order in which `check` does. */
function runOn(cores, { count = FILES_FOR_REPLICA, isCold = true, canReplicate = true } = {}) {
  const replica = new Replica(cores);
  const files = Array.from({ length: count }, (_, index) => `${index}.ts`);
  const started = new Map();
  const run = (name, setup, lenderDone?) =>
    replica.run(
      { setup, files, lenderDone },
      isCold,
      (batch) => new Promise((finish) => started.set(name, { batch, finish })),
    );
  const lender = { lends: { canReplicate } };
  void run('lint', { lender }, run('types', lender));
  void run('styles', {});
  void run('format', {});
  return started;
}

test.each([
  [2, ['types', 'lint']],
  [3, ['types', 'lint', 'styles']],
  [8, ['types', 'lint', 'styles', 'format']],
])('on %i cores, a large project starts %j', (cores, names) => {
  const started = runOn(cores);
  expect([...started.keys()]).toEqual(names);
  expect(started.get('lint').batch).toMatchObject({
    setup: { lender: { isReplica: true } },
    lenderDone: undefined,
  });
});

test('each batch that ends gives its core to the next', async () => {
  const started = runOn(2);
  for (const [done, next] of [
    ['types', 'styles'],
    ['styles', 'format'],
  ]) {
    started.get(done).finish();
    await settled();
    expect([...started.keys()].at(-1)).toBe(next);
  }
});

test.each([
  ['one core', 1, {}],
  ['a small project', 2, { count: FILES_FOR_REPLICA - 1 }],
  ['cached results', 2, { isCold: false }],
  ['a worker that writes files', 2, { canReplicate: false }],
])('with %s there is no replica, and nothing waits', (_, cores, options) => {
  const started = runOn(cores, options);
  expect(started.size).toBe(4);
  expect(started.get('lint').batch.setup.lender.isReplica).toBeUndefined();
});
