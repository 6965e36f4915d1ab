import { json } from '@plyware/core';
import { postgres } from '@plyware/transaction';
import { drizzle } from 'drizzle-orm/node-postgres';
import { integer, pgTable } from 'drizzle-orm/pg-core';
import { run } from './harness.js';
import { subjects } from './subjects.js';
import { testDriver } from './table.js';

const it = testDriver(subjects.drizzle);
const orders = pgTable('orders', { id: integer() });

it("tx has Drizzle's builders", async (t, db) => {
  const { text } = await run({ driver: db.driver }, async ({ tx }) =>
    json(await tx.insert(orders).values({ id: 1 }).returning()),
  );
  t.deepEqual([text, await db.stored()], ['[{"id":1}]', [1]]);
});

it('on top of postgres(pool), even a builder that was kept is refused', async (t, db) => {
  let kept;
  const { text } = await run({ driver: postgres(db.pool) }, async ({ tx }) => {
    const orm = drizzle({ client: tx });
    kept = orm.insert(orders).values({ id: 2 });
    return json(await orm.insert(orders).values({ id: 1 }).returning());
  });
  t.is((await t.throwsAsync(async () => kept)).cause.code, 'transaction_ended');
  t.deepEqual([text, await db.stored()], ['[{"id":1}]', [1]]);
});
