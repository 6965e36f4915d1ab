import { created, run } from './harness.js';
import { subjects } from './subjects.js';
import { testDriver } from './table.js';

const it = testDriver(subjects.knex);

it('tx is callable, and has the builders and nested transactions of Knex', async (t, db) => {
  const { answer } = await run({ driver: db.driver }, async ({ tx }) => {
    await tx('orders').insert({ id: 1 });
    await db.db('orders').insert({ id: 2 }).transacting(tx);
    await t.throwsAsync(async () => tx.transaction((inner) => inner('orders').insert({ id: 1 })));
    return created();
  });
  t.deepEqual([answer, await db.stored()], ['201', [1, 2]]);
});

it('tx.commit() is refused', async (t, db) => {
  const { answer, reports } = await run({ driver: db.driver }, async ({ tx }) => {
    await db.insert(tx, 1);
    await tx.commit();
    return created();
  });
  t.deepEqual([answer, await db.stored()], ['500 internal_server_error', []]);
  t.regex(reports[0].message, /^commit\(\) is not allowed/);
});
