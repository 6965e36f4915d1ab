import { inject, json } from '@plyware/core';
import { cookieStore, cookies, memoryStore, postgresStore, redisStore } from '@plyware/session';
import ava from 'ava';
import pg from 'pg';
import { deferred, fakeClock } from '../support/async.js';
import { needing } from '../support/needs.js';
import { hasPostgres, startPostgres } from '../support/postgres.js';
import { hasRedis, startRedis } from '../support/redis.js';
import { SECRET, visitor } from './visitor.js';

const DAY = 86_400_000;
const [redis, postgres] = await Promise.all([hasRedis && startRedis(), hasPostgres && startPostgres()]);
const pool =
  postgres && new pg.Pool((await postgres.createDatabase(postgresStore({ query() {} }).schema)).config);
ava.after.always(async () => {
  await pool?.end();
  await Promise.all([redis?.stop(), postgres?.stop()]);
});

/** A store of a user's own, whose `create` is an INSERT under a primary key. */
function insertingStore() {
  const rows = memoryStore();
  return {
    ...rows,
    load: async (id) => rows.load(id),
    async create(id, fields) {
      if (rows.load(id)) throw new Error('duplicate key');
      rows.create(id, fields);
    },
  };
}

const STORES = [
  ['sealed cookie', ava, () => cookieStore({ secrets: SECRET })],
  ['memory', ava, () => memoryStore()],
  ['a store that inserts', ava, insertingStore],
  [
    'Redis',
    needing(ava, 'Redis', hasRedis),
    async () => redisStore(await redis.connect(), { timeoutMs: 60_000 }),
  ],
  ['PostgreSQL', needing(ava, 'PostgreSQL', hasPostgres), () => postgresStore(pool)],
];
const signIn = (s) => s.regenerate() ?? s.set('user', 'ann');
const signOut = (s) => s.destroy();

for (const [name, declare, makeStore] of STORES) {
  const test = (title, run, options) =>
    declare(`${name}: ${title}`, async (t) => {
      const clock = fakeClock();
      await run(t, visitor({ store: await makeStore(), clock, ...options }), clock);
    });

  test('a slow login does not undo a logout, even of a later session', async (t, client) => {
    for (const loginsBetween of [0, 1, 2]) {
      await client.login();
      const finish = await client.startSlow(signIn);
      for (let count = 0; count < loginsBetween; count++) await client.login();
      await client.visit(signOut);
      t.deepEqual((await finish()).headers.getSetCookie(), []);
      t.is(await client.get('user'), null);
    }
  });

  test('a slow logout ends the session that a regenerate has made meanwhile', async (t, client) => {
    await client.login();
    const finish = await client.startSlow(signOut);
    await client.visit((s) => s.regenerate());
    const renewed = client.cookie;
    await finish();
    t.is(await client.get('user', renewed), null);
  });

  test('several requests that regenerate at once all keep the user', async (t, client) => {
    await client.login();
    const finish = await client.startSlow((s) => s.regenerate());
    const answers = await Promise.all([1, 2, 3].map(() => client.visit((s) => s.regenerate())));
    for (const { status } of answers) t.is(status, 200);
    t.is(await client.get('user'), 'ann');
    await finish();
    t.is(await client.get('user'), 'ann');
  });

  test('whoever planted a cookie does not get the login by regenerating at the same time', async (t, client) => {
    await client.visit((s) => s.set('cart', ['tea']));
    const finish = await client.startSlow((s) => s.regenerate());
    await client.login();
    await finish();
    t.deepEqual([await client.get('cart'), await client.get('user')], [['tea'], null]);
  });

  test('of several cookies with one name the live one counts, and a logout ends them all', async (t, client) => {
    await client.login();
    const dead = client.cookie;
    await client.login();
    const live = client.cookie;
    client.cookie = undefined;
    await client.login('bob');
    const other = client.cookie;
    t.is(await client.get('user', `__Host-session=junk; ${dead}; a=1; ${live}`), 'ann');
    await client.visit(signOut, { headers: { cookie: `${live}; ${other}` } });
    t.deepEqual([await client.get('user', live), await client.get('user', other)], [null, null]);
  });

  test(
    'a remembered session outlives both limits and the browser, until its own life ends',
    async (t, client, clock) => {
      const cookieOf = async (work) => (await client.visit(work)).headers.get('set-cookie');
      t.notRegex(await cookieOf(signIn), /Max-Age/);
      t.regex(await cookieOf((s) => s.remember(90 * DAY)), /Max-Age=7776000/);
      clock.advance(89 * DAY);
      t.is(await client.get('user'), 'ann');
      clock.advance(DAY);
      t.is(await client.get('user'), null);

      await client.visit((s) => signIn(s) ?? s.remember(90 * DAY));
      for (const isTicked of [null, undefined, '', false]) {
        await client.visit((s) => s.remember(90 * DAY));
        t.notRegex(await cookieOf((s) => s.remember(isTicked && 90 * DAY)), /Max-Age/);
      }
      clock.advance(DAY);
      t.is(await client.get('user'), null);
      await client.visit((s) => s.remember(true));
      t.regex(client.reports[0].message, /remember\(\) takes false or a number/);
      t.is((await client.visit((s) => s.remember())).status, 500);
    },
    { maxAgeMs: DAY, idleMs: DAY / 24, cookie: { persistent: false } },
  );
}

ava('a logout wins wherever it falls among the calls of a login to its store', async (t) => {
  for (let position = 0; ; position++) {
    const memory = memoryStore();
    const [reached, resume] = [deferred(), deferred()];
    let countdown = Number.NaN;
    const paused =
      (method) =>
      async (...args) => {
        if (countdown-- === 0) await (reached.resolve('paused') ?? resume.promise);
        return memory[method](...args);
      };
    const client = visitor({
      store: Object.fromEntries(Object.keys(memory).map((name) => [name, paused(name)])),
      clock: fakeClock(),
    });
    await client.login();
    const login = client.visit((s) => {
      countdown = position;
      signIn(s);
    });
    if ((await Promise.race([reached.promise, login])) !== 'paused') return t.true(position > 3);
    await client.visit(signOut);
    resume.resolve();
    await login;
    t.is(await client.get('user'), null, `at call ${position}`);
  }
});

ava('cookies() drops quotes, and finds the valid one among signed cookies of one name', async (t) => {
  const handler = cookies({ secrets: SECRET })(({ context: { cookies } }) => {
    cookies.setSigned('theme', '"dark"');
    return json([cookies.get('a'), cookies.get('b'), cookies.getSigned('theme')]);
  });
  const [signed] = (await inject(handler)).headers.get('set-cookie').split(';');
  const cookie = `a="hello world"; b=100%"; theme=stale; ${signed}`;
  t.deepEqual(await (await inject(handler, { headers: { cookie } })).json(), [
    'hello world',
    '100%"',
    '"dark"',
  ]);
});
