import { once } from 'node:events';
import { Readable } from 'node:stream';
import { bytes, empty, json, stream, text } from '@plyware/core';
import { toNode } from '@plyware/node';
import test from 'ava';
import supertest from 'supertest';
import { deferred, eventually } from '../support/async.js';
import { call, connect, open, start } from '../support/server.js';

const head = (line, ...fields) => [`${line} HTTP/1.1`, 'Host: a', ...fields, '', ''].join('\r\n');

async function watched(t, handler) {
  const outcomes = [];
  const requests = [];
  const started = await start(t, (request) => {
    requests.push(request);
    request.onFinish((outcome) => outcomes.push(outcome));
    return handler(request);
  });
  return { ...started, requests, outcomes, outcome: () => eventually(() => outcomes[0]) };
}

test('supertest takes the listener', async (t) => {
  const listener = toNode(async (request) => json(await request.json(), { status: 201 }));
  t.like(await supertest(listener).post('/').send({ a: 'é' }), { status: 201, body: { a: 'é' } });
});

test('serve listens on loopback until it is closed', async (t) => {
  const { url, server } = await start(t, ({ ip }) => text(ip));
  t.regex(url, /^http:\/\/127\.0\.0\.1:\d+$/);
  t.is((await call(url)).text, '127.0.0.1');
  await server.close();
  await t.throwsAsync(call(url), { code: 'ECONNREFUSED' });
});

test('HEAD, 204 and 304 send no body', async (t) => {
  const { port } = await start(t, ({ path }) => text('日本', { status: Number(path.slice(1)) }));
  const client = await connect(t, port);
  client.send(
    head('HEAD /200') + head('GET /204') + head('GET /304') + head('GET /200', 'Connection: close'),
  );
  const parts = (await client.closed).split('\r\n\r\n');
  t.deepEqual(
    parts.map((part) => /content-length: (\d+)/.exec(part)?.[1]),
    ['6', undefined, undefined, '6', undefined],
  );
  t.true(parts.slice(0, 4).every((part) => part.startsWith('HTTP/1.1')));
  t.is(Buffer.from(parts[4], 'latin1').toString(), '日本');
});

test('cookies are repeated, Latin-1 header bytes are kept, and framing is not left to the handler', async (t) => {
  const headers = { 'set-cookie': ['a=1', 'b=2'], 'x-name': 'é', 'transfer-encoding': 'chunked' };
  const answers = {
    '/ascii': () => text('abc', { headers: { ...headers, 'content-length': 1 } }),
    '/wide': () => text('日', { headers }),
    '/stream': () => stream(Readable.from(['abc']), { headers }),
    '/none': () => empty({ headers }),
  };
  const { url } = await start(t, ({ path }) => answers[path]());
  for (const path of Object.keys(answers)) {
    const response = await call(url + path);
    t.like(response.headers, { 'set-cookie': ['a=1', 'b=2'], 'x-name': 'é' }, path);
    t.is(response.body.length, path === '/none' ? 0 : 3);
  }
});

test('cookies set by a server around the listener are kept', async (t) => {
  const listener = toNode(() => empty({ headers: { 'set-cookie': ['b=2', 'c=3'] } }));
  const { headers } = await supertest((req, res) => listener(req, res.setHeader('set-cookie', 'a=1'))).get(
    '/',
  );
  t.deepEqual(headers['set-cookie'], ['a=1', 'b=2', 'c=3']);
});

test('an invalid header value is a 500', async (t) => {
  const { url, reports } = await start(t, ({ query }) => empty({ headers: { 'x-echo': query.get('v') } }));
  t.is((await call(`${url}/?v=a%0d%0ab`)).status, 500);
  t.is((await call(`${url}/?v=%E6%97%A5`)).status, 500);
  t.is(reports.length, 2);
});

