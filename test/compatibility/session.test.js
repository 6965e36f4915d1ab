import { readFileSync } from 'node:fs';
import { inject, json } from '@plyware/core';
import { cookieStore, cookies, redisStore } from '@plyware/session';
import test from 'ava';
import { visitor } from '../session/visitor.js';
import { needing } from '../support/needs.js';
import { hasRedis, startRedis } from '../support/redis.js';

const VERSION_1 = JSON.parse(readFileSync(new URL('session-v1.json', import.meta.url), 'utf8'));
const CONTENT = [{ id: 7, name: 'Zoë' }, [{ kind: 'success', message: 'Saved.' }]];
const CENTURIES_MS = 1e13;

async function contentOf(store, cookie) {
  const client = visitor({ store, maxAgeMs: CENTURIES_MS, idleMs: false });
  return (await client.visit((s) => [s.get('user'), s.takeFlash()], { headers: { cookie } })).body;
}

test('signed cookies of version 1 verify', async (t) => {
  const handler = cookies({ secrets: VERSION_1.secret })(({ context }) =>
    json(context.cookies.getSigned('name')),
  );
  for (const cookie of [VERSION_1.signedCookie, VERSION_1.signedCookieWithExpiry])
    t.is(await (await inject(handler, { headers: { cookie } })).json(), 'Zoë; v1.');
});

test('a sealed session of version 1 opens, and one of an unknown version is no session', async (t) => {
  const store = cookieStore({ secrets: VERSION_1.secret });
  t.deepEqual(await contentOf(store, VERSION_1.sealedCookie), CONTENT);
  t.deepEqual(await contentOf(store, VERSION_1.sealedCookie.replace('=s1.', '=s2.')), [null, []]);
});

needing(
  test,
  'Redis',
  hasRedis,
)('a Redis session of version 1 opens, and takes changes', async (t) => {
  const redis = await startRedis();
  t.teardown(() => redis.stop());
  const { cookie, key, hash } = VERSION_1.redis;
  await redis.command('hset', key, ...Object.entries(hash).flat());
  const store = redisStore(await redis.connect());
  t.deepEqual(await contentOf(store, cookie), CONTENT);
  t.deepEqual(await contentOf(store, cookie), [CONTENT[0], []]);
});
