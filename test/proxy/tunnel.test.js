import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import http from 'node:http';
import { problem } from '@plyware/core';
import { proxy } from '@plyware/proxy';
import { websocket } from '@plyware/websocket';
import test from 'ava';
import fc from 'fast-check';
import { WebSocketServer } from 'ws';
import { deferred, eventually } from '../support/async.js';
import { holds } from '../support/seeded.js';
import { call, connect, start } from '../support/server.js';
import { dial, echo, HANDSHAKE, rawRequest } from '../support/websocket.js';
import { mirror, startProxy } from './servers.js';

const SWITCHED = 'HTTP/1.1 101 Switching Protocols\r\nconnection: upgrade\r\nupgrade: websocket\r\n\r\n';
const GOING_AWAY = '\x88\x02\x03\xe9';

/** A proxy before a `ws` server. `accepted` gives its first socket, with the request and a promise of the close code. */
async function startTunnel(t, options) {
  const server = http.createServer(mirror);
  const accepted = deferred();
  new WebSocketServer({ server, perMessageDeflate: true })
    .on('headers', (headers) => headers.push('set-cookie: a=1', 'set-cookie: b=2'))
    .on('connection', (socket, req) => {
      echo(socket.on('error', () => {}));
      socket.send('welcome');
      accepted.resolve({ socket, req, closed: new Promise((resolve) => socket.on('close', resolve)) });
    });
  return { ...(await startProxy(t, server, options)), accepted: accepted.promise };
}

const bareTarget = (onSocket) =>
  http.createServer().on('upgrade', (_, socket) => onSocket(socket.on('error', () => {})));

test('messages, subprotocols, extensions, cookies and close codes pass', async (t) => {
  const { url, accepted } = await startTunnel(t);
  const client = await dial(t, `${url}/chat?room=1`, { protocols: ['v1'] });
  const { req, closed } = await accepted;
  t.like(req, { url: '/chat?room=1', headers: { 'x-forwarded-for': '127.0.0.1' } });
  t.like(client.socket, { protocol: 'v1', extensions: 'permessage-deflate' });
  t.deepEqual(client.headers['set-cookie'], ['a=1', 'b=2']);
  t.is(String(await client.next()), 'welcome');
  const large = randomBytes(4 * 2 ** 20);
  client.socket.send(large, { compress: false });
  t.true(large.equals(await client.next()));
  client.socket.close(4001);
  t.deepEqual([await closed, await client.closed], [4001, 4001]);
});

test('when one side is cut, so is the other', async (t) => {
  const first = await startTunnel(t);
  (await dial(t, first.url)).socket.terminate();
  t.is(await (await first.accepted).closed, 1006);
  const second = await startTunnel(t);
  const client = await dial(t, second.url);
  (await second.accepted).req.socket.resetAndDestroy();
  t.is(await client.closed, 1006);
});

test("the target's refusal is passed on, and a switch to something else is a 502", async (t) => {
  const refusing = await startProxy(t, (_, res) => res.writeHead(401).end('who?'));
  t.like(await call(refusing.url, { headers: HANDSHAKE }), { status: 401, text: 'who?' });
  const odd = await startProxy(
    t,
    bareTarget((socket) => socket.write(SWITCHED.replace('websocket', 'h2c'))),
  );
  t.like((await call(odd.url, { headers: HANDSHAKE })).json(), { status: 502, code: 'upstream_invalid' });
  const resetting = await startProxy(
    t,
    bareTarget((socket) => socket.destroy()),
  );
  t.is((await call(resetting.url, { headers: HANDSHAKE })).status, 502);
});

test('another origin is refused unless it is allowed', async (t) => {
  const origin = 'https://app.example';
  t.is((await call((await startTunnel(t)).url, { headers: { ...HANDSHAKE, origin } })).status, 403);
  const { url } = await startTunnel(t, { websocket: { origins: [origin] } });
  t.is(String(await (await dial(t, url, { origin })).next()), 'welcome');
});

test('no other protocol is tunnelled, and with websocket: false none is', async (t) => {
  for (const [upgrade, websocket] of [
    ['other', true],
    ['websocket', false],
  ]) {
    const { url } = await startTunnel(t, { websocket });
    t.is((await call(url, { headers: { ...HANDSHAKE, upgrade } })).json().headers.upgrade, undefined);
  }
});

