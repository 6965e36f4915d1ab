import { chainHandlers, checkOrder, defineMiddleware, HttpError, inject, json, text } from '@plyware/core';
import { cors } from '@plyware/cors';
import test from 'ava';
import fc from 'fast-check';
import { holds } from '../support/seeded.js';
import { call, start } from '../support/server.js';

const APP = 'https://app.example';
const OTHER = 'https://other.example';
const ok = () => text('ok');
const corsHeaders = ({ headers }) =>
  Object.fromEntries([...headers].filter(([name]) => name.startsWith('access-control-')));
const from = (origin, handler, { headers, ...rest } = {}) =>
  inject(handler, { headers: { origin, ...headers }, ...rest });
const preflight = (handler, method, names, origin = APP) =>
  from(origin, handler, {
    method: 'OPTIONS',
    headers: { 'access-control-request-method': method, 'access-control-request-headers': names },
  });

/** A service with what its handler and `onRefuse` have seen. */
function service(options) {
  const seen = { handled: 0, refusals: [] };
  const layer = cors({ origins: APP, onRefuse: (refusal) => seen.refusals.push(refusal), ...options });
  const handler = layer(() => {
    seen.handled++;
    return ok();
  });
  return { handler, seen };
}

test('an allowed origin is named, with credentials, exposed headers and a merged Vary', async (t) => {
  const layer = cors({ origins: [APP], credentials: true, exposeHeaders: ['ETag', 'Retry-After'] });
  const { url } = await start(
    t,
    layer(async () => json(1, { headers: { vary: 'Accept' } })),
  );
  t.like((await call(url, { headers: { origin: APP } })).headers, {
    'access-control-allow-origin': APP,
    'access-control-allow-credentials': 'true',
    'access-control-expose-headers': 'ETag, Retry-After',
    vary: 'Accept, Origin',
  });
});

test('a refused origin and a missing one get the response with Vary and no permission', async (t) => {
  const { handler, seen } = service({ credentials: true });
  for (const origin of [OTHER, undefined]) {
    const response = await from(origin, handler);
    t.deepEqual([await response.text(), response.headers.get('vary')], ['ok', 'Origin']);
    t.deepEqual(corsHeaders(response), {});
  }
  t.like(seen.refusals, [{ code: 'cors_origin_refused', origin: OTHER }]);
  t.is(seen.refusals.length, 1);
});

test('"*" is on every response, so none needs Vary', async (t) => {
  for (const origins of ['*', ['*']]) {
    for (const origin of [APP, 'null', undefined]) {
      const response = await from(origin, cors({ origins })(ok));
      t.deepEqual(corsHeaders(response), { 'access-control-allow-origin': '*' });
      t.is(response.headers.get('vary'), null);
    }
  }
});

test('a constant response does not carry one origin to the next client', async (t) => {
  const constant = ok();
  const handler = cors({ origins: [APP, OTHER] })(() => constant);
  await from(APP, handler);
  t.deepEqual(corsHeaders(await from(OTHER, handler)), { 'access-control-allow-origin': OTHER });
  t.deepEqual(corsHeaders(await from(undefined, handler)), {});
});

test('errors carry the headers, so a page can read their status', async (t) => {
  for (const [error, status] of [
    [new HttpError(409), 409],
    [new Error('bug'), 500],
  ]) {
    const response = await from(
      APP,
      cors({ origins: APP })(() => Promise.reject(error)),
      { report() {} },
    );
    t.deepEqual([response.status, response.headers.get('access-control-allow-origin')], [status, APP]);
  }
});

test("an inner server's looser permission does not get out", async (t) => {
  const headers = { 'access-control-allow-origin': OTHER, 'access-control-allow-credentials': 'true' };
  const handler = cors({ origins: APP })(() => text('ok', { headers }));
  t.deepEqual(corsHeaders(await from(OTHER, handler)), {});
  t.deepEqual(corsHeaders(await from(APP, handler)), { 'access-control-allow-origin': APP });
});

test('a preflight ends with 204, the usual methods and the headers that it asked for', async (t) => {
  const { handler, seen } = service({ credentials: true, maxAgeMs: 600_500 });
  const response = await preflight(handler, 'PATCH', 'Authorization,content-type , x-a,');
  t.deepEqual([response.status, await response.text(), seen.handled], [204, '', 0]);
  t.deepEqual(corsHeaders(response), {
    'access-control-allow-origin': APP,
    'access-control-allow-credentials': 'true',
    'access-control-allow-methods': 'GET, HEAD, POST, PUT, PATCH, DELETE',
    'access-control-allow-headers': 'authorization, content-type, x-a',
    'access-control-max-age': '600',
  });
  t.is(response.headers.get('vary'), 'Origin, Access-Control-Request-Method, Access-Control-Request-Headers');
});

test('a preflight that asks for no headers is given none, and maxAgeMs may be 0', async (t) => {
  t.deepEqual(corsHeaders(await preflight(service({ methods: ['PUT'], maxAgeMs: 0 }).handler, 'PUT')), {
    'access-control-allow-origin': APP,
    'access-control-allow-methods': 'PUT',
    'access-control-max-age': '0',
  });
});

