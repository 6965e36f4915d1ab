// What a driver can keep: the tests behind each "yes" and each "no" in the README's table.
// A test is called with the subject `s`, and with `serve(options, route)` and `stored()`.
import { AsyncResource } from 'node:async_hooks';
import { idempotency, postgresStore } from '@plyware/idempotency';
import { deferred, eventually } from '../../support/async.js';
import { barrier, gate, ignore } from '../harness.js';
import { POOL_SIZE } from './subjects.js';

const nowhere = new AsyncResource('nowhere');
const range = (count) => Array.from({ length: count }, (_, index) => index + 1);
const fail = () => Promise.reject(new Error('The work failed.'));
/** The client that a route would use. */
const own = (s, context) => s.db ?? context.tx;

const commit = {
  async 'a success is stored, and nothing of a refusal or a throw'(t, s, { serve, stored }) {
    const send = await serve({}, async (context, id) => {
      await s.create(own(s, context), Number(id));
      t.truthy(await s.find(own(s, context), Number(id)));
      return id === '3' ? fail() : [201, 422][id - 1];
    });
    t.is(await send('POST', '/1'), '201');
    t.is(await send('POST', '/2'), '422');
    t.regex(await send('POST', '/3'), /^500/);
    t.deepEqual(await stored(), [1]);
  },

  async 'nothing is stored when one of several parallel writes fails'(t, s, { serve, stored }) {
    const ended = deferred();
    const send = await serve({}, async (context) => {
      const writes = [1, 1, 2, 3, 4].map(async (id) => s.create(own(s, context), id));
      ended.resolve(Promise.allSettled(writes));
      await Promise.all(writes);
      return 201;
    });
    t.regex(await send(), /^500/);
    await ended.promise;
    t.deepEqual(await stored(), []);
  },

  async 'a write after the timeout is refused'(t, s, { serve, stored }) {
    const pause = gate();
    const late = deferred();
    const send = await serve({}, async (context) => {
      await s.create(own(s, context), 1);
      await pause.pass();
      late.resolve(t.throwsAsync(async () => s.create(own(s, context), 2)));
      return 201;
    });
    const answer = send();
    await pause.reached;
    send.expire();
    t.regex(await answer, /^504/);
    pause.open();
    await late.promise;
    t.deepEqual(await stored(), []);
  },

  async 'afterCommit runs after a commit only, and sees the row'(t, s, { serve, stored }) {
    const seen = [];
    const send = await serve({}, async (context, id) => {
      await s.create(own(s, context), Number(id));
      context.afterCommit(async () => seen.push(await stored()));
      return id === '1' ? 409 : 201;
    });
    await send('POST', '/1');
    await send('POST', '/2');
    await eventually(() => seen.length > 0);
    t.deepEqual(seen, [[2]]);
  },

  async 'requests at once each see and keep only their own rows'(t, s, { serve, stored }) {
    const send = await serve({}, async (context, id) => {
      await s.create(own(s, context), Number(id));
      if (!(await s.find(own(s, context), Number(id)))) return 404;
      return id % 2 ? 201 : 409;
    });
    const ids = range(POOL_SIZE * 4);
    const answers = await Promise.all(ids.map((id) => send('POST', `/${id}`)));
    t.deepEqual(
      answers,
      ids.map((id) => (id % 2 ? '201' : '409')),
    );
    t.deepEqual(
      await stored(),
      ids.filter((id) => id % 2),
    );
  },
};

const cancel = {
  async 'a timeout cancels the statement, and the next request runs'(t, s, { serve, stored }) {
    const send = await serve({}, async (context, id) => {
      await s.create(own(s, context), 1);
      if (id === 'slow') await s.query(own(s, context), s.sleep);
      return 201;
    });
    const answer = send('POST', '/slow');
    await eventually(async () => (await s.sleepers()).length > 0);
    send.expire();
    t.regex(await answer, /^504/);
    await eventually(async () => (await s.sleepers()).length === 0);
    t.deepEqual(await stored(), []);
    t.is(await send(), '201');
  },
};

