import { empty, stream } from '@plyware/core';
import { eventually, fakeClock } from '../../support/async.js';
import { created, gate, ignore, never, run, runTimed } from '../harness.js';

/** What becomes of queries that come late, and of requests that are cut short. */
export function endings(it, { isOwn, isRemote }) {
  for (const [method, status] of [
    ['POST', 201],
    ['POST', 409],
    ['GET', 200],
  ]) {
    it(`tx refuses queries after a ${method} has answered ${status}`, async (t, db) => {
      let kept;
      const handler = async ({ tx }) => {
        kept = tx;
        await db.query(tx, 'select 1');
        return empty({ status });
      };
      await run({ driver: db.driver }, handler, { method });
      await t.throwsAsync(async () => db.insert(kept, 1), { code: 'transaction_ended' });
      t.deepEqual(await db.stored(), []);
    });
  }

  it('the commit waits for work that was not awaited', async (t, { driver, insert, stored }) => {
    const { answer } = await run({ driver }, ({ tx }) => {
      insert(tx, 1)
        .then(() => insert(tx, 2))
        .then(() => insert(tx, 3));
      return created();
    });
    t.deepEqual([answer, await stored()], ['201', [1, 2, 3]]);
  });

  it('a query that fails after the handler has returned fails the commit', async (t, db) => {
    const { answer } = await run({ driver: db.driver }, async ({ tx }) => {
      await db.insert(tx, 1);
      db.insert(tx, 2)
        .then(() => db.insert(tx, 1))
        .catch(ignore);
      return created();
    });
    t.deepEqual([answer, await db.stored()], ['500 commit_failed', []]);
  });

  it('a streamed body can query on a GET, but not after a commit', async (t, db) => {
    const handler = ({ tx }) =>
      stream(
        (async function* () {
          await new Promise(setImmediate);
          yield JSON.stringify(await db.query(tx, 'select 1 as one'));
        })(),
      );
    t.is((await run({ driver: db.driver }, handler, { method: 'GET' })).text, '[{"one":1}]');
    await t.throwsAsync(run({ driver: db.driver }, handler), { message: /streamed after the commit/ });
  });

  for (const [how, expected] of [
    ['expire', '504 timeout'],
    ['leave', '499'],
  ]) {
    it(`a ${expected} rolls back without waiting for a stalled handler`, async (t, db) => {
      const stall = gate();
      const result = runTimed({ driver: db.driver }, async ({ tx }) => {
        await db.insert(tx, 1);
        await stall.pass();
        await db.insert(tx, 2);
        return created();
      });
      await stall.reached;
      result[how]();
      const { answer, reports } = await result;
      t.is(answer, expected);

      // This would wait for the first request's lock on the same key.
      const again = await run({ driver: db.driver }, ({ tx }) => db.insert(tx, 1).then(created));
      stall.open();
      await new Promise(setImmediate);
      t.deepEqual([again.answer, await db.stored(), reports], ['201', [1], []]);
    });
  }

  it('a GET that timed out has its later queries refused', async (t, db) => {
    const stall = gate();
    const result = runTimed({ driver: db.driver }, ({ tx }) => stall.pass({ tx }).then(never), {
      method: 'GET',
    });
    const { tx } = await stall.reached;
    result.expire();
    await t.throwsAsync(async () => db.query(tx, 'select 1'), { code: 'transaction_ended' });
    t.is((await result).answer, '504 timeout');
  });

  it('the wait for a connection ends in a 503', async (t, { driver, insert, stored }) => {
    const holders = Array.from({ length: isRemote ? 10 : 1 }, gate);
    const held = holders.map((holder, id) =>
      run({ driver }, ({ tx }) => insert(tx, id).then(holder.pass).then(created)),
    );
    await Promise.all(holders.map(({ reached }) => reached));

    const clock = fakeClock();
    const waiting = run({ driver, clock, acquireTimeoutMs: 50 }, ({ tx }) => insert(tx, 99).then(created));
    await eventually(() => clock.pending);
    clock.advance(50);
    const { answer, headers, reports } = await waiting;
    t.deepEqual([answer, headers.get('retry-after'), reports], ['503 database_unavailable', '1', []]);

    for (const holder of holders) holder.open();
    await Promise.all(held);
    t.deepEqual(await stored(), [...holders.keys()]);
  });

  for (const statement of ['COMMIT', ' /* undo */ -- all\n rollback;']) {
    it(`a handler's own ${JSON.stringify(statement)} never passes for success`, async (t, db) => {
      const { answer } = await run({ driver: db.driver }, async ({ tx }) => {
        await db.insert(tx, 1);
        await db.query(tx, statement).catch(ignore);
        return created();
      });
      if (isOwn) t.deepEqual([answer, await db.stored()], ['500 commit_failed', []]);
      else t.is(answer, '500 commit_unknown');
    });
  }

  if (!isOwn) return;

  it('a failed query that nobody awaits fails the commit, not the process', async (t, db) => {
    const { answer } = await run({ driver: db.driver }, async ({ tx }) => {
      tx.query('insert into orders (id) values (1), (1)');
      await tx.query('select 1').catch(ignore);
      return created();
    });
    t.is(answer, '500 commit_failed');
  });

  it('a late query that nobody awaits is reported', async (t, { driver }) => {
    const { reports } = await run({ driver }, ({ tx, afterCommit }) => {
      afterCommit(() => void tx.query('select 1'));
      return created();
    });
    t.is((await eventually(() => reports[0])).code, 'transaction_ended');
  });

  it('a COMMIT cannot hide behind a semicolon', async (t, db) => {
    const { answer } = await run({ driver: db.driver }, ({ tx }) =>
      db.query(tx, 'insert into orders (id) values (1); commit').then(created),
    );
    t.deepEqual([answer, await db.stored()], ['500 internal_server_error', []]);
    const closed = await run({ driver: db.driver }, ({ tx }) => db.query(tx, "select ';'; ").then(created));
    t.is(closed.answer, '201');
  });

  it('a GET cannot begin a transaction on a pooled connection', async (t, { driver }) => {
    const { reports } = await run({ driver }, ({ tx }) => tx.query('begin').then(created), { method: 'GET' });
    t.regex(reports[0].message, /^BEGIN is not allowed/);
  });
}
