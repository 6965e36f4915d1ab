import { readdirSync, readFileSync } from 'node:fs';
import ava from 'ava';
import { needing } from '../support/needs.js';
import { CLIENTS, hasRedis, startRedis, startRedisCluster } from '../support/redis.js';
import { AS_EXPECTED, useEveryStore } from './every-store.js';

const test = needing(ava, 'Redis', hasRedis);
const read = (path) => readFileSync(new URL(`../../${path}`, import.meta.url), 'utf8');
const manual = read('docs/scaling.md');
const RULES = manual.match(/^ACL SETUSER (.+)/m)[1].split(' ');
const CLUSTER_RULES = manual.match(/a cluster needs `(.+?)`/)[1].split(' ');
const USER = { username: 'shop', password: 'secret' };

test('every store works under the ACL of the manual, with each client', async (t) => {
  const redis = await startRedis();
  t.teardown(redis.stop);
  await redis.command('acl', 'setuser', ...RULES);
  for (const kind of [...CLIENTS, 'redis5', 'ioredis5']) {
    t.deepEqual(await useEveryStore(await redis.connect(kind, USER), `shop:${kind}:`), AS_EXPECTED, kind);
  }
  t.false((await redis.command('acl', 'log')).flat().includes('lua'));
});

test("every store works on a cluster, with the manual's further rules", async (t) => {
  const cluster = await startRedisCluster();
  t.teardown(cluster.stop);
  for (const node of cluster.nodes) await node.command('acl', 'setuser', ...RULES, ...CLUSTER_RULES);
  const rootNodes = [{ socket: { host: '127.0.0.1', port: cluster.port }, ...USER }];
  const options = { redis: { rootNodes, defaults: USER }, ioredis: { redisOptions: USER } };
  for (const kind of CLIENTS) {
    t.deepEqual(
      await useEveryStore(await cluster.connect(kind, options[kind]), `shop:${kind}:`),
      AS_EXPECTED,
      kind,
    );
  }
});

ava('the ACL allows the commands that the scripts name, and no others but those of the clients', (t) => {
  const sources = [
    'shared/redis',
    ...readdirSync(new URL('../../middlewares', import.meta.url)).map((name) => `middlewares/${name}`),
  ]
    .flatMap((folder) =>
      readdirSync(new URL(`../../${folder}/src`, import.meta.url), { recursive: true })
        .filter((file) => /redis.*\.ts$/.test(`${folder}/${file}`))
        .map((file) => read(`${folder}/src/${file}`)),
    )
    .join('');
  const named = [...sources.matchAll(/redis\.p?call\('(\w+)'/g)].map(([, name]) => name.toLowerCase());
  t.deepEqual(
    RULES.filter((rule) => rule.startsWith('+')).sort(),
    [...new Set([...named, 'eval', 'evalsha', 'info'])].map((name) => `+${name}`).sort(),
  );
});