test('listed headers match in any case, and "*" covers Authorization', async (t) => {
  for (const headers of [['Authorization'], ['*']]) {
    const response = await preflight(service({ headers }).handler, 'GET', 'AUTHORIZATION');
    t.is(response.headers.get('access-control-allow-headers'), 'authorization');
  }
});

for (const [code, named, ...asked] of [
  ['cors_origin_refused', OTHER, 'PUT', undefined, OTHER],
  ['cors_method_refused', 'DELETE', 'DELETE'],
  ['cors_header_refused', 'x-b', 'PUT', 'x-a,x-b'],
]) {
  test(`a preflight gets no permission, and the server hears ${code}`, async (t) => {
    for (const rejectDisallowed of [false, true]) {
      const { handler, seen } = service({ methods: ['PUT'], headers: ['X-A'], rejectDisallowed });
      const response = await preflight(handler, ...asked);
      t.deepEqual([response.status, corsHeaders(response)], [rejectDisallowed ? 403 : 204, {}]);
      t.regex(response.headers.get('vary'), /^Origin/);
      t.like(seen, { handled: 0, refusals: [{ code }] });
      t.true(seen.refusals[0].detail.includes(`"${named}"`));
    }
  });
}

test('a plain OPTIONS goes on to the handler', async (t) => {
  const { handler, seen } = service();
  const response = await from(APP, handler, { method: 'OPTIONS' });
  t.is(response.headers.get('access-control-allow-origin'), APP);
  await inject(handler, { method: 'OPTIONS', headers: { 'access-control-request-method': 'PUT' } });
  t.is(seen.handled, 2);
});

test('rejectDisallowed keeps a refused origin from the handler', async (t) => {
  const { handler, seen } = service({ rejectDisallowed: true });
  const response = await from(OTHER, handler, { method: 'POST' });
  t.like(await response.json(), { status: 403, code: 'cors_origin_refused' });
  t.deepEqual([response.headers.get('vary'), seen.handled], ['Origin', 0]);
  t.is((await inject(handler)).status, 200);
});

test("a post from the service's own page is not refused", async (t) => {
  const { handler, seen } = service({ rejectDisallowed: true });
  const post = async (origin, url, site) =>
    (await from(origin, handler, { method: 'POST', url, headers: { 'sec-fetch-site': site } })).status;
  t.is(await post('http://api.example:81', 'http://api.example:81/'), 200);
  t.is(await post('https://api.example', 'http://api.example/'), 200);
  t.is(await post('null', 'http://behind-proxy/', 'same-origin'), 200);
  t.deepEqual(seen.refusals, []);
  t.is(await post('http://api.example', 'https://api.example/'), 403);
  t.is(await post('http://api.example:82', 'http://api.example:81/'), 403);
  t.is(await post('http://api.example', 'http://api.example/', 'cross-site'), 403);
});

test('rejectNonCors refuses a request with no Origin, and makes even "*" vary', async (t) => {
  const { handler, seen } = service({ origins: '*', rejectNonCors: true });
  t.like(await (await inject(handler)).json(), { status: 403, code: 'cors_origin_missing' });
  t.like(seen, { handled: 0, refusals: [{ origin: null }] });
  t.is((await from(APP, handler)).headers.get('vary'), 'Origin');
});

test('an onRefuse that fails is reported and changes nothing', async (t) => {
  const error = new Error('logger down');
  const reports = [];
  const { handler } = service({ onRefuse: () => Promise.reject(error) });
  t.is((await from(OTHER, handler, { report: (reported) => reports.push(reported) })).status, 200);
  t.deepEqual(reports, [error]);
});

test('a synchronous handler stays synchronous', async (t) => {
  const { handler } = service({ origins: [APP, () => true] });
  const probe = (request) => json(handler(request) instanceof Promise);
  for (const origin of [APP, OTHER, undefined]) t.false(await (await from(origin, probe)).json());
});

test('the order check names layers whose refusals a page could not read', (t) => {
  const layer = (name) => defineMiddleware({ name }, (next) => next);
  const { message } = checkOrder(layer('auth'), cors({ origins: APP }))[0];
  t.regex(message, /^Put cors before auth, or preflights/);
  t.is(checkOrder(layer('timeout'), cors({ origins: APP })).length, 1);
  t.deepEqual(checkOrder(chainHandlers(layer('status'), cors({ origins: APP }), layer('auth'))), []);
});

test('no header text breaks a preflight or reaches the log raw', async (t) => {
  const { handler, seen } = service({ origins: [APP, 'https://*.app.example'] });
  const value = fc.string({ unit: fc.constantFrom(...'a,: \t"\\*/.\x85\xff', 'PUT', APP) });
  const property = fc.asyncProperty(value, value, value, async (origin, method, names) => {
    const answers = [preflight(handler, method, names, origin), preflight(handler, 'PUT', names)];
    return (await Promise.all(answers)).every(({ status }) => status === 204);
  });
  await holds(t, property);
  for (const long of [' ', 'a,', 'a.'].map((piece) => piece.repeat(200_000))) {
    t.is((await preflight(handler, 'PUT', `${long}"`)).status, 204);
    t.is((await preflight(handler, 'PUT', '', `https://${long}"`)).status, 204);
  }
  t.true(seen.refusals.every(({ detail }) => detail.length < 700 && !/\p{Cc}/u.test(detail)));
});
