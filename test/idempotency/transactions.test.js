import { chainHandlers, json, problem } from '@plyware/core';
import { idempotency, postgresStore } from '@plyware/idempotency';
import { timeout } from '@plyware/timeout';
import { postgres, transaction } from '@plyware/transaction';
import { deferred, eventually, fakeClock } from '../support/async.js';
import { asAnn, post, summary } from './client.js';
import { openDatabase, withPostgres } from './database.js';

const ARRANGEMENTS = {
  postgresStore: (layer) => [layer, idempotency({ store: postgresStore() })],
  'memoryStore inside the transaction': (layer) => [layer, idempotency()],
  'memoryStore outside the transaction': (layer) => [idempotency(), layer],
};
const IN_FLIGHT = '409 idempotency_key_in_flight';
const HIDE_OUTCOMES = 'alter function pg_xact_status rename to hidden';
const CONFLICT = `do $$ begin raise sqlstate '40001'; end $$`;

for (const [name, arrange] of Object.entries(ARRANGEMENTS)) {
  const test = (title, body) => withPostgres(`${name}: ${title}`, body);

  /** A payment service. `firstRun(tx)` follows the first run's insert, and may give the answer. */
  async function open(t, firstRun, options) {
    const [db, clock] = [await openDatabase(t), fakeClock()];
    const layers = arrange(transaction({ driver: postgres(db.pool), ...options }));
    const service = { ...db, clock, runs: 0 };
    const handler = chainHandlers(
      timeout({ ms: 10, clock }),
      asAnn,
      ...layers,
    )(async ({ context: { tx } }) => {
      const { rows } = await tx.query('insert into payments (amount) values (5) returning id');
      return (++service.runs === 1 && (await firstRun?.(tx))) || json(rows[0], { status: 201 });
    });
    service.post = (changes) => post(handler, 'k', changes);
    service.pay = (changes) => summary(service.post(changes));
    service.payWhenFree = () =>
      eventually(() => service.pay().then((answer) => answer !== IN_FLIGHT && answer));
    return service;
  }

  test('a retry is replayed and another payload refused', async (t) => {
    const { pay, count } = await open(t);
    t.is(await pay(), '201');
    t.is(await pay(), '201 replayed');
    t.is(await pay({ body: 'another' }), '422 idempotency_key_reused');
    t.is(await count('payments'), 1);
  });

  const failures = {
    'a 4xx': [() => problem(422), '422 unprocessable_content'],
    'a failed statement': [(tx) => tx.query('select 1 / 0'), '500 internal_server_error'],
    'a swallowed error': [(tx) => tx.query('select 1 / 0').catch(() => {}), '500 commit_failed'],
    'a commit that fails after the 201': [
      (tx) => tx.query('insert into receipts values (-1)').then(() => {}),
      '500 commit_failed',
    ],
  };
  for (const [what, [fail, answer]] of Object.entries(failures)) {
    test(`${what} leaves the key free`, async (t) => {
      const { pay, count } = await open(t, fail);
      t.deepEqual([await pay(), await pay(), await pay()], [answer, '201', '201 replayed']);
      t.is(await count('payments'), 1);
    });
  }

  test('a refusal that commitWhen commits is replayed', async (t) => {
    const declined = problem(402, 'No.', { code: 'declined' });
    const { pay, count } = await open(t, () => declined, { commitWhen: ({ status }) => status < 500 });
    t.deepEqual([await pay(), await pay()], ['402 declined', '402 declined replayed']);
    t.is(await count('payments'), 1);
  });

  for (const how of ['thrown', 'swallowed']) {
    test(`a retry by the transaction, after a conflict that is ${how}, does not meet its own key`, async (t) => {
      const conflict = (tx) => tx.query(CONFLICT).catch(how === 'swallowed' ? () => {} : undefined);
      const service = await open(t, conflict, { retries: 1 });
      const first = await service.post();
      t.deepEqual([await summary(first), service.runs, first.reports], ['201', 2, []]);
      t.deepEqual(await (await service.post()).json(), await first.json());
      t.is(await service.count('payments'), 1);
    });
  }

  test('the key is in flight until the commit is confirmed', async (t) => {
    const { pay, relay, count } = await open(t);
    const stalled = relay.atNextCommit('stall-before');
    const first = pay();
    await stalled;
    t.is(await pay(), IN_FLIGHT);
    relay.cut();
    t.is(await first, '500 commit_failed');
    t.is(await count('payments'), 0);
  });

  test('the late 201 of a timed-out handler is never replayed', async (t) => {
    const work = deferred();
    const service = await open(t, () => work.promise);
    const first = service.pay();
    await eventually(() => service.runs === 1);
    service.clock.advance(10);
    t.is(await first, '504 timeout');
    work.resolve();
    t.is(await service.payWhenFree(), '201');
    t.is(await service.count('payments'), 1);
  });

  for (const [ending, receipt, answer] of [
    ['succeeds', 1, '201 replayed'],
    ['fails', -1, '201'],
  ]) {
    test(`a client that leaves during a commit that ${ending} pays once`, async (t) => {
      const service = await open(t, async (tx) => {
        await tx.query('insert into receipts values ($1)', [receipt]);
      });
      await service.query(`
        create function wait() returns trigger language plpgsql as
          $$ begin perform pg_advisory_xact_lock(1); return null; end $$;
        create constraint trigger "A_first" after insert on receipts initially deferred
          for each row execute function wait()`);
      const gate = await service.pool.connect();
      await gate.query('select pg_advisory_lock(1)');

      const client = new AbortController();
      const first = service.pay({ signal: client.signal });
      await eventually(() => service.count('pg_locks where not granted'));
      client.abort();
      t.deepEqual([await first, await service.pay()], ['499', IN_FLIGHT]);
      gate.release(true);
      t.is(await service.payWhenFree(), answer);
      t.is(await service.count('payments'), 1);
    });
  }

  for (const [fault, stored] of Object.entries({ 'cut-before': 0, 'cut-after': 1 })) {
    test(`a retry after a lost COMMIT (${fault}) follows what became of it`, async (t) => {
      const { pay, payWhenFree, relay, count } = await open(t);
      relay.atNextCommit(fault);
      t.deepEqual(
        [await pay(), await payWhenFree()],
        stored ? ['201', '201 replayed'] : ['500 commit_failed', '201'],
      );
      t.is(await count('payments'), 1);
    });

    test(`a retry after commit_unknown (${fault}) never pays twice`, async (t) => {
      const { pay, payWhenFree, relay, count, query } = await open(t);
      await query(HIDE_OUTCOMES);
      relay.atNextCommit(fault);
      t.is(await pay(), '500 commit_unknown');
      t.is(await count('payments'), stored);

      // Only a key in the database can tell what happened.
      const truth = stored ? '201 replayed' : '201';
      t.is(await payWhenFree(), name === 'postgresStore' ? truth : '500 commit_unknown replayed');
      t.is(await count('payments'), name === 'postgresStore' ? 1 : stored);
    });
  }
}
