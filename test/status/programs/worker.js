// One process of a fleet, which publishes often so that tests are short.
import { text } from '@plyware/core';
import { serve } from '@plyware/node';
import { redisStore, status } from '@plyware/status';
import { connectClient } from '../../support/redis.js';

const [instance, kind, port] = process.argv.slice(2);
const seen = { outages: 0, recoveries: 0 };
const store = redisStore(await connectClient(kind, Number(port)), {
  timeoutMs: 1_000,
  onOutage: () => seen.outages++,
  onRecovery: () => seen.recoveries++,
});
const stats = status({ store, instance, publishMs: 200, include: () => seen });

const { url } = await serve(
  stats(() => text('hello')),
  { port: 0 },
);
console.log(url);
