import { chainHandlers, type Handler, inject, json } from '@plyware/core';
import { callback, mysql, postgres, sqlite, transaction, transactionAccessor } from '@plyware/transaction';
import Database from 'better-sqlite3';
import knex from 'knex';
import { createPool } from 'mysql2';
import pg from 'pg';

const driver = postgres(new pg.Pool());

const handler: Handler = chainHandlers(transaction({ driver }))(async ({ context: { tx } }) => {
  const { rows } = await tx.savepoint((inner) => inner.query<{ id: number }>('select 1 as id'));
  // @ts-expect-error: the row has no such column
  rows[0]?.name;
  // @ts-expect-error: only mysql has execute
  tx.execute;
  return json(rows[0]?.id.toFixed());
});
await inject(handler);

(await transactionAccessor(driver)().tx.query('select 1')).rowCount satisfies number | null;

transaction({ driver: mysql(createPool({})) })(async ({ context: { tx } }) => {
  const [{ insertId }] = await tx.execute<{ insertId: number }>('insert into orders values (?)', [1]);
  return json(insertId);
});

transaction({ driver: sqlite(new Database()) })(async ({ context: { tx } }) =>
  json((await tx.query('select :id', { id: 1 })).rows),
);

const db = knex({ client: 'pg' });
transaction({ driver: callback({ run: (work) => db.transaction(work), direct: db }) })(async ({ context }) =>
  json(await context.tx('orders').select('id')),
);

// @ts-expect-error: a client is not a pool
postgres(new pg.Client());
// @ts-expect-error: a pool is not a driver
transaction({ driver: new pg.Pool() });
// @ts-expect-error: the verdict cannot wait
transaction({ driver, commitWhen: async () => true });
