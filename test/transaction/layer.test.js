import { circuitBreaker } from '@plyware/circuit-breaker';
import { chainHandlers, checkOrder, empty, json, text } from '@plyware/core';
import { cors } from '@plyware/cors';
import { timeout } from '@plyware/timeout';
import { callback, mysql, postgres, sqlite, transaction, transactionAccessor } from '@plyware/transaction';
import test from 'ava';
import pg from 'pg';
import { eventually, fakeClock } from '../support/async.js';
import { compile } from '../support/compiler.js';
import { startProcess } from '../support/process.js';
import { barrier, created, gate, never, run, runTimed, send } from './harness.js';
import { fakeLibrary, serverError } from './library.js';

const conflict = () => Promise.reject(serverError('40001'));

test('mistakes at set-up are named', (t) => {
  const { driver, db } = fakeLibrary();
  for (const [make, message] of [
    [() => transaction({}), /"driver" is missing.*postgres\(pool\)/],
    [
      () => transaction({ driver: new pg.Pool({ password: 'hunter2' }) }),
      /^(?!.*hunter2).*"driver".*a driver/,
    ],
    [() => transaction({ driver: 'postgres://me:hunter2@db' }), /^(?!.*hunter2).*"driver".*a driver/],
    [() => transaction({ driver, methods: ['post'] }), /"methods".*capitals/],
    [() => transaction({ driver, isolation: 'snapshot' }), /"isolation".*"serializable"/],
    [() => transaction({ driver, retries: -1 }), /"retries" is -1/],
    [() => transaction({ driver, commitTimeout: 5 }), /Did you mean "commitTimeoutMs"/],
    [() => postgres(new pg.Client()), /needs a pool/],
    [() => postgres('postgres://db'), /needs a pool/],
    [() => mysql(undefined), /needs a mysql2 pool/],
    [() => sqlite({}), /better-sqlite3/],
    [() => callback({ run: db.transaction }), /"direct" is missing/],
    [() => transactionAccessor(db), /needs a driver/],
  ]) {
    t.throws(make, { instanceOf: TypeError, message });
  }
});

test('layers that would miss a failed commit are named', (t) => {
  const layer = transaction({ driver: fakeLibrary().driver });
  const outer = [cors({ origins: '*' }), circuitBreaker(), timeout({ ms: 5 })];
  t.deepEqual(checkOrder(...outer, layer), []);
  t.deepEqual(
    checkOrder(layer, ...outer).map(({ inner }) => inner),
    ['cors', 'circuitBreaker'],
  );
});

test('methods decides which requests get a transaction', async (t) => {
  const { driver } = fakeLibrary();
  async function chosen(methods) {
    const found = [];
    for (const method of ['GET', 'HEAD', 'OPTIONS', 'TRACE', 'POST', 'PURGE']) {
      const note = ({ inTransaction }) => (inTransaction && found.push(method) ? created() : empty());
      await run({ driver, methods }, note, { method });
    }
    return found;
  }
  t.deepEqual(await chosen(), ['POST', 'PURGE']);
  t.deepEqual(await chosen(['GET', 'POST']), ['GET', 'POST']);
});

test('a synchronous GET stays synchronous', async (t) => {
  const inner = transaction({ driver: fakeLibrary().driver })(created);
  const { text: status } = await send((request) => json(inner(request).status), { method: 'GET' });
  t.is(status, '201');
});

test('a commitWhen that throws or gives no boolean commits nothing', async (t) => {
  for (const commitWhen of [async () => false, () => {}, () => JSON.parse('{')]) {
    const { driver, log } = fakeLibrary();
    const { answer, reports } = await run({ driver, commitWhen }, created);
    t.deepEqual([answer, log, reports.length], ['500 commit_failed', ['rolled back'], 1]);
  }
});

test('afterCommit callbacks run in order, and neither fail nor delay the answer', async (t) => {
  for (const method of ['POST', 'GET']) {
    const calls = [];
    const failure = new Error('No mail today.');
    let late;
    const handler = ({ afterCommit }) => {
      afterCommit(() => calls.push(1) && never());
      afterCommit(() => Promise.reject(failure));
      afterCommit(() => calls.push(2));
      t.throws(() => afterCommit(Promise.resolve()), { message: /needs a function/ });
      late = afterCommit;
      return created();
    };
    const { answer, reports } = await run({ driver: fakeLibrary().driver }, handler, { method });
    late(() => calls.push(3));
    t.deepEqual([answer, calls, reports], ['201', [1, 2, 3], [failure]]);
  }
});