test('odd request targets reach the handler as they were sent', async (t) => {
  const { port } = await start(t, ({ path, host, query }) => json([path, host, query.get('q')]));
  const cases = {
    'GET //x/y': ['//x/y', 'a', null],
    'GET http://b:81/c?q=1': ['/c', 'b:81', '1'],
    'GET http://b?q=1': ['/', 'b', '1'],
    'OPTIONS *': ['*', 'a', null],
    'GET /%zz/../%?q=%': ['/%zz/../%', 'a', '%'],
  };
  for (const [line, expected] of Object.entries(cases)) {
    const client = await connect(t, port);
    client.send(head(line, 'Connection: close'));
    t.deepEqual(JSON.parse((await client.closed).split('\r\n\r\n')[1]), expected);
  }
});

test('a body that is unread, half read or too large does not spoil the connection', async (t) => {
  const { port } = await start(t, async (request) => {
    if (request.path === '/half') for await (const _ of request.body) break;
    if (request.path === '/limit') await request.bytes({ maxBytes: 10 });
    return text(`<${request.path}>`);
  });
  const client = await connect(t, port);
  const body = `${(3e6).toString(16)}\r\n${'x'.repeat(3e6)}\r\n0\r\n\r\n`;
  for (const path of ['/unread', '/half', '/limit'])
    client.send(head(`POST ${path}`, 'Transfer-Encoding: chunked') + body);
  client.send(head('GET /last'));
  t.regex(await client.until(/<\/last>/), /<\/unread>.*<\/half>.*body_too_large/s);
});

test('100 Continue is sent only when the body is read', async (t) => {
  const { port } = await start(t, async (request) =>
    request.path === '/read' ? text(await request.text()) : empty({ status: 401 }),
  );
  const reader = await connect(t, port);
  reader.send(head('POST /read', 'Expect: 100-continue', 'Content-Length: 4'));
  await reader.until(/100 Continue/);
  reader.send('body');
  t.regex(await reader.until(/body$/), /200 OK/);

  const refused = await connect(t, port);
  refused.send(head('POST /', 'Expect: 100-continue', 'Content-Length: 4'));
  t.regex(await refused.closed, /^HTTP\/1.1 401/);
});

test('100 Continue goes out before the head of an answer that streams the body back', async (t) => {
  const { port } = await start(t, ({ body }) => stream(body));
  const client = await connect(t, port);
  client.send(head('POST /', 'Expect: 100-continue', 'Content-Length: 4'));
  await client.until(/200 OK/);
  client.send('body');
  t.regex(await client.until(/body/), /^HTTP\/1.1 100 Continue\r\n\r\nHTTP\/1.1 200/);
});

test('half a body is never taken for the whole', async (t) => {
  const read = deferred();
  const { port, requests, reports } = await watched(t, (request) =>
    request.text().then(text).finally(read.resolve),
  );
  const client = await connect(t, port);
  client.send(`${head('POST /', 'Content-Length: 9')}half`);
  await eventually(() => requests[0]);
  client.socket.destroy();
  await read.promise;
  await t.throwsAsync(requests[0].text(), { code: 'body_incomplete' });
  t.deepEqual(reports, []);
});

test('a disconnect ends every request on the connection, pipelined ones too', async (t) => {
  const { port, requests, outcomes } = await watched(t, () => new Promise(() => {}));
  const client = await connect(t, port);
  client.send(head('GET /').repeat(15));
  await eventually(() => requests.length === 15);
  client.socket.destroy();
  await eventually(() => outcomes.length === 15);
  t.true(outcomes.every(({ status, aborted }) => status === 499 && aborted));
  t.true(requests.every(({ signal }) => signal.reason.code === 'client_closed'));
});

test('a finished request has its bytes counted and its signal quiet', async (t) => {
  for (const answer of [text('é'.repeat(5)), bytes(Buffer.alloc(3e6)), stream(Readable.from(['ab', 'é']))]) {
    const { url, outcome, requests } = await watched(t, () => answer);
    const { body } = await call(url);
    t.like(await outcome(), { status: 200, bytes: body.length, aborted: false });
    t.false(requests[0].signal.aborted);
  }
});

