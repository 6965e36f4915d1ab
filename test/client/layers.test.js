import { InMemorySpanExporter, NodeTracerProvider, SimpleSpanProcessor } from '@opentelemetry/sdk-trace-node';
import { accessLog } from '@plyware/access-log';
import { circuitBreaker } from '@plyware/circuit-breaker';
import { basicCredentials, createClient } from '@plyware/client';
import { chainHandlers, checkOrder, empty, inject } from '@plyware/core';
import { recorder } from '@plyware/recorder';
import { retry } from '@plyware/retry';
import { timeout } from '@plyware/timeout';
import { tracing } from '@plyware/tracing';
import test from 'ava';
import { eventually, fakeClock } from '../support/async.js';
import { open, start } from '../support/server.js';
import { answer, answerJson, gone, half, reset, server, stall, unending } from './support.js';

const atOnce = (options) => retry({ backoff: () => 0, ...options });

function logged() {
  const entries = [];
  return { entries, layer: accessLog({ logger: { info: (entry) => entries.push(entry) } }) };
}

const withId = (requestId) => (next) => (request) => request.annotate({ requestId }) ?? next(request);

test('retry outlasts a server that resets, stalls, sends half a body, is busy and recovers', async (t) => {
  const { url, seen } = await server(t, reset, stall, half, 503, answer('whole'));
  const clock = fakeClock();
  const api = createClient({ baseUrl: url, use: [atOnce({ attempts: 5 }), timeout({ ms: 100, clock })] });
  const pending = api.put('/', { json: { n: 1 } });
  await eventually(() => seen.length === 2);
  clock.advance(100);
  t.is(await (await pending).text(), 'whole');
  t.deepEqual(
    seen.map(({ body }) => String(body)),
    Array(5).fill('{"n":1}'),
  );
});

test('a discarded answer frees its connection for the next attempt', async (t) => {
  const { url, seen } = await server(t, (res) => res.writeHead(503).write('busy'), answer('done'));
  const response = await createClient({ maxConnections: 1, use: atOnce() }).get(url, { stream: true });
  t.is(await response.text(), 'done');
  await eventually(() => seen[0].socket.destroyed);
});

test('timeout covers the body of a call, and closes its connection', async (t) => {
  const { url, seen } = await server(t, unending);
  const clock = fakeClock();
  const pending = createClient({ use: timeout({ ms: 100, clock }) }).get(url);
  await eventually(() => seen.length === 1);
  clock.advance(100);
  t.like(await t.throwsAsync(pending), { status: 504, code: 'timeout' });
  await eventually(() => seen[0].socket.destroyed);
});

test("for a streamed call, timeout's idleMs covers the body", async (t) => {
  const { url } = await server(t, (res) => res.flushHeaders());
  const clock = fakeClock();
  const response = await createClient({ use: timeout({ ms: 9_000, idleMs: 50, clock }) }).get(url, {
    stream: true,
  });
  const reading = t.throwsAsync(response.text(), { code: 'timeout' });
  await eventually(() => clock.pending === 1);
  clock.advance(50);
  await reading;
});

test('the breaker opens on failures and answers of 5xx, spares the server, and closes again', async (t) => {
  const { url, seen } = await server(t, 404, reset, 500, 200);
  const clock = fakeClock();
  const api = createClient({ baseUrl: url, use: circuitBreaker({ failureThreshold: 2, clock }) });
  for (const code of ['upstream_error', 'upstream_reset', 'upstream_error', 'circuit_open'])
    await t.throwsAsync(api.get('/'), { code });
  t.is(seen.length, 3);
  clock.advance(30_000);
  t.is((await api.get('/')).status, 200);
});

test('the access log has one entry for each call, once its body is read or released', async (t) => {
  const { url, seen } = await server(t, answer('four'), unending);
  const { entries, layer } = logged();
  const api = createClient({ use: layer });
  await api.get(`${url}/a?token=secret`);
  await t.throwsAsync(api.get(await gone()));
  const [read, released] = [await api.get(url, { stream: true }), await api.get(url, { stream: true })];
  t.is(entries.length, 2);
  seen[1].res.end('ed');
  await read.text();
  released.release();
  await eventually(() => entries.length === 4);
  t.like(entries, [
    { method: 'GET', url: `${url}/a?token=REDACTED`, statusCode: 200, bytes: 4, aborted: false },
    { statusCode: 502 },
    { statusCode: 200, bytes: 7, aborted: false },
    { statusCode: 200, aborted: true },
  ]);
});

