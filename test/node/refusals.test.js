import { empty, text } from '@plyware/core';
import test from 'ava';
import { deferred, eventually } from '../support/async.js';
import { connect } from '../support/server.js';
import { HEADERS, RST_STREAM, rawHttp2 } from './frames.js';
import { startOver } from './transports.js';

const WHOLE = 'POST / HTTP/1.1\r\nHost: a\r\nContent-Length: 0\r\n\r\n';
const HALF = 'POST / HTTP/1.1\r\nHost: a\r\nContent-Length: 9\r\n\r\nhalf';

/** A server whose requests pass their point of no return, and stay there until the test ends. */
async function committing(t, transport, options) {
  const gate = deferred();
  function handler({ scope }) {
    scope.finalize();
    return gate.promise;
  }
  const started = await startOver(t, transport, handler, options);
  t.teardown(() => gate.resolve(empty()));
  return started;
}

for (const [what, first, then] of [
  ['a malformed request behind it', WHOLE, (socket) => socket.write('nonsense\r\n\r\n')],
  ['its own upload breaking off', HALF, (socket) => socket.end()],
]) {
  test(`a request that is being committed gets no 400 for ${what}`, async (t) => {
    const { port, requests } = await committing(t, {});
    const client = await connect(t, port);
    client.send(first);
    await eventually(() => requests[0]);
    then(client.socket);
    t.is(await client.closed, '');
  });
}

test('a request that is being committed gets no 408 for its slow upload', async (t) => {
  const { port, requests } = await committing(t, {}, { requestTimeoutMs: 50 });
  // On a busy machine the limit can pass before the head has been read, and that 408 is right.
  const received = await eventually(async () => {
    const client = await connect(t, port);
    client.send(HALF);
    const all = await client.closed;
    return requests[0] && { all };
  });
  t.is(received.all, '');
});

test('on HTTP/2 a request that is being committed is reset for its slow upload, with no 408', async (t) => {
  const { port } = await committing(t, { isHttp2: true }, { requestTimeoutMs: 1000 });
  const client = rawHttp2(t, port);
  client.request(1, {});
  await client.received(RST_STREAM);
  t.false(client.frames.some(({ type }) => type === HEADERS));
});

test('a request that has been given a 400 can no longer commit', async (t) => {
  const { port, requests } = await startOver(t, {}, () => new Promise(() => {}));
  const client = await connect(t, port);
  client.send(HALF);
  const request = await eventually(() => requests[0]);
  const couldCommit = new Promise((resolve) => {
    request.connection.socket.prependListener('error', () => resolve(request.scope.finalize() !== undefined));
  });
  client.socket.end();
  t.regex(await client.closed, /^HTTP\/1.1 400 /);
  t.false(await couldCommit);
});

test('a head that is too large is a 431, and a chunk extension that is a 413', async (t) => {
  const { port } = await startOver(t, {}, async (request) => text(await request.text()));
  const long = 'a'.repeat(20_000);
  for (const [rest, status] of [
    [`X-Long: ${long}\r\n\r\n`, 431],
    [`Transfer-Encoding: chunked\r\n\r\n1;${long}\r\n`, 413],
  ]) {
    const client = await connect(t, port);
    client.send(`POST / HTTP/1.1\r\nHost: a\r\n${rest}`);
    t.regex(await client.closed, new RegExp(`^HTTP/1.1 ${status} `));
  }
});

test('on HTTP/2 a HEAD finishes with its answer, though its upload stays open', async (t) => {
  const { port, outcomes } = await startOver(t, { isHttp2: true }, () => text('hello'));
  const client = rawHttp2(t, port);
  client.request(1, { ':method': 'HEAD' });
  t.like(await eventually(() => outcomes[0], 10_000), { status: 200, aborted: false });
  await client.received(RST_STREAM);
});
