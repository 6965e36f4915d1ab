import { basicAuth } from '@plyware/auth';
import { chainHandlers, defineMiddleware, inject, json, when } from '@plyware/core';
import { openapi } from '@plyware/openapi';
import { byHost, router } from '@plyware/router';
import { prodStack } from '@plyware/stacks';
import test from 'ava';
import { documentOf, info, refusalsIn } from './check.js';

const ok = () => json({});
const saying = (description) => defineMiddleware({ name: 'own', openapi: description }, (next) => next);
const refusing = (status) => saying({ responses: { [status]: { codes: ['no'] } } });
const plain = (next) => (request) => next(request);
const one = (path = '/') => router((r) => r.get(path, ok));
const served = async (app, url = '/openapi.json', more) => (await inject(app, { url, ...more })).json();

test('each route gets the layers around it: of chains, stacks, groups, mounts and its own', async (t) => {
  const handMade = (next) => refusing(409)((request) => next(request));
  const app = chainHandlers(
    prodStack({ accessLog: false, bodyLimit: false }),
    plain,
  )(
    router((r) => {
      r.get('/', ok);
      r.group('/shops/:shop', chainHandlers(refusing(401), plain), (r) => {
        r.post('/', refusing(402)(ok));
        r.mount('/blog', chainHandlers(handMade, refusing(403))(one('/:slug')));
      });
      r.mount('/opaque', ok);
      r.notFound(ok);
    }),
  );
  t.deepEqual(refusalsIn(await documentOf(t, app)), {
    'get /': '504',
    'post /shops/{shop}': '401 402 408 504',
    'get /shops/{shop}/blog/{slug}': '401 403 409 504',
  });
});

test('a handler that is used twice keeps the layers of each use apart', async (t) => {
  const shared = one();
  const app = router((r) => {
    r.mount('/a', refusing(401)(shared));
    r.mount('/b', shared);
    r.mount('/c', chainHandlers((next) => router((r) => r.mount('/d', next)))(shared));
  });
  t.deepEqual(refusalsIn(await documentOf(t, app)), { 'get /a': '401', 'get /b': '', 'get /c/d': '' });
});

test('under `when`, what only one branch asks for is optional', async (t) => {
  const key = (name) => saying({ security: [{ key: { type: 'apiKey', in: 'header', name } }] });
  const tenant = saying({ parameters: [{ in: 'header', name: 'Tenant', required: true }] });
  const signedIn = basicAuth({ users: { ann: 'secret' } });
  const { paths, components } = await documentOf(
    t,
    router((r) => {
      r.mount('/maybe', when(() => true, chainHandlers(key('A'), tenant, refusing(401)))(one()));
      r.get('/either', when(() => true, key('A'), key('B'))(ok));
      r.get('/both', chainHandlers(key('A'), key('B'), tenant)(ok));
      r.get('/basic', signedIn(ok));
    }),
  );
  t.like(paths['/maybe'].get, {
    security: [{ key: [] }, {}],
    parameters: [{ name: 'Tenant', required: false }],
  });
  t.truthy(paths['/maybe'].get.responses[401]);
  t.deepEqual(paths['/either'].get.security, [{ key: [] }, { key2: [] }]);
  t.deepEqual(paths['/both'].get.security, [{ key: [], key2: [] }]);
  t.true(paths['/both'].get.parameters[0].required);
  t.is(components.securitySchemes.key2.name, 'B');
  t.deepEqual(components.securitySchemes.basic, { type: 'http', scheme: 'basic' });
});

test('every kind of path becomes a valid template', async (t) => {
  const app = router((r) => {
    r.get('/a/:id(\\d+)?', ok, { name: 'a' });
    r.delete('/a/:name', ok);
    r.get('/f/:name.:type', ok);
    r.get('/rest/*rest', ok);
    r.get('/any/*', ok);
    r.all('/all', ok);
    r.on(['PURGE', 'HEAD'], '/odd', ok);
    r.get(/^\/regexp$/, ok);
    r.get('/hidden', ok, { openapi: { hidden: true } });
    r.mount('/m/:id', one('/:id'));
  });
  const { paths } = await documentOf(t, app);
  t.deepEqual(
    Object.entries(paths).map(([path, item]) => `${Object.keys(item)} ${path}`),
    [
      'get,delete /a/{id}',
      'get /a',
      'get /f/{name}.{type}',
      'get /rest/{rest}',
      'get /any/{wildcard}',
      'get,post,put,patch,delete /all',
      'head /odd',
      'get /m/{outer_id}/{id}',
    ],
  );
  t.like(paths['/a/{id}'], {
    get: {
      operationId: 'a',
      parameters: [{ name: 'id', required: true, schema: { pattern: '^(?:\\d+)$' } }],
    },
    delete: { parameters: [{ name: 'id', in: 'path' }] },
  });
  t.like(paths['/a'].get, { operationId: 'a2', parameters: undefined });
});

