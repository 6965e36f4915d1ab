import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import {
  chainHandlers,
  checkOrder,
  fakeClock,
  HttpError,
  inject,
  json,
  mapResponse,
  problem,
  redirect,
  stream,
  text,
  withValue,
} from '@plyware/core';
import { envelope, omitEmpty, prettyJson } from '@plyware/render';
import { retry } from '@plyware/retry';
import { timeout } from '@plyware/timeout';
import test from 'ava';
import { compile } from '../support/compiler.js';

const throwing = (value) => async () => {
  throw value;
};

test('a thrown response is the answer, passes the outer layers and is not reported', async (t) => {
  const mark = (next) => (request) =>
    mapResponse(next(request), (response) =>
      response.with({ headers: { 'x-error': String(response.error) } }),
    );
  const answer = await inject(chainHandlers(mark)(throwing(redirect('/login'))), { report: () => t.fail() });
  t.deepEqual(
    [answer.status, answer.headers.get('location'), answer.headers.get('x-error')],
    [302, '/login', 'undefined'],
  );

  const streamed = stream(new Blob(['tea']).stream(), { status: 403 });
  t.is(await (await inject(throwing(streamed))).text(), 'tea');
});

test('request.origin is the origin as a browser writes it', async (t) => {
  const originOf = async (options) => (await inject(({ origin }) => text(origin), options)).text();
  t.is(await originOf({ url: 'https://Shop.Example:443/cart' }), 'https://shop.example');
  t.is(await originOf({ headers: { host: '[::1]:3000' } }), 'http://[::1]:3000');
  t.is(await originOf({ headers: { host: 'shop.example/path' } }), '');
});

test('what a replacer takes out of JSON stays out when a layer renders it again', async (t) => {
  const replacer = (key, value) =>
    key === 'password' ? undefined : typeof value === 'bigint' ? `${value}` : value;
  const response = json({ id: 2n ** 60n, password: 'x' }, { replacer, status: 201 });
  t.deepEqual([response.status, response.body], [201, '{"id":"1152921504606846976"}']);
  t.deepEqual(response.value, { id: '1152921504606846976' });
  t.is(json({ a: 1, b: 2 }, { replacer: ['b'] }).body, '{"b":2}');
  t.throws(() => json({}, { replacer: 'password' }), { message: /replacer must be a function or a list/ });
  t.throws(() => text('', { replacer }), { message: /no option "replacer"/ });
});

test('escapeHtml leaves nothing that ends a script element, also through layers that rewrite JSON', async (t) => {
  const value = { note: '</script><!-- & \u2028\u2029' };
  const handler = () => json(value, { escapeHtml: true });
  t.deepEqual(JSON.parse(handler().body), value);
  for (const layer of [chainHandlers(), prettyJson(), envelope(), omitEmpty()])
    t.notRegex(await (await inject(layer(handler))).text(), /[<>&\u2028\u2029]/);
});

test('false and undefined in a chain are layers that are switched off', async (t) => {
  const stack = chainHandlers(false, withValue('a', 1), undefined, withValue('b', 2));
  t.deepEqual(await (await inject(stack(({ context }) => json(context)))).json(), { a: 1, b: 2 });
  t.deepEqual(checkOrder(stack), []);
  t.throws(() => chainHandlers(false, 7), { message: /layer 2 is 7/ });
});

test('inject takes the context that outer layers would give', async (t) => {
  const answer = await inject(({ context }) => text(context.user.name), {
    context: { user: { name: 'Ann' } },
  });
  t.is(await answer.text(), 'Ann');
});

test('a fake clock calls its timers in order, at their own times', (t) => {
  const clock = fakeClock();
  const calls = [];
  for (const ms of [30, 10, 99]) clock.after(ms, () => calls.push(clock.now()));
  clock.after(20, () => t.fail())();
  clock.advance(50);
  t.deepEqual([calls, clock.now(), clock.pending], [[10, 30], 50, 1]);
  t.throws(() => clock.advance(), { instanceOf: RangeError });
});

test('advanceAsync lets waits that follow each other elapse', async (t) => {
  const clock = fakeClock();
  let tries = 0;
  const handler = () => (++tries === 1 ? problem(503) : new Promise(() => {}));
  const answer = inject(chainHandlers(timeout({ ms: 60_000, clock }), retry({ clock }))(handler));
  await clock.advanceAsync(60_000);
  t.deepEqual([(await answer).status, tries], [504, 2]);
});

test('an error says what it is through toHttpError(), and a 5xx is still reported', async (t) => {
  const errorFor = (shown) => Object.assign(new Error('internal'), { toHttpError: () => shown });
  const reports = [];
  const report = (error) => reports.push(error);
  const sold = await inject(throwing(errorFor(new HttpError(409, 'Sold out.'))), { report });
  t.like(await sold.json(), { status: 409, detail: 'Sold out.' });

  const faults = [errorFor(new HttpError(503)), errorFor({ status: 404 })];
  t.is((await inject(throwing(faults[0]), { report })).status, 503);
  t.is((await inject(throwing(faults[1]), { report })).status, 500);
  t.deepEqual(reports, faults);
});

test('NODE_DEBUG=plyware prints each exchange without its secrets', async (t) => {
  const program = `
    import { redirect } from '@plyware/core';
    import { serve } from '@plyware/node';
    const answer = redirect('/next?token=hush1', { headers: { 'set-cookie': 'id=hush2' } });
    const server = await serve(() => answer, { port: 0 });
    const headers = { authorization: 'Bearer hush3', 'x-api-key': 'hush4', 'x-shop': 'tea' };
    await fetch(server.url + '/orders?page=2&password=hush5', { headers, redirect: 'manual' });
    await server.close();`;
  const run = (NODE_DEBUG) =>
    promisify(execFile)(process.execPath, ['--input-type=module', '-e', program], {
      env: { ...process.env, NODE_DEBUG },
    });
  const [on, off] = await Promise.all([run('plyware'), run('')]);
  t.regex(
    on.stderr,
    /#1 > GET \/orders\?page=2&password=REDACTED\n[\s\S]*x-shop: tea[\s\S]*#1 < 302, 0 bytes/,
  );
  t.notRegex(on.stderr, /hush/);
  t.is(off.stderr, '');
});

test('the types follow layers that may be off, and an injected context', async (t) => {
  t.is(await compile([new URL('types/switched-off.ts', import.meta.url)]), '');
});
