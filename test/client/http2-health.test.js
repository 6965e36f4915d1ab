import http2 from 'node:http2';
import net from 'node:net';
import { createClient } from '@plyware/client';
import test from 'ava';
import { deferred } from '../support/async.js';
import { listen } from '../support/server.js';

test("large responses at once all arrive, although they pass a Node server's memory for one connection", async (t) => {
  const body = Buffer.alloc(500_000);
  const { url } = await listen(
    t,
    http2.createServer({ maxSessionMemory: 2 }, (_, response) => response.end(body)),
  );
  const client = createClient({ baseUrl: url, http2: true });
  const responses = await Promise.all(Array.from({ length: 30 }, () => client.get('/', { stream: true })));
  for (const response of responses) t.is((await response.bytes()).length, body.length);
});

test('POSTs with large responses all arrive from a plain Node server, each sent once', async (t) => {
  const body = Buffer.alloc(1024 * 1024);
  let handled = 0;
  const server = http2.createServer((_, response) => {
    handled++;
    response.end(body);
  });
  const client = createClient({ baseUrl: (await listen(t, server)).url, http2: true });
  const post = async (_, at) => (await (await client.post('/', { json: at })).bytes()).length;
  t.deepEqual(await Promise.all(Array.from({ length: 40 }, post)), Array(40).fill(body.length));
  t.is(handled, 40);
});

test('a POST is not put behind a large download that waits for its reader', async (t) => {
  const server = http2.createServer({ maxSessionMemory: 1 }, ({ method }, response) =>
    response.end(method === 'GET' ? Buffer.alloc(4_000_000) : 'ok'),
  );
  const client = createClient({ baseUrl: (await listen(t, server)).url, http2: true });
  const download = await client.get('/', { stream: true });
  const chunks = download.body[Symbol.asyncIterator]();
  let received = 0;
  while (received < 100_000) received += (await chunks.next()).value.length;
  t.is(await (await client.post('/')).text(), 'ok');
  for await (const chunk of chunks) received += chunk.length;
  t.is(received, 4_000_000);
});

test('a call that is always told to calm down fails, and a POST is not sent again', async (t) => {
  const seen = [];
  const server = http2.createServer().on('stream', (stream, headers) => {
    seen.push(headers[':method']);
    stream.on('error', () => {}).close(http2.constants.NGHTTP2_ENHANCE_YOUR_CALM);
  });
  const client = createClient({ baseUrl: (await listen(t, server)).url, http2: true });
  await t.throwsAsync(client.get('/'), { code: 'upstream_reset' });
  await t.throwsAsync(client.post('/'), { code: 'upstream_reset' });
  t.deepEqual(seen, ['GET', 'GET', 'GET', 'GET', 'POST']);
});

test('a connection that has died in silence is replaced, although calls keep coming', async (t) => {
  const { port } = await listen(
    t,
    http2.createServer((_, response) => response.end('ok')),
  );
  const first = deferred();
  const relay = net.createServer((near) => {
    const far = net.connect(port, '127.0.0.1');
    for (const socket of [near, far]) socket.on('error', () => {});
    near.pipe(far).pipe(near);
    first.resolve(() => near.unpipe(far));
  });
  const { url } = await listen(t, relay);
  const client = createClient({
    baseUrl: url,
    http2: true,
    connectTimeoutMs: 2000,
    keepAliveTimeoutMs: 600_000,
  });
  await client.get('/');
  (await first.promise)();

  let response;
  while (!response) response = await client.get('/', { signal: AbortSignal.timeout(500) }).catch(() => {});
  t.is(await response.text(), 'ok');
});