test('the target is let go when an outer layer drops the 101', async (t) => {
  const stack = (next) => async (request) => (await next(request)) && problem(403);
  const { url, accepted } = await startTunnel(t, { stack });
  t.is((await call(url, { headers: HANDSHAKE })).status, 403);
  t.is(await (await accepted).closed, 1006);
});

test('a client that leaves during the handshake cancels it', async (t) => {
  const arrived = deferred();
  const client = await connect(t, (await startProxy(t, bareTarget(arrived.resolve))).port);
  client.send(rawRequest('GET /', HANDSHAKE));
  const socket = await arrived.promise;
  client.socket.destroy();
  await once(socket.resume(), 'end');
  t.true(socket.readableEnded);
});

test('what a target says before it hangs up still arrives', async (t) => {
  const gone = deferred();
  const stack = (next) => async (request) => (await Promise.all([next(request), gone.promise]))[0];
  const target = bareTarget((socket) =>
    socket.end(Buffer.from(`${SWITCHED}\x81\x03bye`, 'latin1'), gone.resolve),
  );
  const client = await connect(t, (await startProxy(t, target, { stack })).port);
  client.send(rawRequest('GET /', HANDSHAKE));
  t.regex(await client.closed, /101.*bye$/s);
});

test('with http2, a tunnel still uses HTTP/1.1', async (t) => {
  const target = await start(t, () => websocket(echo), { http2: true });
  const { url } = await start(t, proxy({ target: target.url, http2: true }));
  t.is(await (await dial(t, url)).ask('hi'), 'hi');
});

test('a shutdown sends 1001 to both sides', async (t) => {
  const { url, server, accepted } = await startTunnel(t);
  const client = await dial(t, url);
  await server.close({ graceMs: 60_000 });
  t.deepEqual([await client.closed, await (await accepted).closed], [1001, 1001]);
});

test('wherever a shutdown falls, the goodbye comes between two frames', async (t) => {
  function frame(size) {
    const wide = Buffer.alloc(8);
    wide.writeBigUInt64BE(BigInt(size));
    const length = size < 126 ? [size] : size < 65_536 ? [126, ...wide.subarray(6)] : [127, ...wide];
    return Buffer.from([0x82, ...length]).toString('latin1') + '\x7f'.repeat(size);
  }
  const sizes = fc.array(fc.constantFrom(0, 1, 125, 126, 65_535, 65_536), { minLength: 1, maxLength: 3 });

  async function check(sizes, into) {
    const [before, current] = [sizes.slice(1).map(frame).join(''), frame(sizes[0])];
    const first = current.slice(0, into);
    const [arrived, told] = [deferred(), deferred()];
    const { port, server } = await startProxy(t, bareTarget(arrived.resolve));
    const client = await connect(t, port);
    let count = 0;
    client.send(rawRequest('GET /', HANDSHAKE));
    const socket = (await arrived.promise).once('data', told.resolve);
    socket.write(SWITCHED + before + first, 'latin1');
    await eventually(async () => {
      const received = await client.until(/\r\n\r\n/);
      count = received.indexOf('\r\n\r\n') + 4;
      return received.length === count + before.length + first.length;
    });
    const closing = server.close({ graceMs: 60_000 });
    await told.promise;
    socket.end(current.slice(into) + frame(1), 'latin1');
    await closing;
    return (await client.closed).slice(count) === before + (into > 0 ? current : '') + GOING_AWAY;
  }
  await holds(t, fc.asyncProperty(sizes, fc.nat(12), check), 20);
});

test('bytes that are no frames pass unchanged', async (t) => {
  const { port } = await startProxy(
    t,
    bareTarget((socket) => socket.write(SWITCHED) && socket.pipe(socket)),
  );
  async function check(bytes) {
    const client = await connect(t, port);
    client.send(rawRequest('GET /', HANDSHAKE));
    const head = await client.until(/\r\n\r\n/);
    client.send(Buffer.concat([bytes, Buffer.from('THE END')]));
    return (await client.until(/THE END/)) === `${head}${Buffer.from(bytes).toString('latin1')}THE END`;
  }
  await holds(t, fc.asyncProperty(fc.uint8Array({ maxLength: 300, size: 'max' }), check), 30);
  t.true(await check(Buffer.alloc(2 ** 20)));
});

test('an open tunnel takes no place under maxConnections', async (t) => {
  const { url } = await startTunnel(t, { maxConnections: 1 });
  await Promise.all([dial(t, url), dial(t, url)]);
  t.is((await call(url)).status, 200);
});
