import { cp, mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { chainHandlers, HttpError, inject, json, mapResponse, problem } from '@plyware/core';
import test from 'ava';
import createError from 'http-errors';

async function run(handler, options) {
  const reports = [];
  const response = await inject(handler, { report: (error) => reports.push(error), ...options });
  return { ...response, reports };
}
const throwing = (error) => () => {
  throw error;
};
const mark = (next) => (request) =>
  mapResponse(next(request), (response) => response.with({ headers: { seen: 'yes' } }));

for (const [kind, fail] of [
  ['throw', throwing],
  ['rejection', (error) => () => Promise.reject(error)],
]) {
  test(`a ${kind} is a bare 500 that outer layers see and that is reported once`, async (t) => {
    const error = new Error('password=secret');
    const response = await run(chainHandlers(mark, mark)(fail(error)));
    t.is(response.headers.get('seen'), 'yes');
    t.is(response.headers.get('content-type'), 'application/problem+json');
    t.deepEqual(await response.json(), {
      title: 'Internal Server Error',
      status: 500,
      code: 'internal_server_error',
    });
    t.deepEqual(response.reports, [error]);
    t.is((await response.outcome).error, error);
  });
}

test('an HttpError keeps its status, code, headers and extensions, and hides its cause', async (t) => {
  const options = {
    code: 'sold_out',
    headers: { 'Retry-After': 5 },
    extensions: { left: 0, status: 1 },
    cause: 'x',
  };
  for (const handler of [
    throwing(new HttpError(409, 'None left.', options)),
    () => problem(409, 'None left.', options),
  ]) {
    const response = await run(handler);
    t.is(response.headers.get('retry-after'), '5');
    t.deepEqual(await response.json(), {
      title: 'Conflict',
      status: 409,
      code: 'sold_out',
      detail: 'None left.',
      left: 0,
    });
    t.deepEqual(response.reports, []);
  }
});

test('an error from http-errors keeps its status, and one that merely has a status does not', async (t) => {
  t.like(await (await run(throwing(createError(404, 'Gone fishing')))).json(), {
    status: 404,
    detail: 'Gone fishing',
  });
  t.is((await run(throwing(createError(503)))).status, 503);
  t.is((await run(throwing(Object.assign(new Error('upstream'), { status: 401 })))).status, 500);
});

test('any thrown value is a 500, even an HttpError that cannot be serialised', async (t) => {
  for (const value of [undefined, null, 'text', new HttpError(400, 'x', { extensions: { big: 1n } })]) {
    const { status, reports } = await run(throwing(value));
    t.deepEqual([status, reports.length], [500, 1]);
  }
});

test('returning something else than a response is a 500 whose report says so', async (t) => {
  const cases = [
    [undefined, /`return` missing/],
    [{ ok: true }, /Wrap it in json/],
    [new Response('x'), /fromFetch/],
  ];
  for (const [value, advice] of cases) {
    const { status, reports } = await run(async () => value);
    t.is(status, 500);
    t.regex(reports[0].message, advice);
  }
});

test('an error past the point of no return does not claim that nothing was stored', async (t) => {
  const response = await run((request) => {
    request.scope.finalize();
    throw new Error('after the commit');
  });
  t.like(await response.json(), { status: 500, code: 'commit_unknown' });
});

test('past the point of no return, a thrown 503 does not invite the client to repeat', async (t) => {
  const after = (error) =>
    run((request) => {
      request.scope.finalize();
      throw error;
    });
  const busy = new HttpError(503, 'Try again.', { headers: { 'retry-after': 1 } });
  const response = await after(busy);
  t.like(await response.json(), { status: 500, code: 'commit_unknown' });
  t.deepEqual([response.headers.get('retry-after'), response.reports], [null, [busy]]);
  t.is((await after(new HttpError(403))).status, 403);
});

test('work that stops because of the signal is not reported', async (t) => {
  const response = await run(async (request) => {
    const scope = request.scope.fork();
    scope.abort(new HttpError(504));
    return chainHandlers()(({ signal }) => sleep(60_000, null, { signal }))(request.with({ scope }));
  });
  t.deepEqual([response.status, response.reports], [504, []]);
});

test.serial('the default report is one entry on stderr that a client cannot forge', async (t) => {
  const { error } = console;
  const lines = [];
  console.error = (line) => lines.push(line);
  t.teardown(() => Object.assign(console, { error }));
  await inject(throwing(new Error('a\nplyware: fake\x1b[0m')), { url: '/x?token=secret' });
  await inject(throwing(new Error('first')), { report: throwing(new Error('broken reporter')) });
  t.regex(lines[0], /^plyware: error in GET \/x: Error: a\n +plyware: fake\\x1b/);
  t.regex(lines[1], /first.*broken reporter/s);
  t.is(lines.length, 2);
});

test('two copies of core work together', async (t) => {
  const folder = await mkdtemp(join(tmpdir(), 'plyware-copy-'));
  t.teardown(() => rm(folder, { recursive: true }));
  await cp(new URL('../../shared/core/dist', import.meta.url), folder, { recursive: true });
  await writeFile(join(folder, 'package.json'), '{"type":"module"}');
  const other = await import(pathToFileURL(join(folder, 'index.js')));

  t.not(other.json, json);
  t.true(new other.HttpError(404) instanceof HttpError);
  t.false(new HttpError(404) instanceof class extends HttpError {});
  const stack = other.chainHandlers(mark, other.withValue('a', 1));
  t.deepEqual(await (await run(stack(({ context }) => other.json(context)))).json(), { a: 1 });
  t.is((await run(throwing(new other.HttpError(404, 'x', { headers: { a: 'b' } })))).headers.get('a'), 'b');
});
