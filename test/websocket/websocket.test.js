import { once } from 'node:events';
import { inject, switchProtocols, text } from '@plyware/core';
import { upgrade, websocket } from '@plyware/websocket';
import test from 'ava';
import fc from 'fast-check';
import { deferred, eventually, fakeClock } from '../support/async.js';
import { holds } from '../support/seeded.js';
import { call, connect, start } from '../support/server.js';
import { dial, echo, HANDSHAKE, rawRequest } from '../support/websocket.js';

const shake = (options, headers, url) =>
  inject(() => websocket(echo, options), { url, headers: { ...HANDSHAKE, ...headers }, report: () => {} });

test('text and bytes go both ways, and one response serves many clients', async (t) => {
  const constant = websocket(echo).with({ headers: { 'x-own': '1' } });
  const { url } = await start(t, () => constant);
  for (const client of [await dial(t, url), await dial(t, url)]) {
    t.is(client.headers['x-own'], '1');
    t.is(await client.ask('grüß'), 'grüß');
    client.socket.send(Buffer.from([0, 255]));
    t.deepEqual(await client.next(), Buffer.from([0, 255]));
  }
});

test('a frame that comes with the handshake is not lost', async (t) => {
  const client = await connect(t, (await start(t, async () => websocket(echo))).port);
  client.send(Buffer.from(`${rawRequest('GET /', HANDSHAKE)}\x81\x82\0\0\0\0hi`, 'latin1'));
  const [head, frames] = (await client.until(/hi$/)).split('\r\n\r\n');
  t.true(head.includes('sec-websocket-accept: s3pPLMBiTxaQ9kYGzzhZRbK+xOo='));
  t.is(frames, '\x81\x02hi');
});

test('a faulty handshake gets a problem document', async (t) => {
  const { url } = await start(t, () => websocket(echo));
  for (const [headers, status, code] of [
    [{}, 426, 'upgrade_required'],
    [{ ...HANDSHAKE, 'sec-websocket-version': '8' }, 426, 'websocket_version_unsupported'],
    [{ ...HANDSHAKE, 'sec-websocket-key': 'short' }, 400, 'websocket_key_invalid'],
    [{ ...HANDSHAKE, 'sec-websocket-protocol': 'chat' }, 400, 'websocket_protocol_unsupported'],
    [{ ...HANDSHAKE, origin: 'https://other.example' }, 403, 'origin_not_allowed'],
  ]) {
    t.like((await call(url, { headers })).json(), { status, code });
  }
});

test('only our own origin and those allowed may connect', async (t) => {
  const statusOf = async (origin, origins, url = 'http://shop.example/') =>
    (await shake({ origins }, { origin }, url)).status;
  t.is(await statusOf('http://shop.example'), 101);
  t.is(await statusOf('https://shop.example'), 101);
  t.is(await statusOf('http://shop.example', undefined, 'https://shop.example/'), 403);
  for (const origin of ['null', '', 'http://shop.example:81', 'https://shop.example.evil.example'])
    t.is(await statusOf(origin, ['https://app.example']), 403);
  t.is(await statusOf('https://app.example', ['https://app.example']), 101);
  t.is(await statusOf('https://any.example', '*'), 101);
  t.is(
    await statusOf('https://a.example', (origin, { path }) => origin === 'https://a.example' && path === '/'),
    101,
  );
  t.is(await statusOf('https://a.example', async () => false), 500);
});

test("the server's favourite subprotocol is picked", async (t) => {
  const { url } = await start(t, () =>
    websocket((socket) => socket.send(socket.protocol), { protocols: ['v2', 'v1'] }),
  );
  const client = await dial(t, url, { protocols: ['v0', 'v1', 'v2'] });
  t.deepEqual([client.socket.protocol, String(await client.next())], ['v2', 'v2']);
  t.is(String(await (await dial(t, url)).next()), '');
});

test('no handshake header makes it fail', async (t) => {
  const names = ['origin', 'sec-websocket-key', 'sec-websocket-protocol', 'sec-websocket-version'];
  const isAnswered = async (headers) => (await shake({ protocols: ['a'] }, headers)).status < 500;
  await holds(t, fc.asyncProperty(fc.dictionary(fc.constantFrom(...names), fc.string()), isAnswered));
  for (const name of names) t.true(await isAnswered({ [name]: `${' ,'.repeat(200_000)}x` }));
});

