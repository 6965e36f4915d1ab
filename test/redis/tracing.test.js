import { createRequire } from 'node:module';
import { trace } from '@opentelemetry/api';
import { IORedisInstrumentation } from '@opentelemetry/instrumentation-ioredis';
import { circuitBreaker } from '@plyware/circuit-breaker';
import { chainHandlers, empty, inject } from '@plyware/core';
import { maintenance } from '@plyware/maintenance';
import { createLink, defineScript } from '@plyware/redis';
import { status } from '@plyware/status';
import ava from 'ava';
import { eventually } from '../support/async.js';
import { needing } from '../support/needs.js';
import { hasRedis, startRedis } from '../support/redis.js';
import { createSdk } from '../tracing/sdk.js';
import { AS_EXPECTED, PRIVATE, useEveryStore } from './every-store.js';

const test = needing(ava.serial, 'Redis', hasRedis);
const sdk = createSdk();
sdk.providers.tracerProvider.register();
new IORedisInstrumentation({ requireParentSpan: false });
const require = createRequire(import.meta.url);
const inSpan = (work) => trace.getTracer('test').startActiveSpan('request', work);

let redis;
ava.before(async () => {
  if (hasRedis) redis = await startRedis();
});
ava.after.always(() => redis?.stop());

async function open(t, kind, options) {
  const client = new (require(kind).Redis)(redis.url, { lazyConnect: true, ...options });
  t.teardown(() => client.disconnect());
  await client.connect();
  const mark = (await sdk.spans(0)).length;
  const queries = async () =>
    (await sdk.spans(0)).slice(mark).map(({ attributes }) => attributes['db.query.text']);
  return { client, queries };
}

for (const kind of ['ioredis', 'ioredis5']) {
  test(`${kind}: no store's command is in a span, and the app's own are`, async (t) => {
    const { client, queries } = await open(t, kind);
    await inSpan(async () => {
      t.deepEqual(await useEveryStore(client, `${kind}:`), AS_EXPECTED);
      await client.get('mine');
    });
    t.deepEqual(await queries(), ['get mine']);
  });

  test(`${kind}: a script in the app's automatic pipeline shows no values`, async (t) => {
    const { client, queries } = await open(t, kind, { enableAutoPipelining: true });
    const link = createLink({ name: 'demo', version: 1, duringOutage: '' }, client, { timeoutMs: 30_000 });
    const echo = () => link.run(defineScript('return ARGV'), [link.key('a')], [PRIVATE, '', 'é✓']);
    await echo();
    const [, reply] = await inSpan(() => Promise.all([client.get('mine'), echo()]));
    t.deepEqual(reply, [PRIVATE, '', 'é✓']);
    t.regex((await queries()).at(-1), /^evalsha .* \? \? \?$/);
  });
}

ava("polls are in no request's trace, even if a request set them off", async (t) => {
  const calls = { breaker: [], status: [], maintenance: [] };
  const note = (name) => async () => void calls[name].push(trace.getActiveSpan());
  await inSpan(async () => {
    async function sync() {
      await note('breaker')();
      return { epoch: '', revision: '', now: 0 };
    }
    const breaker = circuitBreaker({ failureThreshold: 1, store: { sync, claim() {} } });
    const stats = status({ store: { publish: note('status'), read() {}, remove() {} } });
    t.teardown(() => Promise.all([breaker.stop(), stats.stop()]));
    const stack = chainHandlers(stats, maintenance({ store: { isOn: note('maintenance') } }), breaker);
    await inject(stack(() => empty({ status: 500 })));
  });
  await eventually(() => calls.breaker.length >= 3 && calls.status.length > 0);
  t.deepEqual(
    Object.values(calls).map((spans) => [...new Set(spans)]),
    Array(3).fill([undefined]),
  );
});
