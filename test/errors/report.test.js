import { Readable } from 'node:stream';
import { chainHandlers, inject, stream } from '@plyware/core';
import { notFound, recover } from '@plyware/errors';
import { requestId } from '@plyware/request-id';
import { timeout } from '@plyware/timeout';
import test from 'ava';
import fc from 'fast-check';
import { deferred, eventually, fakeClock } from '../support/async.js';
import { holds } from '../support/seeded.js';
import { call, start } from '../support/server.js';
import { run, throwing } from './failing.js';

function captureStderr(t) {
  const { error } = console;
  const lines = [];
  console.error = (line) => lines.push(line);
  t.teardown(() => Object.assign(console, { error }));
  return lines;
}

function collecting(options) {
  const entries = [];
  const layer = recover({ ...options, report: (_error, _request, entry) => entries.push(entry) });
  return { entries, stack: chainHandlers(requestId(), layer) };
}

async function entryFor(error, request, options) {
  const { entries, stack } = collecting(options);
  await run(stack(throwing(error)), request);
  return entries[0];
}

test.serial('the default report is one text entry that a client cannot forge', async (t) => {
  const lines = captureStderr(t);
  const handler = chainHandlers(requestId(), recover())(throwing(new Error('a\nplyware: b\x1b[2J')));
  await inject(handler, { url: '/a?token=hunter2&page=1', headers: { 'x-request-id': 'r-1' } });
  t.is(lines.length, 1);
  const [first, ...rest] = lines[0].split('\n');
  t.is(first, 'plyware: error in GET /a?token=REDACTED&page=1 (request r-1): Error: a');
  t.is(rest[0], '  plyware: b\\x1b[2J');
  t.regex(rest[1], /^ {4}at .*report\.test\.js/);
});

test.serial('the JSON report is one line', async (t) => {
  const lines = captureStderr(t);
  const error = Object.assign(new RangeError('a\n\u2028b', { cause: 'why' }), { code: 'E1', size: 2n });
  await run(chainHandlers(requestId(), recover({ report: 'json' }))(throwing(error)), { method: 'PUT' });
  t.regex(lines[0], /^[ -~]+$/);
  t.like(JSON.parse(lines[0]), {
    level: 'error',
    method: 'PUT',
    requestId: 'r-1',
    remoteAddress: '127.0.0.1',
    error: {
      name: 'RangeError',
      message: 'a\n\u2028b',
      fields: { code: 'E1', size: '2' },
      cause: { message: 'why' },
    },
  });
});

test.serial('a reporter that fails costs neither the answer nor the report, and leaks nothing', async (t) => {
  const lines = captureStderr(t);
  for (const report of [throwing(new Error('down')), () => Promise.reject(new Error('down'))]) {
    t.is((await run(recover({ report })(throwing(new Error('boom password=hunter2'))))).status, 500);
    await eventually(() => lines.length > 0);
    t.regex(lines.pop(), /reporter failed.*boom password=REDACTED.*down/s);
  }
});

test("without `report`, the server's reporter stays in charge", async (t) => {
  const error = new Error('boom');
  t.deepEqual((await run(recover()(throwing(error)))).reports, [error]);
});

test('a function hears once of the error itself, and never of a refusal', async (t) => {
  const heard = [];
  const layer = recover({ report: (error, { path }) => heard.push([error, path]) });
  const error = new Error('boom');
  t.deepEqual((await run(layer(throwing(error)), { url: '/a' })).reports, []);
  await run(layer(throwing(notFound())));
  t.deepEqual(heard, [[error, '/a']]);
});

test('credentials are masked in messages, fields and causes', async (t) => {
  const cause = Object.assign(new Error('redis://app:secret-1@cache'), {
    config: { headers: { Authorization: 'Bearer secret-2' }, licence: 'secret-3', url: '/kept' },
    socket: new (class Socket {
      raw = 'secret-4';
    })(),
  });
  const error = new AggregateError([cause, { password: 'secret-5' }], 'both failed');
  const entry = JSON.stringify(await entryFor(error, {}, { redact: ['licence'] }));
  t.notRegex(entry, /secret-\d/);
  t.regex(entry, /both failed.*@cache.*\/kept/);
});

test("the request's own credentials are masked even with no name beside them", async (t) => {
  const headers = {
    authorization: `Basic ${btoa('ada:secret-1')}`,
    cookie: 'theme=dark; sid=secret-2',
    'x-api-key': 'secret-3',
  };
  const error = Object.assign(new Error('dark secret-1 secret-2 secret-3'), { given: ['secret-4'] });
  const entry = await entryFor(error, { headers, url: '/?access_token=secret-4' });
  t.is(entry.error.message, 'dark REDACTED REDACTED REDACTED');
  t.notRegex(JSON.stringify(entry), /secret-\d/);
});

test('errors that come after the answer reach the same reporter', async (t) => {
  const { entries, stack } = collecting();
  const [clock, work] = [fakeClock(), deferred()];
  const answer = run(chainHandlers(stack, timeout({ ms: 1, clock }))(() => work.promise));
  clock.advance(1);
  t.is((await answer).status, 504);
  work.reject(new Error('late'));

  async function* broken() {
    yield 'start';
    throw new Error('midway');
  }
  const { url, reports } = await start(
    t,
    stack(() => stream(Readable.from(broken()))),
  );
  await t.throwsAsync(call(url));
  await eventually(() => entries.length === 2);
  t.deepEqual(
    entries.map(({ error }) => error.message),
    ['late', 'midway'],
  );
  t.true(entries.every((entry) => entry.requestId));
  t.deepEqual(reports, []);
});

test('any thrown value, with any credentials, gives an entry', async (t) => {
  const property = fc.asyncProperty(fc.anything({ withBigInt: true }), fc.string(), async (value, text) => {
    const headers = { cookie: text, authorization: `Basic ${text}` };
    return typeof (await entryFor(value, { headers, url: `/?token=${text}` })).error.message === 'string';
  });
  await holds(t, property);

  const circular = new Error('x'.repeat(2_000_000));
  circular.cause = circular;
  const headers = { cookie: Array.from({ length: 20_000 }, (_, at) => `a=xxxxxxxx${at}`).join(';') };
  t.is((await entryFor(circular, { headers })).error.message.length, 8192);
  const hostile = Object.defineProperty(new Error(), 'cause', { get: throwing(new Error('getter')) });
  t.is((await entryFor(hostile)).error.message, '[unreadable]');
});
