import http from 'node:http';
import { inject } from '@plyware/core';
import { proxy } from '@plyware/proxy';
import { router } from '@plyware/router';
import test from 'ava';
import { lookupOf } from '../client/support.js';
import { call, connect, listen, start } from '../support/server.js';
import { rawRequest } from '../support/websocket.js';
import { mirror, startProxy } from './servers.js';

const stack = (handler) => router((r) => r.mount('/orders', handler));

for (const [base, expected] of [
  ['/orders', ['/orders', '/orders/', '/orders?a', '/orders/7']],
  ['', ['/', '/', '/?a', '/7']],
]) {
  test(`a mount keeps the path as it was sent, below "${base}"`, async (t) => {
    const { url } = await startProxy(t, mirror, { base, stack });
    const asked = async (path) => (await call(url + path, { method: 'POST' })).json().url;
    t.deepEqual(await Promise.all(['/orders', '/orders/', '/orders?a', '/orders/7'].map(asked)), expected);
  });
}

async function answering(t, options) {
  const reply = (req, res) => res.writeHead(200, JSON.parse(req.headers['x-reply'])).end();
  const { url } = await startProxy(t, reply, { stack, ...options });
  return async (name, value, path = '/orders') => {
    const headers = { host: 'shop.test', 'x-reply': JSON.stringify({ [name]: value }) };
    return String((await call(url + path, { headers })).headers[name]);
  };
}

test("the target's paths lead back through the mount", async (t) => {
  const mapped = await answering(t, { base: '/api/v1' });
  for (const [location, expected = location] of [
    ['/api/v1/login?to=a#b', '/orders/login?to=a#b'],
    ['/api/v1', '/orders'],
    ['v1/7', '/orders/7'],
    ['https://shop.test/api/v1/7', 'https://shop.test/orders/7'],
    ['/api/v10'],
    ['?page=2'],
    ['//other.example/api/v1/7'],
  ])
    t.is(await mapped('location', location), expected);
  t.is(await mapped('content-location', '/api/v1/7'), '/orders/7');
  for (const [cookie, expected = cookie] of [
    ['a=1; Path=/api/v1/cart; HttpOnly', 'a=1; Path=/orders/cart; HttpOnly'],
    ['a=1;path=/api', 'a=1; path=/orders'],
    ['a=1; Domain=127.0.0.1; Secure', 'a=1; Secure'],
    ['a=1; Domain=shop.test; Path=/other'],
    ['__Host-a=1; Path=/; Secure'],
    ['path=/api/v1'],
  ])
    t.is(await mapped('set-cookie', cookie), expected);
});

test('a path is not mapped twice, nor at all with mapPaths off', async (t) => {
  const mapped = await answering(t);
  t.is(await mapped('location', '/login'), '/orders/login');
  t.is(await mapped('location', 'https://shop.test/login'), 'https://shop.test/login');
  t.is(await mapped('location', '/orders/login'), '/orders/login');
  t.is(await mapped('location', '/orders/7', '/orders/orders'), '/orders/orders/7');
  t.is(await (await answering(t, { mapPaths: false }))('location', '/login'), '/login');
});

test('a forward proxy reaches what its list allows, and nothing else', async (t) => {
  const { port } = await listen(t, http.createServer(mirror));
  const other = await listen(
    t,
    http.createServer(() => t.fail()),
  );
  const handler = proxy({
    target: async ({ host }) => `http://${host}`,
    allow: [`http://*.shop.test:${port}`, `http://docs.test:${port}/public`],
    lookup: lookupOf('127.0.0.1'),
  });
  const { url } = await start(t, handler);
  const through = (path) => call(url, { path, headers: { host: new URL(path).host } });
  t.like((await through(`http://eu.shop.test:${port}/a?b`)).json(), {
    url: '/a?b',
    headers: { host: `eu.shop.test:${port}` },
  });
  t.is((await through(`http://docs.test:${port}/public/a`)).status, 200);
  t.is((await through(`http://docs.test:${port}/public/../a`)).status, 400);
  for (const refused of [
    `http://eushop.test:${port}/`,
    `http://eu.shop.test:${other.port}/`,
    `http://docs.test:${port}/publicity`,
    `${other.url}/`,
  ])
    t.like((await through(refused)).json(), { status: 403, code: 'target_not_allowed' });
  t.is((await inject(proxy({ target: () => undefined, allow: [other.url] }))).status, 403);
});

test('a list that would make an open proxy is refused', (t) => {
  const target = () => undefined;
  t.throws(() => proxy({ target, allow: [] }), { message: /"allow"/ });
  for (const entry of ['*', 'http://*', 'https://*.com', 'https://a*.shop.test'])
    t.throws(() => proxy({ target, allow: [entry] }), { message: /"allow"/ });
  t.throws(() => proxy({ target: 'http://a.test', upgrades: ['h2c'] }), { message: /unseen/ });
});

test('a proxy that is its own target ends the loop', async (t) => {
  let handler;
  const { url } = await start(t, (request) => handler(request));
  handler = proxy({ target: url });
  t.like((await call(url)).json(), { status: 508, code: 'proxy_loop' });
});

test('a listed upgrade is tunnelled as bytes until shutdown, and another is an ordinary request', async (t) => {
  const target = http.createServer(mirror).on('upgrade', (req, socket) => {
    socket.write(`HTTP/1.1 101 Go\r\nConnection: Upgrade\r\nUpgrade: ${req.headers.upgrade}\r\n\r\nhello `);
    socket.pipe(socket);
  });
  const { port, url, server } = await startProxy(t, target, { upgrades: ['SPDY/3.1'] });
  t.is((await call(url, { headers: { connection: 'Upgrade', upgrade: 'irc' } })).status, 200);
  const client = await connect(t, port);
  client.send(rawRequest('GET /', { connection: 'Upgrade', upgrade: 'spdy/3.1' }));
  t.regex(await client.until(/hello $/), /^HTTP\/1.1 101.*SPDY\/3.1/s);
  client.send('abc');
  await client.until(/abc$/);
  await server.close({ graceMs: 60_000 });
  t.regex(await client.closed, /hello abc$/);
});

test('an allowed target with a query, a fragment or a password is reported as that', async (t) => {
  const { url, port } = await listen(
    t,
    http.createServer(() => t.fail()),
  );
  for (const [chosen, cause] of [
    [`${url}/v?key=secret`, /a query or a fragment/],
    [`${url}/v#secret`, /a query or a fragment/],
    [`http://ann:secret@127.0.0.1:${port}`, /a user name or password/],
  ]) {
    const reports = [];
    const ask = (allowed) =>
      inject(proxy({ target: () => chosen, allow: [allowed] }), { report: (error) => reports.push(error) });
    t.deepEqual([(await ask(url)).status, (await ask(`${url}/other`)).status, reports.length], [500, 403, 1]);
    t.regex(reports[0].message, cause);
    t.notRegex(reports[0].message, /secret/);
  }
});
