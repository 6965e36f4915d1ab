import { chainHandlers, checkOrder, defineMiddleware, inject, text } from '@plyware/core';
import { canonicalHost, cleanPath, redirectToHttps, trailingSlash } from '@plyware/redirect';
import { router } from '@plyware/router';
import test from 'ava';
import fc from 'fast-check';
import { holds } from '../support/seeded.js';
import { connect, start } from '../support/server.js';

const echo = async (request) =>
  text(`${request.method} ${request.path}${request.search} ${await request.text()}`);
const locationOf = async (layer, url, headers) =>
  (await inject(layer(echo), { url, headers })).headers.get('location');

async function expectAll(t, layer, cases) {
  for (const [url, location] of Object.entries(cases)) t.is(await locationOf(layer, url), location, url);
}

test('plain HTTP goes to the listed host that it names, or else to the first', (t) =>
  expectAll(t, redirectToHttps({ host: ['shop.example:443', 'Bücher.example', '[::1]:8443'] }), {
    'http://shop.example:8080/a%20b?c=%2F&d': 'https://shop.example/a%20b?c=%2F&d',
    'http://XN--bcher-kva.example/': 'https://xn--bcher-kva.example/',
    'http://[::1]/a': 'https://[::1]:8443/a',
    'http://other.example//a': 'https://shop.example//a',
    '*': 'https://shop.example/',
    'https://other.example/': null,
  }));

test('other names go to the canonical host, on the same protocol', (t) =>
  expectAll(t, canonicalHost({ host: 'shop.example' }), {
    'https://www.shop.example/a?b': 'https://shop.example/a?b',
    'http://shop.example./': 'http://shop.example/',
    'https://SHOP.example:443/': null,
  }));

test('a trailing slash is removed', (t) =>
  expectAll(t, trailingSlash(), { '/a/?b=/': '/a?b=/', '/a///': '/a', '//': '/', '/': null, '/a?b/': null }));

test('a trailing slash is added, except to files', (t) =>
  expectAll(t, trailingSlash({ mode: 'add' }), {
    '/v1.2/a?b': '/v1.2/a/?b',
    '/a/': null,
    '/app.js': null,
    '/.well-known/acme-challenge/abc': null,
    '*': null,
  }));

test('a path is cleaned, and its query and escapes are left alone', (t) =>
  expectAll(t, cleanPath(), {
    '//a///b/?c=//..': '/a/b/?c=//..',
    '/a/./b/../c%2Fd': '/a/c%2Fd',
    '/a/b/%2E%2e': '/a/',
    '/../..': '/',
    '/.well-known/.../a..': null,
  }));

test('rewrite serves the clean path at once, and belongs outside auth', async (t) => {
  const layer = cleanPath({ rewrite: true, skip: ({ path }) => path.startsWith('/raw') });
  t.is(await (await inject(layer(echo), { url: '/a//../b?c' })).text(), 'GET /b?c ');
  t.is(await (await inject(layer(echo), { url: '/raw//a' })).text(), 'GET /raw//a ');
  t.is(
    checkOrder(
      defineMiddleware({ name: 'auth' }, (next) => next),
      layer,
    ).length,
    1,
  );
});

test('under a mount, the redirect keeps the prefix', async (t) => {
  const mounted = (next) => router((routes) => routes.mount('/shop', trailingSlash()(next)));
  await expectAll(t, mounted, { '/shop/a/?b': '/shop/a?b', '/shop/': '/shop', '/shop': null });
});

test('a POST arrives with its body and query, even where GET gets a 301', async (t) => {
  const handler = chainHandlers(cleanPath({ status: 302 }), trailingSlash({ status: 301 }))(echo);
  const { url } = await start(t, handler);
  const response = await fetch(`${url}/a//b/?c=1`, { method: 'POST', body: 'order' });
  t.is(await response.text(), 'POST /a/b?c=1 order');
  t.is((await inject(handler, { url: '/a/' })).status, 301);
});

test('unescaped UTF-8 is escaped once', async (t) => {
  t.is(await locationOf(trailingSlash(), '/é/?日'), '/%C3%A9?%E6%97%A5');
  t.is(await locationOf(trailingSlash(), Buffer.from('/é/?日').toString('latin1')), '/%C3%A9?%E6%97%A5');
});

test('a path that looks like a host stays a path on the wire', async (t) => {
  const client = await connect(t, (await start(t, trailingSlash()(echo))).port);
  client.send('GET //other.example/ HTTP/1.1\r\nHost: a\r\n\r\n');
  t.regex(await client.until(/\r\n\r\n/), /location: \/other.example\r\n/);
});

test('a skipped request is not redirected', (t) =>
  expectAll(t, redirectToHttps({ host: 'a.example', skip: ({ path }) => path === '/ping' }), {
    '/ping': null,
  }));

test('no target or Host leads to another site or to a loop', async (t) => {
  const units = fc.constantFrom(
    '/',
    '/',
    '\\',
    '.',
    '..',
    '%2e',
    '%2f',
    '\t',
    ' ',
    '@',
    ':',
    '?',
    '#',
    'other.example',
    'http://',
  );
  const texts = fc.array(units, { minLength: 1, maxLength: 7 }).map((all) => all.join(''));
  const host = 'shop.example';
  const layers = [
    redirectToHttps({ host }),
    canonicalHost({ host }),
    cleanPath(),
    trailingSlash(),
    trailingSlash({ mode: 'add' }),
  ];
  const property = fc.asyncProperty(
    fc.constantFrom(...layers),
    fc.constantFrom('', '/', '/'),
    texts,
    texts,
    async (layer, lead, rest, sentHost) => {
      let response = await inject(layer(echo), { url: lead + rest, headers: { host: sentHost } });
      for (let hops = 0; hops < 3 && response.status === 308; hops++) {
        const next = new URL(response.headers.get('location'), `http://${host}/`);
        if (next.host !== host) return false;
        response = await inject(layer(echo), { url: next.href });
      }
      return response.status === 200;
    },
  );
  await holds(t, property, 2000);

  for (const unit of ['/', '/..', '/a', ':1']) {
    const long = `/${unit.repeat(100_000)}a`;
    for (const layer of layers)
      t.true((await inject(layer(echo), { url: long, headers: { host: long } })).status < 400);
  }
});

test('bad options are named', (t) => {
  t.throws(() => redirectToHttps(), { message: /"host" is missing/ });
  t.throws(() => redirectToHttps({ host: [] }), { message: /"host"/ });
  t.throws(() => canonicalHost({ host: 'https://shop.example' }), { message: /no scheme/ });
  t.throws(() => trailingSlash({ status: 303 }), { message: /"status" is 303/ });
  t.throws(() => cleanPath({ rewrite: true, status: 307 }), { message: /no redirect/ });
});
