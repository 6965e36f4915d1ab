import { Readable } from 'node:stream';
import { createClient, UpstreamError, upstream } from '@plyware/client';
import { HttpError, inject, json, problem } from '@plyware/core';
import test from 'ava';
import { eventually } from '../support/async.js';
import { call, start } from '../support/server.js';
import { answer, answerJson, gone, half, reset, server, stall, unending } from './support.js';

test('each method goes below the base URL, with its query and headers', async (t) => {
  const { url, seen } = await server(t, answerJson({ id: 1 }));
  const api = createClient({ baseUrl: `${url}/v1/`, headers: { 'x-a': '1', 'x-b': '1' } });
  for (const method of ['get', 'head', 'post', 'put', 'patch', 'delete']) await api[method]('/orders');
  t.deepEqual(
    seen.map(({ method }) => method),
    ['GET', 'HEAD', 'POST', 'PUT', 'PATCH', 'DELETE'],
  );

  const query = { tag: ['a b', 'é'], page: 2, none: undefined };
  const response = await api.request('OPTIONS', 'orders?x=%20#top', { query, headers: { 'x-b': null } });
  t.like(seen.at(-1), {
    url: '/v1/orders?x=%20&tag=a+b&tag=%C3%A9&page=2',
    headers: { 'x-a': '1', 'x-b': undefined, 'user-agent': 'plyware', host: new URL(url).host },
  });
  t.deepEqual(
    [await response.json(), await response.value(), await response.text()],
    [{ id: 1 }, { id: 1 }, '{"id":1}'],
  );
  t.is((await response.body.toArray()).join(''), '{"id":1}');
});

test('JSON, form, MessagePack and raw bodies make the round trip', async (t) => {
  const { url, seen } = await server(t, (res, { body, headers }) =>
    answer(body, { 'content-type': headers['content-type'] ?? 'a/b' })(res),
  );
  const echo = async (options) => (await createClient().post(url, options)).value();
  t.deepEqual(await echo({ json: { name: 'é' } }), { name: 'é' });
  t.is(await echo({ json: null }), null);
  t.is(String(await echo({ form: { a: [1, 2], b: '&' } })), 'a=1&a=2&b=%26');
  t.deepEqual(await echo({ msgpack: { at: new Date(5), n: [1.5] } }), { at: new Date(5), n: [1.5] });
  t.is(await echo({ body: Readable.from(['a', 'b']), headers: { 'content-type': 'text/csv' } }), 'ab');
  t.deepEqual(await echo({ body: new Uint8Array([0, 255]) }), Buffer.from([0, 255]));
  t.is(await echo({}), undefined);
  t.is(
    await echo({
      body: Readable.from(['abc']),
      headers: { 'content-type': 'text/csv', 'content-length': 3 },
    }),
    'abc',
  );
  t.is(seen.at(-1).headers['content-length'], '3');
});

test('the Location of a create is a whole URL that the client can get', async (t) => {
  const { url, seen } = await server(t, answer('', { location: 'orders/7' }, 201), 200);
  const api = createClient({ baseUrl: `${url}/v1` });
  const { status, location } = await api.post('/orders', { json: {} });
  t.deepEqual([status, location], [201, `${url}/v1/orders/7`]);
  t.is((await api.get(location)).location, undefined);
  t.is(seen[1].url, '/v1/orders/7');
});

test('an error answer is an HttpError with the problem details and the raw body', async (t) => {
  const { url } = await start(t, () => problem(409, 'Sold out.', { code: 'sold_out' }));
  for (const stream of [false, true]) {
    const error = await t.throwsAsync(createClient().get(`${url}/a?key=secret`, { stream }), {
      instanceOf: UpstreamError,
    });
    t.true(error instanceof HttpError);
    t.like(error, {
      status: 502,
      code: 'upstream_error',
      answer: { status: 409, problem: { code: 'sold_out' } },
    });
    t.is(error.message, `GET ${url}/a was answered with 409: "Sold out."`);
    t.deepEqual(JSON.parse(error.answer.body), error.answer.problem);
  }
  for (const acceptStatus of [true, [409]])
    t.is((await createClient().get(url, { acceptStatus })).status, 409);
  await t.throwsAsync(createClient().get(url, { acceptStatus: [404] }), { code: 'upstream_error' });
});

test('an error page that is no problem document keeps its body', async (t) => {
  const { url } = await server(t, answer('<h1>', { 'content-type': 'application/problem+json' }, 500));
  const { answer: got } = await t.throwsAsync(createClient().get(url));
  t.deepEqual([got.status, got.problem, String(got.body)], [500, undefined, '<h1>']);
});

test('a 401 that escapes a handler is a 502 that tells nothing of it', async (t) => {
  const other = await server(t, answer('secret', { 'www-authenticate': 'Basic realm="x"' }, 401));
  const clients = [
    createClient({ baseUrl: other.url }),
    createClient({ handler: () => problem(401, 'secret') }),
  ];
  for (const api of clients) {
    const { url } = await start(t, async (request) => json(await api.from(request).get('/')));
    const { status, text, headers } = await call(url);
    t.deepEqual([status, headers['www-authenticate']], [502, undefined]);
    t.notRegex(text, /secret|401|127\.0/);
  }
});

test('a connection failure is told apart from an answer of 502', async (t) => {
  const { url } = await server(t, reset, half, 502);
  const api = createClient();
  for (const [target, code] of [
    [await gone(), 'upstream_unreachable'],
    [url, 'upstream_reset'],
    [url, 'upstream_reset'],
  ]) {
    const error = await t.throwsAsync(api.get(target), { instanceOf: HttpError, code });
    t.false(error instanceof UpstreamError);
  }
  await t.throwsAsync(api.get(url), { instanceOf: UpstreamError });
});

