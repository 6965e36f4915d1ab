import { randomBytes } from 'node:crypto';
import { createServer } from 'node:http';
import { Readable } from 'node:stream';
import { gunzipSync } from 'node:zlib';
import { chainHandlers, mapResponse, problem, withValue } from '@plyware/core';
import { contextOf, signalOf, toConnect } from '@plyware/node';
import { timeout } from '@plyware/timeout';
import test from 'ava';
import compression from 'compression';
import connect from 'connect';
import session from 'express-session';
import morgan from 'morgan';
import { deferred, eventually, fakeClock } from '../support/async.js';
import { call, listen, open } from '../support/server.js';
import { EXPRESSES, passing, slow, startApp, watching } from './apps.js';

const adding = (headers) => (next) => (request) =>
  mapResponse(next(request), (response) => response.with({ headers }));
const changing = (changes) => (next) => (request) => next(request.with(changes));
const showing = (next) => (request) => next(request.provide({ seen: [request.url, request.path] }));

for (const [version, express] of Object.entries(EXPRESSES)) {
  const testApp = (title, body) =>
    test(`${version}: ${title}`, (t) => body(t, (build) => startApp(t, express, build)));

  testApp('layers under a mount path see the whole path', async (t, start) => {
    const { url } = await start((app, bridge) =>
      app.use('/api', bridge(showing), (req, res) => res.json([...contextOf(req).seen, req.url])),
    );
    t.deepEqual((await call(`${url}/api/a?b`)).json(), ['/api/a?b', '/api/a', '/a?b']);
  });

  testApp('a path that a layer changes is routed, within the mount path', async (t, start) => {
    const { url, reports } = await start((app, bridge) => {
      app.use('/api', bridge(changing({ path: '/api/new' })));
      app.use('/out', bridge(changing({ path: '/api/new' })));
      app.get('/api/new', (req, res) => res.json([req.originalUrl, req.query.a]));
    });
    t.deepEqual((await call(`${url}/api/old?a=1`)).json(), ['/api/old?a=1', '1']);
    for (const path of ['/api', '/api/'])
      t.deepEqual((await call(`${url}${path}?a=1`)).json(), [`${path}?a=1`, '1']);
    t.is((await call(`${url}/out`)).status, 500);
    t.regex(reports[0].message, /outside the path/);
  });

  testApp('a changed mount path is routed within a router, and after it', async (t, start) => {
    const { url } = await start((app, bridge) => {
      const moving = (next) => (request) => next(request.with({ path: `/api/${request.query.get('to')}` }));
      const router = express.Router().use(bridge(moving));
      router.use('/inner', (req, res, next) => (req.query.pass ? next() : res.json(['inner', req.path])));
      app.use('/api', router).use((req, res) => res.json(['outer', req.path]));
    });
    t.deepEqual((await call(`${url}/api?to=inner`)).json(), ['inner', '/']);
    t.deepEqual((await call(`${url}/api?to=inner&pass=1`)).json(), ['outer', '/api/inner']);
    t.deepEqual((await call(`${url}/api?to=`)).json(), ['outer', '/api/']);
  });

  testApp('the app sees the method, headers and client that a layer has set', async (t, start) => {
    const headers = { 'x-new': '1', 'x-old': null };
    const { url } = await start((app, bridge) => {
      app.use(bridge(changing({ method: 'PUT', headers, ip: '192.0.2.1', protocol: 'https', host: 'shop' })));
      app.put('/', (req, res) =>
        res.json([req.get('x-new'), req.get('x-old'), req.ip, req.secure, req.hostname]),
      );
    });
    t.deepEqual((await call(url, { headers: { 'x-old': '1' } })).json(), [
      '1',
      null,
      '192.0.2.1',
      true,
      'shop',
    ]);
  });

  testApp('headers set before us are on every answer, once', async (t, start) => {
    const { url } = await start((app, bridge) => {
      app.use((_, res, next) => res.set('x-early', '1').vary('Cookie').cookie('early', '1') && next());
      app.use(
        '/refused',
        bridge(() => () => problem(401, 'No.', { headers: { vary: 'Origin' } })),
      );
      app.use(
        '/replaced',
        bridge((next) => (request) => mapResponse(next(request), () => problem(500))),
      );
      app.use(
        '/changed',
        bridge((next) => (request) => mapResponse(next(request), (it) => it.with({ status: 202 }))),
      );
      app.use(bridge(adding({ vary: 'Origin' })), (_, res) => res.cookie('late', '1').end());
    });
    const [early, late] = ['early=1; Path=/', 'late=1; Path=/'];
    for (const [path, cookies] of Object.entries({
      refused: [early],
      replaced: [early],
      changed: [early, late],
      plain: [early, late],
    })) {
      const { headers } = await call(`${url}/${path}`);
      t.deepEqual([headers['x-early'], headers['set-cookie']], ['1', cookies], path);
      t.is(headers.vary, path === 'replaced' ? 'Cookie' : 'Cookie, Origin', path);
    }
  });

  testApp('a layer or the app can remove a header set before us', async (t, start) => {
    const { url } = await start((app, bridge) => {
      app.use((_, res, next) => res.set('x-early', '1') && next());
      app.use(bridge(adding({ 'x-powered-by': null })), (_, res) => {
        res.removeHeader('x-early');
        res.end();
      });
    });
    const { headers } = await call(url);
    t.deepEqual([headers['x-powered-by'], headers['x-early']], [undefined, undefined]);
  });

  testApp('a reason phrase, trailers and a list of pairs all go out', async (t, start) => {
    const pairs = [
      ['trailer', 'x-sum'],
      ['set-cookie', 'a'],
      ['set-cookie', 'b'],
    ];
    const { url } = await start((app, bridge) =>
      app.use(bridge(slow), (_, res) => {
        res.writeHead(200, 'Fine', pairs).addTrailers({ 'x-sum': '1' });
        res.end('a');
      }),
    );
    const answer = await open(url);
    await answer.toArray();
    t.like(answer, {
      statusMessage: 'Fine',
      trailers: { 'x-sum': '1' },
      headers: { 'set-cookie': ['a', 'b'] },
    });
  });

  for (const place of ['before', 'between', 'after']) {
    const around = (bridge, middleware) =>
      ({
        before: [middleware, bridge(slow)],
        between: [bridge(slow), middleware, bridge(slow)],
        after: [bridge(slow), middleware],
      })[place];

    testApp(`express-session works ${place} our stacks`, async (t, start) => {
      const sessions = session({ secret: 'only for this test', resave: false, saveUninitialized: false });
      const { url } = await start((app, bridge) =>
        app.use(around(bridge, sessions), (req, res) => {
          req.session.visits = (req.session.visits ?? 0) + 1;
          res.json({ visits: req.session.visits });
        }),
      );
      const first = await call(url);
      t.is(first.headers['set-cookie'].length, 1);
      const cookie = first.headers['set-cookie'][0].split(';')[0];
      t.deepEqual((await call(url, { headers: { cookie } })).json(), { visits: 2 });
    });

    testApp(`compression works ${place} our stacks, with back-pressure`, async (t, start) => {
      const lines = Array.from({ length: 40 }, () => randomBytes(50_000).toString('hex'));
      const { url } = await start((app, bridge) =>
        app.use(around(bridge, compression()), (_, res) => Readable.from(lines).pipe(res.type('text'))),
      );
      const coded = await call(url, { headers: { 'accept-encoding': 'gzip' } });
      t.true(gunzipSync(coded.body).toString() === lines.join(''));
    });

    testApp(`morgan ${place} our stacks logs the 504, not what a late handler set`, async (t, start) => {
      const [clock, line, arrived] = [fakeClock(), deferred(), deferred()];
      const logger = morgan(':status :res[content-type]', { stream: { write: line.resolve } });
      const late = (req, res) => {
        signalOf(req).addEventListener('abort', () => process.nextTick(() => res.status(201).json({})));
        arrived.resolve();
      };
      const { url } = await start((app, bridge) => {
        const layers = around(bridge, logger);
        layers.splice(place === 'before' ? 1 : 0, 1, bridge(timeout({ ms: 10, clock })));
        app.use(layers, late);
      });
      const answer = call(url);
      await arrived.promise;
      clock.advance(10);
      t.is((await answer).status, 504);
      t.is(await line.promise, '504 application/problem+json\n');
    });
  }

  testApp('two stacks share one context and one outcome', async (t, start) => {
    const outcomes = [];
    const annotating = (next) => (request) => request.annotate({ user: 'ann' }) ?? next(request);
    const { url } = await start((app, bridge) => {
      app.use(bridge(chainHandlers(watching(outcomes), withValue('a', 1))));
      app.use((req, _, next) => Object.assign(req.headers, { 'x-between': '1' }) && next());
      const reading = (next) => (request) => next(request.provide({ b: request.headers.get('x-between') }));
      app.get('/', bridge(chainHandlers(annotating, reading)), (req, res) => res.json(contextOf(req)));
    });
    t.is((await call(url)).text, '{"a":1,"b":"1"}');
    await eventually(() => outcomes.length);
    t.like(outcomes, [{ status: 200, bytes: 15, annotations: { user: 'ann' } }]);
  });

  testApp("an outer stack's timeout stands back for an inner stack's commit", async (t, start) => {
    const [clock, committing, committed] = [fakeClock(), deferred(), deferred()];
    const commit = (next) => async (request) => {
      const response = await next(request);
      committing.resolve(request.scope.finalize());
      await committed.promise;
      return response;
    };
    const { url } = await start((app, bridge) =>
      app.use(bridge(timeout({ ms: 10, clock })), bridge(commit), (_, res) => res.sendStatus(201)),
    );
    const answer = call(url);
    await committing.promise;
    clock.advance(10);
    committed.resolve();
    t.is((await answer).status, 201);
  });

  testApp('every cookie is sent after earlier middleware has removed X-Powered-By', async (t, start) => {
    const { url } = await start((app, bridge) => {
      app.use((_, res, next) => res.removeHeader('x-powered-by') ?? next(), bridge(passing));
      app.use((_, res) => res.cookie('a', '1').cookie('b', '2').end());
    });
    t.deepEqual((await call(url)).headers['set-cookie'], ['a=1; Path=/', 'b=2; Path=/']);
  });

  testApp('a layer that runs the handler twice is told to use fromNode', async (t, start) => {
    const retrying = (next) => (request) => mapResponse(next(request), () => next(request));
    let runs = 0;
    const { url, reports } = await start((app, bridge) =>
      app.use(bridge(retrying), (_, res) => res.json(++runs)),
    );
    t.is((await call(url)).status, 500);
    t.is(runs, 1);
    t.regex(reports[0].message, /wrap the app in fromNode/);
  });

  testApp('a stack reached after the head was sent runs no handler', async (t, start) => {
    const { url } = await start((app, bridge) => {
      app.use((_, res, next) => res.flushHeaders() ?? next(), bridge(passing));
      app.use((error, _req, res, _next) => res.end(error.message));
    });
    t.regex((await call(url)).text, /Mount it earlier/);
  });
}

