import { readFileSync } from 'node:fs';
import { setImmediate as tick } from 'node:timers/promises';
import { circuitBreaker, redisStore } from '@plyware/circuit-breaker';
import test from 'ava';
import { needing } from '../support/needs.js';
import { hasRedis } from '../support/redis.js';
import { useRedis } from '../support/shared-redis.js';
import { rig } from './rig.js';

const withRedis = needing(test, 'Redis', hasRedis);
const { clients, command } = useRedis(test);

/** Two breakers of one name. `poll` lets one of them sync until it has nothing to send. */
function pair(name) {
  const line = { isCut: false, running: 0 };
  const [a, b] = clients.map((client) => {
    const { sync, claim } = redisStore(client, { name, timeoutMs: 30_000 });
    async function watched(request) {
      if (line.isCut) return undefined;
      line.running++;
      return sync(request).finally(() => line.running--);
    }
    return rig({ key: ({ path }) => path, store: { sync: watched, claim } });
  });
  async function quiet() {
    do await tick();
    while (line.running > 0);
  }
  async function poll(...members) {
    for (const { clock } of members) {
      await quiet();
      clock.advance(250);
    }
    await quiet();
  }
  return { a, b, line, poll, key: `plyware:circuit-breaker:v1:{${name}}` };
}

const statusesOf = async ({ send }) => [...(await send([200], '/x')), ...(await send([200], '/y'))];

for (const [held, reset, expected] of [
  [['/x', '/y'], '/x', [200, 503]],
  [['/x', '/y'], undefined, [200, 200]],
  [[undefined], '/x', [200, 503]],
  [[undefined], undefined, [200, 200]],
]) {
  for (const first of ['operator', 'peer']) {
    const title = `reset(${reset ?? ''}) after open(${held.join()}) outlasts an outage that empties Redis: ${first} first`;
    withRedis(title, async (t) => {
      const { a, b, line, poll, key } = pair(title);
      for (const one of held) a.breaker.open(one);
      await poll(a, b);
      t.deepEqual(await statusesOf(b), [503, 503]);

      line.isCut = true;
      await command('del', key, `${key}:commands`);
      a.breaker.reset(reset);
      await poll(a, b);
      line.isCut = false;
      await poll(...(first === 'operator' ? [a, b] : [b, a]), a, b);
      t.deepEqual([await statusesOf(a), await statusesOf(b)], [expected, expected]);

      b.breaker.open('/x');
      await poll(a);
      t.deepEqual(await a.send([200], '/x'), [503], 'a new hold applies');
    });
  }
}

withRedis('commands of version 1 are obeyed', async (t) => {
  const { a, poll, key } = pair('fixture');
  a.breaker.open();
  await poll(a);
  const file = new URL('../compatibility/circuit-breaker-commands-v1.json', import.meta.url);
  await command('del', key);
  await command('hset', key, 'epoch', 'later', 'revision', 'later');
  await command('del', `${key}:commands`);
  await command('hset', `${key}:commands`, ...Object.entries(JSON.parse(readFileSync(file))).flat());
  await poll(a);
  t.deepEqual(await statusesOf(a), [200, 503]);
});

withRedis('two running breakers on unnamed stores get one warning, and others none', async (t) => {
  const warnings = [];
  process.on('warning', ({ message }) => warnings.push(message));
  function start(options) {
    const breaker = circuitBreaker({ store: redisStore(clients[0], { timeoutMs: 30_000, ...options }) });
    t.teardown(breaker.stop);
    return breaker;
  }
  await start().stop();
  for (const options of [{}, { name: 'a' }, { name: 'a' }, { prefix: 'other:' }]) start(options);
  await tick();
  t.deepEqual(warnings, []);
  start();
  start();
  await tick();
  t.is(warnings.length, 1);
  t.regex(warnings[0], /redisStore\(client, \{ name: /);
});

test('openStatus is the status of a refusal', async (t) => {
  const { breaker, begin } = rig({ openStatus: 429 });
  breaker.open();
  const answer = await begin().answer;
  t.like(await answer.json(), { status: 429, code: 'circuit_open' });
  t.deepEqual([answer.status, answer.headers.get('retry-after')], [429, '30']);
  t.throws(() => circuitBreaker({ openStatus: 200 }), { message: /"openStatus"/ });
});
