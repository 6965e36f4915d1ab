import { postgres } from '@plyware/transaction';
import { eventually, fakeClock } from '../support/async.js';
import { created, ignore, run } from './harness.js';
import { it, openDatabase, server, withBouncer } from './pg-database.js';

const write =
  (id) =>
  ({ tx }) =>
    tx.query('insert into orders (id) values ($1)', [id]).then(created);

/** Starts a request whose COMMIT meets a silent link. `expire()` ends its wait for the answer. */
async function stall(db, fault, handler) {
  const clock = fakeClock();
  const struck = db.relay.atNextCommit(fault);
  const result = run({ driver: postgres(db.pool), clock, commitTimeoutMs: 700 }, handler);
  await struck;
  return { result, expire: () => clock.advance(700), clock };
}

for (const [declare, where, bouncer] of [
  [it, 'directly', undefined],
  [withBouncer, 'behind PgBouncer', {}],
]) {
  declare(`${where}, a lost COMMIT gets the true answer, also when the pool is full`, async (t) => {
    const db = await openDatabase(t, { bouncer, max: 1 });
    const answers = [];
    for (const [id, fault] of ['cut-before', 'cut-after'].entries()) {
      db.relay.atNextCommit(fault);
      answers.push((await run({ driver: postgres(db.pool) }, write(id))).answer);
    }
    t.deepEqual([answers, await db.stored()], [['500 commit_failed', '201'], [1]]);
  });
}

it('a backend that still has the transaction is ended, which frees its locks', async (t) => {
  const db = await openDatabase(t, {
    schema: `
      create function hook() returns trigger language plpgsql as $$ begin perform pg_sleep(600); return null; end $$;
      create constraint trigger hook after insert on orders initially deferred for each row execute function hook()`,
  });
  const result = run({ driver: postgres(db.pool) }, write(1));
  await db.sleepers(1);
  db.relay.cut();
  t.deepEqual([(await result).answer, await db.stored()], ['500 commit_failed', []]);
  await db.sleepers(0);
});

it('a transaction that begins with SET or a savepoint is found too', async (t) => {
  const db = await openDatabase(t);
  const handlers = [
    ({ tx }) => tx.query('set local lock_timeout = 1000').then(() => write(1)({ tx })),
    ({ tx }) => tx.savepoint(() => tx.query('select 1 / 0')).catch(() => write(2)({ tx })),
    ({ tx }) => tx.query('set local lock_timeout = 1000; insert into orders values (3)').then(created),
  ];
  for (const handler of handlers) {
    db.relay.atNextCommit('cut-after');
    t.is((await run({ driver: postgres(db.pool) }, handler)).answer, '201');
  }
  t.deepEqual(await db.stored(), [1, 2, 3]);
});

for (const hidden of ['pg_current_xact_id', 'pg_xact_status']) {
  it(`a server that withholds ${hidden} works, and a lost COMMIT is commit_unknown`, async (t) => {
    const db = await openDatabase(t, { schema: `revoke execute on function ${hidden} from public`, max: 3 });
    const driver = postgres(db.pool);
    await Promise.all([db.pool.query('select 1'), db.pool.query('select 1')]);
    const afterSet = ({ tx }) => tx.query('set local lock_timeout = 1000').then(() => write(2)({ tx }));
    const results = await Promise.all(
      [write(1), afterSet, write(3)].map((handler) => run({ driver }, handler)),
    );
    for (const { answer, reports } of results) t.deepEqual([answer, reports], ['201', []]);
    db.relay.atNextCommit('cut-after');
    t.is((await run({ driver }, write(4))).answer, '500 commit_unknown');
    t.deepEqual(await db.stored(), [1, 2, 3, 4]);
  });
}

it('a server that stays silent is commit_unknown after commitTimeoutMs', async (t) => {
  const db = await openDatabase(t);
  const { result, expire, clock } = await stall(db, 'stall-after', write(1));
  await db.relay.close();
  await eventually(() => db.pool.totalCount === 0 && clock.pending === 1);
  expire();
  t.is((await result).answer, '500 commit_unknown');
});

/** The relay would close the link when the server goes, and the question would come before others have written. */
async function crashDuringCommit(t, crash) {
  const db = await openDatabase(t);
  let xid;
  let pid;
  const { result, expire } = await stall(db, 'freeze-before', async ({ tx }) => {
    // It writes nothing, so no record of its id survives the crash.
    [{ xid, pid }] = (await tx.query('select pg_current_xact_id() as xid, pg_backend_pid() as pid')).rows;
    return created();
  });
  await crash(pid);
  return { db, xid, result, expire };
}

for (const [how, crash] of Object.entries({
  'the server': () => server.restart('immediate'),
  'one backend': async (pid) => {
    const checkpointer = `select pid from pg_stat_activity where backend_type = 'checkpointer'`;
    const [before] = await server.query(checkpointer);
    process.kill(pid, 'SIGKILL');
    await eventually(() => server.query(checkpointer).then(([now]) => now && now.pid !== before.pid, ignore));
  },
})) {
  it(`after a crash of ${how}, the commit of another transaction with the same id is not believed`, async (t) => {
    const { db, xid, result, expire } = await crashDuringCommit(t, crash);
    await eventually(async () => Number((await db.query('select pg_current_xact_id() as id'))[0].id) >= xid);
    t.is((await db.query('select pg_xact_status($1) as status', [xid]))[0].status, 'committed');
    expire();
    t.is((await result).answer, '500 commit_unknown');
  });
}

it('after a crash, a transaction that the server has never heard of is commit_failed', async (t) => {
  const { result, expire } = await crashDuringCommit(t, () => server.restart('immediate'));
  expire();
  t.is((await result).answer, '500 commit_failed');
});
