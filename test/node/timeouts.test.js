import { once } from 'node:events';
import { text } from '@plyware/core';
import test from 'ava';
import { deferred, eventually } from '../support/async.js';
import { connect, start } from '../support/server.js';
import { DATA, END_STREAM, GOAWAY, rawHttp2 } from './frames.js';
import { headOf, startOver, transports } from './transports.js';

const LONG = { headersTimeoutMs: 3_600_000, requestTimeoutMs: false, keepAliveTimeoutMs: 3_600_000 };
const echo = async (request) => text(await request.text());

/** A limit short enough to wait for may also catch an honest client on a busy machine, so it is raised until not. */
async function withShortestLimit(attempt) {
  for (let ms = 100; !(await attempt(ms)); ms *= 2);
}

test('the defaults suit a load balancer', async (t) => {
  const { client, requests } = await startOver(t, {}, echo);
  t.is((await client().call()).headers['keep-alive'], 'timeout=65');
  t.like(requests[0].connection.socket.server, { headersTimeout: 10_000, requestTimeout: 60_000 });
});

for (const transport of transports) {
  transport.test(`${transport.name}: a connection that says nothing is closed`, async (t) => {
    const { port } = await startOver(t, transport, echo, { ...LONG, headersTimeoutMs: 20 });
    t.regex(await (await connect(t, port)).closed, /^$|^HTTP\/1.1 408/);
  });

  transport.test(
    `${transport.name}: an idle connection is closed, and a slow handler is not hurried`,
    async (t) => {
      const gate = deferred();
      const handler = ({ path }) => (path === '/slow' ? gate.promise : text('quick'));
      const { client, requests } = await startOver(t, transport, handler, {
        ...LONG,
        keepAliveTimeoutMs: 20,
      });
      const slow = client().call('/slow');
      await eventually(() => requests[0]);
      const idle = client();
      const { socket } = await idle.call();
      await once(idle.session ?? socket, 'close');
      gate.resolve(text('slow'));
      t.is((await slow).text, 'slow');
    },
  );
}

test('a head that never ends is a 408', async (t) => {
  const { port } = await start(t, echo, { ...LONG, headersTimeoutMs: 20 });
  const client = await connect(t, port);
  client.send('GET / HTTP/1.1\r\nHost: a\r\n');
  t.regex(await client.closed, /^HTTP\/1.1 408/);
});

test('a body that never ends is a 408', async (t) => {
  const { port } = await start(t, echo, { requestTimeoutMs: 20 });
  const client = await connect(t, port);
  client.send('POST / HTTP/1.1\r\nHost: a\r\nContent-Length: 9\r\n\r\nhalf');
  t.regex(await client.closed, /^HTTP\/1.1 408/);
});

test('on HTTP/2 a body that never ends is a 408, and one that has arrived is left alone', (t) =>
  withShortestLimit(async (requestTimeoutMs) => {
    const gate = deferred();
    const handler = (request) =>
      request.path === '/whole' ? gate.promise.then(() => echo(request)) : echo(request);
    const { client, requests, reports } = await startOver(t, { isHttp2: true }, handler, {
      requestTimeoutMs,
    });
    const { call, begin } = client();
    const arrived = call('/whole', { method: 'POST', body: 'all' }).catch(() => {});
    const upload = begin({ ':method': 'POST', ':path': '/half' });
    upload.write('half');
    const refused = await headOf(upload).catch(() => {});
    gate.resolve();
    if (!refused || (await arrived)?.text !== 'all') return false;

    t.is(refused.status, 408);
    await t.throwsAsync(requests[1].text(), { code: 'body_incomplete' });
    t.true(await eventually(() => requests[1].signal.aborted));
    return t.deepEqual(reports, []);
  }));

test('an HTTP/2 connection that sends no request gets a GOAWAY', (t) =>
  withShortestLimit(async (headersTimeoutMs) => {
    const { port } = await start(t, echo, { ...LONG, http2: true, headersTimeoutMs });
    const client = rawHttp2(t, port);
    await client.closed;
    return client.frames.length > 0 && t.truthy(await client.received(GOAWAY));
  }));

test('an HTTP/2 client that keeps its side open after a GOAWAY is cut off', (t) =>
  withShortestLimit(async (headersTimeoutMs) => {
    const options = { headersTimeoutMs, keepAliveTimeoutMs: 1 };
    const { port, requests } = await startOver(t, { isHttp2: true }, echo, options);
    const client = rawHttp2(t, port);
    client.socket.allowHalfOpen = true;
    client.request(1, {});
    client.send(DATA, END_STREAM, 1, 'x');
    await eventually(() => client.socket.readableEnded || client.socket.destroyed);
    return requests[0] && t.true(await eventually(() => requests[0].connection.socket.destroyed));
  }));