const retries = {
  async 'a deadlock is retried, however the library wraps it'(t, s, { serve }) {
    await s.inspect('insert into orders (id) values (1), (2)');
    const bothLocked = barrier(2);
    let tries = 0;
    const send = await serve({ retries: 5 }, async (context, id) => {
      const add = (row) => s.query(own(s, context), `update orders set total = total + 1 where id = ${row}`);
      tries++;
      await add(id);
      await bothLocked();
      await add(3 - id);
      return 200;
    });
    t.deepEqual(await Promise.all([send('POST', '/1'), send('POST', '/2')]), ['200', '200']);
    t.true(tries > 2);
    t.deepEqual(await s.inspect('select total from orders'), [{ total: 2 }, { total: 2 }]);
  },
};

const store = {
  async 'postgresStore() replays with no options'(t, s, { serve, stored }) {
    const keys = postgresStore();
    await s.inspect(`${keys.schema}; truncate idempotency_keys`);
    let runs = 0;
    const send = await serve(
      { inner: [idempotency({ store: keys, scope: () => 'all' })] },
      async (context) => {
        await s.create(own(s, context), ++runs);
        return 201;
      },
    );
    for (const _ of range(2)) t.is(await send('POST', '/', { 'idempotency-key': '"first"' }), '201');
    t.deepEqual(await stored(), [1]);
  },
};

const savepoints = {
  async 'a transaction that fails undoes only its own work'(t, s, { serve, stored }) {
    const send = await serve({}, async (context) => {
      const db = own(s, context);
      await s.create(db, 1);
      const twice = async (inner) => {
        await s.create(inner, 2);
        await s.create(inner, 1);
      };
      await t.throwsAsync(async () => s.transaction(db, twice), { any: true });
      await s.transaction(db, async (inner) => {
        await s.create(inner, 3);
        await t.throwsAsync(async () => s.transaction(inner, twice), { any: true });
        await s.create(inner, 4);
      });
      return 201;
    });
    t.is(await send(), '201');
    t.deepEqual(await stored(), [1, 3, 4]);
  },

  async 'a transaction that succeeds is undone with the request'(t, s, { serve, stored }) {
    const send = await serve({}, async (context) => {
      await s.transaction(own(s, context), async (inner) => s.create(inner, 1));
      return 422;
    });
    t.is(await send(), '422');
    t.deepEqual(await stored(), []);
  },

  async 'transactions and writes side by side do not undo each other'(t, s, { serve, stored }) {
    const send = await serve({}, async (context) => {
      const db = own(s, context);
      const attempt = (id, then) =>
        s.transaction(db, (inner) => Promise.resolve(s.create(inner, id)).then(then));
      await Promise.allSettled([
        attempt(1, fail),
        s.create(db, 2),
        attempt(3),
        attempt(4, fail),
        s.create(db, 5),
      ]);
      return 201;
    });
    t.is(await send(), '201');
    t.deepEqual(await stored(), [2, 3, 5]);
  },
};

