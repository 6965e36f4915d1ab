import { Readable } from 'node:stream';
import { chainHandlers, empty, HttpError, html, json, problem, redirect, stream, text } from '@plyware/core';
import { conflict, notFound, recover, serviceUnavailable } from '@plyware/errors';
import { realIp } from '@plyware/real-ip';
import { requestId } from '@plyware/request-id';
import test from 'ava';
import { run, throwing } from './failing.js';

class OutOfStock extends Error {}
const map = (error) =>
  error instanceof OutOfStock
    ? conflict('Sold out.', { code: 'sold_out', headers: { 'x-stock': '0' } })
    : undefined;
const boom = throwing(new Error('boom'));

test('map turns a domain error into a refusal that is not reported', async (t) => {
  const response = await run(chainHandlers(requestId(), recover({ map }))(throwing(new OutOfStock())));
  t.deepEqual([response.status, response.headers.get('x-stock'), response.reports], [409, '0', []]);
  t.like(await response.json(), { status: 409, code: 'sold_out', detail: 'Sold out.', requestId: 'r-1' });
});

test('an error that map passes over, or maps to a 5xx, is still reported', async (t) => {
  const passed = await run(recover({ map })(boom));
  t.deepEqual([passed.status, passed.reports.length], [500, 1]);
  const mapped = await run(recover({ map: () => serviceUnavailable() })(boom));
  t.deepEqual([mapped.status, mapped.reports.length], [503, 1]);
});

test('map is not asked about errors that were meant for the client', async (t) => {
  for (const status of [404, 500]) {
    t.is((await run(recover({ map: () => conflict() })(throwing(new HttpError(status))))).status, status);
  }
});

test('a map that fails leaves a 500, and both errors are reported', async (t) => {
  for (const broken of [throwing(new Error('map')), async () => conflict(), () => 409]) {
    const { status, reports } = await run(recover({ map: broken })(boom));
    t.deepEqual([status, reports.length], [500, 2]);
  }
});

test('an inner recover maps for the layers between, and the outer one formats', async (t) => {
  const handler = chainHandlers(recover({ format: 'message' }), recover({ map }))(throwing(new OutOfStock()));
  t.deepEqual(await (await run(handler)).json(), { message: 'Sold out.' });
});

test('nothing hides commit_unknown', async (t) => {
  const pastReturn = (request) => {
    request.scope.finalize();
    throw new OutOfStock();
  };
  const fromLayer = () =>
    problem(500, 'Check first.', { code: 'commit_unknown' }).with({ error: new OutOfStock() });
  const choices = [
    { map },
    { pages: { 500: () => html('Nothing was saved.') } },
    { pages: { 500: (_, { code }) => text(code, { status: 400 }) } },
    { pages: { 500: () => stream(Readable.from(['Sorry'])) } },
    ...['google', 'jsonapi', 'message', () => ({ sorry: true })].map((format) => ({ format })),
  ];
  for (const handler of [pastReturn, fromLayer]) {
    for (const options of choices) {
      for (const accept of ['*/*', 'text/html', 'text/plain']) {
        const response = await run(chainHandlers(recover(options), recover())(handler), {
          headers: { accept },
        });
        t.is(response.status, 500);
        t.regex(await response.text(), /commit_unknown/);
      }
    }
  }
  const honest = recover({ pages: { 500: (_, { code }) => text(`Our page: ${code}`) } });
  t.is(await (await run(honest(pastReturn))).text(), 'Our page: commit_unknown');
});

test('a page replaces any response with its status, and keeps that status', async (t) => {
  const pages = { 404: ({ path }, { code }) => text(`${path} ${code}`) };
  for (const handler of [
    throwing(notFound()),
    () => empty({ status: 404 }),
    () => json({}, { status: 404 }),
  ]) {
    const response = await run(recover({ pages })(handler), { url: '/a' });
    t.deepEqual([response.status, await response.text()], [404, '/a not_found']);
    t.regex(response.headers.get('content-type'), /^text\/plain/);
  }
});

test('a page serves a mapped status, may redirect, and may decline', async (t) => {
  const pages = { 409: async ({ path }) => (path === '/shop' ? redirect('/sold-out') : undefined) };
  const handler = recover({ map, pages, format: 'message' })(throwing(new OutOfStock()));
  const { status, headers } = await run(handler, { url: '/shop' });
  t.deepEqual([status, headers.get('location'), headers.get('content-type')], [302, '/sold-out', null]);
  t.deepEqual(await (await run(handler)).json(), { message: 'Sold out.' });
});

test('a page that fails is reported, and the error still goes out', async (t) => {
  for (const page of [boom, () => 'text']) {
    const response = await run(recover({ pages: { 404: page } })(throwing(notFound())));
    t.like(await response.json(), { code: 'not_found' });
    t.is(response.reports.length, 1);
  }
});

test('a stream that a page replaces is released', async (t) => {
  const body = new Readable({ read() {} });
  await run(recover({ pages: { 502: () => text('Later') } })(() => stream(body, { status: 502 })));
  t.true(body.destroyed);
});

test('by default nobody gets a stack trace, not even on loopback', async (t) => {
  for (const accept of ['*/*', 'text/html', 'text/plain']) {
    t.notRegex(await (await run(recover()(boom), { headers: { accept } })).text(), /boom|test\.js/);
  }
});

test('callers that exposeTo names get the trace in every format, uncached and without credentials', async (t) => {
  const fail = throwing(new Error('boom', { cause: new Error('postgres://app:hunter2@db/shop') }));
  for (const [format, accept] of [
    ['problem'],
    ['google'],
    ['jsonapi'],
    ['message'],
    [undefined, 'text/html'],
    [undefined, 'text/plain'],
  ]) {
    const handler = recover({ format, exposeTo: ['10.0.0.0/8'] })(fail);
    const response = await run(handler, { ip: '10.1.1.1', headers: { accept } });
    t.regex(
      await response.text(),
      /Error: boom.*recover\.test\.js.*Caused by Error: postgres:\/\/REDACTED@db/s,
    );
    t.is(response.headers.get('cache-control'), 'no-store');
    t.notRegex(await (await run(handler, { ip: '192.0.2.1', headers: { accept } })).text(), /boom/);
  }
});

test("a proxy's own address does not expose traces to those behind it", async (t) => {
  const layer = recover({ exposeTo: ['127.0.0.1', '10.0.0.0/8'] });
  const from = (ip) => ({ headers: { 'x-forwarded-for': ip } });
  const resolved = chainHandlers(realIp({ trust: 1 }), layer)(boom);
  t.notRegex(await (await run(layer(boom), from('10.0.0.1'))).text(), /boom/);
  t.notRegex(await (await run(resolved, from('192.0.2.1'))).text(), /boom/);
  t.regex(await (await run(resolved, from('10.0.0.1'))).text(), /boom/);
});

test('an exposeTo function must say true', async (t) => {
  t.regex(await (await run(recover({ exposeTo: () => true })(boom))).text(), /boom/);
  for (const exposeTo of [() => false, async () => false, () => 'yes', throwing(new Error('no'))]) {
    t.notRegex(await (await run(recover({ exposeTo })(boom))).text(), /boom/);
  }
});
