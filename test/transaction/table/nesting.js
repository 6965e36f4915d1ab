import { empty, HttpError } from '@plyware/core';
import { transaction } from '@plyware/transaction';
import { created, ignore, run } from '../harness.js';

const fail = () => Promise.reject(new Error('Undo this.'));

/** Savepoints, by a nested layer and by `tx.savepoint`. */
export function nesting(it, { isOwn, isPostgres }) {
  function nested({ driver, insert }, calls, id, end) {
    return transaction({ driver })(async ({ context: { tx, afterCommit } }) => {
      await insert(tx, id);
      afterCommit(() => calls.push(id));
      return end(tx);
    });
  }

  it('a nested transaction that fails is undone alone', async (t, db) => {
    const calls = [];
    const { answer } = await run({ driver: db.driver }, async ({ tx }, request) => {
      await db.insert(tx, 1);
      await nested(db, calls, 2, () => Promise.reject(new HttpError(409)))(request);
      await nested(db, calls, 3, created)(request);
      t.deepEqual(calls, []);
      return created();
    });
    t.deepEqual([answer, await db.stored(), calls], ['201', [1, 3], [3]]);
  });

  it('a nested success is undone with the outer transaction', async (t, db) => {
    const calls = [];
    await run({ driver: db.driver }, async (_, request) => {
      t.is((await nested(db, calls, 1, created)(request)).status, 201);
      return empty({ status: 400 });
    });
    t.deepEqual([await db.stored(), calls], [[], []]);
  });

  if (isPostgres) {
    it('a nested transaction that swallowed an error fails, and the outer goes on', async (t, db) => {
      await run({ driver: db.driver }, async ({ tx }, request) => {
        const swallow = (inner) => db.insert(inner, 1).then(created, created);
        t.is((await nested(db, [], 1, swallow)(request)).status, 500);
        return db.insert(tx, 2).then(created);
      });
      t.deepEqual(await db.stored(), [2]);
    });
  }

  if (!isOwn) return;

  it('a savepoint undoes only its own work, at any depth', async (t, { driver, insert, stored }) => {
    const calls = [];
    const { answer } = await run({ driver }, async ({ tx, afterCommit }) => {
      const value = await tx.savepoint(async (inner) => {
        await insert(inner, 1);
        const doomed = tx.savepoint(async () => {
          await tx.savepoint(() => insert(tx, 2).then(() => afterCommit(() => calls.push(2))));
          await insert(tx, 1);
        });
        t.regex(await doomed.catch(String), /duplicate|unique/i);
        afterCommit(() => calls.push(1));
        return 'kept';
      });
      t.is(value, 'kept');
      return insert(tx, 3).then(created);
    });
    t.deepEqual([answer, await stored(), calls], ['201', [1, 3], [1]]);
  });

  it('queries and savepoints beside a savepoint are not undone with it', async (t, db) => {
    const { answer } = await run({ driver: db.driver }, async ({ tx }) => {
      await Promise.all([
        tx.savepoint(() => db.insert(tx, 1).then(fail)).catch(ignore),
        tx.savepoint(() => db.insert(tx, 2)),
        new Promise(setImmediate).then(() => db.insert(tx, 3)),
        tx.savepoint(() => db.insert(tx, 4).then(fail)).catch(ignore),
        db.insert(tx, 5),
      ]);
      return created();
    });
    t.deepEqual([answer, await db.stored()], ['201', [2, 3, 5]]);
  });

  it('work that outlives its failed savepoint is refused', async (t, { driver, insert, stored }) => {
    await run({ driver }, async ({ tx }) => {
      let straggler;
      const work = () => {
        straggler = new Promise(setImmediate).then(() => insert(tx, 1));
        return fail();
      };
      await tx.savepoint(work).catch(ignore);
      await t.throwsAsync(straggler, { code: 'transaction_ended' });
      return insert(tx, 2).then(created);
    });
    t.deepEqual(await stored(), [2]);
  });
}
