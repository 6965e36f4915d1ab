import { once } from 'node:events';
import { callback } from '@plyware/transaction';
import test from 'ava';
import { eventually, fakeClock } from '../support/async.js';
import { created, gate, ignore, run, runTimed } from './harness.js';
import { fakeLibrary, serverError } from './library.js';

test("a failed COMMIT is known to have failed only on the server's ordinary error", async (t) => {
  for (const [error, expected] of [
    [serverError('23503'), 'commit_failed'],
    [new Error('Wrapped.', { cause: serverError('40001') }), 'commit_failed'],
    [serverError('57P01', 'SCHWERWIEGEND'), 'commit_unknown'],
    [serverError('53200', 'FATAL'), 'commit_unknown'],
    [serverError('08006'), 'commit_unknown'],
    [serverError('40003'), 'commit_unknown'],
    [Object.assign(new Error('write EPIPE'), { code: 'EPIPE' }), 'commit_unknown'],
    [undefined, 'commit_unknown'],
  ]) {
    const { driver } = fakeLibrary({ commit: () => Promise.reject(error) });
    t.is((await run({ driver }, created)).answer, `500 ${expected}`, error?.message);
  }
});

test('a library that cannot run plain SQL works with one warning, and execute gives it the check', async (t) => {
  const options = { run: (work) => work({ name: 'tx' }), direct: {} };
  const warned = once(process, 'warning');
  t.is((await run({ driver: callback(options) }, created)).answer, '201');
  t.regex((await warned)[0].message, /Add the option execute/);

  const execute = (tx) => Promise.reject(serverError(tx.name === 'tx' ? '25P02' : '00000'));
  const { answer, reports } = await run({ driver: callback({ ...options, execute }) }, created);
  t.is(answer, '500 commit_failed');
  t.regex(reports[0].message, /savepoint/);
});

test('a run that fails, or never calls its work, is a reported 503', async (t) => {
  for (const [start, message] of [
    [() => Promise.reject(new Error('No route to host.')), /No route/],
    [() => {}, /without calling its work/],
    [(work) => work(), /must pass the library's transaction/],
  ]) {
    const { answer, reports } = await run({ driver: callback({ run: start, direct: {} }) }, created);
    t.is(answer, '503 database_unavailable');
    t.regex(reports[0].message, message);
  }
});

test("a library's own time limit fails the request", async (t) => {
  const limit = gate();
  const expire = () => limit.pass().then(() => Promise.reject(new Error('Expired.')));
  const driver = callback({ run: (work) => Promise.race([work({ query: ignore }), expire()]), direct: {} });
  const { answer, reports } = await run({ driver }, async () => {
    limit.open();
    await new Promise(setImmediate);
    return created();
  });
  t.deepEqual([answer, reports[0].message], ['500 commit_failed', 'Expired.']);
});

test('a transaction that starts after its request has ended is rolled back, with no handler', async (t) => {
  const { db, log } = fakeLibrary();
  const queue = gate();
  const driver = callback({ run: (work) => queue.pass().then(() => db.transaction(work)), direct: db });
  const result = runTimed({ driver }, () => log.push('handler') && created());
  await queue.reached;
  result.expire();
  t.like(await result, { answer: '504 timeout', reports: { length: 0 } });
  queue.open();
  await eventually(() => log.length);
  t.deepEqual(log, ['rolled back']);
});

test('a slow upload holds no transaction', async (t) => {
  const { db, log } = fakeLibrary();
  const driver = callback({ run: (work) => log.push('begun') && db.transaction(work), direct: db });
  const upload = gate();
  const body = (async function* () {
    yield await upload.pass();
  })();
  const result = run({ driver }, created, { body });
  await upload.reached;
  t.deepEqual(log, []);
  upload.open('done');
  t.is((await result).answer, '201');
});

test('background queries that never stop fail the commit after commitTimeoutMs', async (t) => {
  const log = [];
  const driver = callback({
    run: (work) => work({ query: (sql) => log.push(sql) && new Promise(setImmediate) }),
    direct: {},
  });
  const clock = fakeClock();
  const poll = async (tx) => {
    for (;;) await tx.query('select 1');
  };
  const result = run({ driver, clock, commitTimeoutMs: 50 }, ({ tx }) => poll(tx).catch(ignore) && created());
  await eventually(() => log.length > 10);
  clock.advance(50);
  const { answer, reports } = await result;
  t.is(answer, '500 commit_failed');
  t.regex(reports[0].message, /not awaited.*commitTimeoutMs/);
});

test('tx keeps private fields and frozen members working', async (t) => {
  class Library {
    #answer = 42;
    async query() {
      return this.#answer;
    }
  }
  for (const tx of [new Library(), Object.freeze({ query: async () => 42 })]) {
    const driver = callback({ run: (work) => work(tx), direct: tx });
    await run({ driver }, async (context) => {
      t.is(await context.tx.query(), 42);
      return created();
    });
  }
});