test('a streamed answer arrives piece by piece, and releasing it closes the connection', async (t) => {
  const { url, seen } = await server(t, unending);
  const response = await createClient().get(url, { stream: true });
  const { value } = await response.body[Symbol.asyncIterator]().next();
  t.is(String(value), 'start');
  await t.throwsAsync(response.text(), { message: /read as a stream/ });
  response.release();
  await eventually(() => seen[0].socket.destroyed);
});

test('a streamed answer that breaks off fails its reader', async (t) => {
  const { url, seen } = await server(t, unending);
  const response = await createClient().get(url, { stream: true });
  seen[0].res.destroy();
  await t.throwsAsync(response.text(), { code: 'upstream_reset' });
});

test('a signal cancels a call with its own reason: before it, while it waits and in its body', async (t) => {
  const { url, seen } = await server(t, stall, unending);
  const reports = [];
  const api = createClient({ baseUrl: url, report: (error) => reports.push(error) });
  const reason = new Error('enough');
  await t.throwsAsync(api.post('/', { signal: AbortSignal.abort(reason) }), { is: reason });

  const waiting = new AbortController();
  const pending = api.get('/', { signal: waiting.signal });
  await eventually(() => seen.length === 1);
  waiting.abort(reason);
  await t.throwsAsync(pending, { is: reason });

  const reading = new AbortController();
  const response = await api.get('/', { signal: reading.signal, stream: true });
  reading.abort(reason);
  await t.throwsAsync(response.text(), { is: reason });
  await eventually(() => seen.every(({ socket }) => socket.destroyed));
  t.deepEqual([seen.length, reports], [2, []]);
});

test("a layer's bug is thrown to the caller, and not reported as well", async (t) => {
  const bug = new Error('bug');
  const reports = [];
  const api = createClient({
    use: () => () => Promise.reject(bug),
    handler: () => json(1),
    report: (error) => reports.push(error),
  });
  await t.throwsAsync(api.get('/'), { is: bug });
  t.deepEqual(reports, []);
});

test('a call cannot leave the base URL', async (t) => {
  const [home, other] = [await server(t, 200), await server(t, 200)];
  const api = createClient({ baseUrl: `${home.url}/v1` });
  await t.throwsAsync(api.get(other.url), { message: /is not the origin of "baseUrl"/ });
  for (const path of ['/../admin', '/a/%2e%2e/%2E%2E/admin', '..\\admin'])
    await t.throwsAsync(api.get(path), { message: /leaves "baseUrl"/ });
  const root = createClient({ baseUrl: home.url });
  for (const start of ['//', '@', '\\\\']) await root.get(`${start}127.0.0.1:${other.port}`);
  t.deepEqual([home.seen.length, other.seen.length], [3, 0]);
});

test("as a server's handler, upstream goes only where it was configured to", async (t) => {
  const [home, other] = [await server(t, answer('home')), await server(t, 200)];
  const handler = upstream({ baseUrl: `${home.url}/v1` });
  t.is(await (await inject(handler, { url: `${other.url}/a?b` })).text(), 'home');
  t.like(home.seen[0], { url: '/v1/a?b', headers: { host: `127.0.0.1:${home.port}` } });
  t.is((await inject(handler, { url: '/../admin' })).status, 400);

  const reports = [];
  await inject(upstream(), { url: other.url, report: (error) => reports.push(error.message) });
  t.regex(reports[0], /needs "baseUrl"/);
  t.is(other.seen.length, 0);
});

test('close waits for the calls under way, and then refuses others', async (t) => {
  const { url, seen } = await server(t, stall);
  const api = createClient({ baseUrl: url });
  const pending = api.get('/');
  await eventually(() => seen.length === 1);
  const closing = api.close();
  seen[0].res.end('late');
  t.is(await (await pending).text(), 'late');
  await closing;
  await eventually(() => seen[0].socket.destroyed);
  await t.throwsAsync(api.get('/'), { message: /closed|destroyed/ });
});

test('mistakes are named, without any secret', async (t) => {
  const handler = () => json(1);
  t.notRegex(
    t.throws(() => createClient({ baseUrl: 'http://u:hunter2@localhost' }), { message: /no credentials/ })
      .message,
    /hunter2/,
  );
  t.throws(() => createClient({ baseURL: 'http://localhost' }), { message: /Did you mean "baseUrl"/ });
  t.throws(() => createClient({ handler, http2: true }), {
    message: /"http2" has no effect beside "handler"/,
  });
  t.throws(() => createClient({ tls: { ca: './ca.pem' } }), { message: /not the name of a file/ });
  t.throws(() => createClient().from({}), { message: /takes the request/ });
  const api = createClient({ handler });
  await t.throwsAsync(createClient().get('/a'), { message: /set "baseUrl"/ });
  await t.throwsAsync(api.post('/', { name: 'x' }), { message: /no option "name"/ });
  await t.throwsAsync(api.post('/', { body: {} }), { message: /use "json"/ });
  await t.throwsAsync(api.post('/', { json: 1, form: {} }), { message: /one body/ });
  await t.throwsAsync(api.get('/', { json: 1 }), { message: /a GET has no body/ });
  await t.throwsAsync(api.get('/', { query: { a: {} } }), { message: /"a" in "query"/ });
  await t.throwsAsync(api.get('/', { headers: { a: 'x\r\ny' } }), { message: /U\+000D/ });
});
