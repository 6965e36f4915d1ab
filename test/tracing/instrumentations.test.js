// OpenTelemetry's own instrumentations, all on at once. They patch what is required after them.
import { createRequire } from 'node:module';
import Boom from '@hapi/boom';
import { metrics, SpanKind } from '@opentelemetry/api';
import { HttpInstrumentation } from '@opentelemetry/instrumentation-http';
import { IORedisInstrumentation } from '@opentelemetry/instrumentation-ioredis';
import { PgInstrumentation } from '@opentelemetry/instrumentation-pg';
import { UndiciInstrumentation } from '@opentelemetry/instrumentation-undici';
import { createClient } from '@plyware/client';
import { inject, json, text } from '@plyware/core';
import { proxy } from '@plyware/proxy';
import { router } from '@plyware/router';
import { tracing } from '@plyware/tracing';
import { postgres, transaction } from '@plyware/transaction';
import test from 'ava';
import createError from 'http-errors';
import { server } from '../client/support.js';
import { eventually } from '../support/async.js';
import { needing } from '../support/needs.js';
import { hasPostgres, startPostgres } from '../support/postgres.js';
import { hasRedis, startRedis } from '../support/redis.js';
import { call, start } from '../support/server.js';
import { createSdk, PARENT_ID } from './sdk.js';

const sdk = createSdk();
sdk.providers.tracerProvider.register();
metrics.setGlobalMeterProvider(sdk.providers.meterProvider);
new HttpInstrumentation({
  ignoreOutgoingRequestHook: () => true,
  ignoreIncomingRequestHook: ({ url }) => url === '/health',
});
new UndiciInstrumentation();
new PgInstrumentation();
new IORedisInstrumentation();
const require = createRequire(import.meta.url);
require('node:http');
const [{ Pool }, { Redis }] = [require('pg'), require('ioredis5')];

const traceId = (digit) => String(digit).repeat(32);
const from = (digit, flags = '01') => ({
  headers: { traceparent: `00-${traceId(digit)}-${PARENT_ID}-${flags}` },
});
const scopeOf = (span) => span.instrumentationScope.name.replace(/.*[-/]/, '');

/** The spans that have ended since `mark`, once there are this many of the kind "server". */
async function spansSince(mark, servers) {
  return eventually(async () => {
    const spans = (await sdk.spans(0)).slice(mark);
    return spans.filter(({ kind }) => kind === SpanKind.SERVER).length >= servers && spans;
  });
}
const marked = async () => (await sdk.spans(0)).length;

needing(
  test.serial,
  'PostgreSQL and Redis',
  hasPostgres && hasRedis,
)('each request is one trace, with its route, when pools make it wait', async (t) => {
  const [database, cache] = await Promise.all([startPostgres(), startRedis()]);
  t.teardown(() => Promise.all([database.stop(), cache.stop()]));
  const pool = new Pool({ ...(await database.createDatabase()).config, max: 1 });
  const redis = new Redis(cache.port, '127.0.0.1');
  t.teardown(() => redis.disconnect());
  t.teardown(() => pool.end());
  await redis.ping();
  const stock = await start(t, tracing()(router((r) => r.get('/stock/:id', () => json(3)))));
  const api = createClient({ baseUrl: stock.url, maxConnections: 1 });
  const routes = router((r) =>
    r.post('/orders/:id', async (request) => {
      await request.context.tx.query('select 1');
      await redis.get('order');
      await Promise.all([api.from(request).get('/stock/1'), api.get('/stock/2')]);
      return text('ok');
    }),
  );
  const { url } = await start(t, tracing()(transaction({ driver: postgres(pool) })(routes)));

  const mark = await marked();
  await Promise.all([
    call(`${url}/orders/1`, { method: 'POST' }),
    call(`${url}/orders/2`, { method: 'POST' }),
  ]);
  const traces = {};
  for (const span of await spansSince(mark, 6)) {
    traces[span.spanContext().traceId] ??= [];
    traces[span.spanContext().traceId].push(span);
  }
  t.is(Object.keys(traces).length, 2);
  for (const spans of Object.values(traces)) {
    t.deepEqual([...new Set(spans.map(scopeOf))].sort(), ['http', 'ioredis', 'pg', 'tracing', 'undici']);
    const ids = new Set(spans.map((span) => span.spanContext().spanId));
    t.deepEqual(
      spans.filter((span) => !ids.has(span.parentSpanContext?.spanId)).map(({ name }) => name),
      ['POST /orders/:id'],
    );
    t.deepEqual(
      spans
        .filter(({ kind }) => kind === SpanKind.SERVER)
        .map(({ attributes }) => attributes['http.route'])
        .sort(),
      ['/orders/:id', '/stock/:id', '/stock/:id'],
    );
    t.is(spans.filter(({ name }) => /COMMIT/i.test(name)).length, 1);
  }
  const durations = (await sdk.metrics()).filter(
    ({ descriptor }) => descriptor.name === 'http.server.request.duration',
  );
  t.is(
    durations.flatMap(({ dataPoints }) => dataPoints).reduce((sum, { value }) => sum + value.count, 0),
    6,
  );
});

test.serial(
  'a call has one traceparent, of its own trace and with its flags, even after a wait in the pool',
  async (t) => {
    const target = await server(t, 200);
    const api = createClient({ baseUrl: target.url, maxConnections: 1 });
    const traced = createClient({ baseUrl: target.url, use: tracing({ kind: 'client' }) });
    const gateway = tracing({ kind: 'client' })(proxy({ target: target.url }));
    const { url } = await start(
      t,
      tracing()(async (request) => {
        await Promise.all([
          api.from(request).get(request.path),
          api.from(request).get(request.path),
          traced.get(request.path),
        ]);
        return gateway(request);
      }),
    );
    await Promise.all([1, 2, 3].map((digit) => call(`${url}/${digit}`, from(digit, '03'))));
    t.is(target.seen.length, 12);
    for (const { url, headers } of target.seen)
      t.regex(headers.traceparent, new RegExp(`^00-${traceId(url[1])}-[0-9a-f]{16}-03$`));
  },
);

test.serial(
  'an untrusted caller does not choose the trace, and an ignored request gets no span',
  async (t) => {
    const { url } = await start(
      t,
      tracing({ trustIncoming: false })(({ context }) =>
        json([context.traceHeaders.traceparent, context.span.isRecording()]),
      ),
    );
    t.notRegex((await call(url, from(4))).json()[0], /4{32}/);
    t.false((await call(`${url}/health`)).json()[1]);
  },
);

test.serial('a 5xx from http-errors or Boom is recorded as an exception, and a 4xx is not', async (t) => {
  for (const [error, count] of [
    [createError(503, 'down'), 1],
    [Boom.badGateway('down'), 1],
    [Boom.notFound(), 0],
  ]) {
    const own = createSdk();
    await (
      await inject(
        tracing(own.providers)(() => Promise.reject(error)),
        { report() {} },
      )
    ).text();
    const [{ events }] = await own.spans(1);
    t.is(events.filter(({ attributes }) => attributes['exception.message'] === 'down').length, count);
  }
});