const ambient = {
  async 'outside a request db is an ordinary client'(t, s, { stored }) {
    await s.create(s.db, 1);
    const work = (inner) => Promise.resolve(s.create(inner, 2)).then(fail);
    await t.throwsAsync(async () => s.transaction(s.db, work, 'serializable'));
    t.deepEqual(await stored(), [1]);
  },

  async "context.tx keeps to its request with no async context, and in another request's"(
    t,
    s,
    { serve, stored },
  ) {
    const first = gate();
    const send = await serve({}, async ({ tx }, id) => {
      if (id === 'first') return first.pass(tx);
      const other = await first.reached;
      await nowhere.runInAsyncScope(async () => {
        await s.create(tx, 1);
        await s.transaction(tx, async (inner) => s.create(inner, 2));
      });
      await s.create(other, 3);
      t.falsy(await s.find(other, 1));
      return 409;
    });
    const answer = send('POST', '/first');
    t.is(await send(), '409');
    first.open(201);
    t.is(await answer, '201');
    t.deepEqual(await stored(), [3]);
    await t.throwsAsync(async () => s.create(await first.reached, 4));
  },

  async 'reads of one tick stay with their requests'(t, s, { serve }) {
    const allWritten = barrier(POOL_SIZE);
    const send = await serve({}, async (_, id) => {
      await s.create(s.db, Number(id));
      await allWritten();
      const found = await Promise.all(range(POOL_SIZE).map(async (row) => s.find(s.db, row)));
      t.deepEqual(
        found.filter(Boolean).map((row) => row.id),
        [Number(id)],
      );
      return 409;
    });
    await Promise.all(range(POOL_SIZE).map((id) => send('POST', `/${id}`)));
    t.deepEqual(send.reports, []);
  },

  async "db inside the library's transaction does not wait for it"(t, s, { serve, stored }) {
    const send = await serve({}, async () => {
      await s.transaction(s.db, async (inner) => {
        await s.create(inner, 1);
        await s.create(s.db, 2);
        await s.transaction(s.db, async (second) => s.create(second, 3));
      });
      return 201;
    });
    t.is(await send(), '201');
    t.deepEqual(await stored(), [1, 2, 3]);
  },

  async 'an isolation level is honoured or refused'(t, s, { serve, stored }) {
    const route = async (_, id) => {
      const work = async (inner) => s.create(inner, Number(id));
      const error = await Promise.resolve(s.transaction(s.db, work, 'serializable')).then(
        ignore,
        (thrown) => thrown,
      );
      if (error)
        t.regex(`${error.message} ${error.cause?.message}`, /cannot raise the isolation to "serializable"/);
      return error ? 400 : 201;
    };
    t.is(await (await serve({}, route))('POST', '/1'), '400');
    t.is(await (await serve({ isolation: 'serializable' }, route))('POST', '/2'), '201');
    t.deepEqual(await stored(), [2]);
  },

  async "in a GET the library's transaction is a real one"(t, s, { serve, stored }) {
    const send = await serve({}, async () => {
      await s.transaction(s.db, async (inner) => s.create(inner, 1), 'serializable');
      const work = (inner) => Promise.resolve(s.create(inner, 2)).then(fail);
      await t.throwsAsync(async () => s.transaction(s.db, work));
      return 404;
    });
    t.is(await send('GET'), '404');
    t.deepEqual(await stored(), [1]);
  },

  async 'db and the callbacks follow a transaction with a callback, in a GET too'(t, s, { serve, stored }) {
    // pg has no such transaction.
    if (s.db.connect && s.db.totalCount !== undefined) return t.pass();
    const calls = [];
    const send = await serve({}, async ({ afterCommit, afterRollback }) => {
      const attempt = (id, then) =>
        s.transaction(s.db, async () => {
          await s.create(s.db, id);
          afterCommit(() => calls.push(`stored ${id}`));
          afterRollback(() => calls.push(`undone ${id}`));
          await then();
        });
      await attempt(1, () => attempt(2, fail).catch(ignore));
      await attempt(3, () => attempt(4, ignore).then(fail)).catch(ignore);
      return 200;
    });
    for (const method of ['POST', 'GET']) {
      await s.inspect('delete from orders');
      t.is(await send(method), '200');
      t.deepEqual([await stored(), calls.splice(0)], [[1], ['stored 1', 'undone 2', 'undone 3', 'undone 4']]);
    }
  },

  async 'a write that was not awaited is committed with the request'(t, s, { serve, stored }) {
    const send = await serve({}, (_, id) => {
      s.create(s.db, Number(id)).then(ignore, ignore);
      return id === '1' ? 201 : 409;
    });
    t.is(await send('POST', '/1'), '201');
    t.deepEqual(await stored(), [1]);
    t.is(await send('POST', '/2'), '409');
    t.deepEqual(await stored(), [1]);
  },

  async 'outside(), afterCommit and afterRollback write for good'(t, s, { serve, stored }) {
    const send = await serve({}, async ({ afterCommit, afterRollback }, path) => {
      const id = Number(path);
      await s.create(s.db, id);
      await s.outside(() => s.create(s.db, id + 1));
      afterCommit(() => s.create(s.db, id + 2));
      afterRollback(() => s.create(s.db, id + 3));
      return id === 10 ? 201 : 409;
    });
    t.deepEqual([await send('POST', '/10'), await send('POST', '/20')], ['201', '409']);
    await eventually(async () => (await stored()).length === 5);
    t.deepEqual(await stored(), [10, 11, 12, 21, 23]);
  },

  async 'a full pool gives 503, however the library wraps the error'(t, s, { serve }) {
    const allHeld = barrier(POOL_SIZE + 1);
    const pause = gate();
    const hold = await serve({}, async () => {
      await s.query(s.db, 'select 1');
      allHeld();
      return pause.pass();
    });
    const held = range(POOL_SIZE).map(() => hold());
    await allHeld();
    const send = await serve({ acquireTimeoutMs: 1 }, () => s.find(s.db, 1).then(() => 200));
    t.is(await send(), '503 database_unavailable');
    pause.open(200);
    await Promise.all(held);
  },
};