test('the recorder has both sides of a call, with the credentials masked', async (t) => {
  const { url } = await server(t, answerJson({ id: 7 }, 201));
  const records = [];
  const use = [
    basicCredentials({ username: 'ada', password: 'secret' }),
    recorder({ headers: true, bodies: true, onRecord: (record) => records.push(record) }),
  ];
  await createClient({ baseUrl: url, use }).post('/orders', { json: { item: 'tea' } });
  await eventually(() => records.length === 1);
  t.like(records[0], {
    url: `${url}/orders`,
    status: 201,
    request: { headers: { authorization: 'Basic REDACTED' }, body: { content: '{"item":"tea"}' } },
    response: { body: { content: '{"id":7}' } },
  });
});

test("a call carries the incoming request's id and trace, and none of its credentials", async (t) => {
  const exporter = new InMemorySpanExporter();
  const tracerProvider = new NodeTracerProvider({ spanProcessors: [new SimpleSpanProcessor(exporter)] });
  const { url, seen } = await server(t, 200);
  const { entries, layer } = logged();
  const plain = createClient({ baseUrl: url, use: layer });
  const traced = createClient({
    baseUrl: url,
    use: tracing({ kind: 'client', tracerProvider }),
    requestIdHeader: false,
  });
  const handler = chainHandlers(
    withId('r-1'),
    tracing({ tracerProvider }),
  )(async (request) => {
    await plain.from(request).fetch('/');
    await traced.from(request).get('/');
    return empty();
  });
  const traceId = 'a'.repeat(32);
  const headers = {
    traceparent: `00-${traceId}-${'b'.repeat(16)}-01`,
    tracestate: 'k=v',
    authorization: 'x',
    cookie: 'a=1',
  };
  await inject(handler, { headers });
  await eventually(() => exporter.getFinishedSpans().length === 2);

  const [ofCall, ofServer] = exporter.getFinishedSpans();
  const parent = (span) => `00-${traceId}-${span.spanContext().spanId}-01`;
  t.like(
    seen.map((entry) => entry.headers),
    [
      {
        'x-request-id': 'r-1',
        traceparent: parent(ofServer),
        tracestate: 'k=v',
        authorization: undefined,
        cookie: undefined,
      },
      { 'x-request-id': undefined, traceparent: parent(ofCall), tracestate: 'k=v' },
    ],
  );
  t.is(ofCall.parentSpanContext.spanId, ofServer.spanContext().spanId);
  t.like(ofCall.attributes, { 'url.full': `${url}/`, 'http.response.status_code': 200 });
  t.like(entries[0], { requestId: 'r-1', traceId });
});

test('a call ends when the client of the incoming request leaves, which is no failure', async (t) => {
  const other = await server(t, stall);
  const breaker = circuitBreaker();
  const { entries, layer } = logged();
  const api = createClient({ baseUrl: other.url, use: [layer, atOnce(), breaker] });
  const { url, reports } = await start(t, (request) => api.from(request).get('/'));
  const leave = new AbortController();
  open(url, { signal: leave.signal }).catch(() => {});
  await eventually(() => other.seen.length === 1);
  leave.abort();
  await eventually(() => other.seen[0].socket.destroyed);
  t.deepEqual(
    [reports, breaker.snapshot().failureCount, entries[0].statusCode, other.seen.length],
    [[], 0, 499, 1],
  );
});

test("the bug in a discarded attempt goes to the incoming request's reporter", async (t) => {
  const bug = new Error('bug');
  const outcomes = [() => Promise.reject(bug), () => empty()];
  const api = createClient({ use: atOnce({ retryOn: [500] }), handler: () => outcomes.shift()() });
  const reports = [];
  const result = await inject(
    async (request) => empty({ status: (await api.from(request).get('/')).status }),
    {
      report: (error) => reports.push(error),
    },
  );
  t.deepEqual([result.status, reports], [204, [bug]]);
});

test('the usual outgoing stack is in good order', (t) => {
  t.deepEqual(
    checkOrder(logged().layer, retry(), tracing({ kind: 'client' }), circuitBreaker(), timeout({ ms: 1 })),
    [],
  );
});

test('a streamed body that a handler never reads ends with its request, and one being read does not', async (t) => {
  const { url, seen } = await server(t, unending);
  const api = createClient({ baseUrl: url });
  let reading;
  await inject(async (request) => {
    await api.from(request).get('/', { stream: true });
    await api.from(request).fetch('/');
    reading = (await api.from(request).get('/', { stream: true })).text();
    return empty();
  });
  await eventually(() => seen[0].socket.destroyed && seen[1].socket.destroyed);
  seen[2].res.end('ed');
  t.is(await reading, 'started');
});
