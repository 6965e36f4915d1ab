import { once } from 'node:events';
import http2 from 'node:http2';
import { PassThrough, Readable } from 'node:stream';
import { bytes, empty, json, stream, text } from '@plyware/core';
import { toNode } from '@plyware/node';
import test from 'ava';
import { deferred, eventually } from '../support/async.js';
import { call, connect, listen } from '../support/server.js';
import { DATA, END_STREAM, GOAWAY, HEADERS, RST_STREAM, rawHttp2 } from './frames.js';
import { headOf, http2Client, startOver, whole } from './transports.js';

const { NGHTTP2_NO_ERROR: NO_ERROR, NGHTTP2_CANCEL: CANCEL, NGHTTP2_INTERNAL_ERROR } = http2.constants;
const h2c = (t, handler, options) => startOver(t, { isHttp2: true }, handler, options);
const echo = async (request) => text(await request.text());
const POST = { ':method': 'POST', ':path': '/' };

test('toNode works on a server of node:http2, where a body needs no Content-Length', async (t) => {
  const { url } = await listen(t, http2.createServer(toNode(echo)));
  const body = 'é'.repeat(300_000);
  t.is((await http2Client(t, url).call('/', { method: 'POST', body })).text, body);
});

test('a request has its authority, its version and no pseudo-headers', async (t) => {
  const { client } = await h2c(t, (r) =>
    json([r.host, r.protocol, r.connection.httpVersion, r.ip, r.path, r.search, r.hasBody, [...r.headers]]),
  );
  const headers = { ':authority': 'shop.test:81', ':scheme': 'https', cookie: ['a=1', 'b=2'] };
  t.deepEqual((await client().call('/x?y', { headers })).json(), [
    ...['shop.test:81', 'http', '2.0', '127.0.0.1', '/x', '?y', false],
    [['cookie', 'a=1; b=2']],
  ]);
  t.is((await client().call('/', { headers: { host: 'only.test' } })).json()[0], 'only.test');
  t.is((await client().call('/', { headers: { ':authority': 'a', host: 'b' } })).json()[0], 'a');
});

test('cookies are repeated, Latin-1 is kept, and headers of the connection are dropped', async (t) => {
  const headers = {
    ...{ 'set-cookie': ['a=1', 'b=2'], 'x-name': ' é\xa0\t', connection: 'close, X-Hop', 'x-hop': '1' },
    ...{ 'keep-alive': 'timeout=5', upgrade: 'h2c', te: 'gzip', 'transfer-encoding': 'chunked' },
    ...{ 'proxy-connection': 'close', 'http2-settings': 'x' },
  };
  const { client, reports } = await h2c(t, () => text('日本', { status: 201, headers }));
  const response = await client().call();
  t.like(response, {
    status: 201,
    text: '日本',
    headers: { 'set-cookie': ['a=1', 'b=2'], 'x-name': 'é\xa0' },
  });
  t.is(
    Object.keys(response.headers).sort().join(),
    ':status,content-length,content-type,date,set-cookie,x-name',
  );
  t.deepEqual(reports, []);
});

test('each kind of response finishes, with its bytes counted and its signal quiet', async (t) => {
  const cases = [
    ['GET', () => text('é'), 2],
    ['GET', () => text(''), 0],
    ['GET', () => empty({ status: 200 }), 0],
    ['GET', () => bytes(Buffer.alloc(200e3)), 200e3],
    ['GET', () => bytes(Buffer.alloc(3e6)), 3e6],
    ['GET', () => stream(Readable.from(['ab', 'é'])), 4],
    ['GET', () => stream(Readable.from([])), 0],
    ['HEAD', () => text('abc'), 0],
    ...[204, 205, 304].map((status) => ['GET', () => text('abc', { status }), 0]),
    ['POST', () => empty(), 0],
    ['POST', () => text('unread'), 6],
  ];
  for (const isAsync of [false, true]) {
    const later = (make) => new Promise((resolve) => setTimeout(() => resolve(make())));
    const { client, outcomes, requests } = await h2c(t, ({ path }) =>
      isAsync ? later(cases[path.slice(1)][1]) : cases[path.slice(1)][1](),
    );
    const { call } = client();
    for (const [at, [method, make, size]] of cases.entries()) {
      const { status, body } = await call(`/${at}`, { method, body: method === 'POST' ? 'x' : undefined });
      t.is(body.length, size);
      t.like(await eventually(() => outcomes[at]), { status, bytes: size, aborted: false }, `${make}`);
    }
    t.false(requests.some(({ signal }) => signal.aborted));
  }
});

