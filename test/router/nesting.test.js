import { basicAuth } from '@plyware/auth';
import { chainHandlers, json, mapResponse, withValue } from '@plyware/core';
import { cors } from '@plyware/cors';
import { router } from '@plyware/router';
import test from 'ava';
import { answers, show, visit } from './client.js';

const mark = (name) => (next) => (request) =>
  mapResponse(next(request), (response) => response.with({ headers: { vary: name } }));

test('groups add up their prefixes and stacks, and touch no other route', async (t) => {
  const app = router((r) => {
    r.group('/shops/:shop', mark('outer'), (r) => {
      r.get('/', show());
      r.group('/v1/', (r) => r.group('/', mark('inner'), (r) => r.get('/:id', show())));
    });
    r.get('/shops/:shop/open', show());
  });
  t.like(await visit(app, '/shops/a/v1/7'), {
    params: { shop: 'a', id: '7' },
    path: '/shops/a/v1/7',
    route: '/shops/:shop/v1/:id',
    headers: { vary: 'inner, outer' },
  });
  t.like(await visit(app, '/shops/a'), { route: '/shops/:shop', headers: { vary: 'outer' } });
  t.like(await visit(app, '/shops/a/open'), { status: 200, headers: { vary: undefined } });
});

test("a route sees the outer context, its group's and its own", async (t) => {
  const shop = (next) => (request) => next(request.provide({ b: request.context.params.shop }));
  const handler = chainHandlers(withValue('c', 3))(({ context: { a, b, c } }) => json({ seen: [a, b, c] }));
  const app = withValue('a', 1)(router((r) => r.group('/:shop', shop, (r) => r.get('/x', handler))));
  t.deepEqual((await visit(app, '/2/x')).seen, [1, '2', 3]);
});

test("no spelling of a path gets round a group's stack", async (t) => {
  const app = router((r) => r.group('/admin', basicAuth({ users: { a: 'b' } }), (r) => r.get('/x', show())), {
    ignoreCase: true,
    ignoreTrailingSlash: true,
  });
  t.deepEqual(
    await answers(app, '/%61dmin/x', '/ADMIN/x/', 'HEAD /admin/x', 'PUT /admin/x'),
    Array(4).fill(401),
  );
});

test('a preflight reaches the cors of the route that it asks about', async (t) => {
  const origin = 'https://app.example';
  const app = router((r) => {
    r.get('/orders', show());
    r.group('/', cors({ origins: origin }), (r) => r.put('/orders', show()));
  });
  const allowed = async (method) =>
    (await visit(app, 'OPTIONS /orders', { origin, 'access-control-request-method': method })).headers[
      'access-control-allow-origin'
    ];
  t.deepEqual([await allowed('PUT'), await allowed('GET')], [origin, undefined]);
});

test('a mounted handler sees the rest of the path, the base path and the URL as sent', async (t) => {
  const app = router((r) => r.mount('/old', show('old')));
  t.like(await visit(app, 'POST /%6Fld/a%2Fb/?x=1'), {
    path: '/a%2Fb/',
    basePath: '/%6Fld',
    url: '/%6Fld/a%2Fb/?x=1',
    route: '/old/*',
  });
  for (const url of ['/old', '/old/']) t.like(await visit(app, url), { path: '/', basePath: '/old' });
  t.deepEqual(await answers(app, '/older', '/'), [404, 404]);
});

test('mounted routers add up their base paths, parameters and patterns', async (t) => {
  const orders = router((r) => {
    r.get('/', show());
    r.get('/:id', show());
  });
  const app = router((r) =>
    r.mount(
      '/shops/:shop',
      router((r) => r.mount('/orders', orders)),
    ),
  );
  const seen = await visit(app, '/shops/a%20b/orders/7');
  t.like(seen, { basePath: '/shops/a%20b/orders', path: '/7', route: '/shops/:shop/orders/:id' });
  t.deepEqual(seen.params, { shop: 'a b', id: '7' });
  t.is((await visit(app, '/shops/a/orders')).route, '/shops/:shop/orders');
  t.like(await visit(app, 'PUT /shops/a/orders/7'), {
    status: 405,
    headers: { allow: 'GET, HEAD, OPTIONS' },
  });
  t.like(await visit(app, '/shops/a/nothing'), { status: 404, route: '/shops/:shop/*' });
});

test('a mount ranks like a wildcard among routes', async (t) => {
  const app = router((r) => {
    r.mount('/', show('root'));
    r.mount('/api', show('api'));
    r.all('/api', show('index'));
    r.get('/api/ping', show('ping'));
    r.get('/*', show('page'));
  });
  t.deepEqual(await answers(app, '/api/ping', '/api/x', '/api', '/x', 'PUT /x'), [
    'ping',
    'api',
    'index',
    'page',
    'root',
  ]);
  t.like(await visit(app, 'PUT /x/y'), { basePath: '', path: '/x/y' });
});

test("a mount in a group runs inside the group's stack", async (t) => {
  const app = router((r) => r.group('/a', mark('group'), (r) => r.mount('/b', show())));
  t.like(await visit(app, '/a/b/c'), { basePath: '/a/b', path: '/c', headers: { vary: 'group' } });
});

test('the nearest notFound answers an unknown path, but not a wrong method', async (t) => {
  const app = router((r) => {
    r.notFound(show('site'));
    r.group('/api/:v', mark('api'), (r) => {
      r.get('/known', show());
      r.notFound(show('api'));
    });
    r.group('/plain', mark('plain'), (r) => r.get('/known', show()));
  });
  t.deepEqual(await answers(app, '/', '/api/1', 'PUT /api/1/x', 'PUT /api/1/known'), [
    'site',
    'api',
    'api',
    405,
  ]);
  t.like(await visit(app, '/api/1/x'), {
    params: { v: '1' },
    path: '/api/1/x',
    route: undefined,
    headers: { vary: 'api' },
  });
  t.like(await visit(app, '/plain/x'), { label: 'site', headers: { vary: undefined } });
});

test('mistakes in nesting throw at set-up', (t) => {
  for (const [define, message] of [
    [(r) => r.mount('/a/*', show()), /A prefix cannot end in a wildcard/],
    [(r) => r.group('a', () => {}), /starts with "\/"/],
    [(r) => r.group('/a', [mark('a')], () => {}), /not a middleware/],
    [
      (r) =>
        r.group(
          '/a',
          router(() => {}),
        ),
      /use mount/,
    ],
    [(r) => r.group('/:id', (r) => r.get('/:id', show())), /"id" twice/],
    [(r) => [r.mount('/a', show()), r.mount('/a/', show())], /match the same requests/],
    [(r) => [r.notFound(show()), r.notFound(show())], /not-found handlers/],
  ]) {
    t.throws(() => router(define), { message });
  }
});
