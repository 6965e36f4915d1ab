import http from 'node:http';
import https from 'node:https';
import { Readable } from 'node:stream';
import tls from 'node:tls';
import { chainHandlers, mapResponse, stream, switchProtocols, text } from '@plyware/core';
import { fromConnect, fromNode, toConnect, toFetch, toNode } from '@plyware/node';
import test from 'ava';
import express from 'express';
import { deferred, eventually } from '../support/async.js';
import { certificates } from '../support/certificates.js';
import { call, connect, listen, start } from '../support/server.js';
import { rawRequest } from '../support/websocket.js';
import { http2Client, tlsTest } from './transports.js';

const OFFER = { connection: 'Upgrade', upgrade: 'echo' };
const ASK = rawRequest('GET /', OFFER);
const H2C = { connection: 'Upgrade, HTTP2-Settings', upgrade: 'h2c', 'http2-settings': 'AAMAAABk' };
const echo = () =>
  switchProtocols('echo', (socket, { shutdown }) => {
    socket.pipe(socket);
    shutdown.addEventListener('abort', () => socket.end('bye'));
  });
const big = () => stream(Readable.from([...Array(64).fill(Buffer.alloc(65_536, '.')), 'END']));
const repeat = async (request) => text(`<${await request.text()}>`);

function own(t, handler, server = http.createServer()) {
  const listener = toNode(handler);
  server.on('request', listener).on('upgrade', listener.upgrade);
  return listen(t, server).then((address) => ({ ...address, listener }));
}

async function send(t, { port }, data) {
  const client = await connect(t, port);
  client.send(data);
  return client;
}

const hosts = {
  serve: start,
  'serve with h2c': (t, handler) => start(t, handler, { http2: true }),
  toNode: own,
};

for (const [name, host] of Object.entries(hosts)) {
  test(`${name}: the takeover gets every byte after the head, and added headers go out`, async (t) => {
    const cookies = (next) => async (request) =>
      (await next(request)).with({ headers: { 'set-cookie': ['a=1', 'b=2'] } });
    const client = await send(t, await host(t, chainHandlers(cookies)(echo)), `${ASK}early`);
    t.is(
      await client.until(/early/),
      'HTTP/1.1 101 Switching Protocols\r\nconnection: Upgrade\r\nupgrade: echo\r\nset-cookie: a=1\r\nset-cookie: b=2\r\n\r\nearly',
    );
    client.send('late');
    t.regex(await client.until(/late/), /earlylate$/);
  });

  test(`${name}: a refusal is a whole response, and what follows its request is not served`, async (t) => {
    const paths = [];
    const server = await host(t, ({ path }) => paths.push(path) && big());
    const received = await (await send(t, server, ASK + rawRequest('GET /hidden'))).closed;
    t.regex(received.slice(0, 300), /^HTTP\/1.1 200 .*Connection: close/s);
    t.true(received.endsWith('END\r\n0\r\n\r\n'));
    t.deepEqual(paths, ['/']);
  });

  test(`${name}: offers of h2c are served as ordinary requests, on one connection`, async (t) => {
    const client = await connect(t, (await host(t, repeat)).port);
    for (let count = 10; count < 25; count++) {
      client.send(`${rawRequest('POST /', { ...H2C, 'content-length': 2 })}${count}`);
      await client.until(new RegExp(`<${count}>$`));
    }
    client.send(rawRequest('GET /', H2C));
    await client.until(/<>$/);
    client.send(rawRequest('POST /', { ...OFFER, 'transfer-encoding': 'chunked', expect: '100-continue' }));
    await client.until(/100 Continue/);
    client.send(`80000\r\n${'x'.repeat(0x80000)}\r\n1\r\ny\r\n0\r\n\r\n`);
    t.true((await client.until(/y>/)).endsWith(`<${'x'.repeat(0x80000)}y>`));
  });

  test(`${name}: a pipelined upgrade waits for the response before it`, async (t) => {
    const server = await host(t, ({ path }) => (path === '/big' ? big() : echo()));
    const client = await send(t, server, `${rawRequest('GET /big')}${ASK}ping`);
    t.regex((await client.until(/ping/)).slice(-200), /END\r\n0\r\n\r\nHTTP\/1.1 101 .*\r\n\r\nping$/s);
  });

  test(`${name}: a client that leaves before the answer aborts the request`, async (t) => {
    const [arrived, finished] = [deferred(), deferred()];
    const server = await host(t, async (request) => {
      request.onFinish(finished.resolve);
      arrived.resolve();
      await new Promise((resolve) => request.scope.onAbort(resolve));
      return switchProtocols('echo', () => t.fail('Nothing is left to take over.'));
    });
    const client = await send(t, server, ASK);
    await arrived.promise;
    client.socket.end();
    t.like(await finished.promise, { status: 499, aborted: true });
  });
}

tlsTest('over TLS a body with an Upgrade header is read, and the connection can then switch', async (t) => {
  const made = await certificates();
  const handler = (request) => (request.hasBody ? repeat(request) : echo());
  const { cert, key } = made.server;
  for (const { port } of [
    await start(t, handler, { tls: made.server, http2: true }),
    await own(t, handler, https.createServer({ cert, key })),
  ]) {
    const socket = tls.connect({ port, host: '127.0.0.1', ca: made.ca.cert });
    t.teardown(() => socket.destroy());
    let received = '';
    socket.on('data', (data) => {
      received += data;
    });
    socket.write(`${rawRequest('POST /', { ...H2C, 'content-length': 2 })}ab`);
    await eventually(() => received.endsWith('<ab>'));
    socket.write(`${ASK}ping`);
    await eventually(() => received.endsWith('ping'));
    t.regex(received, /<ab>HTTP\/1.1 101 /);
  }
});

