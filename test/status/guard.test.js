import { basicAuth } from '@plyware/auth';
import { chainHandlers, inject, text } from '@plyware/core';
import { status } from '@plyware/status';
import test from 'ava';
import fc from 'fast-check';
import { holds } from '../support/seeded.js';
import { call, connect, start } from '../support/server.js';

const hello = () => text('hello');
const handler = status()(hello);
const read = async (options, target = handler) =>
  (await inject(target, { url: '/.status', ...options })).status;

test('any loopback caller may read the page, under any loopback name', async (t) => {
  for (const ip of ['127.0.0.1', '127.8.9.1', '::1', '::ffff:127.0.0.1']) t.is(await read({ ip }), 200, ip);
  for (const host of ['localhost', 'LOCALHOST:3000', 'shop.localhost', '127.0.0.1:80', '[::1]:3000']) {
    t.is(await read({ headers: { host, origin: `http://${host}` } }), 200, host);
  }
});

test('anyone else gets a 403 problem, and can still use the service', async (t) => {
  for (const ip of ['192.0.2.1', '10.0.0.1', '2001:db8::1', 'unknown']) {
    t.like(await (await inject(handler, { url: '/.status', ip })).json(), {
      status: 403,
      code: 'local_only',
    });
    t.is(await read({ ip, url: '/' }), 200);
  }
});

test('a request that a local proxy passed on is refused, whatever it claims', async (t) => {
  const { url, port } = await start(t, handler);
  const names = 'Forwarded Via X-Forwarded-For X-Forwarded-Proto X-Real-IP CF-Connecting-IP True-Client-IP';
  for (const name of names.split(' ')) {
    for (const value of ['127.0.0.1', '']) {
      t.is((await call(`${url}/.status`, { headers: { [name]: value } })).status, 403, name);
    }
  }
  const proxy = await connect(t, port);
  proxy.send(`GET /.status HTTP/1.0\r\nHost: 127.0.0.1:${port}\r\n\r\n`);
  t.regex(await proxy.closed, /^HTTP\/1.1 403/);
});

test('an outer layer that rewrites the address or the host opens nothing', async (t) => {
  const behind = (changes) => chainHandlers((next) => (request) => next(request.with(changes)))(handler);
  t.is(await read({ ip: '192.0.2.1' }, behind({ ip: '127.0.0.1' })), 403);
  t.is(await read({}, behind({ ip: '192.0.2.1' })), 403);
  t.is(await read({ headers: { host: 'shop.example' } }, behind({ host: 'localhost' })), 403);
});

test('a site that a local browser has open cannot read the page', async (t) => {
  const hosts = [
    'site.example',
    'localhost.site.example',
    '127.0.0.1.site.example',
    'notlocalhost',
    '0.0.0.0',
    '',
  ];
  for (const host of hosts) t.is(await read({ headers: { host } }), 403, host);
  for (const origin of ['https://site.example', 'null'])
    t.is(await read({ headers: { origin } }), 403, origin);
  t.is(await read({ url: 'http://site.example/.status' }), 403);
});

test('no text before a foreign name makes it local, and long text is no burden', async (t) => {
  const pieces = fc.constantFrom(
    'localhost',
    '127.0.0.1',
    '[::1]',
    '[',
    ']',
    ':',
    '.',
    '@',
    '/',
    '#',
    ' ',
    '80',
  );
  const prefixes = fc.oneof(
    fc.array(pieces).map((list) => list.join('')),
    pieces.map((piece) => piece.repeat(100_000)),
  );
  await holds(
    t,
    fc.asyncProperty(
      prefixes,
      fc.constantFrom('host', 'origin'),
      async (prefix, name) => (await read({ headers: { [name]: `${prefix}site.example` } })) === 403,
    ),
  );
  t.is(await read({ headers: { ['client-'.repeat(100_000)]: 'x' } }), 200);
});

test('a guard replaces the default, and applies to the page alone', async (t) => {
  const guarded = status({ guard: basicAuth({ realm: 'ops', users: { ops: 'secret' } }) })(hello);
  const headers = { authorization: `Basic ${btoa('ops:secret')}`, host: 'shop.example' };
  t.is(await read({}, guarded), 401);
  t.is(await read({ ip: '192.0.2.1', headers }, guarded), 200);
  t.is(await read({ url: '/' }, guarded), 200);
});

test('a guard that throws shows nothing', async (t) => {
  const guarded = status({ guard: () => () => JSON.parse('') })(hello);
  t.is(await read({ report() {} }, guarded), 500);
});
