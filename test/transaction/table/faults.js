import { empty, json } from '@plyware/core';
import { timeout } from '@plyware/timeout';
import { eventually, fakeClock } from '../../support/async.js';
import { barrier, created, gate, ignore, run, runTimed } from '../harness.js';

/** What a database at the other end of a link can do to a request. */
export function faults(it, { name, isOwn, isRemote, isPostgres }) {
  if (!isRemote) return;
  const findsOutcome = isOwn && isPostgres;
  const write = (db, id) => (context) => db.insert(context.tx, id).then(created);

  for (const [fault, stored] of [
    ['cut-before', []],
    ['cut-after', [1]],
  ]) {
    const truth = stored.length > 0 ? ['201', stored, ['called'], 0] : ['500 commit_failed', stored, [], 1];
    it(`a link with a ${fault} COMMIT ${findsOutcome ? 'gets the true answer' : 'is commit_unknown'}`, async (t, db) => {
      const calls = [];
      db.relay.atNextCommit(fault);
      const { answer, reports } = await run({ driver: db.driver, retries: 2 }, (context) => {
        context.afterCommit(() => calls.push('called'));
        return write(db, 1)(context);
      });
      const expected = findsOutcome ? truth : ['500 commit_unknown', stored, [], 1];
      t.deepEqual([answer, await db.stored(), calls, reports.length], expected);
    });
  }

  it('a timeout stands back during COMMIT, which commitTimeoutMs bounds', async (t, db) => {
    const clock = fakeClock();
    const struck = db.relay.atNextCommit('stall-after');
    const result = runTimed({ driver: db.driver, clock, commitTimeoutMs: 700 }, write(db, 1));
    await struck;
    result.expire();
    await new Promise(setImmediate);
    clock.advance(700);
    t.deepEqual(
      [(await result).answer, await db.stored()],
      [findsOutcome ? '201' : '500 commit_unknown', [1]],
    );
    // A library keeps its silent connection until the link breaks.
    if (!isOwn) db.relay.cut();
  });

  it('a connection that is lost midway fails that request alone', async (t, db) => {
    const pause = gate();
    const result = run({ driver: db.driver }, async ({ tx }) => {
      await db.insert(tx, 1);
      await pause.pass();
      await db.insert(tx, 2).catch(ignore);
      return created();
    });
    await pause.reached;
    await db.terminate();
    await db.stored();
    pause.open();
    t.is((await result).answer, '500 commit_failed');
    t.is((await run({ driver: db.driver }, write(db, 3))).answer, '201');
    t.deepEqual(await db.stored(), [3]);
  });

  it('a connection that is lost during BEGIN fails its request, and leaves the pool', async (t, db) => {
    await run({ driver: db.driver }, write(db, 1));
    db.relay.stall();
    const result = run({ driver: db.driver }, write(db, 2));
    await eventually(async () => !(await db.isIdle()));
    db.relay.cut();
    // Knex calls its work even when BEGIN has failed, so there the handler meets the error.
    t.regex((await result).answer, name === 'Knex' ? /^50[03] / : /^503 database_unavailable/);
    t.deepEqual(await db.stored(), [1]);
  });

  /** Two requests that update two rows in opposite orders, and so deadlock the first time. */
  async function deadlock(db, options, onError) {
    await db.outside('insert into orders (id) values (1), (2)');
    const meet = barrier(2);
    const handler = async ({ tx }, request) => {
      const [first, second, own] = JSON.parse(Buffer.concat(await request.body.toArray()));
      await db.query(tx, `update orders set total = total + 1 where id = ${first}`);
      await meet();
      await db.query(tx, `update orders set total = total + 1 where id = ${second}`).catch(onError);
      await db.insert(tx, own).catch(onError);
      return created();
    };
    const results = await Promise.all([
      run({ driver: db.driver, ...options }, handler, { body: [1, 2, 10] }),
      run({ driver: db.driver, ...options }, handler, { body: [2, 1, 20] }),
    ]);
    const totals = await db.outside('select total from orders where id < 3');
    return { results, totals: totals.map(({ total }) => total) };
  }

  it('a deadlock that the handler catches stores nothing of its request', async (t, db) => {
    const { results, totals } = await deadlock(db, {}, ignore);
    t.deepEqual(results.map(({ answer }) => answer).sort(), ['201', '500 commit_failed']);
    t.deepEqual(totals, [1, 1]);
    t.deepEqual(await db.stored(), [1, 2, results[0].answer === '201' ? 10 : 20]);
  });

  for (const onError of isOwn ? [undefined, ignore] : [undefined]) {
    it(`retries rerun a ${onError ? 'caught' : 'thrown'} deadlock with the same body, unreported`, async (t, db) => {
      const { results, totals } = await deadlock(db, { retries: 10 }, onError);
      for (const { answer, reports } of results) t.deepEqual([answer, reports], ['201', []]);
      t.deepEqual(totals, [2, 2]);
    });
  }

  it('isolation decides whether a second read sees a change', async (t, db) => {
    let id = 0;
    const growth = async ({ tx }) => {
      const before = await db.query(tx, 'select id from orders');
      await db.outside(`insert into orders (id) values (${++id})`);
      return json((await db.query(tx, 'select id from orders')).length - before.length);
    };
    const under = async (isolation) => (await run({ driver: db.driver, isolation }, growth)).text;
    t.is(await under('read committed'), '1');
    t.is(await under('repeatable read'), '0');
    t.is(await under(undefined), isPostgres ? '1' : '0');
  });

  if (!isOwn) return;
  const sleepers = (db, count) => eventually(async () => (await db.sleepers()).length === count);

  it('a timeout cancels running statements and frees their locks when the pool is full', async (t, db) => {
    const ids = Array.from({ length: 10 }, (_, id) => id);
    const stuck = ids.map((id) =>
      runTimed({ driver: db.driver }, async ({ tx }) => {
        await db.insert(tx, id);
        return db.query(tx, db.sleep).then(created);
      }),
    );
    await sleepers(db, 10);
    stuck[0].expire();
    t.is((await run({ driver: db.driver }, write(db, 0))).answer, '201');
    t.is((await db.sleepers()).length, 9);

    for (const result of stuck) result.expire();
    await sleepers(db, 0);
    for (const { answer, reports } of await Promise.all(stuck))
      t.deepEqual([answer, reports], ['504 timeout', []]);
    t.deepEqual(await db.stored(), [0]);
  });

  it("a client that leaves cancels a GET's statement", async (t, db) => {
    const result = runTimed({ driver: db.driver }, ({ tx }) => tx.query(db.sleep).then(created), {
      method: 'GET',
    });
    await sleepers(db, 1);
    result.leave();
    await sleepers(db, 0);
    t.like(await result, { answer: '499', reports: { length: 0 } });
  });

  it('a refusal cancels a statement that was left running', async (t, db) => {
    const { answer } = await run({ driver: db.driver }, async ({ tx }) => {
      tx.query(db.sleep);
      await sleepers(db, 1);
      return empty({ status: 400 });
    });
    await sleepers(db, 0);
    t.is(answer, '400');
  });

  it('a timeout inside the transaction cancels the statement too', async (t, db) => {
    const clock = fakeClock();
    const inner = timeout({ ms: 5, clock })(async ({ context: { tx } }) => {
      await db.insert(tx, 1);
      return tx.query(db.sleep).then(created);
    });
    const result = run({ driver: db.driver }, (_, request) => inner(request));
    await sleepers(db, 1);
    clock.advance(5);
    await sleepers(db, 0);
    const { answer, reports } = await result;
    t.deepEqual([answer, reports, await db.stored()], ['504 timeout', [], []]);
  });

  it('a statement whose link was cut is stopped on the server too', async (t, db) => {
    const result = run({ driver: db.driver }, ({ tx }) => tx.query(db.sleep).then(created));
    await sleepers(db, 1);
    db.relay.cut();
    await sleepers(db, 0);
    t.is((await result).answer, '500 internal_server_error');
  });

  it('a silent link during ROLLBACK costs the connection, not the answer', async (t, db) => {
    const clock = fakeClock();
    const pause = gate();
    const result = run({ driver: db.driver, clock, commitTimeoutMs: 700 }, async ({ tx }) => {
      await db.insert(tx, 1).then(pause.pass);
      return empty({ status: 409 });
    });
    await pause.reached;
    db.relay.stall();
    pause.open();
    await eventually(() => clock.pending);
    clock.advance(700);
    t.is((await result).answer, '409');
    await eventually(db.isIdle);
    db.relay.cut();
    t.deepEqual(await db.stored(), []);
  });
}
