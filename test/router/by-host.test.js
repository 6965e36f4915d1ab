import { json } from '@plyware/core';
import { byHost } from '@plyware/router';
import test from 'ava';
import fc from 'fast-check';
import { holds } from '../support/seeded.js';
import { visit } from './client.js';

const hosting = (...names) =>
  byHost(
    Object.fromEntries(
      names.map((name) => [name, ({ context }) => json({ got: [name, context.subdomain] })]),
    ),
  );
const pick = async (app, host) => (await visit(app, '/', { host })).got;

test('an exact name wins, then the longest wildcard, then "*"', async (t) => {
  const app = hosting('*', '*.example.com', '*.eu.example.com', 'api.eu.example.com');
  t.deepEqual(await pick(app, 'api.eu.example.com'), ['api.eu.example.com', '']);
  t.deepEqual(await pick(app, 'a.b.eu.example.com'), ['*.eu.example.com', 'a.b']);
  t.deepEqual(await pick(app, 'eu.example.com'), ['*.example.com', 'eu']);
  t.deepEqual(await pick(app, 'example.com'), ['*', '']);
});

test('case, ports and a final dot do not count, and names match as clients send them', async (t) => {
  const app = hosting('API.example.com', '*.bücher.example', '[::1]', '127.0.0.1');
  t.deepEqual(await pick(app, 'api.EXAMPLE.com.:8443'), ['API.example.com', '']);
  t.deepEqual(await pick(app, 'Shop.xn--bcher-kva.example'), ['*.bücher.example', 'shop']);
  t.deepEqual(await pick(app, '[::1]:80'), ['[::1]', '']);
  t.deepEqual(await pick(app, '127.0.0.1:80'), ['127.0.0.1', '']);
});

test('an unknown or malformed host is a 404', async (t) => {
  const app = hosting('*.example.com');
  const starts = ['not', '.', '...', '*.', 'a/b.', 'a@b.', 'a.'.repeat(200_000)];
  for (const host of [
    '',
    'constructor',
    'a.example.com.org',
    ...starts.map((start) => `${start}example.com`),
  ]) {
    t.like(await visit(app, '/', { host }), { status: 404, code: 'unknown_host' });
  }
});

test('whatever the host, a subdomain is plain labels', async (t) => {
  const app = hosting('*.a', '*');
  const property = fc.asyncProperty(
    fc.string({ unit: fc.constantFrom(...'aB1.:/[]*-', '.a') }),
    async (host) => /^([a-z\d-]+(\.[a-z\d-]+)*)?$/.test((await pick(app, host))[1]),
  );
  await holds(t, property, 1000);
});

test('a bad host throws at set-up', (t) => {
  for (const name of [
    '',
    'https://a.example',
    'a.example:80',
    'a.example/x',
    'a.*.example',
    '*example.com',
  ]) {
    t.throws(() => hosting(name), { message: /is not a host name/ });
  }
  t.throws(() => hosting('a.example', 'A.example'), { message: /given twice/ });
  t.throws(() => hosting(), { message: /needs an object such as/ });
  t.throws(() => byHost({ 'a.example': 'site' }), { message: /needs a handler/ });
});