test('a body is not taken for a request when Node drops the header that frames it', async (t) => {
  const paths = [];
  const server = await own(t, ({ path }) => paths.push(path) && text('ok'));
  const hidden = rawRequest('GET /hidden');
  const head = `POST / HTTP/1.1\r\nhost: a\r\nconnection: upgrade\r\nupgrade: h2c\r\n${'a: 1\r\n'.repeat(2100)}`;
  const client = await send(t, server, `${head}content-length: ${hidden.length}\r\n\r\n${hidden}`);
  t.regex(await client.closed, /^HTTP\/1.1 431 /);
  t.deepEqual(paths, []);
});

test('an upgrade without Host is a 400, and one in HTTP/1.0 is not made', async (t) => {
  const server = await start(t, echo);
  t.regex(await (await send(t, server, ASK.replace('host: test\r\n', ''))).closed, /^HTTP\/1.1 400 /);
  t.regex(
    await (await send(t, server, ASK.replace('1.1', '1.0'))).closed,
    /^HTTP\/1.1 426 .*speaks HTTP\/1.0/s,
  );
});

test('onFinish fires with the 101, and the signal stays quiet when the socket closes', async (t) => {
  const [finished, closed] = [deferred(), deferred()];
  const server = await start(t, (request) => {
    request.onFinish(finished.resolve);
    return switchProtocols('echo', (socket) =>
      socket.resume().on('close', () => closed.resolve(request.signal)),
    );
  });
  const client = await send(t, server, ASK);
  t.like(await finished.promise, { status: 101, bytes: 0, aborted: false });
  client.socket.end();
  t.false((await closed.promise).aborted);
});

test('a takeover that fails is reported, and its connection is cut', async (t) => {
  const error = new Error('broken');
  const server = await start(t, () => switchProtocols('echo', () => Promise.reject(error)));
  await (await send(t, server, ASK)).closed;
  t.deepEqual(server.reports, [error]);
});

test('a shutdown tells open sockets, and those that switch during it', async (t) => {
  const [arrived, gate] = [deferred(), deferred()];
  const server = await start(t, ({ path }) => {
    if (path === '/') return echo();
    arrived.resolve();
    return gate.promise.then(echo);
  });
  const early = await send(t, server, ASK);
  const late = await send(t, server, rawRequest('GET /late', OFFER));
  await Promise.all([early.until(/101/), arrived.promise]);
  const closing = server.server.close({ graceMs: 60_000 });
  t.regex(await early.closed, /bye$/);
  gate.resolve();
  t.regex(await late.closed, /101.*bye$/s);
  await closing;
});

test('a socket that ignores the shutdown is cut after the grace, before onClose', async (t) => {
  const events = [];
  const deaf = () => switchProtocols('echo', (socket) => socket.on('close', () => events.push('socket')));
  const server = await start(t, deaf, { onClose: () => events.push('onClose') });
  await (await send(t, server, ASK)).until(/101/);
  await server.server.close({ graceMs: 20 });
  t.deepEqual(events, ['socket', 'onClose']);
});

test('closeUpgraded() does the same for a server of your own', async (t) => {
  const server = await own(t, echo);
  const client = await send(t, server, ASK);
  await client.until(/101/);
  server.listener.closeUpgraded();
  t.regex(await client.closed, /bye$/);
});

test('a 101 passes Connect middleware that wraps the response', async (t) => {
  const wrapping = fromConnect((_req, res, next) => {
    res.setHeader('x-connect', 'yes').end = res.end.bind(res);
    next();
  });
  const client = await send(t, await start(t, wrapping(echo)), `${ASK}ping`);
  t.regex(await client.until(/ping/), /^HTTP\/1.1 101 .*x-connect: yes/s);
});

test('HTTP/2 is told that it cannot upgrade', async (t) => {
  const { url } = await start(t, echo, { http2: true });
  const { status, detail } = (await http2Client(t, url).call()).json();
  t.is(status, 426);
  t.regex(detail, /takes HTTP\/1.1, and this connection speaks HTTP\/2/);
});

test('where the connection cannot be had, layers see a 501 and the report says what to do', async (t) => {
  const [reports, seen] = [[], []];
  const options = { report: (error) => reports.push(error.message) };
  const watching = (next) => (request) =>
    mapResponse(next(request), (response) => seen.push(response.status) && response);
  const stack = chainHandlers(watching, () => echo);
  for (const listener of [toNode(stack(echo), options), express().use(toConnect(stack, options))]) {
    const { url } = await listen(t, http.createServer(listener));
    t.is((await call(url, { headers: OFFER })).json().code, 'upgrade_unsupported');
  }
  t.is((await toFetch(stack(echo), options)(new Request('http://test/', { headers: OFFER }))).status, 501);
  t.deepEqual(seen, [501, 501, 501]);
  t.is(reports.filter((message) => message.includes("server.on('upgrade'")).length, 3);
});

test('a 101 from a stack inside an Express app is reported', async (t) => {
  const server = await start(t, fromNode(express().use(toConnect(() => echo))));
  t.notRegex(await (await send(t, server, ASK)).closed, /^HTTP\/1.1 101/);
  t.regex(server.reports[0].message, /cannot pass out through toConnect/);
});
