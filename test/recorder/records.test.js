import { once } from 'node:events';
import { PassThrough } from 'node:stream';
import { HttpError, inject, json, stream, text } from '@plyware/core';
import { recorder } from '@plyware/recorder';
import test from 'ava';
import { call, open, start } from '../support/server.js';
import { recording, recordOf } from './recording.js';

const hello = () => text('héllo');

test('by default a record has the facts, and no headers or bodies', async (t) => {
  const { layer, recorded } = recording({ headers: undefined, bodies: undefined });
  function handler(request) {
    request.annotate({ route: '/orders' });
    return text('héllo', { status: 201 });
  }
  const { url, port } = await start(t, layer(handler));
  await call(`${url}/orders?a=1`, { method: 'POST', body: 'x' });
  const { startTime, headMs, totalMs, ...rest } = await recorded;
  t.true(startTime <= Date.now() && headMs >= 0 && totalMs >= headMs);
  t.deepEqual(rest, {
    method: 'POST',
    url: '/orders?a=1',
    protocol: 'http',
    host: `127.0.0.1:${port}`,
    httpVersion: '1.1',
    ip: '127.0.0.1',
    status: 201,
    bytes: 6,
    aborted: false,
    annotations: { route: '/orders' },
    request: {},
    response: {},
  });
});

test('no secret is in a record, and the exchange itself keeps them', async (t) => {
  async function login(request) {
    const { password } = await request.json();
    request.annotate({ apiKey: password });
    const headers = {
      'set-cookie': [`a=${password}`, `b=${password}`],
      location: `/#access_token=${password}`,
    };
    return json({ accessToken: password, iban: password }, { headers });
  }
  const { layer, recorded } = recording({ redact: ['iban'] });
  const answer = await inject(layer(login), {
    method: 'POST',
    url: 'https://ada:hunter2@api.example/login?api_key=hunter2',
    headers: { authorization: 'Bearer hunter2', cookie: 'sid=hunter2', accept: '*/*' },
    body: { name: 'ada', password: 'hunter2' },
  });
  const record = await recorded;
  t.deepEqual(await answer.json(), { accessToken: 'hunter2', iban: 'hunter2' });
  t.notRegex(JSON.stringify(record), /hunter2/);
  t.like(record.request, {
    headers: { authorization: 'Bearer REDACTED', accept: '*/*' },
    body: { content: '{"name":"ada","password":"REDACTED"}' },
  });
  t.like(record.response.headers, { 'set-cookie': 'REDACTED, REDACTED', 'content-length': '42' });
});

test('a long header is cut', async (t) => {
  const record = await recordOf(hello, { headers: { 'x-long': 'a'.repeat(9000) } });
  t.is(record.request.headers['x-long'], `${'a'.repeat(2048)}...`);
});

test('the error behind a response is recorded as masked text', async (t) => {
  const failing = (error) => recordOf(() => Promise.reject(error), { report() {} });
  t.like(await failing(new Error('no route to redis://:pw@cache')), {
    status: 500,
    error: 'Error: no route to redis://REDACTED@cache',
  });
  t.regex((await failing(new HttpError(404, 'No such order.'))).error, /No such order/);
});

test('a client that leaves before the answer is recorded as 499', async (t) => {
  const record = await recordOf(() => new Promise(() => {}), { signal: AbortSignal.abort() });
  t.like(record, { status: 499, aborted: true, bytes: 0, headMs: undefined });
  t.deepEqual(record.response, {});
});

test('a live stream is not held back, and is recorded as far as the client stayed', async (t) => {
  const { layer, recorded } = recording();
  const source = new PassThrough();
  const response = await open(
    (
      await start(
        t,
        layer(() => stream(source)),
      )
    ).url,
  );
  for (const chunk of ['one', 'two']) {
    source.write(chunk);
    t.is(String((await once(response, 'data'))[0]), chunk);
  }
  response.destroy();
  t.like(await recorded, {
    aborted: true,
    bytes: 6,
    response: { body: { content: 'onetwo', truncated: true } },
  });
  t.true(source.destroyed);
});

test('a request that an outer layer tries twice is recorded once, and can be read twice', async (t) => {
  const records = [];
  const echo = async (request) => text(await request.text());
  const inner = recorder({ onRecord: (record) => records.push(record), bodies: true })(echo);
  await inject((request) => inner(request).then(() => inner(request)), { method: 'POST', body: 'again' });
  t.is(records.length, 1);
  t.like(records[0], { request: { body: { content: 'again' } }, response: { body: { content: 'again' } } });
});

test('skip leaves a request out, and so does a skip that fails', async (t) => {
  const [urls, reports] = [[], []];
  const skip = ({ path }) => JSON.parse(path.slice(1));
  const handler = recorder({ onRecord: ({ url }) => urls.push(url), skip })(hello);
  for (const url of ['/true', '/false', '/broken'])
    t.is((await inject(handler, { url, report: (error) => reports.push(error) })).status, 200);
  t.deepEqual([urls, reports.length], [['/false'], 1]);
});

test('an onRecord that fails is reported, and the client never knows', async (t) => {
  for (const onRecord of [() => JSON.parse('{'), async () => JSON.parse('{')]) {
    const reported = new Promise((report) => {
      inject(recorder({ onRecord })(hello), { report }).then(({ status }) => t.is(status, 200));
    });
    t.true((await reported) instanceof SyntaxError);
    await new Promise(setImmediate);
  }
});

test('bad options are refused by name', (t) => {
  t.throws(() => recorder({}), { message: /"onRecord" is missing/ });
  t.throws(() => recorder({ onRecord() {}, maxBodyBytes: 10 }), { message: /needs `bodies: true`/ });
});
