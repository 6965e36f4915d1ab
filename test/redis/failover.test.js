import { setTimeout as sleep } from 'node:timers/promises';
import { chainHandlers, inject, text } from '@plyware/core';
import { redisStore as limitStore, rateLimit } from '@plyware/rate-limit';
import { createLink, defineScript } from '@plyware/redis';
import { session, redisStore as sessionStore } from '@plyware/session';
import ava, { registerCompletionHandler } from 'ava';
import { eventually, fakeClock } from '../support/async.js';
import { needing } from '../support/needs.js';
import { CLIENTS, hasRedis, startRedisCluster } from '../support/redis.js';
import { replicated, startCluster, startSentinel } from './failover.js';

// The tests run side by side, since they mostly wait for the servers' timers.
const test = needing(ava, 'Redis', hasRedis);
// Each server listens for the end of this process.
process.setMaxListeners(40);
// node-redis 5 reconnects for good if it is closed during a discovery of its own, which a MOVED reply starts.
// closing.test.js shows that a discovery of ours leaves nothing open.
registerCompletionHandler(() => process.exit());
const KINDS = [...CLIENTS, 'redis5', 'ioredis5'];
// Loading them blocks the event loop, which must not happen while a client's timers run.
await Promise.all(KINDS.map((kind) => import(kind)));
const USERS = [...'abcdefghijkl'];

/** Sessions and a rate limit on one client. A call gives undefined if it is refused for an outage. */
function shop(kind, client) {
  const options = { prefix: `${kind}:`, onOutage() {} };
  const handler = chainHandlers(
    rateLimit({
      limit: 1e6,
      key: ({ path }) => path,
      store: limitStore(client, { ...options, fallback: 'refuse' }),
    }),
    session({ store: sessionStore(client, options) }),
  )(({ method, path, context }) => {
    if (method === 'POST') context.session.set('user', path.slice(1));
    return text(context.session.get('user') ?? 'nobody');
  });
  async function send(user, options) {
    const response = await inject(handler, { url: `/${user}`, report() {}, ...options });
    return response.status === 503 ? undefined : response;
  }
  return {
    kind,
    logIn: async (user) => (await send(user, { method: 'POST' }))?.headers.get('set-cookie').split(';')[0],
    whoIs: async (user, cookie) => (await send(user, { headers: { cookie } }))?.text(),
  };
}

const forEveryone = (shops, work) =>
  Promise.all(shops.map((one, at) => Promise.all(USERS.map((user, index) => work(one, user, [at, index])))));

/** Tries until it is not refused, at a pace that leaves the servers some CPU. */
async function patiently(failure, attempt) {
  try {
    return await eventually(async () => (await attempt()) ?? sleep(200));
  } catch (cause) {
    throw new Error(failure, { cause });
  }
}

for (const [name, start] of Object.entries({ Sentinel: startSentinel, 'a cluster': startCluster })) {
  for (const [fate, strike] of Object.entries({ crashes: 'kill', 'goes silent': 'pause' })) {
    test(`${name}: when a master ${fate}, every client finds the new one, and nobody is signed out`, async (t) => {
      const { master, replica, connect, failOver } = await start(t);
      const shops = await Promise.all(KINDS.map(async (kind) => shop(kind, await connect(kind))));
      const logIn = ({ kind, logIn }, user) => patiently(`${kind} cannot log in`, () => logIn(user));
      const cookies = await forEveryone(shops, logIn);
      await replicated(master, replica);

      await master[strike]();
      const [users] = await Promise.all([
        forEveryone(shops, ({ kind, whoIs }, user, [at, index]) =>
          patiently(`${kind} stays down`, () => whoIs(user, cookies[at][index])),
        ),
        failOver(),
      ]);
      t.deepEqual(users, Array(KINDS.length).fill(USERS));
      t.is(new Set((await forEveryone(shops, logIn)).flat()).size, KINDS.length * USERS.length);
    });
  }
}

test('on a cluster, a master that does not answer fails its own keys at once, and no others', async (t) => {
  const cluster = await startRedisCluster();
  t.teardown(cluster.stop);
  const TOUCH = defineScript(`return redis.call('INCR', KEYS[1])`);
  const ids = [...USERS, 'é✓', '', '{a}'];
  const clock = fakeClock();
  const info = { name: 'demo', version: 1, duringOutage: '' };
  const links = [];
  for (const kind of KINDS)
    links.push(
      createLink(info, await cluster.connect(kind, { slotsRefreshTimeout: 30_000 }), {
        clock,
        onOutage() {},
      }),
    );
  const works = (link, id) => link.run(TOUCH, [link.key(id)]).then(Boolean, () => false);
  for (const link of links) await Promise.all(ids.map((id) => works(link, id)));
  const lost = await cluster.nodes[1].command('keys', '*');
  const expected = ids.map((id) => !lost.includes(links[0].key(id)));

  cluster.nodes[1].pause();
  const late = links.map((link) => works(link, ids[expected.indexOf(false)]));
  clock.advance(250);
  await Promise.all(late);
  for (const link of links) t.deepEqual(await Promise.all(ids.map((id) => works(link, id))), expected);
});

test('node-redis is never told to ask a silent master for the slots, whichever key has failed', async (t) => {
  const cluster = await startRedisCluster();
  t.teardown(cluster.stop);
  const FAIL = defineScript(`return redis.error_reply('CLUSTERDOWN')`);
  const client = await cluster.connect('redis5');
  const clock = fakeClock();
  const link = createLink({ name: 'demo', version: 1, duringOutage: '' }, client, { clock, onOutage() {} });
  const asked = [];
  client._slots.rediscover = async ({ options }) => asked.push(options.socket.port);

  const [silent] = client.masters;
  const home = cluster.nodes.find(({ port }) => port === silent.port);
  const TOUCH = defineScript(`return redis.call('INCR', KEYS[1])`);
  for (const id of USERS) await link.run(TOUCH, [link.key(id)]);
  const lost = await home.command('keys', '*');
  home.pause();
  await t.throwsAsync(link.run(FAIL, [USERS.map((id) => link.key(id)).find((key) => !lost.includes(key))]));
  await eventually(() => asked.length > 0);
  t.true(cluster.nodes.some((node) => node !== home && node.port === asked[0]));
});
