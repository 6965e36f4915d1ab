import { once } from 'node:events';
import { body, params, returns } from '@plyware/body';
import { inject, json, problem } from '@plyware/core';
import { pathBelowMount } from '@plyware/core/kit';
import { needs, route, router } from '@plyware/router';
import { type } from 'arktype';
import test from 'ava';
import { z } from 'zod';
import { compile } from '../support/compiler.js';
import { answers, show, visit } from './client.js';

test('a route runs `use`, then its schemas, and can be added to several routers', async (t) => {
  const signedIn = (next) => (request) => (request.headers.has('x-user') ? next(request) : problem(401));
  const rename = route(
    {
      body: body({ schema: z.object({ name: z.string() }) }),
      method: ['PUT', 'PATCH'],
      path: '/users/:id',
      name: 'user',
      use: [needs(), signedIn, false],
      params: params({ schema: z.object({ id: z.coerce.number() }) }),
      returns: returns({ 200: z.object({ id: z.number(), name: z.string() }) }),
    },
    ({ context }) => json({ ...context.params, ...context.body, password: 'secret' }),
  );
  const app = router((r) => r.group('/v1', (r) => r.add(rename)));
  const send = (headers, value) =>
    inject(app, {
      method: 'PATCH',
      url: '/v1/users/7',
      headers: { 'content-type': 'application/json', ...headers },
      body: JSON.stringify(value),
    });
  t.deepEqual(await (await send({ 'x-user': 'a' }, { name: 'Ann' })).json(), { id: 7, name: 'Ann' });
  t.is((await send({ 'x-user': 'a' }, {})).status, 400);
  t.is((await send({}, {})).status, 401);
  t.is(app.urlFor('user', { id: 1 }), '/v1/users/1');
  t.is(router((r) => r.add(rename)).urlFor('user', { id: 1 }), '/users/1');
});

test('a mistake in a route throws where it is written, with the fix', (t) => {
  for (const [fields, message] of [
    [{ body: z.string() }, /Write body: body\(\{ schema \}\)/],
    [{ query: type({ a: 'string' }) }, /Write query: query\(\{ schema \}\)/],
    [{ returns: { 200: z.string() } }, /Write returns: returns\(\{ 200: schema \}\)/],
    [{ method: 'get' }, /in capitals/],
    [{ path: '/{id}' }, /":id"/],
    [{ use: ['auth'] }, /option "use"/],
    [{ return: 1 }, /Did you mean "returns"/],
  ]) {
    t.throws(() => route({ method: 'GET', path: '/', ...fields }, show()), { message });
  }
  t.throws(() => route({ method: 'GET', path: '/' }), { message: /needs a handler/ });
  t.throws(() => router((r) => r.add([])), { message: /Spread the list/ });
});

test("a route's context is inferred, and a missing value is named in the compiler's first line", async (t) => {
  const files = ['route', 'forgotten'].map((name) => new URL(`types/${name}.ts`, import.meta.url));
  const firstLines = (await compile(files)).match(/^\S.*/gm);
  t.is(firstLines.length, 7);
  for (const line of firstLines) t.regex(line, /forgotten\.ts.*AddALayerFor<"user">/);
});

test('a wildcard can have a name', async (t) => {
  const app = router((r) => r.get('/files/:disk/*rest', show(), { name: 'file' }));
  t.deepEqual((await visit(app, '/files/c/a%20b/c')).params, { disk: 'c', rest: 'a b/c' });
  t.is(app.urlFor('file', { disk: 'c', rest: 'a b/c' }), '/files/c/a%20b/c');
  t.throws(() => app.urlFor('file', { disk: 'c', rest: 'a/../b' }), { message: /as a segment/ });
  t.throws(() => router((r) => r.get('/:a/*a', show())), { message: /"a" twice/ });
});

test('a RegExp matches the whole decoded path, and its groups are the parameters', async (t) => {
  const app = router((r) => {
    r.get(/^\/café\/(?<year>\d{4})(?:\/(?<rest>[^/]+))?$/g, show('named'), { name: 'cafe' });
    r.get(/^\/a|\/b$/m, show('either'));
    r.group('/shops/:shop', (r) => r.put(/^\/(\w+)-(\d+)$/, show('numbered')));
  });
  for (const _twice of [1, 2]) t.deepEqual((await visit(app, '/caf%C3%A9/2024')).params, { year: '2024' });
  t.is((await visit(app, '/caf%C3%A9/2024/a%2Fb%252F')).params.rest, 'a/b%2F');
  t.like(await visit(app, 'PUT /shops/x/tea-2'), {
    params: { shop: 'x', 0: 'tea', 1: '2' },
    route: String.raw`/shops/:shop/^\/(\w+)-(\d+)$/`,
  });
  t.deepEqual(
    await answers(
      app,
      '/a',
      '/ab',
      '/x/b',
      '/a%0A',
      '/shops/x/tea-2',
      '/%FF',
      `/caf%C3%A9/2024/${'a'.repeat(2000)}`,
    ),
    ['either', 404, 404, 404, 405, 400, 404],
  );
  t.throws(() => app.urlFor('cafe'), { message: /is a RegExp/ });
});

