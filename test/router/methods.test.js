import { chainHandlers, inject, json, text } from '@plyware/core';
import { router } from '@plyware/router';
import test from 'ava';
import { call, start } from '../support/server.js';
import { answers, show, visit } from './client.js';

const shop = router((r) => {
  r.post('/orders', show('create'));
  r.get('/orders', () => text('héllo'));
  r.delete('/orders/:id', show('delete'));
  r.on(['PUT', 'QUERY'], '/orders/all', show('bulk'));
});

test('each shortcut routes its own method', async (t) => {
  const names = ['get', 'post', 'put', 'patch', 'delete', 'options'];
  const app = router((r) => {
    for (const name of names) r[name]('/', show(name));
  });
  t.deepEqual(await answers(app, ...names.map((name) => `${name} /`)), names);
});

test('another method is a 405 that allows those of every matching route', async (t) => {
  t.like(await visit(shop, 'PATCH /orders'), {
    status: 405,
    code: 'method_not_allowed',
    headers: { allow: 'GET, HEAD, OPTIONS, POST' },
    route: '/orders',
  });
  t.is((await visit(shop, 'GET /orders/all')).headers.allow, 'DELETE, OPTIONS, PUT, QUERY');
  t.deepEqual(await answers(shop, 'QUERY /orders/all', 'DELETE /orders/all'), ['bulk', 'delete']);
});

test('HEAD and OPTIONS are answered without routes of their own', async (t) => {
  const { url } = await start(t, shop);
  t.like(await call(`${url}/orders`, { method: 'HEAD' }), {
    status: 200,
    text: '',
    headers: { 'content-length': '6' },
  });
  t.like(await call(`${url}/orders/1`, { method: 'OPTIONS' }), {
    status: 204,
    headers: { allow: 'DELETE, OPTIONS' },
  });
  t.is((await call(`${url}/nothing`, { method: 'OPTIONS' })).status, 404);
  t.like(await call(url, { method: 'OPTIONS', path: '*' }), {
    status: 204,
    headers: { allow: 'DELETE, GET, HEAD, OPTIONS, POST, PUT, QUERY' },
  });
});

test('a HEAD route beats the GET route of its path, and no other', async (t) => {
  const status = (code) => () => text('', { status: code });
  const app = router((r) => {
    r.get('/:any', status(200));
    r.head('/:any', status(201));
    r.get('/exact', status(202));
  });
  t.deepEqual(await answers(app, '/a', 'HEAD /a', 'HEAD /exact'), [200, 201, 202]);
});

test('all() takes the methods that have no route at its path', async (t) => {
  const app = router((r) => {
    r.all('/a', show('all'));
    r.post('/a', show('post'));
    r.get('/*', show('rest'));
  });
  t.deepEqual(await answers(app, 'POST /a', '/a', 'OPTIONS /a', 'PURGE /a'), ['post', 'all', 'all', 'all']);
});

test('a synchronous route stays synchronous', async (t) => {
  t.is(await (await inject((request) => json(shop(request).body), { url: '/orders' })).json(), 'héllo');
});

test('a route that throws is still annotated', async (t) => {
  const app = router((r) => r.get('/:id', () => Promise.reject(new Error('bug'))));
  const { outcome } = await inject(app, { url: '/1', report() {} });
  t.like(await outcome, { status: 500, annotations: { route: '/:id' } });
});

test('mistakes in adding routes throw at set-up, with the fix', (t) => {
  for (const [define, message] of [
    [undefined, /needs a function such as/],
    [(r) => r.get('/a'), /router \/a: needs a handler/],
    [(r) => r.get('/a', chainHandlers()), /got a middleware where a handler belongs/],
    [(r) => r.get('/a', chainHandlers(), show()), /takes one handler/],
    [(r) => r.get('/a', show(), { nme: 'a' }), /Did you mean "name"/],
    [(r) => r.on('get', '/a', show()), /in capitals/],
    [(r) => r.on([], '/a', show()), /in capitals/],
    [async (r) => r.get(await '/a', show()), /cannot be async/],
  ]) {
    t.throws(() => router(define), { message });
  }
  t.throws(() => router(() => {}, { ignorecase: true }), { message: /Did you mean "ignoreCase"/ });
  let kept;
  router((r) => {
    kept = r;
  });
  t.throws(() => kept.get('/late', show()), { message: /too late/ });
});
