// What undici does in ways that `send` has to work around, or that the README names as limits.
import { once } from 'node:events';
import http from 'node:http';
import http2 from 'node:http2';
import net from 'node:net';
import { Readable } from 'node:stream';
import { inject, text } from '@plyware/core';
import test from 'ava';
import { deferred, eventually } from '../support/async.js';
import { listen, start } from '../support/server.js';
import { sender } from './sender.js';

const answering = (t, answer) =>
  listen(
    t,
    net.createServer((socket) => socket.on('error', () => {}).once('data', () => socket.write(answer))),
  );

for (const status of [204, 304]) {
  test(`a ${status} that has a Content-Length is an answer with no body`, async (t) => {
    const { url } = await answering(t, `HTTP/1.1 ${status} Fine\r\nContent-Length: 20\r\n\r\n`);
    const { handler, responses } = sender(t, url);
    await inject(handler);
    t.like(responses[0], { status, body: null, error: undefined });
  });
}

test('trailers are not announced, since they are dropped', async (t) => {
  const chunks = '2\r\nok\r\n0\r\nX-Sum: 1\r\n\r\n';
  const { url } = await answering(
    t,
    `HTTP/1.1 200 OK\r\nTrailer: X-Sum\r\nTransfer-Encoding: chunked\r\n\r\n${chunks}`,
  );
  const { handler, responses } = sender(t, url);
  t.is(await (await inject(handler)).text(), 'ok');
  t.false(responses[0].headers.has('trailer'));
});

test('a "100 Continue" that was not asked for is passed over', async (t) => {
  const { url } = await answering(t, 'HTTP/1.1 100 Continue\r\n\r\nHTTP/1.1 204 No Content\r\n\r\n');
  t.is((await inject(sender(t, url).handler)).status, 204);
});

for (const how of ['fails', 'is cancelled', 'times out']) {
  test(`an HTTP/2 upload that ${how} does not reach the server as a whole one`, async (t) => {
    const [arrived, seen] = [deferred(), deferred()];
    const { url } = await start(
      t,
      async (request) => {
        arrived.resolve();
        seen.resolve(await request.text().catch(() => 'cut'));
        return text('ok');
      },
      { http2: true },
    );
    const { handler } = sender(t, url, { http2: true, headersTimeoutMs: how === 'times out' && 1000 });
    async function* body() {
      yield 'half';
      await (how === 'fails' ? arrived : seen).promise;
      throw new Error('disk');
    }
    function cancelling(request) {
      const scope = request.scope.fork();
      if (how === 'is cancelled') arrived.promise.then(() => scope.abort(new Error('left')));
      return handler(request.with({ scope }));
    }
    await inject(cancelling, { method: 'POST', body: body(), report() {} });
    t.is(await seen.promise, 'cut');
    t.is(await (await inject(handler, { method: 'POST', body: 'whole' })).text(), 'ok');
  });
}

test('an HTTP/2 upload that is cancelled while it connects does no harm', async (t) => {
  const { url } = await start(t, () => text('ok'), { http2: true });
  const { handler } = sender(t, url, { http2: true, maxConnections: 1 });
  function cancelling(request) {
    const scope = request.scope.fork();
    const answer = handler(request.with({ scope }));
    scope.abort(new Error('left'));
    return answer;
  }
  await inject(cancelling, { method: 'POST', body: Readable.from(['half']), report() {} });
  t.is(await (await inject(handler)).text(), 'ok');
});

test('a GOAWAY lets the HTTP/2 call under way finish, and the next call gets a new connection', async (t) => {
  const server = http2.createServer((req, res) => {
    if (req.url === '/last') req.stream.session.close();
    setImmediate(() => res.end('done'));
  });
  const { handler } = sender(t, (await listen(t, server)).url, { http2: true });
  t.is(await (await inject(handler, { url: '/last' })).text(), 'done');
  t.is(await (await inject(handler)).text(), 'done');
});

/** A server that holds each request until told, and closes the connection after each answer. */
async function holding(t) {
  const held = [];
  const server = http.createServer((_, res) => held.push(res.setHeader('connection', 'close')));
  return { held, server, ...(await listen(t, server)) };
}

test('maxConnections holds when the server closes each connection', async (t) => {
  const { held, url } = await holding(t);
  const { handler } = sender(t, url, { maxConnections: 1 });
  const calls = [inject(handler), inject(handler)];
  for (let turn = 0; turn < 6; turn++) {
    await eventually(() => held.length > turn);
    if (turn < 4) calls.push(inject(handler));
    // Time for a call that jumps the queue to arrive.
    await new Promise((resolve) => setTimeout(resolve, 30));
    t.is(held.length, turn + 1);
    held[turn].end();
  }
  await Promise.all(calls);
});

test('close() waits for a call that was queued when a connection closed, and refuses later ones', async (t) => {
  const { held, url, server } = await holding(t);
  const { handler, connections } = sender(t, url, { maxConnections: 1 });
  const calls = [inject(handler), inject(handler)];
  await once(server, 'request');
  held[0].end();
  await once(server, 'request');
  const closed = connections.close().then(() => held[1].writableEnded);
  setImmediate(() => held[1].end());
  t.true(await closed);
  t.is((await calls[1]).status, 200);
  t.is((await inject(handler, { report() {} })).status, 500);
});

test('maxConnections holds after a connection could not be made', async (t) => {
  const { held, port } = await holding(t);
  let lookups = 0;
  function lookup(_, { all }, done) {
    const address = '127.0.0.1';
    if (lookups++ === 0) setImmediate(done, new Error('No such name.'));
    else setImmediate(done, null, all ? [{ address, family: 4 }] : address, 4);
  }
  const { handler } = sender(t, `http://shop.test:${port}`, { maxConnections: 1, lookup });
  const calls = [inject(handler), inject(handler)];
  await eventually(() => held.length === 1);
  calls.push(inject(handler));
  await new Promise((resolve) => setTimeout(resolve, 30));
  t.is(lookups, 2);
  held[0].end();
  await eventually(() => held.length === 2);
  held[1].end();
  t.deepEqual(
    (await Promise.all(calls)).map(({ status }) => status),
    [502, 200, 200],
  );
});
