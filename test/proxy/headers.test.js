import http from 'node:http';
import { gzipSync } from 'node:zlib';
import { compress } from '@plyware/compress';
import { inject } from '@plyware/core';
import { proxy } from '@plyware/proxy';
import { router } from '@plyware/router';
import test from 'ava';
import fc from 'fast-check';
import { http2Client } from '../node/transports.js';
import { holds } from '../support/seeded.js';
import { call, listen } from '../support/server.js';
import { mirror, startProxy } from './servers.js';

const mounted = (handler) => router((r) => r.mount('/shop', handler));

async function direct(t, options) {
  const { url } = await listen(t, http.createServer(mirror));
  const handler = proxy({ target: url, ...options });
  t.teardown(() => handler.close());
  return (request) => inject(handler, { report: () => {}, ...request });
}

test('method, path, query and body arrive as they were sent', async (t) => {
  const { url } = await startProxy(t, mirror, { base: '/v1/', stack: mounted });
  const seen = (await call(`${url}/shop/a%2Fb//c?x=%20&y=../`, { method: 'PUT', body: 'tea' })).json();
  t.like(seen, { method: 'PUT', url: '/v1/a%2Fb//c?x=%20&y=../', body: 'tea' });
  t.like(seen.headers, { 'content-length': '3', 'x-forwarded-prefix': '/shop' });
});

test("hop-by-hop headers and the client's own forwarding headers do not pass", async (t) => {
  const { url, target } = await startProxy(t, mirror);
  const headers = {
    ...{ host: 'shop.example', authorization: 'Bearer a', via: '1.0 edge' },
    ...{
      connection: 'X-Hop, x-forwarded-for',
      'x-hop': '1',
      'keep-alive': 'timeout=1',
      te: 'trailers',
      upgrade: 'h2c',
    },
    ...{ 'proxy-authorization': 'Basic eA==', 'proxy-connection': 'close', proxy: 'x' },
    ...{ forwarded: 'for=192.0.2.1', 'x-forwarded-for': '192.0.2.1', x_forwarded_for: '192.0.2.1' },
    ...{ 'x-real-ip': '192.0.2.1', 'x-forwarded-port': '1' },
  };
  t.deepEqual((await call(url, { headers })).json().headers, {
    host: `127.0.0.1:${target.port}`,
    connection: 'keep-alive',
    authorization: 'Bearer a',
    forwarded: 'for=127.0.0.1;host=shop.example;proto=http',
    'x-forwarded-for': '127.0.0.1',
    'x-forwarded-host': 'shop.example',
    'x-forwarded-proto': 'http',
    via: '1.0 edge, 1.1 plyware',
  });
});

test('Forwarded quotes an IPv6 address and an odd host, and has a word for no address', async (t) => {
  const ask = await direct(t);
  const { headers } = await (await ask({ ip: '2001:db8::1', headers: { host: 'a";for=x' } })).json();
  t.is(headers.forwarded, 'for="[2001:db8::1]";host="a\\";for=x";proto=http');
  const { url } = await startProxy(t, mirror, {
    stack: (next) => (request) => next(request.with({ ip: '', host: '' })),
  });
  t.is((await call(url)).json().headers.forwarded, 'for=unknown;proto=http');
});

test('the headers option has the last word, even against Connection', async (t) => {
  const ask = await direct(t, {
    preserveHost: true,
    headers: ({ method }) => ({ 'X-User': method, cookie: null }),
  });
  const sent = {
    host: 'shop.example',
    connection: 'x-user',
    'x-user': 'admin',
    x_user: 'admin',
    cookie: 'a=1',
  };
  t.like((await (await ask({ headers: sent })).json()).headers, {
    host: 'shop.example',
    'x-user': 'GET',
    x_user: undefined,
    cookie: undefined,
  });
  t.is((await (await direct(t, { headers: async () => ({}) }))()).status, 500);
});

test('repeated cookies and a compressed body come back intact, without hop-by-hop headers', async (t) => {
  const body = gzipSync('x'.repeat(5000), { level: 0 });
  const cookies = ['a=1; Expires=Wed, 21 Oct 2037 07:28:00 GMT', 'b=2'];
  const own = {
    'set-cookie': cookies,
    'content-encoding': 'gzip',
    'content-type': 'text/plain',
    etag: '"a"',
  };
  const answer = (_, res) => res.writeHead(200, { ...own, connection: 'x-hop', 'x-hop': '1' }).end(body);
  const { url } = await startProxy(t, answer, { stack: compress() });
  const response = await call(url, { headers: { 'accept-encoding': 'br, gzip' } });
  t.like(response.headers, { ...own, 'x-hop': undefined });
  t.deepEqual(response.body, body);
});

test("HEAD keeps its length, and the target's errors pass as they are", async (t) => {
  const { url } = await startProxy(t, (_, res) => res.writeHead(401, { 'content-length': 2 }).end('no'));
  t.like(await call(url), { status: 401, text: 'no' });
  t.like(await call(url, { method: 'HEAD' }), { status: 401, text: '', headers: { 'content-length': '2' } });
});

