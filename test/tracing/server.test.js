import { PassThrough } from 'node:stream';
import { SpanKind, SpanStatusCode } from '@opentelemetry/api';
import { accessLog } from '@plyware/access-log';
import { chainHandlers, inject, json, problem, stream, text } from '@plyware/core';
import { router } from '@plyware/router';
import { tracing } from '@plyware/tracing';
import test from 'ava';
import { deferred } from '../support/async.js';
import { call, connect, open, start } from '../support/server.js';
import { createSdk, PARENT_ID, TRACE_ID, TRACEPARENT } from './sdk.js';

const orders = router((routes) => routes.get('/orders/:id', ({ context }) => json(context.traceHeaders)));

async function spanFor(handler, injected, options) {
  const sdk = createSdk();
  await inject(tracing({ ...sdk.providers, ...options })(handler), { report() {}, ...injected });
  return (await sdk.spans(1))[0];
}

test('a request becomes a server span that is named for its route', async (t) => {
  const sdk = createSdk();
  const { url, port } = await start(t, tracing(sdk.providers)(orders));
  await call(`${url}/orders/7?page=2`, { headers: { 'user-agent': 'curl/8' } });
  const [span] = await sdk.spans(1);
  t.like(span, { name: 'GET /orders/:id', kind: SpanKind.SERVER, status: { code: SpanStatusCode.UNSET } });
  const { 'network.peer.port': peerPort, ...attributes } = span.attributes;
  t.true(peerPort > 0);
  t.deepEqual(attributes, {
    'http.request.method': 'GET',
    'http.response.status_code': 200,
    'http.route': '/orders/:id',
    'url.scheme': 'http',
    'url.path': '/orders/7',
    'url.query': 'page=2',
    'server.address': '127.0.0.1',
    'server.port': port,
    'client.address': '127.0.0.1',
    'network.peer.address': '127.0.0.1',
    'network.protocol.version': '1.1',
    'user_agent.original': 'curl/8',
  });
});

test("the span continues the caller's trace, and the headers to send on name it", async (t) => {
  const sdk = createSdk();
  const headers = { traceparent: TRACEPARENT, tracestate: 'a=1,b=2' };
  const response = await inject(tracing(sdk.providers)(orders), { url: '/orders/7', headers });
  const [span] = await sdk.spans(1);
  t.like(span.parentSpanContext, { traceId: TRACE_ID, spanId: PARENT_ID });
  t.deepEqual(await response.json(), {
    traceparent: `00-${TRACE_ID}-${span.spanContext().spanId}-01`,
    tracestate: 'a=1,b=2',
  });
});

test('an untrusted caller is linked, not continued', async (t) => {
  const span = await spanFor(
    orders,
    { headers: { traceparent: TRACEPARENT } },
    { trustIncoming: () => false },
  );
  t.not(span.spanContext().traceId, TRACE_ID);
  t.is(span.links[0].context.traceId, TRACE_ID);
});

test('the trace id is in the access log', async (t) => {
  const line = deferred();
  const logger = { info: line.resolve, warn: line.resolve, error: line.resolve };
  const span = await spanFor(accessLog({ logger })(() => text('ok')));
  t.is((await line.promise).traceId, span.spanContext().traceId);
});

test('a 4xx is no failure of the server, and a 5xx is', async (t) => {
  const missing = await spanFor(orders, { url: '/nowhere' });
  t.like(missing, { name: 'GET', status: { code: SpanStatusCode.UNSET } });
  t.false('error.type' in missing.attributes);
  const busy = await spanFor(() => problem(503));
  t.like(busy, { status: { code: SpanStatusCode.ERROR }, attributes: { 'error.type': '503' } });
  t.deepEqual(busy.events, []);
});

test('an unexpected error is recorded, and no secret is', async (t) => {
  const fail = () => Promise.reject(new RangeError('No answer from postgres://shop:hunter2@db/shop'));
  const span = await spanFor(fail, { url: '/?token=hunter2&door=hunter2' }, { redact: ['door'] });
  t.like(span.attributes, { 'error.type': 'RangeError', 'url.query': 'token=REDACTED&door=REDACTED' });
  t.regex(span.events[0].attributes['exception.message'], /^No answer from/);
  t.notRegex(JSON.stringify([span.attributes, span.events]), /hunter2/);
});

