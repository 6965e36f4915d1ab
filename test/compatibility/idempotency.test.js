import { readFileSync } from 'node:fs';
import { chainHandlers, text, withValue } from '@plyware/core';
import { idempotency, postgresStore } from '@plyware/idempotency';
import { postgres, transaction } from '@plyware/transaction';
import { post, summary } from '../idempotency/client.js';
import { openDatabase, withPostgres as test } from '../idempotency/database.js';

const VERSION_1 = readFileSync(new URL('idempotency-postgres-v1.sql', import.meta.url), 'utf8');

async function open(t) {
  const { pool, query } = await openDatabase(t);
  await query(`drop table idempotency_keys; ${VERSION_1}`);
  const stack = chainHandlers(
    transaction({ driver: postgres(pool) }),
    idempotency({ store: postgresStore() }),
  );
  const handler = stack(() => text('ran'));
  const send = (key, user = { id: 1 }) =>
    post(withValue('user', user)(handler), key, { url: '/payments?notify=1', body: '{"amount":5}' });
  return { query, send };
}

test('idempotency rows of version 1 are replayed, and their table takes new ones', async (t) => {
  const { send } = await open(t);
  const paid = await send('paid');
  t.is(await summary(paid), '201 replayed');
  t.deepEqual([await paid.json(), paid.headers.get('location')], [{ id: 7 }, '/payments/7']);

  const gone = await send('too-long', { iss: 'https://login.example', sub: 'ann' });
  t.deepEqual([gone.status, (await gone.json()).originalStatus], [410, 202]);
  t.deepEqual([await summary(send('new')), await summary(send('new'))], ['200', '200 replayed']);
});

test('an idempotency row that cannot be read is an error, never a free key', async (t) => {
  const { query, send } = await open(t);
  const changes = {
    'status = null': /committed without its response/,
    'version = 2': /has version 2.*reads 1/,
  };
  for (const [change, message] of Object.entries(changes)) {
    await query(`update idempotency_keys set ${change}`);
    const { status, reports } = await send('paid');
    t.is(status, 500);
    t.regex(reports[0].message, message);
  }
});
