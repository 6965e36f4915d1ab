import { mkdtemp, rm } from 'node:fs/promises';
import { isIP } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { accessLog } from '@plyware/access-log';
import { chainHandlers, inject, json } from '@plyware/core';
import { serve } from '@plyware/node';
import { proxy } from '@plyware/proxy';
import { realIp } from '@plyware/real-ip';
import test from 'ava';
import fc from 'fast-check';
import { holds } from '../support/seeded.js';
import { call, start } from '../support/server.js';

const PROXY = '10.0.0.1';
const CLIENT = '203.0.113.7';
const trust = ['10.0.0.0/8'];
const echo = ({ ip, protocol, host }) => json({ ip, protocol, host });
const seen = async (options, headers, ip = PROXY) =>
  (await inject(realIp(options)(echo), { headers, ip })).json();
const ipFor = async (list, options) => (await seen({ trust, ...options }, { 'x-forwarded-for': list })).ip;
const forwarded = (value, options) => seen({ trust, header: 'Forwarded', ...options }, { forwarded: value });

const ALL = {
  'x-forwarded-for': '192.0.2.1',
  'x-forwarded-proto': 'https',
  'x-forwarded-host': 'a.example',
  forwarded: 'for=192.0.2.2;proto=https;host=b.example',
  'x-real-ip': '192.0.2.3',
};

test('only the named family is read', async (t) => {
  t.deepEqual(await seen({ trust }, ALL), { ip: '192.0.2.1', protocol: 'https', host: 'a.example' });
  t.deepEqual(await seen({ trust, header: 'forwarded' }, ALL), {
    ip: '192.0.2.2',
    protocol: 'https',
    host: 'b.example',
  });
  t.deepEqual(await seen({ trust, header: 'x-real-ip' }, ALL), {
    ip: '192.0.2.3',
    protocol: 'http',
    host: 'localhost',
  });
  t.is((await seen({ trust }, { ...ALL, 'x-forwarded-for': null })).ip, PROXY);
});

test('a peer that is not trusted is not believed in anything', async (t) => {
  for (const header of ['x-forwarded-for', 'forwarded', 'x-real-ip']) {
    for (const none of [trust, [], 0]) {
      t.deepEqual(await seen({ trust: none, header }, ALL, CLIENT), {
        ip: CLIENT,
        protocol: 'http',
        host: 'localhost',
      });
    }
  }
});

test('the client is the first address from the right that is not trusted', async (t) => {
  t.is(await ipFor(`10.9.9.9, 192.0.2.1, ${CLIENT}, 10.0.0.3,, 10.0.0.2,`), CLIENT);
  t.is(await ipFor('10.0.0.3, 10.0.0.2'), '10.0.0.3');
  t.is((await seen({ trust }, { 'x-forwarded-for': CLIENT }, `::ffff:${PROXY}`)).ip, CLIENT);
});

test('a hop count goes that far and no further, also from a Unix socket', async (t) => {
  const list = `192.0.2.1, ${CLIENT}, unknown`;
  t.is(await ipFor(list, { trust: 2 }), CLIENT);
  t.is(await ipFor(list, { trust: 9 }), '192.0.2.1');

  const folder = await mkdtemp(join(tmpdir(), 'plyware-'));
  t.teardown(() => rm(folder, { recursive: true }));
  const socketPath = join(folder, 'socket');
  const server = await serve(realIp({ trust: 1 })(echo), { socketPath });
  t.teardown(() => server.close());
  t.is(
    (await call('http://localhost', { socketPath, headers: { 'x-forwarded-for': CLIENT } })).json().ip,
    CLIENT,
  );
});

test('addresses are read in the forms that gateways send, and given one spelling', async (t) => {
  for (const [node, ip] of [
    [`${CLIENT}:51234`, CLIENT],
    [`::ffff:${CLIENT}`, CLIENT],
    [`::ffff:${CLIENT}:51234`, CLIENT],
    ['[::FFFF:cb00:7107]:80', CLIENT],
    ['2001:DB8:0:0:0:0:0:1', '2001:db8::1'],
    ['[2001:db8::1]', '2001:db8::1'],
    ['[2001:db8::1]:4711', '2001:db8::1'],
    ['2001:db8:1:2:3:4:5:6:4711', '2001:db8:1:2:3:4:5:6'],
    ['2001:db8::1:51234', '2001:db8::1'],
    ['fe80::1%eth0', 'fe80::1'],
  ]) {
    t.is(await ipFor(`${node}, 10.0.0.2:443`), ip, node);
    t.is((await forwarded(`for="${node}"`)).ip, ip, node);
  }
});

test("a client that the proxy cannot name gets no address, not the proxy's or one of its choice", async (t) => {
  for (const node of ['unknown', '_hidden', 'unix:', '127.1', '010.0.0.1', 'a.example', '<b>']) {
    t.is(await ipFor(`192.0.2.1, ${node}`), '', node);
  }
  t.is((await forwarded('for=192.0.2.1, for=unknown')).ip, '');
  t.is((await forwarded(`for=${CLIENT};host=a;for=192.0.2.1`)).ip, '');
  t.is(await ipFor(`${CLIENT}${', 10.0.0.2'.repeat(100)}`), '');
});

