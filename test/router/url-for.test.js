import { json } from '@plyware/core';
import { router } from '@plyware/router';
import test from 'ava';
import fc from 'fast-check';
import { holds } from '../support/seeded.js';
import { show, visit } from './client.js';

const app = router((r) => {
  r.get('/', ({ context }) => json({ links: [context.urlFor('home'), context.urlFor('page', { n: 2 })] }), {
    name: 'home',
  });
  r.get('/pages/:n(\\d+)?', show(), { name: 'page' });
  r.group('/café/:shop', (r) => r.get('/:name.:type', show(), { name: 'file' }));
  r.get('/one/:value', show(), { name: 'one' });
  r.get('/*', show(), { name: 'rest' });
});
const { urlFor } = app;

test('parameters, literal text and the query are encoded', (t) => {
  t.is(urlFor('file', { shop: 'a/b?', name: 'x y', type: 'txt' }), '/caf%C3%A9/a%2Fb%3F/x%20y.txt');
  t.is(
    urlFor('rest', { '*': 'a b/c' }, { q: 'a&b', tag: [1, 2], none: undefined }),
    '/a%20b/c?q=a%26b&tag=1&tag=2',
  );
  t.is(urlFor('home', {}, new URLSearchParams('a=1')), '/?a=1');
  t.is(urlFor('one', { value: 'cut\ud83d' }), '/one/cut%EF%BF%BD');
});

test('an optional parameter can be left out', (t) => {
  t.deepEqual([urlFor('page'), urlFor('page', { n: 0 })], ['/pages', '/pages/0']);
});

test('in a request, the base path goes in front', async (t) => {
  t.deepEqual((await visit(app, '/')).links, ['/', '/pages/2']);
  const mounted = router((r) => r.mount('/:tenant', app));
  t.deepEqual((await visit(mounted, '/acme')).links, ['/acme', '/acme/pages/2']);
  t.is((await visit(mounted, '/\\other.example')).links[0], '/%5Cother.example');
});

test('what would give a wrong link throws, naming the cause', (t) => {
  for (const [args, message] of [
    [['hom'], /no route is named "hom". The names are "home, page/],
    [['one'], /"value" of "\/one\/:value" is missing/],
    [['one', { value: '' }], /is empty/],
    [['one', { value: null }], /is null, not text/],
    [['one', { value: '..' }], /cannot hold/],
    [['rest', { '*': 'a/../b' }], /cannot hold/],
    [['home', { q: 1 }], /third argument/],
    [['page', { n: 'x' }], /would not match/],
    [['file', { shop: 1, name: 'a', type: 'tar.gz' }], /would not match/],
  ]) {
    t.throws(() => urlFor(...args), { message });
  }
  t.throws(() => router((r) => [r.get('/a', show(), { name: 'x' }), r.get('/b', show(), { name: 'x' })]), {
    message: /two routes are named "x"/,
  });
});

test('a browser that follows a link stays on the site and brings the same value back', async (t) => {
  const text = fc
    .string({ unit: fc.constantFrom(...'/\\%?#.: \t\né😀+2F'), minLength: 1 })
    .filter((value) => !/(^|\/)\.\.?(\/|$)/.test(value));
  const property = fc.asyncProperty(text, async (value) => {
    for (const [name, key] of [
      ['one', 'value'],
      ['rest', '*'],
    ]) {
      const { host, pathname } = new URL(urlFor(name, { [key]: value }), 'https://site.example');
      if (host !== 'site.example' || (await visit(app, pathname)).params[key] !== value) return false;
    }
    return true;
  });
  await holds(t, property);
});
