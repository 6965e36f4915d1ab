import { checkOrder, inject, text } from '@plyware/core';
import { csrf } from '@plyware/csrf';
import { realIp } from '@plyware/real-ip';
import test from 'ava';
import fc from 'fast-check';
import { holds } from '../support/seeded.js';

const OTHER = { origin: 'https://other.test', 'sec-fetch-site': 'cross-site' };

function send(headers, { options, ...rest } = {}) {
  const handler = csrf(options)(() => text('ran'));
  return inject(handler, { method: 'POST', headers: { host: 'shop.test', ...headers }, ...rest });
}
const statusOf = async (...args) => (await send(...args)).status;

test('only GET, HEAD and OPTIONS may come from another origin', async (t) => {
  for (const method of ['GET', 'HEAD', 'OPTIONS']) t.is(await statusOf(OTHER, { method }), 200);
  for (const method of ['POST', 'PUT', 'PATCH', 'DELETE', 'PURGE'])
    t.is(await statusOf(OTHER, { method }), 403);
  t.like(await (await send(OTHER)).json(), { code: 'cross_origin_request' });
});

test('Sec-Fetch-Site decides, whatever Origin says', async (t) => {
  for (const site of ['same-origin', 'none'])
    t.is(await statusOf({ 'sec-fetch-site': site, origin: 'null' }), 200);
  for (const site of ['same-site', 'cross-site', 'other', 'same-origin, cross-site']) {
    t.is(await statusOf({ 'sec-fetch-site': site, origin: 'http://shop.test' }), 403, site);
  }
});

test('a client that is no browser passes', async (t) => {
  t.is(await statusOf({}), 200);
});

test('without Sec-Fetch-Site, Origin must be this host and port', async (t) => {
  for (const origin of ['http://shop.test', 'https://shop.test']) t.is(await statusOf({ origin }), 200);
  t.is(await statusOf({ origin: 'https://shop.test', host: 'Shop.Test:443' }), 200);
  t.is(await statusOf({ origin: 'http://[::1]:8080', host: '[::1]:8080' }), 200);
  for (const origin of ['null', 'http://shop.test:81', 'http://a.shop.test', 'http://shop.test.other.test']) {
    t.is(await statusOf({ origin }), 403, origin);
  }
});

test('a plain HTTP page may not write to the HTTPS site', async (t) => {
  t.is(await statusOf({ origin: 'http://shop.test' }, { url: 'https://shop.test/' }), 403);
});

test('X-Forwarded-Host counts only through realIp, which belongs outside', async (t) => {
  const headers = { origin: 'https://www.shop.test', host: 'backend', 'x-forwarded-host': 'www.shop.test' };
  t.is(await statusOf(headers), 403);
  const proxy = realIp({ trust: ['127.0.0.1/32'] });
  const behindProxy = proxy(csrf()(() => text('ran')));
  const forwarded = { ...headers, 'x-forwarded-for': '192.0.2.1' };
  t.is((await inject(behindProxy, { method: 'POST', headers: forwarded })).status, 200);
  t.is(checkOrder(csrf(), proxy).length, 1);
  t.deepEqual(checkOrder(proxy, csrf()), []);
});

test('a trusted origin passes, by exact match', async (t) => {
  const options = { origins: ['https://other.test', 'chrome-extension://abc'] };
  t.is(await statusOf(OTHER, { options }), 200);
  t.is(await statusOf({ origin: 'chrome-extension://abc' }, { options }), 200);
  t.is(await statusOf({ ...OTHER, origin: 'http://other.test' }, { options }), 403);
  t.is(await statusOf({ 'sec-fetch-site': 'cross-site' }, { options }), 403);
});

test('skip exempts a request, and an async one exempts nothing', async (t) => {
  const options = { skip: ({ path }) => path === '/paid' };
  t.is(await statusOf(OTHER, { options, url: '/paid' }), 200);
  t.is(await statusOf(OTHER, { options, url: '/paid/../account' }), 403);

  const reports = [];
  t.is(await statusOf(OTHER, { options: { skip: async () => false }, report: (e) => reports.push(e) }), 500);
  t.regex(reports[0].message, /"skip" returned a promise/);
});

test('an origin that no browser would send is refused at start, with the fix', (t) => {
  t.throws(() => csrf({ origins: ['https://App.test:443/'] }), { message: /"https:\/\/app.test"\.$/ });
  for (const origin of ['*', 'null', 'app.test', 'app.test:80', 'https://*.app.test']) {
    t.throws(() => csrf({ origins: [origin] }), { message: /a scheme and a host/ });
  }
  t.throws(() => csrf({ trustedOrigins: [] }), { message: /Did you mean "origins"/ });
});

test('no other Origin text passes or throws', async (t) => {
  const origins = fc.tuple(fc.constantFrom('', 'http://shop.test'), fc.string({ minLength: 1 }));
  await holds(
    t,
    fc.asyncProperty(origins, async (parts) => (await statusOf({ origin: parts.join('') })) === 403),
  );
  t.is(await statusOf({ origin: ':'.repeat(500_000), host: ':44'.repeat(200_000) }), 403);
});
