import { basicAuth } from '@plyware/auth';
import { compress } from '@plyware/compress';
import { chainHandlers, checkOrder, json, problem, text } from '@plyware/core';
import { conflict, notFound, recover, validationError } from '@plyware/errors';
import { idempotency, memoryStore } from '@plyware/idempotency';
import { requestId } from '@plyware/request-id';
import test from 'ava';
import fc from 'fast-check';
import { holds } from '../support/seeded.js';
import { run, throwing } from './failing.js';

const BROWSER = 'text/html,application/xhtml+xml,application/xml;q=0.9,image/avif,*/*;q=0.8';
const stack = (options) => chainHandlers(requestId(), recover(options));
const missing = throwing(notFound('No such order.', { extensions: { order: 7 } }));
const invalid = throwing(
  validationError([
    { path: ['items', 0, 'a/b'], detail: 'Too small.' },
    { parameter: 'page', detail: 'Not a number.' },
  ]),
);

test('the default is problem+json, and an unexpected error shows nothing of itself', async (t) => {
  const response = await run(stack()(throwing(new Error('internal'))));
  t.is(response.headers.get('content-type'), 'application/problem+json');
  t.is(response.headers.get('vary'), 'Accept');
  t.deepEqual(await response.json(), {
    title: 'Internal Server Error',
    status: 500,
    code: 'internal_server_error',
    requestId: 'r-1',
  });
});

test('the Google format', async (t) => {
  const type = (name) => `type.googleapis.com/google.rpc.${name}`;
  t.deepEqual(await (await run(stack({ format: 'google' })(missing))).json(), {
    error: {
      code: 404,
      status: 'NOT_FOUND',
      request: 'r-1',
      reason: 'not_found',
      details: [{ '@type': type('ErrorInfo'), reason: 'NOT_FOUND', metadata: { order: '7' } }],
      message: 'No such order.',
    },
  });
  t.deepEqual((await (await run(stack({ format: 'google' })(invalid))).json()).error.details, [
    {
      '@type': type('BadRequest'),
      fieldViolations: [
        { field: 'items[0].a/b', description: 'Too small.' },
        { field: 'page', description: 'Not a number.' },
      ],
    },
  ]);
});

test('the JSON:API format has one error for each bad field', async (t) => {
  const response = await run(stack({ format: 'jsonapi' })(missing));
  t.is(response.headers.get('content-type'), 'application/vnd.api+json');
  t.deepEqual(await response.json(), {
    errors: [
      {
        id: 'r-1',
        status: '404',
        code: 'not_found',
        title: 'Not Found',
        detail: 'No such order.',
        meta: { order: 7 },
      },
    ],
  });
  t.like((await (await run(stack({ format: 'jsonapi' })(invalid))).json()).errors, [
    { status: '400', detail: 'Too small.', source: { pointer: '/items/0/a~1b' } },
    { status: '400', detail: 'Not a number.', source: { parameter: 'page' } },
  ]);
});

test('the message format', async (t) => {
  const layer = recover({ format: 'message' });
  t.deepEqual(await (await run(layer(missing))).json(), { message: 'No such order.' });
  t.deepEqual(await (await run(layer(() => Promise.reject()))).json(), { message: 'Internal Server Error' });
  t.is((await (await run(layer(invalid))).json()).errors.length, 2);
  t.is((await (await run(stack({ format: 'message' })(missing))).json()).requestId, 'r-1');
});

test('a function gives a value or a response, and cannot change the status', async (t) => {
  const asValue = await run(stack({ format: ({ code }, { path }) => ({ code, path }) })(missing));
  t.deepEqual([asValue.status, await asValue.json()], [404, { code: 'not_found', path: '/' }]);
  const asXml = async ({ code }) => text(`<${code}/>`, { headers: { 'content-type': 'application/xml' } });
  const response = await run(stack({ format: asXml })(missing));
  t.deepEqual(
    [response.status, response.headers.get('content-type'), await response.text()],
    [404, 'application/xml', '<not_found/>'],
  );
});

test('a function that fails is reported, and the problem document goes out', async (t) => {
  for (const format of [throwing(new Error('format')), () => undefined, () => ({ big: 1n })]) {
    const response = await run(stack({ format })(missing));
    t.like(await response.json(), { status: 404, code: 'not_found' });
    t.is(response.reports.length, 1);
  }
});

test('Accept chooses between JSON, HTML and text', async (t) => {
  for (const [accept, type] of [
    [BROWSER, 'text/html'],
    ['TEXT/HTML', 'text/html'],
    ['text/plain', 'text/plain'],
    ['text/plain; charset=utf-8, application/json;q=0.5', 'text/plain'],
    ['*/*', 'application/problem+json'],
    ['application/json, text/plain, */*', 'application/problem+json'],
    ['text/plain, application/json, */*', 'application/problem+json'],
    ['text/html;q=0.5, application/json;q=0.9', 'application/problem+json'],
    ['text/html;q=0', 'application/problem+json'],
    ['text/event-stream', 'application/problem+json'],
  ]) {
    const response = await run(recover()(missing), { headers: { accept } });
    t.is(response.headers.get('content-type').split(';')[0], type, accept);
  }
});

