// A small answer behind nothing but a rate limit that is never reached.
import { json } from '@plyware/core';
import { serve } from '@plyware/node';
import { memoryStore, rateLimit, redisStore } from '@plyware/rate-limit';
import { connectClient } from '../../support/redis.js';
import { ANSWERS } from '../service.js';

export default async ({ store: kind, algorithm, port, clients }) => {
  const answer = async () => json(ANSWERS['/small']());
  if (!kind) return serve(answer, { port: 0 });

  // A fallback to memory would pass for a fast Redis. A 503 spoils the run instead.
  const strict = { fallback: 'refuse', timeoutMs: 10_000, prefix: `${kind}:` };
  const store = kind === 'memory' ? memoryStore() : redisStore(await connectClient(kind, port), strict);
  let count = 0;
  return serve(rateLimit({ limit: 1e6, algorithm, store, key: () => count++ % clients })(answer), {
    port: 0,
  });
};