for (const [name, code] of Object.entries({ NO_ERROR, CANCEL })) {
  test(`a body that is reset with ${name} never passes for complete, whenever it is read`, async (t) => {
    for (const isReadFirst of [true, false]) {
      for (const headers of [{}, { 'content-length': '9' }]) {
        const { port, requests, outcomes } = await h2c(t, () => new Promise(() => {}));
        const client = rawHttp2(t, port);
        client.request(1, headers);
        client.send(DATA, 0, 1, 'half');
        const request = await eventually(() => requests[0]);
        const early = isReadFirst && request.text().catch((error) => error);
        client.reset(1, code);
        t.like(await eventually(() => outcomes[0]), { status: 499, aborted: true });
        t.like(await (early || request.text().catch((error) => error)), { code: 'body_incomplete' });
        t.is(request.signal.reason.code, 'client_closed');
      }
    }
  });

  test(`a response that is reset with ${name} is aborted, and its stream released`, async (t) => {
    const live = new PassThrough();
    const answers = [() => bytes(Buffer.alloc(200e3)), () => bytes(Buffer.alloc(3e6)), () => stream(live)];
    for (const answer of answers) {
      const { port, outcomes, reports, server } = await h2c(t, answer);
      const client = rawHttp2(t, port);
      client.request(1, { ':method': 'GET' }, END_STREAM);
      await client.received(HEADERS);
      client.reset(1, code);
      t.like(await eventually(() => outcomes[0]), { status: 200, aborted: true });
      t.deepEqual(reports, []);
      await server.close({ graceMs: 3_600_000 });
    }
    t.true(live.destroyed);
  });

  test(`a HEAD request that is reset with ${name} is aborted`, async (t) => {
    const { port, requests, outcomes } = await h2c(t, () => new Promise(() => {}));
    const client = rawHttp2(t, port);
    client.request(1, { ':method': 'HEAD' }, END_STREAM);
    await eventually(() => requests[0]);
    client.reset(1, code);
    t.like(await eventually(() => outcomes[0]), { status: 499, aborted: true });
  });
}

test("an upload that Node's client gives up is not taken for whole", async (t) => {
  const ways = [
    (upload) => upload.destroy(),
    (upload) => upload.destroy(new Error('disk')),
    (_, controller) => controller.abort(),
    (upload) => upload.session.destroy(),
  ];
  for (const giveUp of ways) {
    const read = deferred();
    const controller = new AbortController();
    const { client, requests } = await h2c(t, (request) =>
      echo(request).then(read.resolve, read.resolve).then(empty),
    );
    const upload = client().begin(POST, { signal: controller.signal });
    await new Promise((resolve) => upload.write('half', resolve));
    await eventually(() => requests[0]);
    giveUp(upload, controller);
    t.like(await read.promise, { code: 'body_incomplete' }, `${giveUp}`);
  }
});

test('a lost connection aborts every request on it', async (t) => {
  const { port, requests, outcomes } = await h2c(t, () => new Promise(() => {}));
  const client = rawHttp2(t, port);
  for (const id of [1, 3, 5]) client.request(id, {}, id === 1 ? END_STREAM : 0);
  await eventually(() => requests[2]);
  client.socket.end();
  await eventually(() => outcomes[2]);
  t.true(outcomes.every(({ status }) => status === 499));
});

test('a body that fails resets its stream with an error, and the connection goes on', async (t) => {
  async function* failing() {
    yield 'part';
    throw new Error('disk');
  }
  const { client, reports, outcomes } = await h2c(t, ({ path }) =>
    path === '/' ? stream(failing()) : text('next'),
  );
  const { open, call } = client();
  const response = await open('/');
  await t.throwsAsync(whole(response), { code: 'ERR_HTTP2_STREAM_ERROR' });
  t.is(response.body.rstCode, NGHTTP2_INTERNAL_ERROR);
  t.like(outcomes[0], { aborted: true, error: reports[0] });
  t.is((await call('/next')).text, 'next');
});

test('a stream sends its head at once and keeps back-pressure', async (t) => {
  let produced = 0;
  const gate = deferred();
  const body = new Readable({
    read: () => gate.promise.then(() => body.push(Buffer.alloc(65_536, ++produced))),
  });
  const { client } = await h2c(t, () => stream(body));
  await client().open('/');
  gate.resolve();
  await eventually(() => produced > 0 && body.isPaused());
  t.true(produced < 100);
});

