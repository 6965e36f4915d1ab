import { Readable } from 'node:stream';
import { chainHandlers, empty, inject, json, stream, text } from '@plyware/core';
import test from 'ava';
import { deferred } from '../support/async.js';

const see = async (pick, options) =>
  (await inject(async (request) => json(await pick(request)), options)).json();

test('a request shows its target, headers and peer', async (t) => {
  const seen = await see(
    (r) => [
      r.method,
      r.path,
      r.search,
      r.query.getAll('a'),
      r.headers.get('X-A'),
      r.ip,
      r.protocol,
      r.host,
      r.hasBody,
    ],
    {
      method: 'put',
      url: 'https://shop.example/a%20b?a=1&a=%C3%A9',
      headers: { 'x-a': 'b' },
      ip: '192.0.2.1',
    },
  );
  t.deepEqual(seen, [
    'PUT',
    '/a%20b',
    '?a=1&a=%C3%A9',
    ['1', 'é'],
    'b',
    '192.0.2.1',
    'https',
    'shop.example',
    false,
  ]);
});

test('provide and with give copies', async (t) => {
  const seen = await see(
    (first) => {
      const second = first.provide({ tx: 1 }).with({ path: '/b', ip: '::1', headers: { a: null, b: '2' } });
      return [first, second].map((r) => [
        r.context,
        r.url,
        r.path,
        r.ip,
        r.headers.get('a'),
        r.headers.get('b'),
      ]);
    },
    { url: '/a?q', headers: { a: '1' } },
  );
  t.deepEqual(seen, [
    [{}, '/a?q', '/a', '127.0.0.1', '1', null],
    [{ tx: 1 }, '/a?q', '/b', '::1', null, '2'],
  ]);
});

test('onFinish fires once, with the annotations of inner layers, whatever another listener does', async (t) => {
  const outcomes = [];
  const reports = [];
  const watch = (next) => (request) => {
    request.onFinish(() => Promise.reject(new Error('async')));
    request.onFinish(() => JSON.parse('{'));
    request.onFinish((outcome) => outcomes.push(outcome));
    return next(request.provide({}));
  };
  const handler = chainHandlers(watch)((request) => {
    request.annotate({ user: 'ann' });
    return text('né', { status: 201 });
  });
  await inject(handler, { report: (error) => reports.push(error) });
  t.is(outcomes.length, 1);
  t.like(outcomes[0], { status: 201, bytes: 3, aborted: false, annotations: { user: 'ann' } });
  t.true(outcomes[0].headMs <= outcomes[0].totalMs && outcomes[0].startTime <= Date.now());
  t.is(reports.length, 2);
});

test('a client that leaves fires every signal, and a late stream is released', async (t) => {
  const client = new AbortController();
  const late = deferred();
  const body = new Readable({ read() {} });
  let signal;
  const pending = inject(
    async (request) => {
      signal = request.with({ signal: new AbortController().signal }).signal;
      await late.promise;
      return stream(body);
    },
    { signal: client.signal },
  );
  client.abort();
  t.like(await (await pending).outcome, { status: 499, aborted: true, headMs: undefined });
  t.like(signal.reason, { name: 'AbortError', code: 'client_closed' });
  late.resolve();
  await new Promise(setImmediate);
  t.true(body.destroyed);
});

test('the signal stays quiet on a request that ends normally', async (t) => {
  const extra = new AbortController();
  let signals;
  await inject((request) => {
    signals = [request.signal, request.with({ signal: extra.signal }).signal];
    return empty();
  });
  extra.abort();
  t.deepEqual(
    signals.map(({ aborted }) => aborted),
    [false, false],
  );
});

test('an expiry stands back past the point of no return, until that is withdrawn', async (t) => {
  const seen = await see(({ scope }) => {
    const outer = scope.fork();
    const inner = outer.fork();
    const withdraw = inner.finalize();
    outer.expire('late');
    const during = [outer.isFinal, inner.aborted];
    withdraw();
    return [during, inner.signal.reason, scope.aborted, scope.isFinal, inner.finalize() ?? 'refused'];
  });
  t.deepEqual(seen, [[true, false], 'late', false, false, 'refused']);
});
