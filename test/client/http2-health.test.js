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
