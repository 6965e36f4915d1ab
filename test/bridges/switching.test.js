import { accessLog } from '@plyware/access-log';
import { basicAuth } from '@plyware/auth';
import { body } from '@plyware/body';
import { compress } from '@plyware/compress';
import { chainHandlers, json, problem, text } from '@plyware/core';
import { cors } from '@plyware/cors';
import { annotate, signalOf, toConnect, toFetch } from '@plyware/node';
import { timeout } from '@plyware/timeout';
import test from 'ava';
import { collecting } from '../access-log/logging.js';
import { deferred, eventually, fakeClock } from '../support/async.js';
import { call } from '../support/server.js';
import { EXPRESSES, eachMounting, postJson, startApp } from './apps.js';

const ORIGIN = 'https://app.example';
const forwarding = (...layers) => toConnect(chainHandlers(...layers), { forwardErrors: true, report() {} });
const inAppFormat = (error, _req, res, _next) =>
  res.status(error.statusCode ?? 500).json({ oops: error.code ?? error.message });
const describing = () => (request) => json([request.url, request.path, request.search]);

for (const [version, express] of Object.entries(EXPRESSES)) {
  const testApp = (title, run) =>
    test(`${version}: ${title}`, (t) => run(t, (build) => startApp(t, express, build)));

  testApp("a refusal keeps the app's format, its own headers and its log line", async (t, start) => {
    const { layer, lines } = collecting({ format: '%s %b' });
    const guard = basicAuth({ realm: 'shop', users: { ann: 'a long password' } });
    const { url } = await start((app) =>
      app.use(forwarding(layer, cors({ origins: ORIGIN }), guard), () => t.fail(), inAppFormat),
    );
    const answer = await call(url, { headers: { origin: ORIGIN } });
    t.like(answer, { status: 401, headers: { 'access-control-allow-origin': ORIGIN, vary: 'Origin' } });
    t.deepEqual(Object.keys(answer.json()), ['oops']);
    t.regex(answer.headers['www-authenticate'], /^Basic/);
    t.regex(answer.headers['content-type'], /^application\/json/);
    t.is(await eventually(() => lines[0]), `401 ${answer.body.length}`);
  });

  testApp("a layer's own error, and a shared refusal, reach the error handler", async (t, start) => {
    const shared = problem(429, 'Slow down.', { headers: { 'retry-after': 3 } });
    const failing = () => (request) => (request.path === '/shared' ? shared : JSON.parse('{'));
    const { url } = await start((app) =>
      app.use(forwarding(failing), (error, req, _res, next) =>
        next(Object.assign(error, { seen: req.path })),
      ),
    );
    t.like(await call(`${url}/shared`), { status: 429, headers: { 'retry-after': '3' } });
    t.like(await call(url), { status: 500, headers: { 'content-type': 'text/html; charset=utf-8' } });
  });

  testApp('a timeout goes to the error handler, and the late route does no harm', async (t, start) => {
    const [clock, arrived] = [fakeClock(), deferred()];
    const { url } = await start((app) =>
      app.use(
        forwarding(timeout({ ms: 10, clock })),
        (req, res) => arrived.resolve({ req, res }),
        inAppFormat,
      ),
    );
    const answer = call(url);
    const { req, res } = await arrived.promise;
    t.false(req.timedout);
    clock.advance(10);
    t.like(await answer, { status: 504, text: '{"oops":"timeout"}' });
    t.true(req.timedout);
    t.notThrows(() => res.status(201).json({}));
  });

  testApp('a late success cannot take the place of a slow error handler', async (t, start) => {
    const [clock, arrived] = [fakeClock(), deferred()];
    const { url } = await start((app) =>
      app.use(forwarding(timeout({ ms: 10, clock })), arrived.resolve, (_error, _req, res, _next) =>
        res.json({ stored: true }),
      ),
    );
    const answer = call(url);
    const req = await arrived.promise;
    clock.advance(10);
    t.true(signalOf(req).aborted);
    t.like((await answer).json(), { status: 504, code: 'timeout' });
  });

  testApp('layers see the path that earlier middleware has rewritten', async (t, start) => {
    const rewriting = (req, _, next) => Object.assign(req, { url: req.get('x-to') }) && next();
    const { url } = await start((app, bridge) =>
      app.use('/in', express.Router().use(rewriting, bridge(describing))).use(rewriting, bridge(describing)),
    );
    const seen = async (path, to) => (await call(url + path, { headers: { 'x-to': to } })).json();
    t.deepEqual(await seen('/old?a', '/new?a'), ['/old?a', '/new', '?a']);
    t.deepEqual(await seen('/v1/new', '/new'), ['/v1/new', '/new', '']);
    t.deepEqual(await seen('/in/old', '/new'), ['/in/old', '/in/new', '']);
    t.deepEqual(await seen('/old', '/new?b'), ['/new?b', '/new', '?b']);
  });

  testApp("trustProxy follows Express's own setting", async (t, start) => {
    const client = () => (request) => json([request.ip, request.protocol, request.host]);
    const headers = {
      host: 'inner',
      'x-forwarded-for': '192.0.2.7',
      'x-forwarded-proto': 'https',
      'x-forwarded-host': 'shop.example:8443',
    };
    const seen = async (setting, trustProxy) => {
      const { url } = await start((app) =>
        app.set('trust proxy', setting).use(toConnect(client, { trustProxy })),
      );
      return (await call(url, { headers })).json();
    };
    t.deepEqual(await seen('loopback', true), ['192.0.2.7', 'https', 'shop.example:8443']);
    t.deepEqual(await seen(false, true), ['127.0.0.1', 'http', 'inner']);
    t.deepEqual(await seen('loopback', false), ['127.0.0.1', 'http', 'inner']);
  });

  testApp('an unchecked Basic name is logged only with trustBasicUser', async (t, start) => {
    for (const [trustBasicUser, expected] of [
      [true, 'ann'],
      [false, '-'],
    ]) {
      const { layer, lines } = collecting({ format: '%u' });
      const { url } = await start((app) =>
        app.use(toConnect(layer, { trustBasicUser }), (_, res) => res.end()),
      );
      await call(url, { auth: 'ann:secret' });
      t.is(await eventually(() => lines[0]), expected);
    }
  });

  testApp("body() leaves an earlier parser's result in req.body", async (t, start) => {
    const parser = express.json({ reviver: (key, value) => (key === 'at' ? new Date(value) : value) });
    const { url } = await start((app, bridge) =>
      app.use(parser, bridge(body()), (req, res) => res.json(req.body.at instanceof Date)),
    );
    t.true((await call(url, postJson({ at: 0 }))).json());
  });
}

