import { eventually } from '../support/async.js';
import { startService } from '../support/process.js';
import { call } from '../support/server.js';
import { openDatabase, withPostgres as test } from './database.js';

async function openTwo(t) {
  const db = await openDatabase(t);
  const env = { DATABASE_URL: `postgres://postgres@127.0.0.1:${db.relay.port}/${db.name}` };
  const start = () => startService(t, new URL('programs/payments.js', import.meta.url), { env });
  const [a, b] = await Promise.all([start(), start()]);
  return { ...db, a, b };
}

const pay = ({ url }, key, headers) =>
  call(url, { method: 'POST', headers: { 'idempotency-key': key, ...headers } });

const payWhenFree = (service, key) =>
  eventually(() => pay(service, key).then((response) => response.status !== 409 && response));

test('a key that another process holds is a 409 without a wait, and is free after kill -9', async (t) => {
  const { a, b, count } = await openTwo(t);
  const lost = t.throwsAsync(pay(a, 'k', { hold: 'yes' }));
  await a.printed(/holding/);
  t.is((await pay(b, 'k')).status, 409);
  t.is((await pay(b, 'another')).status, 201);

  await a.stop('SIGKILL');
  await lost;
  const retry = await payWhenFree(b, 'k');
  t.deepEqual([retry.status, retry.headers['idempotent-replayed']], [201, undefined]);
  t.is(await count('payments'), 2);
});

test('a process killed between its commit and its answer is answered for by another', async (t) => {
  const { a, b, relay, query } = await openTwo(t);
  const committed = relay.atNextCommit('stall-after');
  const lost = t.throwsAsync(pay(a, 'k'));
  await committed;
  await a.stop('SIGKILL');
  await lost;

  const retry = await pay(b, 'k');
  t.deepEqual([retry.status, retry.headers['idempotent-replayed']], [201, 'true']);
  t.deepEqual(await query('select id from payments'), [retry.json()]);
});

for (const fault of ['cut-before', 'cut-after']) {
  test(`after a lost COMMIT (${fault}), a retry at another process pays exactly once`, async (t) => {
    const { a, b, relay, query } = await openTwo(t);
    relay.atNextCommit(fault);
    const first = await pay(a, 'k');
    if (fault === 'cut-before') t.deepEqual([first.status, first.json().code], [500, 'commit_failed']);
    else t.deepEqual([first.status, [first.json()]], [201, await query('select id from payments')]);
    const retry = await payWhenFree(b, 'k');
    t.deepEqual(await query('select id from payments'), [retry.json()]);
  });
}

test('forty keys, each sent six times at once to two processes, make forty payments', async (t) => {
  const { a, b, count } = await openTwo(t);
  for (let key = 0; key < 40; key++) {
    const answers = await Promise.all([a, b, a, b, a, b].map((service) => payWhenFree(service, key)));
    t.is(new Set(answers.map(({ status, text }) => `${status} ${text}`)).size, 1);
    t.is(answers.filter(({ headers }) => !headers['idempotent-replayed']).length, 1);
  }
  t.is(await count('payments'), 40);
  t.is(a.output.stderr + b.output.stderr, '');
});