/** For the adapters on PostgreSQL. They have no column of their own. */
export const ON_POSTGRES = {
  async 'a constraint that fails at COMMIT gives commit_failed'(t, s, { serve, stored }) {
    const send = await serve({}, async (context) => {
      await s.create(own(s, context), 1);
      await s.query(own(s, context), 'insert into payments (order_id) values (99)');
      return 201;
    });
    t.is(await send(), '500 commit_failed');
    t.deepEqual(await stored(), []);
  },

  async 'an error that was caught outside a savepoint gives commit_failed'(t, s, { serve, stored }) {
    const send = await serve({}, async (context) => {
      await s.create(own(s, context), 1);
      await t.throwsAsync(async () => s.create(own(s, context), 1));
      return 201;
    });
    t.is(await send(), '500 commit_failed');
    t.deepEqual(await stored(), []);
  },

  async 'a timeout cancels the statement of a GET'(t, s, { serve }) {
    const send = await serve({}, (context) => s.query(own(s, context), s.sleep).then(() => 200));
    const answer = send('GET');
    await eventually(async () => (await s.sleepers()).length > 0);
    send.expire();
    t.regex(await answer, /^504/);
    await eventually(async () => (await s.sleepers()).length === 0);
  },

  async 'outside() gets a connection while requests hold them all'(t, s, { serve, stored }) {
    const allHeld = barrier(POOL_SIZE);
    const send = await serve({}, async (_, id) => {
      await s.query(s.db, 'select 1');
      await allHeld();
      await s.outside(() => s.create(s.db, Number(id)));
      return 409;
    });
    await Promise.all(range(POOL_SIZE).map((id) => send('POST', `/${id}`)));
    t.deepEqual(await stored(), range(POOL_SIZE));
  },

  async "the request's settings reach every query, in a GET too"(t, s, { serve }) {
    const send = await serve({ settings: ({ path }) => ({ 'app.tenant': path }) }, async (_, tenant) => {
      const read = (client) => s.query(client, "select current_setting('app.tenant') as name");
      const rows = [await read(s.db), await s.transaction(s.db, read)];
      return rows.every(([{ name }]) => name === `/${tenant}`) ? 200 : 403;
    });
    t.deepEqual([await send('POST', '/a'), await send('GET', '/b')], ['200', '200']);
  },
};

const noCancel = {
  async 'a statement runs on after the timeout'(t, s, { serve }) {
    const send = await serve({}, ({ tx }) => s.query(tx, s.sleep).then(() => 201));
    const answer = send();
    await eventually(async () => (await s.sleepers()).length > 0);
    send.expire();
    t.regex(await answer, /^504/);
    const [{ pid }] = await s.sleepers();
    await s.inspect(`select pg_cancel_backend(${pid})`);
  },
};

const noSavepoints = {
  async "a write beside the library's transaction is undone with it"(t, s, { serve, stored }) {
    const send = await serve({}, async ({ tx }) => {
      await t.throwsAsync(async () => s.transaction(tx, () => s.create(tx, 1).then(fail)));
      return 201;
    });
    t.is(await send(), '201');
    t.deepEqual(await stored(), []);
  },
};

const noStore = {
  async 'postgresStore() fails without its option "query"'(t, _, { serve }) {
    const inner = [idempotency({ store: postgresStore(), scope: () => 'all' })];
    const send = await serve({ inner }, () => 201);
    t.regex(await send('POST', '/', { 'idempotency-key': '"first"' }), /^500/);
    t.regex(send.reports[0].message, /Give the option "query"/);
  },
};

const noAmbient = {
  'there is no db'(t, s) {
    t.is(s.db, undefined);
  },
};

/** By column, and then by what a cell says. */
export const COLUMNS = {
  'Commit promise': { yes: commit },
  Cancel: { yes: cancel, no: noCancel },
  '`retries`': { yes: retries },
  Savepoints: { yes: savepoints, "the library's": noSavepoints },
  '`postgresStore()`': { yes: store, 'with `query`': noStore },
  'Global `db`': { yes: ambient, no: noAmbient },
};