test('the span lasts as long as the body, and fails if that breaks', async (t) => {
  const sdk = createSdk();
  const body = new PassThrough();
  body.write('half');
  const { url } = await start(
    t,
    tracing(sdk.providers)(() => stream(body)),
  );
  (await open(url)).on('error', () => {});
  t.deepEqual(await sdk.spans(0), []);
  body.destroy(new TypeError('broken'));
  t.like((await sdk.spans(1))[0], {
    status: { code: SpanStatusCode.ERROR },
    attributes: { 'http.response.status_code': 200, 'error.type': 'TypeError' },
  });
});

test('a client that leaves ends the span, with no status code', async (t) => {
  const sdk = createSdk();
  const arrived = deferred();
  const hang = () => new Promise(arrived.resolve);
  const { port } = await start(t, tracing(sdk.providers)(hang));
  const client = await connect(t, port);
  client.send('GET / HTTP/1.1\r\nHost: [::1]:81\r\n\r\n');
  await arrived.promise;
  client.socket.resetAndDestroy();
  const [{ attributes, status }] = await sdk.spans(1);
  t.like(attributes, { 'error.type': 'client_closed', 'server.address': '::1', 'server.port': 81 });
  t.false('http.response.status_code' in attributes);
  t.is(status.code, SpanStatusCode.UNSET);
});

test('the duration is in seconds, split by nothing that a client can invent', async (t) => {
  const sdk = createSdk();
  const handler = tracing(sdk.providers)(orders);
  let totalMs = 0;
  for (const url of ['/orders/1', '/orders/2'])
    totalMs += (await (await inject(handler, { url })).outcome).totalMs;
  for (const method of ['ONE', 'TWO']) await inject(handler, { method, url: `http://${method}/${method}` });

  const [{ descriptor, dataPoints }] = await sdk.metrics();
  t.like(descriptor, { name: 'http.server.request.duration', unit: 's' });
  const common = { 'url.scheme': 'http', 'network.protocol.version': '1.1' };
  t.deepEqual(
    dataPoints.map(({ attributes }) => attributes),
    [
      {
        ...common,
        'http.request.method': 'GET',
        'http.route': '/orders/:id',
        'http.response.status_code': 200,
      },
      { ...common, 'http.request.method': '_OTHER', 'http.response.status_code': 404 },
    ],
  );
  t.true(Math.abs(dataPoints[0].value.sum - totalMs / 1000) < 1e-9);
  t.is(dataPoints[0].value.buckets.boundaries[0], 0.005);
  t.like((await sdk.spans(4))[3], { name: 'HTTP', attributes: { 'http.request.method_original': 'TWO' } });
});

test('a skipped request is not recorded, but still passes its trace on', async (t) => {
  const sdk = createSdk();
  const handler = tracing({ ...sdk.providers, skip: () => true })(orders);
  const response = await inject(handler, { url: '/orders/1', headers: { traceparent: TRACEPARENT } });
  t.deepEqual(await response.json(), { traceparent: TRACEPARENT });
  t.deepEqual([await sdk.spans(0), await sdk.metrics()], [[], []]);
});

for (const kind of ['server', 'client']) {
  for (const hook of ['onStart', 'onEnd']) {
    test(`a processor whose ${hook} throws is reported and costs no ${kind} request`, async (t) => {
      const fault = new Error('exporter');
      const fail = () => {
        throw fault;
      };
      const { providers } = createSdk({ spanProcessors: [{ onStart() {}, onEnd() {}, [hook]: fail }] });
      const reports = [];
      const handler = chainHandlers(tracing({ ...providers, kind }))(() => text('ok'));
      t.is((await inject(handler, { report: (error) => reports.push(error) })).status, 200);
      t.deepEqual(reports, [fault]);
    });
  }
}

test('bad options are named', (t) => {
  t.throws(() => tracing({ kind: 'producer' }), { message: /"kind" is "producer"/ });
  t.throws(() => tracing({ tracerProvider: {} }), { message: /getTracer/ });
  t.throws(() => tracing({ kind: 'client', trustIncoming: false }), { message: /incoming requests/ });
});
