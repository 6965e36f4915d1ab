import { sqlite } from '@plyware/transaction';
import { created, ignore, run } from './harness.js';
import { subjects } from './subjects.js';
import { testDriver } from './table.js';

// Each version of Node.js is sure to have only one of the two.
const found = [subjects.betterSqlite, subjects.nodeSqlite].filter((subject) => subject.found);

for (const subject of found.length > 0 ? found : [subjects.betterSqlite]) {
  const it = testDriver(subject);

  it('query takes listed and named values, and tells what it did', async (t, { driver }) => {
    await run({ driver }, async ({ tx }) => {
      const written = await tx.query('insert into orders values (?, ?)', [7, 70]);
      t.deepEqual(written, { rows: [], rowCount: 1, lastInsertRowid: 1 });
      const changed = await tx.query('update orders set total = :total returning total', { total: 71 });
      t.like(changed, { rows: [{ total: 71 }], rowCount: 1 });
      return created();
    });
  });

  it('nothing runs after SQLite has rolled back by itself', async (t, db) => {
    const { answer } = await run({ driver: db.driver }, async ({ tx }) => {
      await db.insert(tx, 1);
      await tx.query('insert or rollback into orders (id) values (1)').catch(ignore);
      await t.throwsAsync(db.insert(tx, 2), { code: 'transaction_ended' });
      return created();
    });
    t.deepEqual([answer, await db.stored()], ['500 commit_failed', []]);
  });

  it('two drivers on one database take turns', async (t, { db, insert, stored }) => {
    const write = (id) => run({ driver: sqlite(db) }, ({ tx }) => insert(tx, id).then(created));
    await Promise.all([write(1), write(2)]);
    t.deepEqual(await stored(), [1, 2]);
  });

  it('a COMMIT sent past tx makes the outcome unknown', async (t, { db, driver, insert, stored }) => {
    const { answer } = await run({ driver }, ({ tx }) =>
      insert(tx, 1).then(() => created(db.exec('commit'))),
    );
    t.deepEqual([answer, await stored()], ['500 commit_unknown', [1]]);
  });

  it("someone else's open transaction is left alone", async (t, { db, driver, insert, stored }) => {
    db.exec('begin; insert into orders (id) values (1)');
    const { answer, reports } = await run({ driver }, ({ tx }) => insert(tx, 2).then(created));
    db.exec('commit');
    t.deepEqual([answer, await stored()], ['503 database_unavailable', [1]]);
    t.regex(reports[0].message, /outside transaction\(\)/);
  });
}