test('Max-Forwards counts down for OPTIONS and TRACE, and at 0 the proxy answers', async (t) => {
  const ask = await direct(t);
  const send = (method, hops) => ask({ method, headers: { 'max-forwards': hops } });
  const passed = async (method, hops) => (await (await send(method, hops)).json()).headers['max-forwards'];
  t.is(await passed('OPTIONS', '1'), '0');
  t.is(await passed('TRACE', '9'.repeat(400)), '2147483646');
  t.is(await passed('GET', '0'), '0');
  t.is((await send('OPTIONS', '0')).status, 204);
  t.is((await send('TRACE', '0')).status, 405);
  t.is((await ask({ method: 'CONNECT' })).status, 405);
});

test('neither the request line nor Host chooses the server', async (t) => {
  const other = await listen(
    t,
    http.createServer((_, res) => res.end('{}')),
  );
  const host = `127.0.0.1:${other.port}`;
  const { url } = await startProxy(t, mirror, { preserveHost: true });
  t.is((await call(url, { path: `${other.url}/a` })).json().url, '/a');
  t.is((await call(url, { path: `//${host}/a` })).json().url, `//${host}/a`);
  t.is((await call(url, { headers: { host } })).json().url, '/');
  t.is((await call(url, { path: '*', method: 'OPTIONS' })).status, 400);
});

test('a path cannot climb out of its prefix', async (t) => {
  const { url } = await startProxy(t, mirror, { base: '/public' });
  for (const path of [
    '/../a',
    '/a/..',
    '/./a',
    '/%2e%2E/a',
    '/.%2e%2fa',
    '/a\\..\\b',
    '/..;x/a',
    '/a%5c..%5cb',
  ])
    t.is((await call(url, { path })).json().code, 'invalid_path', path);
  for (const path of ['/.well-known/a', '/a..b', '/...'])
    t.is((await call(url, { path })).json().url, `/public${path}`);
});

test('any path and headers are passed on below the prefix, or refused', async (t) => {
  const { url } = await listen(t, http.createServer(mirror));
  const handler = proxy({ target: `${url}/base` });
  const piece = fc.oneof(fc.constantFrom('/', '.', '..', '%2e', '\\', '?', '€'), fc.string({ maxLength: 3 }));
  const headers = fc.dictionary(fc.constantFrom('host', 'connection', 'max-forwards', 'via'), fc.string());
  await holds(
    t,
    fc.asyncProperty(fc.array(piece), headers, async (pieces, headers) => {
      const result = await inject(handler, { method: 'OPTIONS', url: `/${pieces.join('')}`, headers });
      if (result.status !== 200) return result.status === 400 || result.status === 204;
      return new URL((await result.json()).url, url).pathname.startsWith('/base/');
    }),
  );
  t.is((await inject(handler, { url: `${'/.%2'.repeat(200_000)}/..` })).status, 400);
});

test('a Location that names the target leads through the proxy', async (t) => {
  const redirect = (req, res) => res.writeHead(302, { location: req.headers['x-to'] }).end();
  const [shop, root] = [
    await startProxy(t, redirect, { base: '/v1', stack: mounted }),
    await startProxy(t, redirect),
  ];
  const locationAt = async (url, to) => (await call(url, { headers: { 'x-to': to } })).headers.location;
  t.is(await locationAt(`${shop.url}/shop`, `${shop.target.url}/v1/a?b#c`), '/shop/a?b#c');
  for (const to of [`${shop.target.url}/v10`, 'https://other.example/v1/a', '/a'])
    t.is(await locationAt(`${shop.url}/shop`, to), to);
  t.is(await locationAt(root.url, `${root.target.url}//other.example`), '/.//other.example');
});

test('an HTTP/2 client reaches an HTTP/1.1 target', async (t) => {
  const { url } = await startProxy(t, mirror, { serving: { http2: true } });
  const seen = (await http2Client(t, url).call('/a', { method: 'POST', body: 'tea' })).json();
  t.like(seen, { url: '/a', body: 'tea', headers: { via: '2.0 plyware' } });
});

test('mistakes are named, and a password is not repeated', (t) => {
  t.throws(() => proxy(), { message: /"target" is missing/ });
  t.throws(() => proxy({ target: 'orders:8080' }), { message: /starts with http:/ });
  t.throws(() => proxy({ target: 'http://a.example/?b' }), { message: /query/ });
  t.throws(() => proxy({ target: () => 'http://a.example' }), { message: /"target"/ });
  t.throws(() => proxy({ target: 'http://a.example', headers: { 'a b': '1' } }), { message: /header name/ });
  t.throws(() => proxy({ target: 'http://a.example', websocket: { origin: '*' } }), { message: /"origins"/ });
  t.notRegex(t.throws(() => proxy({ target: 'http://ann:hunter2@a.example' })).message, /hunter2/);
});
