import { bodyLimit } from '@plyware/body';
import { json } from '@plyware/core';
import test from 'ava';
import { call, connect, start } from '../support/server.js';
import { echoText, inChunks, post } from './support.js';

const countStream = async (request) => json(Buffer.concat(await request.body.toArray()).length);

test('a declared length over the limit is refused before the client sends the body', async (t) => {
  const { port } = await start(t, bodyLimit({ maxBytes: 10 })(echoText));
  const client = await connect(t, port);
  client.send('POST / HTTP/1.1\r\nHost: a\r\nExpect: 100-continue\r\nContent-Length: 11\r\n\r\n');
  t.regex(await client.until(/body_too_large/), /^HTTP\/1.1 413/);
});

test('a chunked body is refused as it passes the limit, and the connection serves the next request', async (t) => {
  for (const handler of [echoText, countStream]) {
    const { port, reports } = await start(t, bodyLimit({ maxBytes: 10 })(handler));
    const client = await connect(t, port);
    client.send(
      'POST / HTTP/1.1\r\nHost: a\r\nTransfer-Encoding: chunked\r\n\r\n6\r\nabcdef\r\n5\r\nghijk\r\n',
    );
    t.regex(await client.until(/limit of 10 bytes/), /^HTTP\/1.1 413/);
    client.send('0\r\n\r\nGET / HTTP/1.1\r\nHost: a\r\n\r\n');
    await client.until(/HTTP\/1.1 200/);
    t.deepEqual(reports, []);
  }
});

test('a body of exactly the limit passes, and the limit raises that of text()', async (t) => {
  const body = Buffer.alloc(2_000_000, 'a');
  const handler = bodyLimit({ maxBytes: body.length })(async (request) =>
    json((await request.text()).length),
  );
  const { url } = await start(t, handler);
  for (const headers of [{}, { 'transfer-encoding': 'chunked' }]) {
    t.is((await call(url, { method: 'POST', body, headers })).json(), body.length);
  }
});

test('without a socket, a false Content-Length does not get a body past the limit', async (t) => {
  const body = inChunks(Buffer.alloc(50), 5);
  t.is(
    (await post(bodyLimit({ maxBytes: 10 })(countStream), null, body, { 'content-length': 5 })).status,
    413,
  );
});

test('the limit can depend on the request', async (t) => {
  const handler = bodyLimit({ maxBytes: ({ headers }) => (headers.has('x-large') ? 100 : 1) })(echoText);
  t.is((await post(handler, null, 'abc')).status, 413);
  t.is((await post(handler, null, 'abc', { 'x-large': '1' })).data, 'abc');
});

test('a limit that is not a number of bytes is refused when the layer is made', (t) => {
  t.throws(() => bodyLimit({ maxBytes: '1mb' }), { message: /"maxBytes" is "1mb"/ });
});
