// Stores the number in each request's path. "/0" stores it too, and then hangs with no regard for its signal.
import { accessLog } from '@plyware/access-log';
import { chainHandlers, empty } from '@plyware/core';
import { serve } from '@plyware/node';
import { postgres, transaction } from '@plyware/transaction';
import pg from 'pg';

const pool = new pg.Pool({ connectionString: process.env.DATABASE_URL });
const stack = chainHandlers(
  accessLog({ format: '%>s %U' }),
  transaction({ driver: postgres(pool), acquireTimeoutMs: 60_000 }),
);

async function store({ path, context }) {
  await context.tx.query('insert into orders values ($1)', [path.slice(1)]);
  if (path === '/0') await new Promise(() => console.log('hanging'));
  return empty({ status: 201 });
}

const server = await serve(stack(store), {
  port: 0,
  http2: true,
  signals: true,
  graceMs: Number(process.env.GRACE_MS),
  onClose: () => pool.end().then(() => console.log('pool closed')),
});
console.log(server.url);
