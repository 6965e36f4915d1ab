import { createServer } from 'node:net';
import { SpanKind, SpanStatusCode } from '@opentelemetry/api';
import { createClient } from '@plyware/client';
import { chainHandlers, inject, json, problem, text } from '@plyware/core';
import { proxy } from '@plyware/proxy';
import { tracing } from '@plyware/tracing';
import test from 'ava';
import { call, listen, start } from '../support/server.js';
import { createSdk, PARENT_ID, TRACE_ID, TRACEPARENT } from './sdk.js';

const outgoing = (sdk) => tracing({ ...sdk.providers, kind: 'client' });

test("a call's span is the child of the request's and the parent of the other service's", async (t) => {
  const [here, there] = [createSdk(), createSdk()];
  const { url, port } = await start(
    t,
    tracing(there.providers)(() => text('ok')),
  );
  const send = async (request) =>
    text((await call(request.url, { headers: Object.fromEntries(request.headers) })).text);
  await inject(outgoing(here)(send), { url: `${url}/stock?key=abc`, headers: { traceparent: TRACEPARENT } });

  const [[client], [server]] = [await here.spans(1), await there.spans(1)];
  t.like(client, { name: 'GET', kind: SpanKind.CLIENT, parentSpanContext: { spanId: PARENT_ID } });
  t.like(server.parentSpanContext, { traceId: TRACE_ID, spanId: client.spanContext().spanId });
  const labels = {
    'http.request.method': 'GET',
    'http.response.status_code': 200,
    'server.address': '127.0.0.1',
    'server.port': port,
  };
  t.deepEqual(client.attributes, { ...labels, 'url.full': `${url}/stock?key=REDACTED` });
  const [{ descriptor, dataPoints }] = await here.metrics();
  t.deepEqual([descriptor.name, dataPoints[0].attributes], ['http.client.request.duration', labels]);
});

test('each attempt has its own span, and a failed connection has no status code', async (t) => {
  const sdk = createSdk();
  const answers = [problem(502, 'No connection.', { code: 'unreachable' }), text('no', { status: 404 })];
  const twice = (next) => (request) => next(request) && next(request);
  await inject(chainHandlers(twice, outgoing(sdk))(() => answers.shift()));
  t.deepEqual(
    (await sdk.spans(2)).map(({ status, attributes }) => [
      status.code,
      attributes['error.type'],
      attributes['http.response.status_code'],
    ]),
    [
      [SpanStatusCode.ERROR, 'unreachable', undefined],
      [SpanStatusCode.ERROR, '404', 404],
    ],
  );
});

test('a tracestate that belongs to no trace is not sent', async (t) => {
  const handler = outgoing(createSdk())(({ headers }) => json(headers.get('tracestate')));
  t.is(await (await inject(handler, { headers: { tracestate: 'a=1' } })).json(), null);
});

test('through createClient, one trace spans both services, and a dead one is told from an answer', async (t) => {
  const [here, there] = [createSdk(), createSdk()];
  const stock = await start(
    t,
    tracing(there.providers)(() => problem(404)),
  );
  const client = createClient({ baseUrl: stock.url, use: [outgoing(here)] });
  t.teardown(() => client.close());
  const handler = tracing(here.providers)((request) =>
    client
      .from(request)
      .get('/tea')
      .catch(() => text('none')),
  );
  await inject(handler);
  const [[sent, served], [received]] = [await here.spans(2), await there.spans(1)];
  t.is(sent.parentSpanContext.spanId, served.spanContext().spanId);
  t.is(received.parentSpanContext.spanId, sent.spanContext().spanId);
  t.like(sent.attributes, { 'url.full': `${stock.url}/tea`, 'http.response.status_code': 404 });

  const dead = await listen(
    t,
    createServer((socket) => socket.destroy()),
  );
  await t.throwsAsync(createClient({ baseUrl: dead.url, use: [outgoing(here)] }).get('/tea'));
  const { attributes } = (await here.spans(3))[2];
  t.regex(attributes['error.type'], /^upstream_/);
  t.false('http.response.status_code' in attributes);
});

test('around proxy, the span and the metric name the target and not the incoming host', async (t) => {
  const sdk = createSdk();
  const target = await start(t, () => text('ok'));
  const { url } = await start(t, outgoing(sdk)(proxy({ target: `${target.url}/v1` })));
  await call(`${url}/stock?key=abc`, { headers: { host: 'shop.example' } });
  await call(url, { method: 'OPTIONS', headers: { host: 'other.example', 'max-forwards': '0' } });

  const server = { 'server.address': '127.0.0.1', 'server.port': target.port };
  const [span] = await sdk.spans(2);
  t.like(span.attributes, { ...server, 'url.full': `${target.url}/v1/stock?key=REDACTED` });
  const [{ dataPoints }] = await sdk.metrics();
  t.is(dataPoints.length, 2);
  for (const { attributes } of dataPoints) t.like(attributes, server);
});