test('Connect takes a stack too', async (t) => {
  const app = connect()
    .use(
      '/api',
      toConnect(chainHandlers(slow, showing, changing({ path: '/api/new' }), adding({ 'x-a': '1' }))),
    )
    .use('/api/new', (req, res) => res.end(contextOf(req).seen[1]));
  const { url } = await listen(t, createServer(app));
  t.like(await call(`${url}/api/old`), { text: '/api/old', headers: { 'x-a': '1' } });
});

test('mistakes in the set-up are named', (t) => {
  t.throws(() => toConnect([passing]), { message: /toConnect\(\): needs a middleware/ });
  t.throws(() => toConnect((_req, _res, _next) => {}), { message: /takes \(req, res, next\)/ });
  t.throws(() => toConnect(passing, { reports() {} }), { message: /Did you mean "report"/ });
  t.throws(() => contextOf({}), { message: /^contextOf\(\).*Mount the stack before this route/ });
  t.throws(() => signalOf(undefined), { message: /^signalOf\(\)/ });
});

test('Connect routes a changed mount path too', async (t) => {
  const app = connect()
    .use('/api', toConnect(changing({ path: '/api/new' })))
    .use((req, res) => res.end(req.url));
  const { url } = await listen(t, createServer(app));
  t.is((await call(`${url}/api?a=1`)).text, '/api/new?a=1');
});
