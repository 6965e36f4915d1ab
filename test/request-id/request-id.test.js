import { gunzipSync } from 'node:zlib';
import { accessLog } from '@plyware/access-log';
import { compress } from '@plyware/compress';
import { chainHandlers, checkOrder, HttpError, inject, json, problem, text } from '@plyware/core';
import { requestId } from '@plyware/request-id';
import { timeout } from '@plyware/timeout';
import test from 'ava';
import fc from 'fast-check';
import { deferred, fakeClock } from '../support/async.js';
import { holds } from '../support/seeded.js';
import { call, start } from '../support/server.js';

const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/;
const echo = ({ context }) => text(context.requestId);
const sending = (id) => ({ headers: { 'x-request-id': id }, report() {} });
const throwing = (error) => () => {
  throw error;
};

test('each request gets a new id, the same in the context and the response', async (t) => {
  const { url } = await start(t, requestId()(echo));
  const [first, second] = [await call(url), await call(url)];
  t.regex(first.text, UUID);
  t.is(first.headers['x-request-id'], first.text);
  t.not(first.text, second.text);
});

test('well-formed ids are kept', async (t) => {
  for (const id of ['a', 'Root=1-67891233-abcdef;Sampled=1', '|4bf92f.00f067.', 'q+/w==', 'x'.repeat(200)]) {
    t.is(await (await inject(requestId()(echo), sending(id))).text(), id);
  }
});

test('any other id is replaced, also in the header that inner layers see', async (t) => {
  const handler = requestId()(({ headers }) => text(headers.get('x-request-id')));
  for (const id of ['', 'a b', 'one, two', '<b>', 'a"b', 'é', 'x'.repeat(201), 'x'.repeat(5_000_000)]) {
    const response = await inject(handler, sending(id));
    t.regex(await response.text(), UUID);
    t.is(response.headers.get('x-request-id'), await response.text());
  }
});

test('whatever is sent, the id needs no escaping', async (t) => {
  const property = fc.asyncProperty(fc.string(), async (id) => {
    const response = await inject(requestId()(echo), sending(id));
    return response.status === 200 && /^[^\s"'<>&\\]+$/.test(await response.text());
  });
  await holds(t, property);
});

test('trustIncoming decides whose ids are taken', async (t) => {
  t.regex(await (await inject(requestId({ trustIncoming: false })(echo), sending('a'))).text(), UUID);
  const handler = requestId({ trustIncoming: ({ ip }) => ip === '10.0.0.1' })(echo);
  t.is(await (await inject(handler, { ...sending('a'), ip: '10.0.0.1' })).text(), 'a');
  t.regex(await (await inject(handler, sending('a'))).text(), UUID);
});

test('the header and the generator can be chosen', async (t) => {
  const handler = requestId({ header: 'X-Trace', generate: () => 'made' })(echo);
  t.is((await inject(handler, sending('other'))).headers.get('x-trace'), 'made');
  t.is(await (await inject(handler, { headers: { 'x-trace': 'given' } })).text(), 'given');
});

test('a callback that fails is reported, and the request goes on with a UUID', async (t) => {
  for (const options of [
    { trustIncoming: false, generate: () => 'a\nb' },
    { trustIncoming: false, generate: throwing(new Error('generate')) },
    { trustIncoming: async () => false },
  ]) {
    const reports = [];
    const report = (error) => reports.push(error.message);
    t.regex(await (await inject(requestId(options)(echo), { ...sending('a'), report })).text(), UUID);
    t.regex(reports.join(), /generate|trustIncoming/);
  }
});

test('a second layer keeps the id of the first', async (t) => {
  const response = await inject(chainHandlers(requestId(), requestId({ header: 'x-other' }))(echo));
  t.is(response.headers.get('x-other'), response.headers.get('x-request-id'));
});

test('the id reaches the body of every kind of error, once', async (t) => {
  const stack = chainHandlers(requestId(), (next) => async (request) => next(request));
  for (const handler of [
    () => problem(404),
    () => problem(400, '"requestId":', { extensions: { upstream: { requestId: 'theirs' } } }),
    throwing(new HttpError(409)),
    throwing(new Error('boom')),
    () => Promise.reject(),
    () => undefined,
  ]) {
    const response = await inject(stack(handler), sending('r-1'));
    t.is((await response.json()).requestId, 'r-1');
    t.is((await response.text()).split('r-1').length, 2);
  }
});

test('a constant refusal gets the id of each request', async (t) => {
  const refusal = problem(403);
  const handler = requestId()(() => refusal);
  for (const id of ['a', 'b']) t.is((await (await inject(handler, sending(id))).json()).requestId, id);
});

test('the id is in an error body that compress has coded', async (t) => {
  const detail = 'long '.repeat(1000);
  const { url } = await start(
    t,
    chainHandlers(requestId(), compress())(() => problem(400, detail)),
  );
  const { body, headers } = await call(url, { headers: { 'accept-encoding': 'gzip' } });
  t.like(JSON.parse(gunzipSync(body)), { detail, requestId: headers['x-request-id'] });
});

test('the id is in the answer of a timeout', async (t) => {
  const clock = fakeClock();
  const stack = chainHandlers(requestId(), timeout({ ms: 5, clock }));
  const answer = inject(
    stack(() => deferred().promise),
    sending('r-1'),
  );
  clock.advance(5);
  t.like(await (await answer).json(), { code: 'timeout', requestId: 'r-1' });
});

test("a handler's own error body, and its own requestId member, are left alone", async (t) => {
  const own = requestId()(() => json({ no: 1 }, { status: 400 }));
  t.is(await (await inject(own)).text(), '{"no":1}');
  const named = requestId()(() => problem(409, 'Taken.', { extensions: { requestId: 7 } }));
  t.is((await (await inject(named)).json()).requestId, 7);
});

test('the id reaches a log on either side', async (t) => {
  const ids = [];
  const log = () => accessLog({ logger: { info: (entry) => ids.push(entry.requestId) } });
  await inject(chainHandlers(log(), requestId(), log())(echo), sending('r-1'));
  t.deepEqual(ids, ['r-1', 'r-1']);
});

test.serial('the id is in the report on stderr', async (t) => {
  const { error } = console;
  const lines = [];
  console.error = (line) => lines.push(line);
  t.teardown(() => Object.assign(console, { error }));
  await inject(requestId()(throwing(new Error('boom'))), { headers: { 'x-request-id': 'r-1' } });
  t.regex(lines[0], /^plyware: error in GET \/ \(request r-1\): Error: boom/);
});

test('bad options and a bad order are named', (t) => {
  t.throws(() => requestId({ header: 'a b' }), { message: /@plyware\/request-id: option "header"/ });
  t.like(checkOrder(timeout({ ms: 1 }), requestId()), [{ outer: 'timeout', inner: 'requestId' }]);
});