test("a RegExp gives way to other routes but not to a wildcard, and follows the router's options", async (t) => {
  const app = router(
    (r) => {
      r.get('/n/*', show('wildcard'));
      r.get(/^\/n\/\d+$/, show('regexp'));
      r.get('/n/1', show('text'));
    },
    { ignoreCase: true, ignoreTrailingSlash: true },
  );
  t.deepEqual(await answers(app, '/n/1', '/n/2', '/N/2/', '/n/x'), ['text', 'regexp', 'regexp', 'wildcard']);
});

test('a request that fails a condition goes to the next route that matches', async (t) => {
  const app = router((r) => {
    r.get('/report/:id', show('plain'));
    r.get('/report/:name', show('csv'), { when: { query: { format: 'csv' } } });
    r.get('/report/new', show('draft'), { when: { query: { draft: true } } });
    r.get('/secure', show('secure'), { when: { protocol: 'https' } });
    r.get(/^\/v\d$/, show('v2'), { when: ({ headers }) => headers.has('x-v2') });
  });
  t.deepEqual(
    await answers(
      app,
      '/report/1',
      '/report/1?format=csv',
      '/report/1?format=x',
      '/report/new?draft',
      '/report/new',
      '/secure',
      '/v2',
    ),
    ['plain', 'csv', 'plain', 'draft', 'plain', 404, 404],
  );
  t.deepEqual((await visit(app, '/report/1')).params, { id: '1' });
  t.deepEqual((await visit(app, '/report/1?format=csv')).params, { name: '1' });
  t.is((await visit(app, '/v2', { 'x-v2': '1' })).label, 'v2');
  t.is((await visit((request) => app(request.with({ protocol: 'https' })), '/secure')).label, 'secure');
  t.is((await visit(app, 'OPTIONS /v2', { 'access-control-request-method': 'GET' })).status, 204);
});

test('a condition that is wrong, repeated or async is an error', async (t) => {
  const twice = (when) => () => router((r) => [1, 2].map(() => r.get('/', show(), { when })));
  t.throws(twice({ query: { a: '1' } }), { message: /match the same requests/ });
  t.throws(twice({ scheme: 'https' }), { message: /no option "scheme"/ });
  const response = await inject(twice(async () => false)(), { url: '/', report() {} });
  t.regex((await response.outcome).error.message, /cannot be async/);
});

test('routes come from a table', async (t) => {
  const app = router((r) => r.table({ 'GET /a/:id': show('read'), 'PURGE /a/:id': show('purge') }));
  t.deepEqual(await answers(app, '/a/1', 'PURGE /a/1', 'PUT /a/1'), ['read', 'purge', 405]);
  t.throws(() => router((r) => r.table({ '/a': show() })), { message: /not a method and a path/ });
});

test("routes come from an object's method names, inherited ones too", async (t) => {
  class Base {
    get = show('list');
    getById() {
      return json({ label: 'base' });
    }
    deleteById() {
      return json({ label: 'delete' });
    }
  }
  class Orders extends Base {
    #label = 'one';
    getOpenItemsByShopAndUserId = show('items');
    getById() {
      return json({ label: this.#label });
    }
    postpone() {}
  }
  const app = router((r) => r.controller('/orders', new Orders()));
  t.deepEqual(await answers(app, '/orders', '/orders/1', 'DELETE /orders/1', 'POST /orders/pone'), [
    'list',
    'one',
    'delete',
    405,
  ]);
  t.deepEqual((await visit(app, '/orders/open-items/a/b')).params, { shop: 'a', userId: 'b' });
  t.throws(() => router((r) => r.controller('/', Orders)), { message: /needs an object with methods/ });
});

test('urlFor gives an absolute URL for an origin', async (t) => {
  const inner = router((r) =>
    r.get(
      '/:id',
      ({ context, origin }) => json({ link: context.urlFor('one', { id: 2 }, { a: 1 }, { origin }) }),
      { name: 'one' },
    ),
  );
  const app = router((r) => r.mount('/v1', inner));
  t.is((await visit(app, '/v1/1', { host: 'shop.example:8080' })).link, 'http://shop.example:8080/v1/2?a=1');
  t.is(inner.urlFor('one', { id: 1 }, {}, { origin: 'https://shop.example/' }), 'https://shop.example/1');
  t.throws(() => inner.urlFor('one', { id: 1 }, {}, { origin: 'shop.example' }), { message: /an origin/ });
});

test('a mounted handler can tell its prefix from the prefix with a slash', async (t) => {
  const below = (request) => json({ label: `[${pathBelowMount(request)}]` });
  const app = router((r) => {
    r.mount('/a', below);
    r.mount(
      '/b',
      router((r) => r.mount('/', below)),
    );
  });
  t.deepEqual(await answers(app, '/a', '/a/', '/a/x', '/b', '/b/'), ['[]', '[/]', '[/x]', '[]', '[/]']);
});

test.serial('urlFor warns of a Date or a plain object in the query', async (t) => {
  for (const [name, value] of Object.entries({ since: new Date(0), filter: [{ a: 1 }] })) {
    const app = router((r) => r.get('/', show(), { name }));
    const warned = once(process, 'warning');
    app.urlFor(name, {}, { link: new URL('https://shop.example'), [name]: value });
    t.regex((await warned)[0].message, new RegExp(`"${name}" of "${name}"`));
  }
});