test('no Accept, however odd or long, changes the status', async (t) => {
  const handler = recover()(missing);
  const isUnharmed = async (accept) => {
    const { status, reports } = await run(handler, { headers: { accept } });
    return status === 404 && reports.length === 0;
  };
  const unit = fc.constantFrom('text/', 'html', '*', '/', ';', 'q=', '0.', ',', '"', ' ', '\\', '+json');
  await holds(t, fc.asyncProperty(fc.string({ unit, maxLength: 30 }), isUnharmed));
  for (const run of ['"', ' ', ';', 'text/*,']) t.true(await isUnharmed(`text/html${run.repeat(500_000)}`));
});

test('the page escapes everything that a client may have written', async (t) => {
  const mark = '<img src=x>"&';
  const error = validationError([{ parameter: mark, detail: mark }], { detail: mark, code: mark });
  const page = await (await run(stack()(throwing(error)), { headers: { accept: BROWSER } })).text();
  t.false(page.includes('<img'));
  t.is(page.split('&lt;img src=x&gt;&quot;&amp;').length, 5);
  t.regex(page, /<h1>400 Bad Request<\/h1>.*Request: r-1/s);
});

test('plain text lists the fields, and shows control characters', async (t) => {
  const error = validationError([{ pointer: '/a', detail: 'Too small.' }], { detail: 'Bad \x1b[2J.' });
  const response = await run(stack()(throwing(error)), { headers: { accept: 'text/plain' } });
  t.is(
    await response.text(),
    '400 Bad Request\n\nBad \\x1b[2J.\n- /a: Too small.\n\nCode: invalid_body\nRequest: r-1\n',
  );
});

test('headers from inner layers survive every rendering', async (t) => {
  const kept = { 'retry-after': '3', 'set-cookie': ['a=1', 'b=2'], vary: 'Origin', etag: '"old"' };
  const inner = chainHandlers(
    (next) => async (request) => (await next(request)).with({ headers: kept }),
    basicAuth({ realm: 'shop', verify: () => undefined }),
  )(() => text('secret'));
  for (const [options, accept] of [
    [{ format: 'google' }],
    [{ format: () => ({}) }],
    [{ pages: { 401: () => text('Sign in') } }],
    [{}, BROWSER],
  ]) {
    const { status, headers, outcome } = await run(recover(options)(inner), { headers: { accept } });
    t.is(status, 401);
    t.regex(headers.get('www-authenticate'), /^Basic realm="shop"/);
    t.deepEqual(
      [headers.get('retry-after'), headers.getSetCookie(), headers.get('vary'), headers.get('etag')],
      ['3', ['a=1', 'b=2'], 'Origin, Accept', null],
    );
    t.is((await outcome).error.code, 'missing_credentials');
  }
});

test('a replayed refusal has the format of the first', async (t) => {
  const once = idempotency({ store: memoryStore(), scope: () => 'all', storeWhen: () => true });
  const handler = chainHandlers(stack({ format: 'google' }), once)(throwing(conflict('Taken.')));
  const send = () => run(handler, { method: 'POST', headers: { 'idempotency-key': 'k' } });
  const [first, second] = [await send(), await send()];
  t.is(second.headers.get('idempotent-replayed'), 'true');
  t.deepEqual(await second.json(), await first.json());
});

test("successes and a handler's own error bodies pass untouched, and synchronously", async (t) => {
  for (const own of [json({ ok: 1 }), json({ no: 1 }, { status: 400 })]) {
    const inner = recover({ format: 'google' })(() => own);
    await run((request) => {
      t.is(inner(request), own);
      return own;
    });
  }
});

test('an extension named "errors" that lists no fields is kept', async (t) => {
  const handler = recover({ format: 'jsonapi' })(() =>
    problem(400, 'No.', { extensions: { errors: [null] } }),
  );
  t.like((await (await run(handler)).json()).errors, [{ detail: 'No.', meta: { errors: [null] } }]);
});

test('bad options and a bad order are named', (t) => {
  t.throws(() => recover({ format: 'xml' }), { message: /"format" is "xml".*"google"/ });
  t.throws(() => recover({ pages: { 200: text } }), { message: /"pages".*400 to 599/ });
  t.throws(() => recover({ pages: { 404: text('a') } }), { message: /each value a handler/ });
  t.throws(() => recover({ exposeTo: true }), { message: /"exposeTo" is true/ });
  t.throws(() => recover({ exposeTo: ['localhost'] }), { message: /"exposeTo" has "localhost"/ });
  t.like(checkOrder(recover(), compress()), [{ outer: 'recover', inner: 'compress' }]);
});
