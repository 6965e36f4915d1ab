import { readFileSync } from 'node:fs';
import { redisStore as breakerStore, circuitBreaker } from '@plyware/circuit-breaker';
import { inject, text } from '@plyware/core';
import { status, redisStore as statusStore } from '@plyware/status';
import ava from 'ava';
import { eventually } from '../support/async.js';
import { needing } from '../support/needs.js';
import { hasRedis, startRedis } from '../support/redis.js';

const test = needing(ava, 'Redis', hasRedis);
const fixture = (name) => readFileSync(new URL(name, import.meta.url), 'utf8');
const PATIENT = { timeoutMs: 30_000 };

test('a status report of version 1 is read', async (t) => {
  const redis = await startRedis();
  t.teardown(() => redis.stop());
  const key = (part) => `plyware:status:v1:{default}:${part}`;
  await redis.command('hset', key('reports'), 'old', fixture('status-redis-v1.json'));
  for (const part of ['published', 'expiries']) await redis.command('zadd', key(part), 9e12, 'old');

  const stats = status({ instance: 'web-2', store: statusStore(await redis.connect(), PATIENT) });
  t.teardown(() => stats.stop());
  t.like(await stats.fleet(), {
    recent: { requestsPerSec: 4, errorRate: 0.25 },
    routes: { '/orders/:id': { inFlight: 1, statusCodeCount: { 200: 9, 500: 1 }, p50Ms: 25, p99Ms: 1_150 } },
    breakers: { pay: { state: 'open', refusedCount: 3, openKeys: ['eu'] } },
    instances: [{ name: 'web-1', pid: 42, upTime: '1m 1s' }],
  });
});

test('circuits of version 1 are obeyed, with their trials', async (t) => {
  const redis = await startRedis();
  t.teardown(() => redis.stop());
  const fields = Object.entries(JSON.parse(fixture('circuit-breaker-redis-v1.json')));
  await redis.command('hset', 'plyware:circuit-breaker:v1:{default}', ...fields.flat());

  const store = breakerStore(await redis.connect(), PATIENT);
  const breaker = circuitBreaker({ key: ({ path }) => path, successThreshold: 2, store });
  t.teardown(() => breaker.stop());
  const stateOf = (path) => breaker.snapshot().circuits.find(({ key }) => key === path)?.state;
  await eventually(() => stateOf('/open'));

  const handler = breaker(() => text(''));
  const expected = { '/closed': 200, '/open': 503, '/busy': 503, '/mending': 200, '/any-other': 503 };
  for (const [url, code] of Object.entries(expected))
    t.is((await inject(handler, { url })).status, code, url);
  await eventually(() => stateOf('/mending') === 'closed');
});
