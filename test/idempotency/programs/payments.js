// A payment service. With the header "hold", it says so after its insert and never goes on.
import { chainHandlers, json } from '@plyware/core';
import { idempotency, postgresStore } from '@plyware/idempotency';
import { serve } from '@plyware/node';
import { postgres, transaction } from '@plyware/transaction';
import pg from 'pg';

const pool = new pg.Pool({ connectionString: process.env.DATABASE_URL });
const stack = chainHandlers(
  transaction({ driver: postgres(pool), acquireTimeoutMs: 60_000 }),
  idempotency({ store: postgresStore(), scope: () => 'shop' }),
);

const server = await serve(
  stack(async ({ context, headers }) => {
    const { rows } = await context.tx.query('insert into payments (amount) values (5) returning id');
    if (headers.has('hold')) await new Promise(() => console.log('holding'));
    return json(rows[0], { status: 201 });
  }),
  { port: 0 },
);
console.log(server.url);