test('retries are off by default, bounded, and only for conflicts', async (t) => {
  async function outcome(retries, end) {
    let tries = 0;
    const { reports } = await run({ driver: fakeLibrary().driver, retries }, () => ++tries && end());
    return { tries, reports: reports.length };
  }
  const wrapped = () => Promise.reject(new Error('Wrapped.', { cause: serverError('40P01') }));
  t.deepEqual(await outcome(undefined, conflict), { tries: 1, reports: 1 });
  t.deepEqual(await outcome(2, conflict), { tries: 3, reports: 1 });
  t.deepEqual(await outcome(1, wrapped), { tries: 2, reports: 1 });
  t.deepEqual(await outcome(2, () => Promise.reject(serverError('23505'))), { tries: 1, reports: 1 });
});

test('a timeout ends the pause between tries', async (t) => {
  const { driver, log } = fakeLibrary();
  const clock = fakeClock();
  const result = runTimed({ driver, clock, retries: 5 }, conflict);
  await eventually(() => log.length === 1 && clock.pending === 1);
  result.expire();
  t.is((await result).answer, '504 timeout');
  clock.advance(1000);
  await new Promise(setImmediate);
  t.deepEqual(log, ['rolled back']);
});

test('a body too large to keep is still read whole, and gets one try', async (t) => {
  const lengths = [];
  const handler = async (_, request) => {
    lengths.push(Buffer.concat(await request.body.toArray()).length);
    return conflict();
  };
  const body = (async function* () {
    for (let part = 0; part < 3; part++) yield Buffer.alloc(600_000);
  })();
  await run({ driver: fakeLibrary().driver, retries: 3 }, handler, { body });
  t.deepEqual(lengths, [1_800_000]);
});

test('a timeout that stood back for a refused COMMIT fires after it, with no retry', async (t) => {
  const pause = gate();
  const { driver, log } = fakeLibrary({ commit: () => pause.pass().then(conflict) });
  const result = runTimed({ driver, retries: 3 }, created);
  await pause.reached;
  result.expire();
  pause.open();
  t.deepEqual([(await result).answer, log.at(-1), log.length], ['504 timeout', 'rolled back', 2]);
});

test('a failed commit after another database has committed is commit_unknown, and not retried', async (t) => {
  const [outer, inner] = [fakeLibrary({ commit: conflict }), fakeLibrary()];
  const stack = chainHandlers(
    transaction({ driver: outer.driver, retries: 3 }),
    transaction({ driver: inner.driver }),
  );
  t.is((await send(stack(created))).answer, '500 commit_unknown');
  t.is(inner.log.filter((entry) => entry === 'committed').length, 1);
});

test('a nested layer cannot raise the isolation, and stays in the transaction on any method', async (t) => {
  const { driver } = fakeLibrary();
  const nest = (outer, inner) =>
    send(
      chainHandlers(
        transaction({ driver, ...outer }),
        transaction({ driver, ...inner }),
      )(({ context }) => json(context.inTransaction)),
    );
  t.regex((await nest({}, { isolation: 'serializable' })).reports[0].message, /Set it on the outer/);
  t.is((await nest({ isolation: 'serializable' }, { isolation: 'repeatable read' })).text, 'true');
  t.is((await nest({}, { methods: ['PUT'] })).text, 'true');
  t.is((await nest({ methods: ['PUT'] }, {})).text, 'true');
});

test("the accessor gives each request its own context, and a nested layer's inside that", async (t) => {
  const { driver } = fakeLibrary();
  const current = transactionAccessor(driver);
  const meet = barrier(3);
  const inner = transaction({ driver })(({ context }) => text(String(current().tx === context.tx)));
  const handler = async ({ tx }, request) => {
    await meet();
    const nested = await inner(request);
    return json([current().tx === tx, nested.body, current().inTransaction]);
  };
  const results = await Promise.all(
    ['POST', 'POST', 'GET'].map((method) => run({ driver }, handler, { method })),
  );
  t.deepEqual(
    results.map((result) => result.text),
    ['[true,"true",true]', '[true,"true",true]', '[true,"true",false]'],
  );
  t.throws(current, { message: /no current transaction/ });
});

test('AsyncLocalStorage stays off without the accessor, and goes off again after a savepoint', async (t) => {
  const program = startProcess(t, new URL('idle-cost.js', import.meta.url));
  await program.exited;
  t.deepEqual(program.output, { stdout: '{"before":false,"after":false}\n', stderr: '' });
});

test('the types follow the driver', async (t) => {
  t.is(await compile([new URL('types.mts', import.meta.url)]), '');
});
