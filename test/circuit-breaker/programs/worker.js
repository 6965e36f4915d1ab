// One process of a fleet. GET /work answers as the last GET /mode?<status> said; "hang" waits for the next mode.
import { circuitBreaker, redisStore } from '@plyware/circuit-breaker';
import { empty, json } from '@plyware/core';
import { serve } from '@plyware/node';
import { deferred } from '../../support/async.js';
import { connectClient } from '../../support/redis.js';

const { kind, port, timeoutMs, options } = JSON.parse(process.argv[2]);
const seen = { admitted: 0, outages: 0, recoveries: 0 };
const store = redisStore(await connectClient(kind, port), {
  timeoutMs,
  onOutage: () => seen.outages++,
  onRecovery: () => seen.recoveries++,
});
const breaker = circuitBreaker({ ...options, store });
let mode = '200';
let nextMode = deferred();

const work = breaker(async () => {
  seen.admitted++;
  return empty({ status: Number(mode === 'hang' ? await nextMode.promise : mode) });
});

const { url } = await serve(
  (request) => {
    if (request.path === '/work') return work(request);
    if (request.path === '/reset') breaker.reset();
    if (request.path === '/mode') {
      [mode] = request.query.keys();
      if (mode !== 'hang') {
        nextMode.resolve(mode);
        nextMode = deferred();
      }
    }
    return json({ ...breaker.snapshot(), ...seen });
  },
  { port: 0 },
);
console.log(url);
