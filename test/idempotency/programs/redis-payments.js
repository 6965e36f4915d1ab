// Counts payments in Redis. A request with a Hold header pays, and never answers.
import { json } from '@plyware/core';
import { idempotency, redisStore } from '@plyware/idempotency';
import { serve } from '@plyware/node';
import { connectClient } from '../../support/redis.js';

const [kind, port, leaseMs] = process.argv.slice(2);
const client = await connectClient(kind, Number(port));
const store = redisStore(client, { leaseMs: Number(leaseMs), timeoutMs: 30_000 });

const handler = idempotency({ store, scope: () => 'ann' })(async (request) => {
  const payment = await client.incr('payments');
  if (request.headers.has('hold')) await new Promise(() => console.log('holding'));
  return json({ payment }, { status: 201 });
});
console.log(`${(await serve(handler, { port: 0 })).url}/`);
