import { once } from 'node:events';
import http from 'node:http';
import net from 'node:net';
import { Readable } from 'node:stream';
import { inject } from '@plyware/core';
import test from 'ava';
import { deferred, eventually } from '../support/async.js';
import { listen } from '../support/server.js';
import { sender } from './sender.js';

const before = async (t, server, options) => sender(t, (await listen(t, server)).url, options);

const raw = (reply) =>
  net.createServer((socket) => socket.on('error', () => {}).once('data', () => reply(socket)));

test('an answer that arrives whole is bytes, with its header bytes and cookies and without hop-by-hop headers', async (t) => {
  const head =
    'Connection: X-Hop\r\nX-Hop: 1\r\nSet-Cookie: a=1\r\nSet-Cookie: b=2\r\nX-Name: caf\xe9\r\n__proto__: x';
  const answer = `HTTP/1.1 103 Early Hints\r\n\r\nHTTP/1.1 503 No\r\n${head}\r\nContent-Length: 2\r\n\r\nhi`;
  const { handler, responses } = await before(
    t,
    raw((socket) => socket.write(answer, 'latin1')),
  );
  await inject(handler);
  const [{ status, body, headers, error }] = responses;
  t.deepEqual([status, body, error], [503, Buffer.from('hi'), undefined]);
  t.deepEqual(
    [...headers],
    [
      ['set-cookie', 'a=1'],
      ['set-cookie', 'b=2'],
      ['x-name', 'caf\xe9'],
      ['__proto__', 'x'],
      ['content-length', '2'],
    ],
  );
});

test('a body goes out whole, from memory or from a stream', async (t) => {
  const { handler } = await before(
    t,
    http.createServer((req, res) => req.pipe(res)),
  );
  const large = Buffer.alloc(500_000, 'abc');
  const headers = { expect: '100-continue', 'keep-alive': 'timeout=1' };
  for (const body of [large, Readable.from([large.subarray(0, 7), large.subarray(7)])])
    t.true(large.equals(await (await inject(handler, { method: 'PUT', body, headers })).bytes()));
});

test('a reader that waits makes the server wait, and releasing the body closes the connection', async (t) => {
  const sending = deferred();
  const { handler, responses } = await before(
    t,
    http.createServer((_, res) => {
      const chunk = Buffer.alloc(65_536);
      Readable.from(
        (function* () {
          for (let n = 0; n < 4_096; n++) yield chunk;
        })(),
      ).pipe(res);
      sending.resolve(res);
    }),
  );
  const result = await inject(handler);
  const res = await sending.promise;
  const [{ body }] = responses;
  await eventually(() => body.readableLength >= 65_536 && res.socket.writableLength > 0);
  t.true(body.readableLength <= 3 * 65_536);
  result.body.destroy();
  await once(res, 'close');
  t.false(res.writableFinished);
});

test('aborting the scope cancels the call', async (t) => {
  const arrived = deferred();
  const { handler, responses } = await before(
    t,
    http.createServer((_, res) => arrived.resolve(res)),
  );
  const leave = new AbortController();
  const result = inject(handler, { signal: leave.signal });
  const res = await arrived.promise;
  leave.abort();
  await Promise.all([result, once(res, 'close')]);
  t.is(responses[0].error.code, 'client_closed');
});

for (const [what, reply, status, code] of [
  ['resets', (socket) => socket.resetAndDestroy(), 502, 'upstream_reset'],
  ['closes', (socket) => socket.end(), 502, 'upstream_reset'],
  ['stalls', () => {}, 504, 'upstream_timeout'],
  ['speaks no HTTP', (socket) => socket.write('220 ready\r\n'), 502, 'upstream_invalid'],
  ['invents a status', (socket) => socket.write('HTTP/1.1 999 Odd\r\n\r\n'), 502, 'upstream_invalid'],
]) {
  test(`a server that ${what} gives ${code}`, async (t) => {
    const { handler } = await before(t, raw(reply), status === 504 ? { headersTimeoutMs: 20 } : {});
    t.like(await (await inject(handler)).json(), { status, code });
  });
}

test('a server that is gone gives upstream_unreachable, and the answer names no address', async (t) => {
  const server = net.createServer();
  const { handler, responses } = await before(t, server);
  await once(server.close(), 'close');
  const result = await inject(handler);
  t.notRegex(await result.text(), /127\.0/);
  t.like(responses[0].error, { status: 502, code: 'upstream_unreachable', cause: { code: 'ECONNREFUSED' } });
});

for (const framing of [
  'Content-Length: 9\r\n\r\nhalf',
  'Connection: close\r\nTransfer-Encoding: chunked\r\n\r\n4\r\nhalf\r\n',
]) {
  test(`half a body fails its stream (${framing.split(':')[0]})`, async (t) => {
    const sent = deferred();
    const { handler } = await before(
      t,
      raw((socket) => socket.write(`HTTP/1.1 200 OK\r\n${framing}`, () => sent.resolve(socket))),
    );
    const result = await inject(handler);
    (await sent.promise).end();
    await t.throwsAsync(result.text(), { code: 'upstream_reset' });
  });
}

test('a request body that fails is not blamed on the server, which sees it cut', async (t) => {
  const arrived = deferred();
  const { handler } = await before(
    t,
    http.createServer((req) => arrived.resolve(req.on('error', () => {}).resume())),
  );
  const fault = new Error('disk');
  async function* body() {
    yield 'some';
    await arrived.promise;
    throw fault;
  }
  const reports = [];
  const { status } = await inject(handler, {
    method: 'PUT',
    body: body(),
    report: (error) => reports.push(error),
  });
  const req = await arrived.promise;
  await eventually(() => req.destroyed);
  t.deepEqual([status, reports, req.complete], [500, [fault], false]);
});