eachMounting(test, 'body() fills req.body', async (t, start) => {
  const { url } = await start(body(), (app) => app.post('/', (req, res) => res.json(req.body)));
  t.deepEqual((await call(url, postJson({ item: 'tea' }))).json(), { item: 'tea' });
});

eachMounting(test, 'res.flush() from a timer is harmless', async (t, start) => {
  const { url } = await start(compress(), (app) =>
    app.use((_, res) => res.write('a') && setImmediate(() => res.flush() ?? res.end('b'))),
  );
  t.is((await call(url)).text, 'ab');
});

eachMounting(test, "a route annotates, and a token sees Express's req", async (t, start) => {
  const lines = [];
  const tokens = { who: ({ req, argument }) => req.user[argument] };
  const log = accessLog({ format: '%u :who[role]', tokens, stream: { write: (line) => lines.push(line) } });
  const { url } = await start(log, (app) =>
    app.use((req, res) => {
      req.user = { role: 'chief\ncook' };
      annotate(req, { user: 'ann' });
      res.end();
    }),
  );
  await call(url);
  t.is(await eventually(() => lines[0]), 'ann chief\\ncook\n');
});

test("toFetch reads the client's address as Bun and Deno pass it", async (t) => {
  const fetch = toFetch(({ ip }) => text(ip));
  const ipFor = async (env) => (await fetch(new Request('http://shop.example'), env)).text();
  t.is(await ipFor({ requestIP: () => ({ address: '::ffff:192.0.2.1' }) }), '192.0.2.1');
  t.is(await ipFor({ remoteAddr: { hostname: '192.0.2.2' } }), '192.0.2.2');
  t.is(await ipFor(undefined), '');
});
