// What servers ordinarily do to a connection.
import http from 'node:http';
import http2 from 'node:http2';
import net from 'node:net';
import { Readable } from 'node:stream';
import { createClient } from '@plyware/client';
import test from 'ava';
import { deferred, eventually } from '../support/async.js';
import { listen } from '../support/server.js';

const times = (count, make) => Promise.all(Array.from({ length: count }, (_, at) => make(at)));
const textOf = async (pending) => (await pending).text();

/** Echoes the first request of each connection, and closes the connection at the second. */
async function closingOnReuse(t, close = (socket) => socket.end()) {
  const seen = [];
  const used = new WeakSet();
  const server = http.createServer(async (req, res) => {
    const body = Buffer.concat(await req.toArray());
    seen.push(req.method);
    if (used.has(req.socket)) return close(req.socket);
    used.add(req.socket);
    res.end(body);
  });
  const api = createClient({ baseUrl: (await listen(t, server)).url });
  const warm = async (count = 1) => {
    await times(count, () => api.get('/'));
    await new Promise(setImmediate);
    seen.length = 0;
  };
  return { api, seen, warm };
}

for (const [how, close] of [['closed'], ['reset', (socket) => socket.resetAndDestroy()]]) {
  test(`idempotent calls on reused connections that are ${how} are sent once more`, async (t) => {
    for (const [method, body, expected] of [
      ['PUT', 'tea', 'tea'],
      ['PUT', Readable.from(['te', 'a']), 'tea'],
      ['GET', undefined, ''],
    ]) {
      const { api, seen, warm } = await closingOnReuse(t, close);
      await warm(6);
      t.is(await textOf(api.request(method, '/', { body })), expected);
      t.deepEqual(seen, [method, method]);
    }
  });
}

test('a POST, or a long streamed body, is not sent again', async (t) => {
  const { api, seen, warm } = await closingOnReuse(t);
  await warm(2);
  await t.throwsAsync(api.post('/', { body: 'tea' }), { code: 'upstream_reset' });
  t.deepEqual(seen, ['POST']);
  await warm(2);
  await t.throwsAsync(api.put('/', { body: Readable.from([Buffer.alloc(300_000)]) }), {
    code: 'upstream_reset',
  });
  t.deepEqual(seen, ['PUT']);
});

test('interim responses are passed over on every use of a connection', async (t) => {
  const server = http.createServer((req, res) => {
    res.writeContinue();
    res.writeContinue();
    req.pipe(res);
  });
  const api = createClient({ baseUrl: (await listen(t, server)).url, maxConnections: 1 });
  t.deepEqual(await times(3, (at) => textOf(api.post('/', { json: at }))), ['0', '1', '2']);
});

test('a refusal is read although the server closes during the upload', async (t) => {
  const refusal = 'HTTP/1.1 413 Too Large\r\nConnection: close\r\nContent-Length: 2\r\n\r\nno';
  const server = net.createServer((socket) =>
    socket.on('error', () => {}).once('data', () => socket.write(refusal, () => socket.destroy())),
  );
  const api = createClient({ baseUrl: (await listen(t, server)).url });
  const chunk = Buffer.alloc(50_000);
  for (const body of [Buffer.alloc(8_000_000), Readable.from(Array(200).fill(chunk))])
    t.is(await textOf(api.post('/', { body, acceptStatus: [413] })), 'no');
});

for (const [version, { createServer }] of [
  ['1.1', http],
  ['2', http2],
]) {
  test(`over HTTP/${version} many cookies pass, up to a limit that names itself`, async (t) => {
    const cookies = Array.from({ length: 190 }, (_, at) => `c${at}=${'x'.repeat(100)}`);
    const { url } = await listen(
      t,
      createServer((_, res) => void res.writeHead(200, { 'set-cookie': cookies }).end()),
    );
    const options = { http2: version === '2' };
    t.deepEqual((await createClient(options).get(url)).headers.getSetCookie(), cookies);
    const limited = createClient({ ...options, maxResponseHeaderBytes: 8192 });
    const error = await t.throwsAsync(limited.get(url), { code: 'upstream_invalid' });
    t.regex(error.cause.message, /maxResponseHeaderBytes/);
  });
}

async function overHttp2(t, onStream, { settings, ...options } = {}) {
  const sessions = [];
  const server = http2.createServer({ settings }).on('session', (session) => sessions.push(session));
  server.on('stream', (stream, headers) =>
    onStream(
      stream.on('error', () => {}),
      headers,
    ),
  );
  return { sessions, api: createClient({ baseUrl: (await listen(t, server)).url, http2: true, ...options }) };
}

function echo(stream) {
  stream.respond();
  stream.pipe(stream);
}

test('HTTP/2 calls share a connection, and one that is cancelled leaves the others alone', async (t) => {
  const held = [];
  const { api, sessions } = await overHttp2(t, (stream) => held.push(stream));
  const stop = new AbortController();
  const cancelled = t.throwsAsync(api.get('/', { signal: stop.signal }));
  const calls = times(20, (at) => textOf(api[at < 9 ? 'post' : 'put']('/', { json: at })));
  await eventually(() => held.length === 21);
  stop.abort(new Error('enough'));
  await cancelled;
  const closed = api.close();
  await eventually(() => held.some((stream) => stream.closed));
  for (const stream of held) if (!stream.closed) echo(stream);
  t.deepEqual(await calls, await times(20, String));
  await closed;
  t.is(sessions.length, 1);
});

test("beyond the server's limit on streams a second connection opens, and beyond maxConnections calls wait", async (t) => {
  const held = [];
  const options = { settings: { maxConcurrentStreams: 2 }, maxConnections: 2 };
  const { api, sessions } = await overHttp2(
    t,
    (stream) => (held.push(stream) > 4 ? echo(stream) : 0),
    options,
  );
  const calls = times(7, (at) => textOf(api.put('/', { json: at })));
  await eventually(() => held.length === 4);
  for (const stream of held.slice()) echo(stream);
  t.deepEqual([await calls, sessions.length], [await times(7, String), 2]);
});

test('a refused stream is sent again, even a POST, but not for ever', async (t) => {
  let refusals = 1;
  const { api } = await overHttp2(t, (stream) =>
    refusals-- > 0 ? stream.close(http2.constants.NGHTTP2_REFUSED_STREAM) : echo(stream),
  );
  t.is(await textOf(api.post('/', { body: Readable.from(['te', 'a']) })), 'tea');
  refusals = 100;
  await t.throwsAsync(api.post('/'), { code: 'upstream_reset' });
  t.is(refusals, 96);
});

test('a slow reader gets all of a response whose connection has gone, and half of one fails', async (t) => {
  const gone = deferred();
  const { api, sessions } = await overHttp2(t, (stream, headers) => {
    stream.respond();
    if (headers[':path'] === '/half') return stream.write('half');
    const { session } = stream;
    // The answer to a ping shows that the client has received all that came before it.
    stream.once('close', () => session.ping(() => gone.resolve(session.destroy())));
    stream.end(Buffer.alloc(200_000));
  });
  const whole = await api.get('/', { stream: true });
  await gone.promise;
  const half = await api.get('/half', { stream: true });
  t.is((await whole.bytes()).length, 200_000);
  sessions[1].destroy();
  await t.throwsAsync(half.text(), { code: 'upstream_reset' });
});
