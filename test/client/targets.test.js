import { once } from 'node:events';
import http from 'node:http';
import { Readable } from 'node:stream';
import { circuitBreaker } from '@plyware/circuit-breaker';
import { addressesOf, broadcast, createClient, firstSuccess, upstream } from '@plyware/client';
import { json } from '@plyware/core';
import test from 'ava';
import { eventually } from '../support/async.js';
import { answer, gone, half, lookupOf, recording, reset, server, stall } from './support.js';

const servers = (t, ...replies) => Promise.all(replies.map((reply) => server(t, reply)));
const urlsOf = (list) => list.map(({ url }) => url);
const countsOf = (list) => list.map(({ seen }) => seen.length);
const over = (handler) => createClient({ handler });

test('in turn, each failure leads to the next target, with the body, until one succeeds', async (t) => {
  const list = await servers(t, reset, half, 503, answer('', { location: '7' }, 201), 200);
  const response = await over(firstSuccess([await gone(), ...urlsOf(list)])).put('/a/', {
    body: Readable.from(['x', 'y']),
  });
  t.is(response.location, `${list[3].url}/a/7`);
  t.deepEqual([countsOf(list), String(list[3].seen[0].body)], [[1, 1, 1, 1, 0], 'xy']);
});

test('with no success an answer is preferred to a connection failure', async (t) => {
  const list = await servers(t, reset, 404, reset);
  t.is((await t.throwsAsync(over(firstSuccess(urlsOf(list))).get('/'))).answer.status, 404);
  await t.throwsAsync(over(firstSuccess([await gone()])).get('/'), { code: 'upstream_unreachable' });
  const isSuccess = ({ status }) => status < 500;
  await t.throwsAsync(over(firstSuccess(urlsOf(list), { isSuccess })).get('/'));
  t.deepEqual(countsOf(list), [2, 2, 1]);
});

test('a POST moves on only while it has reached nobody, even in parallel', async (t) => {
  const list = await servers(t, 200, reset, 200);
  const breaker = circuitBreaker();
  breaker.open();
  const targets = [await gone(), breaker(upstream({ baseUrl: list[0].url })), list[1].url, list[2].url];
  await t.throwsAsync(over(firstSuccess(targets, { parallel: true })).post('/'), { code: 'upstream_reset' });
  t.deepEqual(countsOf(list), [0, 1, 0]);
  t.is((await over(firstSuccess(targets)).post('/', { headers: { 'idempotency-key': 'k' } })).status, 200);
});

test('a POST that was carried out does not move on because its redirect leads nowhere', async (t) => {
  const list = await servers(t, answer('', { location: await gone() }, 303), 200);
  await t.throwsAsync(over(firstSuccess(urlsOf(list))).post('/'), { code: 'upstream_redirect' });
  t.deepEqual(countsOf(list), [1, 0]);
});

test('in parallel the first success wins, and the others are cancelled', async (t) => {
  const list = await servers(t, stall, 500, stall);
  const pending = over(firstSuccess(urlsOf(list), { parallel: true })).get('/');
  await eventually(() => countsOf(list).every(Boolean));
  list[2].seen[0].res.end('third');
  t.is(await (await pending).text(), 'third');
  await eventually(() => list[0].seen[0].socket.destroyed);
});

test('a streamed body over the buffer goes whole to the first target, and is never broadcast', async (t) => {
  const list = await servers(t, 503, 200);
  const send = (make) =>
    over(make(urlsOf(list), { maxBufferBytes: 2 })).put('/', { body: Readable.from(['abc', 'def']) });
  await t.throwsAsync(send(firstSuccess), { code: 'upstream_error' });
  await t.throwsAsync(send(broadcast), { code: 'body_too_large' });
  t.deepEqual([countsOf(list), String(list[0].seen[0].body)], [[1, 0], 'abcdef']);
});

test('a broadcast reaches all, and succeeds only if enough do', async (t) => {
  const list = await servers(t, answer('first'), 500, 200);
  const send = (options) => over(broadcast(urlsOf(list), options)).post('/purge', { json: 1 });
  t.is((await t.throwsAsync(send())).answer.status, 500);
  t.is(await (await send({ minSuccesses: 2 })).text(), 'first');
  t.deepEqual(
    list.map(({ seen }) => seen.map(({ body }) => body).join('')),
    ['11', '11', '11'],
  );
});

/** Servers on one port of several loopback addresses. */
async function fleet(t, replies) {
  const members = {};
  let port = 0;
  for (const [address, reply] of Object.entries(replies)) {
    members[address] = [];
    const member = http.createServer(recording(members[address], [reply])).listen(port, address);
    t.teardown(() => member.close().closeAllConnections());
    await once(member, 'listening');
    port = member.address().port;
  }
  return { url: `http://fleet.test:${port}`, members };
}

test('the addresses of one name are tried in turn, under that name', async (t) => {
  const { url, members } = await fleet(t, { '127.0.0.2': reset, '127.0.0.3': answer('third') });
  const targets = addressesOf(`${url}/v1`, { lookup: lookupOf('127.0.0.2', '127.0.0.3') });
  t.is(await (await over(firstSuccess(targets)).get('/a')).text(), 'third');
  t.like(members['127.0.0.3'][0], { url: '/v1/a', headers: { host: new URL(url).host } });
});

test('a broadcast finds the addresses anew each time, and combine sees every result', async (t) => {
  const { url } = await fleet(t, { '127.0.0.4': 204, '127.0.0.5': reset });
  let lookup = lookupOf('127.0.0.4', '127.0.0.4');
  const targets = addressesOf(url, { lookup: (...given) => lookup(...given) });
  const combine = (results) => json(results.map(({ target, response }) => `${target} ${response.status}`));
  const api = over(broadcast(targets, { combine }));
  t.deepEqual(await (await api.post('/')).json(), ['127.0.0.4 204']);
  await t.throwsAsync(over(broadcast(targets, { minSuccesses: 2 })).post('/'), { code: 'upstream_too_few' });
  lookup = lookupOf('127.0.0.4', '127.0.0.5');
  t.deepEqual(await (await api.post('/')).json(), ['127.0.0.4 204', '127.0.0.5 502']);
});

test('a lookup that fails, finds nothing or never answers is upstream_unreachable', async (t) => {
  for (const lookup of [(_name, _options, callback) => callback(new Error('no')), lookupOf(), () => {}]) {
    const targets = addressesOf('http://fleet.test', { lookup, connectTimeoutMs: 5 });
    await t.throwsAsync(over(broadcast(targets)).get('/'), { code: 'upstream_unreachable' });
  }
});

test('bad targets are named', (t) => {
  t.throws(() => firstSuccess([]), { message: /one or more/ });
  t.throws(() => firstSuccess(['http://localhost', 'localhost']), { message: /target 2 must be/ });
  t.throws(() => broadcast([circuitBreaker()]), { message: /middleware where a handler belongs/ });
  t.throws(() => broadcast(['http://localhost'], { minSuccesses: 2 }), { message: /at most the 1 targets/ });
});