test('a listener that fails is reported, and closes its socket with 1011', async (t) => {
  const error = new Error('broken');
  const fail = () => {
    throw error;
  };
  for (const onSocket of [
    fail,
    (socket) => socket.on('message', fail),
    (socket) => socket.once('message', async () => fail()),
  ]) {
    const { url, reports } = await start(t, () => websocket(onSocket));
    const client = await dial(t, url);
    client.socket.send('x');
    t.is(await client.closed, 1011);
    t.deepEqual(reports, [error]);
  }
});

test('a message over the limit closes with 1009, and needs no error listener', async (t) => {
  const { url, reports } = await start(t, () => websocket(echo, { maxMessageBytes: 4 }));
  const client = await dial(t, url);
  t.is(await client.ask('1234'), '1234');
  client.socket.send('12345');
  t.is(await client.closed, 1009);
  t.deepEqual(reports, []);
});

test('a client that stops reading is cut off', async (t) => {
  const opened = deferred();
  const { url } = await start(t, () => websocket(opened.resolve, { maxBufferBytes: 1024 }));
  (await dial(t, url)).socket.pause();
  const socket = await opened.promise;
  const failed = once(socket, 'error');
  for (let count = 0; count < 64 && socket.readyState === 1; count++) socket.send(Buffer.alloc(2 ** 20));
  t.not(socket.readyState, 1);
  t.regex((await failed)[0].message, /maxBufferBytes/);
});

test('the heartbeat keeps a client that answers, and cuts a silent one', async (t) => {
  const clock = fakeClock();
  const { url } = await start(t, () => websocket(echo, { clock, heartbeatMs: 100 }));
  const [live, silent] = [await dial(t, url), await dial(t, url, { autoPong: false })];
  for (let beat = 0; beat < 3; beat++) {
    const pinged = once(live.socket, 'ping');
    clock.advance(100);
    await pinged;
    t.is(await live.ask('here'), 'here');
  }
  t.is(await silent.closed, 1006);
  live.socket.close();
  await eventually(() => clock.pending === 0);
});

test('a shutdown closes with 1001, and close listeners run before onClose', async (t) => {
  const events = [];
  const { url, server } = await start(
    t,
    () => websocket((socket) => socket.on('close', (code) => events.push(code))),
    {
      onClose: () => events.push('onClose'),
    },
  );
  const client = await dial(t, url);
  await server.close({ graceMs: 60_000 });
  t.is(await client.closed, 1001);
  t.deepEqual(events, [1001, 'onClose']);
});

test("upgrade() takes the client's first protocol that it knows", async (t) => {
  const handlers = { websocket: () => websocket(echo), 'Chat/2': () => switchProtocols('Chat/2', () => {}) };
  const offering = (list) => ({ headers: { ...HANDSHAKE, upgrade: list } });
  const picked = async (list) => (await inject(upgrade(handlers), offering(list))).headers.get('upgrade');
  t.is(await picked('constructor, chat/2, websocket'), 'Chat/2');
  t.is(await picked('WebSocket, chat/2'), 'websocket');
  t.is(await picked('chat/1'), 'websocket, Chat/2');
  t.is((await inject(upgrade(handlers))).status, 426);
  t.is(
    await (
      await inject(
        upgrade(handlers, () => text('page')),
        offering('h2c'),
      )
    ).text(),
    'page',
  );
});

test('mistakes are named', (t) => {
  t.throws(() => websocket({}), { message: /function that takes the socket/ });
  t.throws(() => websocket(echo, { origins: ['https://a.example/'] }), { message: /"origins".*no path/ });
  t.throws(() => websocket(echo, { maxMessageBytes: 0 }), { message: /"maxMessageBytes"/ });
  t.throws(() => upgrade({}), { message: /a handler for each protocol/ });
  t.throws(() => upgrade({ websocket: websocket(echo) }), { message: /a response, not a handler/ });
  t.throws(() => upgrade({ 'a b': echo }), { message: /is not a protocol/ });
  t.throws(() => upgrade({ a: echo, A: echo }), { message: /given twice/ });
});
