import http from 'node:http';
import test from 'ava';
import { eventually, fakeClock } from '../support/async.js';
import { listen } from '../support/server.js';
import { issuerKey, service } from './tokens.js';

const [first, second] = [issuerKey('first'), issuerKey('second')];
const UNKNOWN = "401 The token's key is not known.";
const DOWN = '503 Tokens cannot be checked at the moment.';

const publish =
  (...keys) =>
  (response) =>
    response.end(JSON.stringify({ keys: keys.map(({ jwk }) => jwk) }));
const fail = (response) => response.writeHead(500).end();
const hang = () => {};

/** A service and its key server, which gives whatever `keys.answer` is set to. */
async function withKeyServer(t, answer = publish(first)) {
  const keys = { answer, fetches: 0 };
  const server = http.createServer((_, response) => {
    keys.fetches++;
    keys.answer(response);
  });
  const { url } = await listen(t, server);
  const clock = fakeClock();
  return {
    keys,
    server,
    clock,
    ...service({ jwks: `${url}/jwks?key=hunter2`, algorithms: ['ES256'], clock }),
  };
}

test('requests that come together share one fetch, and later ones need none', async (t) => {
  const { keys, outcome, clock } = await withKeyServer(t);
  const token = await first.sign();
  t.is(await outcome('malformed'), '401 The token is malformed.');
  t.is(keys.fetches, 0);
  t.deepEqual(await Promise.all([token, token, token].map(outcome)), ['ann', 'ann', 'ann']);
  clock.advance(599_999);
  t.deepEqual([await outcome(token), keys.fetches, clock.pending], ['ann', 1, 0]);
});

test('a new key is fetched on sight, but made-up ids cause one fetch for each cooldown', async (t) => {
  const { keys, outcome, clock } = await withKeyServer(t);
  await outcome(first.sign());
  keys.answer = publish(first, second);
  clock.advance(5_000);
  t.is(await outcome(second.sign()), 'ann');
  clock.advance(5_000);
  for (const kid of 'abcde') t.is(await outcome(first.sign({ kid })), UNKNOWN);
  t.is(keys.fetches, 3);
});

test('a withdrawn key stops working when the cache ends', async (t) => {
  const { keys, outcome, clock } = await withKeyServer(t);
  await outcome(first.sign());
  keys.answer = publish(second);
  clock.advance(600_000);
  t.is(await outcome(first.sign()), UNKNOWN);
});

test('a key server that is down is a 503 with no challenge, reported once, and recovery is automatic', async (t) => {
  const { keys, send, outcome, clock, reports } = await withKeyServer(t, fail);
  const response = await send(first.sign());
  t.like(await response.json(), { status: 503, code: 'keys_unavailable' });
  t.deepEqual([response.headers.get('retry-after'), response.headers.get('www-authenticate')], ['5', null]);
  t.deepEqual([await outcome(first.sign()), keys.fetches], [DOWN, 1]);
  clock.advance(5_000);
  t.deepEqual([await outcome(first.sign()), keys.fetches, reports.length], [DOWN, 2, 1]);
  t.regex(reports[0].message, /cannot get keys from http:.*\/jwks\.$/);

  keys.answer = publish(first);
  clock.advance(5_000);
  t.is(await outcome(first.sign()), 'ann');
});

test('each way for a key server to be broken is a 503, and the report gives the cause', async (t) => {
  const faults = [
    [(response) => response.destroy(), /fetch failed/],
    [(response) => response.writeHead(302, { location: '/login' }).end(), /status 302/],
    [(response) => response.end('<html>'), /JSON/],
    [(response) => response.end('null'), /malformed/],
    [(response) => response.end('{"jwks_uri":"/keys"}'), /discovery document/],
    [(response) => response.end(' '.repeat(1_100_000)), /over 1048576 bytes/],
    [publish(), /empty/],
  ];
  for (const [answer, cause] of faults) {
    const { outcome, reports } = await withKeyServer(t, answer);
    t.is(await outcome(first.sign()), DOWN);
    t.regex(reports[0].cause.message, cause);
  }
});

test('a key server that stalls, before or within its answer, is given up at the deadline', async (t) => {
  for (const answer of [hang, (response) => response.write('{"keys":')]) {
    const { keys, outcome, clock } = await withKeyServer(t, answer);
    const waiting = outcome(first.sign());
    await eventually(() => keys.fetches === 1);
    clock.advance(3_000);
    t.is(await waiting, DOWN);
  }
});

test('known keys outlast an outage for staleMs without waiting, and an unknown key is a 503', async (t) => {
  const { keys, outcome, clock } = await withKeyServer(t);
  await outcome(first.sign());
  keys.answer = fail;
  clock.advance(600_000);
  t.deepEqual([await outcome(first.sign()), await outcome(second.sign())], ['ann', DOWN]);

  keys.answer = hang;
  clock.advance(3_599_999);
  t.is(await outcome(first.sign()), 'ann');
  clock.advance(3_000);
  t.is(await outcome(first.sign()), DOWN);
});
