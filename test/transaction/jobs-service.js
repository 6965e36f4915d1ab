// A service that takes orders, with the queue whose recipe is at RECIPE. It notes each receipt that a worker sends.
import { empty } from '@plyware/core';
import { serve } from '@plyware/node';
import { postgres, transaction } from '@plyware/transaction';
import pg from 'pg';

const { DATABASE_URL, RECIPE } = process.env;
const pool = new pg.Pool({ connectionString: DATABASE_URL });
const { startQueue } = await import(RECIPE);
const queue = await startQueue(DATABASE_URL, ({ order }) =>
  pool.query('insert into receipts values ($1)', [order]),
);

const handler = transaction({ driver: postgres(pool) })(async ({ query, context: { tx } }) => {
  const order = Number(query.get('id'));
  const steps = [
    () => tx.query('insert into orders values ($1)', [order]),
    () => queue.enqueue(tx, { order }),
  ];
  for (const step of order % 2 ? steps : steps.toReversed()) await step();
  return empty({ status: order % 5 ? 201 : 422 });
});

const server = await serve(handler, { port: 0 });
console.log(`Listening on ${server.url}`);