test('routes that differ in a condition are one operation', async (t) => {
  const app = router((r) => {
    r.get('/r', refusing(401)(ok), { when: { query: { format: 'csv' } } });
    r.get('/r', refusing(402)(ok));
  });
  const document = await documentOf(t, app);
  t.deepEqual(refusalsIn(document), { 'get /r': '401 402' });
  t.like(document.paths['/r'].get.parameters, [
    { name: 'format', required: false, schema: { const: 'csv' } },
  ]);
});

test('the routes of a host name it as their server', async (t) => {
  const app = chainHandlers(refusing(429))(
    byHost({ 'a.example': one('/a'), '*.b.example': one('/b'), '*': one() }),
  );
  const { paths } = await documentOf(t, app);
  t.deepEqual(paths['/a'].get.servers, [{ url: '//a.example' }]);
  t.is(paths['/b'].get.servers[0].url, '//{subdomain}.b.example');
  t.is(paths['/'].get.servers, undefined);
  t.truthy(paths['/'].get.responses[429]);
});

test('the served document has the routes inside the layer, with the prefixes and layers outside it', async (t) => {
  const docs = openapi({ info });
  const app = refusing(429)(
    router((r) => {
      r.get('/elsewhere', ok);
      r.mount(
        '/v1',
        chainHandlers(
          when(() => true, docs),
          refusing(401),
        )(one('/orders')),
      );
    }),
  );
  const document = await served(app, '/v1/openapi.json');
  t.deepEqual(refusalsIn(document), { 'get /v1/orders': '401 429' });
  t.deepEqual(docs.document(), document);
  t.truthy(docs.document(app).paths['/elsewhere']);
});

test('it is served to local callers, or to those whom a guard lets in', async (t) => {
  const app = openapi({ info })(one());
  t.is((await served(app)).openapi, '3.1.0');
  t.is((await served(app, undefined, { ip: '203.0.113.9' })).code, 'local_only');
  t.is((await served(app, undefined, { headers: { 'x-forwarded-for': '203.0.113.9' } })).code, 'local_only');
  t.is((await served(app, undefined, { method: 'POST' })).status, 404);

  const guarded = openapi({ info, path: '/api.json', guard: basicAuth({ users: { ann: 'secret' } }) })(one());
  const headers = { authorization: `Basic ${btoa('ann:secret')}` };
  t.is((await served(guarded, '/api.json')).status, 401);
  t.deepEqual((await served(guarded, '/api.json', { ip: '203.0.113.9', headers })).info, info);
  t.is((await served(openapi({ info, path: false })(one()))).status, 404);
});

test('no description is read for a request, once the document is made', async (t) => {
  let calls = 0;
  const counted = saying(() => void calls++);
  await inject(counted(one()));
  t.is(calls, 0);
  const app = chainHandlers(openapi({ info }), counted)(one());
  await served(app);
  const before = calls;
  await Promise.all([served(app), served(app, '/')]);
  t.true(before > 0);
  t.is(calls, before);
});

test('`servers` and `edit` add to the document', async (t) => {
  const edit = (document) => Object.assign(document, { tags: [{ name: 'orders' }] });
  t.like(await documentOf(t, one(), { servers: [{ url: '/api' }], edit }), {
    servers: [{ url: '/api' }],
    tags: [{ name: 'orders' }],
  });
});

test('a mistake in the options or in a description throws at set-up', (t) => {
  t.throws(() => openapi(), { message: /option "info" is missing/ });
  t.throws(() => openapi({ info, path: false, page: true }), { message: /needs "path"/ });
  t.throws(() => openapi({ info }).document(), { message: /Write document\(app\)/ });
  for (const [description, message] of [
    [{ response: {} }, /GET \/: there is no option "response". Did you mean "responses"/],
    [{ responses: { 401: { code: 'no' } } }, /response 401: .* Did you mean "codes"/],
    [{ parameters: [{ in: 'query' }] }, /option "name" is missing/],
  ]) {
    t.throws(() => chainHandlers(openapi({ info }), saying(description))(one()), { message });
  }
});

test.serial('a router that a function hides is warned of', async (t) => {
  const warned = new Promise((resolve) => process.once('warning', resolve));
  openapi({ info })(plain(one()));
  t.regex((await warned).message, /found no routes.*chainHandlers/);
});