test('the protocol and host are those that the outermost trusted proxy saw', async (t) => {
  const expected = { ip: CLIENT, protocol: 'https', host: 'shop.example:8443' };
  const chain = { 'x-forwarded-for': `192.0.2.1, ${CLIENT}, 10.0.0.2` };
  const appended = {
    'x-forwarded-proto': 'http, https, http',
    'x-forwarded-host': 'own.example, shop.example:8443, lb',
  };
  const replaced = { 'x-forwarded-proto': 'HTTPS', 'x-forwarded-host': 'shop.example:8443' };
  t.deepEqual(await seen({ trust }, { ...chain, ...appended }), expected);
  t.deepEqual(await seen({ trust }, { ...chain, ...replaced }), expected);
  const elements = `for=192.0.2.1;host=own.example, For=${CLIENT}; Proto=https;host="shop.example:8443", for=10.0.0.2;proto=http;host=lb`;
  t.deepEqual(await forwarded(elements), expected);
});

test('a proxy may give the protocol alone', async (t) => {
  t.like(await seen({ trust }, { 'x-forwarded-proto': 'wss' }), { ip: PROXY, protocol: 'https' });
  t.like(await forwarded('proto=https'), { ip: PROXY, protocol: 'https' });
});

test('a protocol or host that is malformed, or to be ignored, changes nothing', async (t) => {
  const unchanged = { protocol: 'http', host: 'localhost' };
  for (const host of ['a.example/path', 'user@a.example', 'a b', 'a.example:port']) {
    t.like(await seen({ trust }, { 'x-forwarded-host': host, 'x-forwarded-proto': 'javascript' }), unchanged);
  }
  t.like(await seen({ trust, ignore: ['host', 'protocol'] }, ALL), { ...unchanged, ip: '192.0.2.1' });
});

test('separators inside a quoted value of Forwarded are part of that value', async (t) => {
  t.is((await forwarded(`for=${CLIENT};host="a\\",for=192.0.2.1;b=\\\\"`)).ip, CLIENT);
  t.is((await forwarded('for=192.0.2.1"')).ip, '');
});

const unit = fc.constantFrom(
  ...'",;=\\[]:% ',
  'for=',
  'host=',
  'proto=',
  '10.0.0.2',
  '::',
  '::1',
  'ffff',
  '80',
);
const noise = fc.oneof(fc.string({ unit, maxLength: 20 }), fc.string());

test("nothing that a client puts before the proxy's part changes the result", async (t) => {
  const property = fc.asyncProperty(noise, fc.constantFrom(trust, 1), async (own, trust) => {
    t.is(await ipFor(`${own}, ${CLIENT}`, { trust }), CLIENT);
    t.deepEqual(await forwarded(`${own}, for="${CLIENT}:1"`, { trust }), {
      ip: CLIENT,
      protocol: 'http',
      host: 'localhost',
    });
  });
  await holds(t, property);
});

test('any header gives an address or none, and long ones finish', async (t) => {
  async function isSound(text) {
    const headers = Object.fromEntries(Object.keys(ALL).map((name) => [name, text]));
    const results = await Promise.all(
      ['x-forwarded-for', 'forwarded', 'x-real-ip'].map((header) => seen({ trust, header }, headers)),
    );
    return results.every(({ ip }) => ip === '' || isIP(ip) > 0);
  }
  await holds(t, fc.asyncProperty(fc.oneof(noise, fc.ipV6(), fc.ipV4Extended()), isSound));
  for (const run of [',', ' ', '"', '\\', '\\"', ':1', ';', 'a=b;', '10.0.0.2,', 'for=10.0.0.2,']) {
    t.true(await isSound(`${run.repeat(200_000)}"`), run);
  }
});

test('over a socket, repeated header lines count as one list, and the log has the client', async (t) => {
  const logged = [];
  const log = accessLog({ logger: { info: (entry) => logged.push(entry.remoteAddress) } });
  const stack = chainHandlers(realIp({ trust: ['127.0.0.1', ...trust] }), log);
  const { url, server } = await start(
    t,
    stack(({ ip, connection }) => json([ip, connection.ip])),
  );
  const response = await call(url, { headers: { 'x-forwarded-for': ['192.0.2.1', CLIENT, '10.0.0.2'] } });
  t.deepEqual(response.json(), [CLIENT, '127.0.0.1']);
  await server.close();
  t.deepEqual(logged, [CLIENT]);
});

test('missing and unsafe options are refused', (t) => {
  t.throws(() => realIp(), { message: /"trust" is missing/ });
  t.throws(() => realIp({ trust: true }), { message: /CIDR ranges.*number of proxies/ });
  t.throws(() => realIp({ trust: ['0.0.0.0/0'] }), { message: /each client choose its own/ });
  t.throws(() => realIp({ trust: ['10.0.0.1/8'] }), { message: /10\.0\.0\.0\/8/ });
  t.throws(() => realIp({ trust, header: 'x-client' }), { message: /"x-real-ip"/ });
  t.throws(() => realIp({ trust: 2, header: 'x-real-ip' }), { message: /must be 1/ });
});

for (const header of ['x-forwarded-for', 'forwarded']) {
  test(`behind two real proxies, ${header} names the client and not what it claims`, async (t) => {
    const trusting = realIp({ trust: 1, header });
    const origin = await start(t, trusting(echo));
    const inner = await start(t, trusting(proxy({ target: origin.url })));
    const toInner = proxy({ target: inner.url });
    // Every socket here is on loopback, so the edge is told of a client that differs from the proxies.
    let client;
    const edge = await start(t, (request) => toInner(request.with(client)));
    for (client of [
      { ip: CLIENT, protocol: 'https' },
      { ip: '2001:db8::7', protocol: 'http' },
    ]) {
      const answer = await call(edge.url, { headers: { ...ALL, host: 'shop.example:8443' } });
      t.deepEqual(answer.json(), { ...client, host: 'shop.example:8443' });
    }
  });
}
