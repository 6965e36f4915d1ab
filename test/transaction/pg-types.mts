import { json } from '@plyware/core';
import { idempotency, postgresStore } from '@plyware/idempotency';
import { type PostgresResult, type PostgresTx, postgresJs, transaction } from '@plyware/transaction';
import type pg from 'pg';
import Cursor from 'pg-cursor';
import postgres from 'postgres';

export function findOrders(tx: PostgresTx): Promise<pg.QueryResult<{ id: number }>> {
  return tx.query('select id from orders');
}

export function readOrders(tx: PostgresTx): Promise<{ id: number }[]> {
  return tx.query(new Cursor<{ id: number }>('select id from orders')).read(10);
}

const canned: PostgresResult = {
  rows: [],
  rowCount: 0,
  command: 'SELECT',
  fields: [{ name: 'id', dataTypeID: 23 }],
};
export const mock: PostgresTx = { query: async () => canned, savepoint: async (work) => work(mock) };
// @ts-expect-error: the row has no such column
export const missing = (await mock.query<{ id: number }>('select id from orders')).rows[0]?.name;

const inTransaction = transaction({ driver: postgresJs(postgres()) });
inTransaction(async ({ context: { tx } }) => {
  const [order] = await tx.savepoint((inner) => inner<{ id: number }[]>`select id from orders`);
  // @ts-expect-error: the row has no such column
  order?.name;
  return json(order?.id);
});
inTransaction(idempotency({ store: postgresStore(), scope: () => 'all' })(() => json(1)));
