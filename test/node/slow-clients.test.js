import { once } from 'node:events';
import http from 'node:http';
import { PassThrough, Readable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { bytes, mapResponse, sse, stream, text } from '@plyware/core';
import test from 'ava';
import { deferred, eventually } from '../support/async.js';
import { connect, start } from '../support/server.js';
import { headOf, startOver, transports, whole } from './transports.js';

const count = async (request) => text(String((await request.bytes()).length));
const post = (length, ...fields) =>
  ['POST / HTTP/1.1', 'Host: a', `Content-Length: ${length}`, ...fields, '', ''].join('\r\n');

/** A limit short enough to wait for may also catch an honest client on a busy machine, so it is raised until not. */
async function withShortestLimit(attempt) {
  for (let ms = 150; !(await attempt(ms)); ms *= 2);
}

/** Starts a POST of unknown length. Write to `body`; `answer` is the whole response. */
function upload({ isHttp2 }, { url, client }) {
  if (isHttp2) {
    const body = client().begin({ ':method': 'POST', ':path': '/' });
    return { body, answer: whole(headOf(body)) };
  }
  const body = http.request(url, { method: 'POST', agent: false }).on('error', () => {});
  const head = once(body, 'response').then(([res]) => ({
    status: res.statusCode,
    headers: res.headers,
    body: res,
  }));
  return { body, answer: whole(head) };
}

for (const transport of transports.filter(({ isSecure }) => !isSecure)) {
  const over = (title, body) => test(`${transport.name}: ${title}`, body);

  over('an upload that moves may take longer than the limit', (t) =>
    withShortestLimit(async (uploadIdleMs) => {
      const { body, answer } = upload(transport, await startOver(t, transport, count, { uploadIdleMs }));
      for (let step = 0; step < 12; step++) await sleep(uploadIdleMs / 4, body.write(Buffer.alloc(10_000)));
      body.end();
      return (await answer).status === 200 && t.is((await answer).text, '120000');
    }),
  );

  over('a silent upload gets a 408 that names the limit, through the stack', async (t) => {
    const layered = async (request) =>
      mapResponse(
        count(request).catch((error) => text(error.message, { status: error.status })),
        (response) => response.with({ headers: { 'x-signal': request.signal.reason.code } }),
      );
    const server = await startOver(t, transport, layered, { uploadIdleMs: 20 });
    const { body, answer } = upload(transport, server);
    body.write('half');
    t.like(await answer, { status: 408, headers: { 'x-signal': 'upload_timeout' } });
    t.regex((await answer).text, /pause for 20 ms \(uploadIdleMs\)/);
  });

  over('a trickle is cut, even if the handler ignores the failure', async (t) => {
    const deaf = ({ body }) => body.resume() && new Promise(() => {});
    const server = await startOver(t, transport, deaf, { uploadIdleMs: 200, minUploadBytesPerSecond: 1e5 });
    const { body, answer } = upload(transport, server);
    const timer = setInterval(() => body.write('x'), 10);
    t.teardown(() => clearInterval(timer));
    t.like((await answer).json(), { status: 408, code: 'upload_timeout' });
    t.regex((await answer).text, /100000 bytes a second/);
  });

  over('a handler that reads slowly is not held against the client', (t) =>
    withShortestLimit(async (uploadIdleMs) => {
      async function slow({ body }) {
        let size = 0;
        for await (const { length } of body) {
          if (size === 0) await sleep(uploadIdleMs * 2);
          size += length;
        }
        return text(String(size));
      }
      const { body, answer } = upload(transport, await startOver(t, transport, slow, { uploadIdleMs }));
      body.end(Buffer.alloc(2e6));
      const result = await answer.catch(() => {});
      return result?.status === 200 && t.is(result.text, '2000000');
    }),
  );

  over('a requestTimeoutMs that is given cuts a moving upload', (t) =>
    withShortestLimit(async (requestTimeoutMs) => {
      const server = await startOver(t, transport, count, { requestTimeoutMs });
      const { body, answer } = upload(transport, server);
      const timer = setInterval(() => body.write('x'.repeat(100)), 10);
      const result = await answer.catch(() => {}).finally(() => clearInterval(timer));
      return result && server.requests[0] && t.regex(result.text, /408.*\(requestTimeoutMs\)/);
    }),
  );
}

test('the default requestTimeoutMs spares a body that is being read, and no other', async (t) => {
  const handler = (request) => (request.headers.has('x-read') ? count(request) : new Promise(() => {}));
  const { port, requests } = await startOver(t, {}, handler, { headersTimeoutMs: 2000 });
  const [read, unread] = await Promise.all([connect(t, port), connect(t, port)]);
  read.send(`${post(4, 'X-Read: 1')}ab`);
  unread.send(`${post(4)}ab`);
  await eventually(() => requests[1]);
  Object.assign(requests[0].connection.socket.server, { requestTimeout: 1, headersTimeout: 1 });
  t.regex(await unread.closed, /^HTTP\/1.1 408 .*\(requestTimeoutMs\)/s);
  read.send('cd');
  t.regex(await read.until(/\r\n\r\n4$/), /^HTTP\/1.1 200/);
});

test('a request that is being committed gets no 408 for its silence', async (t) => {
  const handler = (request) => request.scope.finalize() && count(request);
  const client = await connect(t, (await start(t, handler, { uploadIdleMs: 20 })).port);
  client.send(`${post(9)}half`);
  t.is(await client.closed, '');
});

for (const transport of transports) {
  transport.test(
    `${transport.name}: a client that stops reading is cut, and an idle event stream is not`,
    async (t) => {
      const events = new PassThrough({ objectMode: true });
      const handler = ({ path }) => (path === '/events' ? sse(events) : bytes(Buffer.alloc(64e6)));
      const { client, outcomes, requests, reports } = await startOver(t, transport, handler, {
        sendTimeoutMs: 200,
      });
      const live = await client().open('/events');
      await client().open('/large');
      t.like(await eventually(() => outcomes[0]), { aborted: true, error: { code: 'timeout' } });
      t.regex(requests[1].signal.reason.message, /200 ms \(sendTimeoutMs\)/);
      events.end('last');
      t.is((await whole(live)).text, 'data: last\n\n');
      t.deepEqual(reports, []);
    },
  );
}

test('a steady reader of one huge chunk is not cut', (t) =>
  withShortestLimit(async (sendTimeoutMs) => {
    const transport = { isHttp2: true };
    const handler = () => stream(Readable.from([Buffer.alloc(3e6)]));
    const { body } = await (await startOver(t, transport, handler, { sendTimeoutMs })).client().open('/');
    let size = 0;
    const read = async () => {
      for await (const { length } of body) size += await sleep((sendTimeoutMs * length) / 1e6, length);
    };
    await read().catch(() => {});
    return size === 3e6 && t.pass();
  }));

for (const [what, head, status] of [
  ['a refusal', post(16e6, 'Connection: close'), 413],
  ['a refusal in HTTP/1.0', post(16e6).replace('1.1', '1.0'), 413],
  ['a 431', post(16e6, `X-Long: ${'a'.repeat(20_000)}`), 431],
]) {
  test(`${what} reaches a client that sends its whole body before it reads`, async (t) => {
    const client = await connect(t, (await start(t, count)).port);
    const sent = deferred();
    client.socket.pause().write(head);
    client.socket.write(Buffer.alloc(16e6), sent.resolve);
    t.falsy(await sent.promise);
    client.socket.resume();
    t.regex(await client.closed, new RegExp(`^HTTP/1.1 ${status} .*\\}$`, 's'));
  });
}

test('a refused client that never finishes does not hold the shutdown up', async (t) => {
  const { port, server } = await start(t, count);
  const client = await connect(t, port);
  client.socket.allowHalfOpen = true;
  client.send(`${post(16e6, 'Connection: close')}half`);
  await client.until(/413/);
  await t.notThrowsAsync(server.close({ graceMs: 3_600_000 }));
});
