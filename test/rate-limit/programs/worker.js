// One process of a fleet. Each algorithm has a path, and the X-Key header names the client.
import { json } from '@plyware/core';
import { serve } from '@plyware/node';
import { rateLimit, redisStore } from '@plyware/rate-limit';
import { connectClient } from '../../support/redis.js';
import { ALGORITHMS } from '../client.js';

const { kind, port, limit, timeoutMs } = JSON.parse(process.argv[2]);
const store = redisStore(await connectClient(kind, port), { timeoutMs });
const key = (request) => request.headers.get('x-key');
const handlers = new Map(
  ALGORITHMS.map((algorithm) => [
    `/${algorithm}`,
    rateLimit({ limit, windowMs: 30 * 86_400_000, algorithm, key, store })(() => json({ pid: process.pid })),
  ]),
);
console.log(`${(await serve((request) => handlers.get(request.path)(request), { port: 0 })).url}/`);