test('an upload that is refused early gets its whole answer, and is then told to stop', async (t) => {
  const answers = {
    '/unread': () => text('no', { status: 401 }),
    '/empty': () => empty(),
    '/limit': (request) => request.bytes({ maxBytes: 2 }),
  };
  const { port, outcomes } = await h2c(t, (request) => answers[request.path](request));
  const client = rawHttp2(t, port);
  for (const [at, path] of Object.keys(answers).entries()) {
    const id = 2 * at + 1;
    client.request(id, { ':path': path });
    client.send(DATA, 0, id, 'endless');
    const reset = await client.received(RST_STREAM, (frame) => frame.id === id);
    t.is(reset.payload.readUInt32BE(), NO_ERROR);
    t.is(client.frames.filter((frame) => frame.id === id).at(-2).flags & END_STREAM, END_STREAM);
  }
  t.like(
    outcomes,
    [401, 204, 413].map((status) => ({ status, aborted: false })),
  );
});

test('100 Continue is sent only when the body is wanted', async (t) => {
  const answers = {
    '/read': echo,
    '/pipe': ({ body }) => stream(body),
    '/refuse': () => empty({ status: 401 }),
  };
  const { client } = await h2c(t, (request) => answers[request.path](request));
  const seen = [];
  for (const path of Object.keys(answers)) {
    const upload = client().begin({ ...POST, ':path': path, expect: '100-continue' });
    upload.on('continue', () => upload.end(String(seen.push(100))));
    const response = await whole(headOf(upload));
    seen.push(`${response.status} ${response.text}`);
  }
  t.deepEqual(seen, [100, '200 1', 100, '200 3', '401 ']);
});

test('the h2c port also speaks HTTP/1.1, however the first bytes are split', async (t) => {
  const { url, port } = await h2c(t, async (request) =>
    text(`${request.connection.httpVersion} ${(await request.bytes()).length}`),
  );
  t.is((await call(url, { method: 'PUT', body: Buffer.alloc(1e6) })).text, '1.1 1000000');

  const client = await connect(t, port);
  client.send('PR');
  await call(url);
  client.send('OPFIND / HTTP/1.1\r\nHost: a\r\nContent-Length: 2\r\n');
  // As Java's client and `curl --http2` ask. RFC 9113 has dropped this way to HTTP/2, so it is ignored.
  client.send('Connection: Upgrade, HTTP2-Settings\r\nUpgrade: h2c\r\nHTTP2-Settings: \r\n\r\nab');
  t.regex(await client.until(/1\.1 2$/), /^HTTP\/1.1 200/);
});

test('a client that resets or ends before its protocol is known does no harm', async (t) => {
  const { url, port } = await h2c(t, () => text('up'));
  const [rude, brief] = [await connect(t, port), await connect(t, port)];
  rude.send('P');
  await call(url);
  rude.socket.resetAndDestroy();
  brief.socket.end('PR');
  await brief.closed;
  t.is((await call(url)).text, 'up');
});

test('one connection runs at most 128 requests at a time', async (t) => {
  const { session } = (await h2c(t, echo)).client();
  t.like((await once(session, 'remoteSettings'))[0], { maxConcurrentStreams: 128 });
});

test('close sends a GOAWAY that warns, and then one that names the last request', async (t) => {
  const { port, server, requests } = await h2c(t, echo);
  const client = rawHttp2(t, port);
  client.request(1, {});
  await eventually(() => requests[0]);
  const closed = server.close({ graceMs: 3_600_000 });
  await client.received(GOAWAY, ({ payload }) => payload.readUInt32BE() === 1);
  t.is((await client.received(GOAWAY)).payload.toString('hex'), '7fffffff00000000');

  client.send(DATA, END_STREAM, 1, 'late');
  t.is((await client.received(DATA)).payload.toString(), 'late');
  await Promise.all([closed, client.closed]);
});

test('a reset with NO_ERROR ends a request whose answer is on its way and whose upload is half read', async (t) => {
  const { port, outcomes } = await h2c(t, async (request) => {
    await t.throwsAsync(request.bytes({ maxBytes: 1 }), { code: 'body_too_large' });
    return bytes(Buffer.alloc(100_000));
  });
  const client = rawHttp2(t, port);
  client.request(1, {});
  client.send(DATA, 0, 1, 'read');
  // The client grants no more than the first 64 KiB, so the rest waits.
  await client.received(DATA);
  for (let count = 0; count < 4; count++) client.send(DATA, 0, 1, Buffer.alloc(16_000));
  client.reset(1, NO_ERROR);
  t.like(await eventually(() => outcomes[0], 10_000), { aborted: true });
});
