import { AsyncLocalStorage } from 'node:async_hooks';
import { readFileSync } from 'node:fs';
import { Readable } from 'node:stream';
import { inspect } from 'node:util';
import {
  chainHandlers,
  checkOrder,
  defineMiddleware,
  HttpError,
  inject,
  json,
  problem,
  redirect,
  sse,
  stream,
} from '@plyware/core';
import { serve } from '@plyware/node';
import test from 'ava';
import pino from 'pino';
import { compile } from '../support/compiler.js';

const named = (name, rules) => defineMiddleware({ name, ...rules }, (next) => next);

test('a rule fires on either name of a layer', (t) => {
  for (const name of ['auth', 'basicAuth'])
    t.is(
      checkOrder(named('auth', { alias: 'basicAuth' }), named('mine', { outside: { [name]: 'harm' } }))
        .length,
      1,
    );
});

test('a misspelt name in a rule is a mistake, and that of an absent layer is not', (t) => {
  const check = (written, present) =>
    checkOrder(named('mine', { inside: { [written]: 'harm' } }), named(present));
  for (const [written, meant] of [
    ['cros', 'cors'],
    ['rate-limit', 'rateLimit'],
    ['tennant', 'tenant'],
  ])
    t.regex(check(written, meant)[0].message, new RegExp(`"${written}".*Did you mean "${meant}"`));
  t.deepEqual([...check('tenant', 'cors'), ...check('timer', 'timed')], []);
});

test('nothing of a shared response can be changed', (t) => {
  const extensions = { errors: [{ detail: 'a' }] };
  const shared = problem(403, 'No.', { extensions }).with({ headers: { a: 'b' } });
  const { headers, error } = shared;
  for (const target of [shared, headers, error, error.extensions.errors[0]])
    t.throws(() => Object.assign(target, { status: 404 }), { instanceOf: TypeError });
  headers.flat.push('c', 'd');
  t.false(headers.has('c'));
  t.false(Object.isFrozen(extensions.errors));
});

test('a logger can mark and serialise the error of a refusal', (t) => {
  t.like(pino.stdSerializers.err(problem(403, 'No.').error), { status: 403, detail: 'No.' });
});

test('what clients see of an error cannot be changed once it is thrown', async (t) => {
  const shared = new HttpError(403);
  await inject(() => Promise.reject(shared));
  shared.status = 404;
  t.is((await inject(() => Promise.reject(shared))).status, 403);
  t.throws(() => Object.assign(shared.extensions, { user: 'ada' }));
});

test('an error is printed the same after it was thrown', async (t) => {
  class SoldOut extends HttpError {}
  const error = new SoldOut(409, 'None left.', { cause: 'stock', extensions: { left: 0 } });
  const before = inspect(error);
  await inject(() => Promise.reject(error));
  t.is(inspect(error), before);
});

test("streams and listeners run in their request's async context", async (t) => {
  const storage = new AsyncLocalStorage();
  async function* chunks() {
    yield `${storage.getStore()}`;
    yield `${storage.getStore()}`;
  }
  const makers = {
    '/generator': () => stream(chunks()),
    '/readable': () => stream(Readable.from(chunks())),
    '/sse': () => sse(chunks()),
  };
  const finished = [];
  const handler = (request) =>
    storage.run(request.path, () => {
      finished.push(new Promise((resolve) => request.onFinish(() => resolve(storage.getStore()))));
      return makers[request.path]();
    });
  const server = await serve(handler, { port: 0 });
  t.teardown(() => server.close());
  for (const path of Object.keys(makers)) {
    const body = await (await fetch(new URL(path, server.url))).text();
    t.is(body.replace(/data: |\n/g, ''), path + path);
  }
  t.deepEqual(await Promise.all(finished), Object.keys(makers));
});

test('redirect() encodes half an emoji as a URL does', (t) => {
  t.is(redirect('/a\ud83d/😀').headers.get('location'), new URL('http://x/a\ud83d/😀').pathname);
});

test('inject() sends a FormData, a Blob and an ArrayBuffer as fetch does', async (t) => {
  const echo = async (request) => json([request.headers.get('content-type'), await request.text()]);
  const sent = async (body) => (await inject(echo, { method: 'POST', body })).json();
  const form = new FormData();
  form.set('name', 'Ann');
  const [type, body] = await sent(form);
  t.is((await new Response(body, { headers: { 'content-type': type } }).formData()).get('name'), 'Ann');
  t.deepEqual(await sent(new Blob(['a,b'], { type: 'text/csv' })), ['text/csv', 'a,b']);
  t.deepEqual(await sent(new Uint8Array([104, 105]).buffer), [null, 'hi']);
});

test('contexts are inferred, and a forgotten layer is named in the first line', async (t) => {
  const files = ['inference', 'forgotten', 'by-hand'].map(
    (name) => new URL(`types/${name}.ts`, import.meta.url),
  );
  const firstLines = (await compile(files)).split('\n').filter((line) => /^\S/.test(line));
  t.is(firstLines.length, readFileSync(files[1], 'utf8').match(/\/\/ forgets user/g).length);
  for (const line of firstLines) t.regex(line, /forgotten\.ts.*\buser\b/);
});

test("a library's wrapper around the abort is no fault, whatever it calls the error inside", async (t) => {
  const wrap = (fields) => Object.assign(new Error('query failed'), fields);
  for (const [make, expected] of [
    [(cause) => wrap({ cause }), [504, 0]],
    [(cause) => wrap({ driverError: new Error('ended', { cause }) }), [504, 0]],
    [(cause) => wrap({ sql: 'select 1', originalError: wrap({ inner: cause }) }), [504, 0]],
    [() => wrap({ driverError: new Error('disk full') }), [500, 1]],
  ]) {
    const reports = [];
    const failing = chainHandlers()(({ scope }) => Promise.reject(make(scope.reason)));
    function timedOut(request) {
      const scope = request.scope.fork();
      scope.abort(new HttpError(504));
      return failing(request.with({ scope }));
    }
    const { status } = await inject(timedOut, { report: (error) => reports.push(error) });
    t.deepEqual([status, reports.length], expected, String(make));
  }
});