test('a client that leaves a large body is charged only for what was sent', async (t) => {
  const { url, outcome } = await watched(t, () => bytes(Buffer.alloc(64e6)));
  (await open(url)).destroy();
  t.like(await outcome(), { status: 200, aborted: true });
  t.true((await outcome()).bytes < 32e6);
});

test('a stream sends its head at once, keeps back-pressure, and is released when the client leaves', async (t) => {
  let produced = 0;
  const gate = deferred();
  const body = new Readable({
    async read() {
      await gate.promise;
      produced += 65_536;
      this.push(Buffer.alloc(65_536));
    },
  });
  const { url, reports } = await start(t, () => stream(body));
  const response = await open(url);
  gate.resolve();
  await eventually(() => produced > 0 && body.isPaused());
  response.destroy();
  await once(body, 'close');
  t.true(produced < 32e6);
  t.deepEqual(reports, []);
});

test('a stream that fails or breaks its length cuts the connection', async (t) => {
  async function* failing() {
    yield 'part';
    throw new Error('disk');
  }
  const sized = (length) => stream(Readable.from(['ab', 'cd']), { headers: { 'content-length': length } });
  const makers = [() => stream(failing()), () => sized(2), () => sized(5), () => stream(Readable.from([{}]))];
  for (const make of makers) {
    const { url, reports, outcome } = await watched(t, make);
    await t.throwsAsync(call(url), { code: 'ECONNRESET' });
    t.like(await outcome(), { aborted: true, error: reports[0] });
    t.is(reports.length, 1);
  }
});

test('a large text keeps its characters whole across slices', async (t) => {
  const body = `a${'😀'.repeat(400_000)}`;
  const { url } = await start(t, () => text(body));
  t.true((await call(url)).text === body);
});

test('a Trailer header does not cost an answer that has no chunks', async (t) => {
  const headers = { trailer: 'x-sum' };
  const answers = {
    '/text': () => text('ab', { headers }),
    '/empty': () => empty({ headers }),
    '/stream': () => stream(Readable.from(['ab']), { headers }),
  };
  const { url, port, reports } = await start(t, ({ path }) => answers[path]());
  t.is((await call(`${url}/text`)).text, 'ab');
  t.is((await call(`${url}/empty`)).status, 204);
  t.is((await call(`${url}/stream`, { method: 'HEAD' })).status, 200);
  const old = await connect(t, port);
  old.send('GET /stream HTTP/1.0\r\n\r\n');
  t.regex(await old.closed, /^HTTP\/1.1 200.*\r\n\r\nab$/s);
  t.deepEqual(reports, []);
});

test('"100 Continue" for a pipelined request comes before its answer, not inside it', async (t) => {
  const gate = deferred();
  async function handler(request) {
    if (request.path === '/first') return gate.promise;
    const body = await request.bytes();
    setImmediate(() => setImmediate(() => gate.resolve(text('one'))));
    return bytes(body);
  }
  const client = await connect(t, (await start(t, handler)).port);
  const second = head('POST /', 'Expect: 100-continue', 'Content-Length: 3', 'Connection: close');
  client.send(`${head('GET /first')}${second}two`);
  t.regex(await client.closed, /oneHTTP\/1.1 100 Continue\r\n\r\nHTTP\/1.1 200 OK\r\n.*\r\n\r\ntwo$/s);
});

test('a stream that fails while it waits behind another answer cuts the connection in its turn', async (t) => {
  const gate = deferred();
  function handler(request) {
    if (request.path === '/first') return gate.promise;
    request.onFinish(() => setImmediate(() => setImmediate(() => gate.resolve(text('one')))));
    return stream(
      new Readable({
        read() {
          this.destroy(new Error('Broken.'));
        },
      }),
    );
  }
  const client = await connect(t, (await start(t, handler)).port);
  client.send(head('GET /first') + head('GET /second'));
  await eventually(() => client.socket.destroyed, 10_000);
  t.regex(await client.closed, /\r\n\r\none/);
  t.notRegex(await client.closed, /0\r\n\r\n$/);
});
