import { chainHandlers, empty, json, redirect } from '@plyware/core';
import { transaction } from '@plyware/transaction';
import { call, start } from '../../support/server.js';
import { created, gate, ignore, run } from '../harness.js';

/** What is stored, and what the client hears, for each way that a handler can end. */
export function outcomes(it, { isPostgres, defers }) {
  it('a success is stored before the client hears of it', async (t, { driver, insert, stored }) => {
    const handler = chainHandlers(transaction({ driver }))(async ({ context, path }) => {
      await insert(context.tx, path.slice(1));
      return path === '/1' ? created() : redirect('/1', { status: 303 });
    });
    const { url } = await start(t, handler);
    t.is((await call(`${url}/1`, { method: 'POST' })).status, 201);
    t.deepEqual(await stored(), [1]);
    t.is((await call(`${url}/2`, { method: 'PUT' })).status, 303);
    t.deepEqual(await stored(), [1, 2]);
  });

  for (const [what, end, expected] of [
    ['a 422', () => empty({ status: 422 }), '422'],
    ['a throw', () => Promise.reject(new Error('bug')), '500 internal_server_error'],
    ['a body that cannot be serialised', () => json({ id: 1n }), '500 internal_server_error'],
  ]) {
    it(`${what} stores nothing and skips afterCommit`, async (t, { driver, insert, stored }) => {
      const calls = [];
      const { answer } = await run({ driver }, async ({ tx, afterCommit }) => {
        await insert(tx, 1);
        afterCommit(() => calls.push('called'));
        return end();
      });
      t.deepEqual([answer, await stored(), calls], [expected, [], []]);
    });
  }

  it('commitWhen can keep the work of a refusal', async (t, { driver, insert, stored }) => {
    const { answer } = await run({ driver, commitWhen: ({ status }) => status === 401 }, async ({ tx }) => {
      await insert(tx, 1);
      return empty({ status: 401 });
    });
    t.deepEqual([answer, await stored()], ['401', [1]]);
  });

  it('afterCommit finds the rows stored', async (t, { driver, insert, stored }) => {
    let seen;
    await run({ driver }, async ({ tx, afterCommit }) => {
      afterCommit(() => {
        seen = stored();
      });
      await insert(tx, 1);
      return created();
    });
    t.deepEqual(await seen, [1]);
  });

  it('the answer matches the table after a swallowed error', async (t, { driver, insert, stored }) => {
    const { answer, reports } = await run({ driver }, async ({ tx }) => {
      await insert(tx, 1);
      await insert(tx, 1).catch(ignore);
      return created();
    });
    t.deepEqual([answer, await stored()], isPostgres ? ['500 commit_failed', []] : ['201', [1]]);
    if (isPostgres) t.regex(reports[0].message, /savepoint/);
  });

  if (defers) {
    it("a refused COMMIT is a 500 with none of the handler's headers", async (t, db) => {
      const { answer, headers, reports } = await run({ driver: db.driver }, async ({ tx }) => {
        await db.insert(tx, 1);
        await db.query(tx, 'insert into payments values (99)');
        return empty({ status: 201, headers: { location: '/1', 'set-cookie': 'order=1' } });
      });
      t.deepEqual([answer, await db.stored()], ['500 commit_failed', []]);
      t.deepEqual([headers.get('location'), headers.get('set-cookie')], [null, null]);
      t.is(reports.length, 1);
      t.regex(`${reports[0].message} ${reports[0].cause?.message}`, /foreign key/i);
    });
  }

  it('a GET has the same interface and no transaction', async (t, { driver, insert, stored }) => {
    const handler = async ({ tx, inTransaction }) => {
      await insert(tx, inTransaction ? 2 : 1);
      return empty({ status: 404 });
    };
    await run({ driver }, handler, { method: 'GET' });
    await run({ driver }, handler);
    t.deepEqual(await stored(), [1]);
  });

  it('a reader never sees uncommitted rows', async (t, { driver, insert, query }) => {
    const pause = gate();
    const writing = run({ driver }, async ({ tx }) => {
      await insert(tx, 1);
      await pause.pass();
      return empty({ status: 409 });
    });
    await pause.reached;
    const read = async ({ tx }) => {
      const rows = query(tx, 'select id from orders');
      setTimeout(pause.open, 20);
      return json(await rows);
    };
    t.is((await run({ driver }, read, { method: 'GET' })).text, '[]');
    await writing;
  });

  it('concurrent requests each get their own outcome', async (t, { driver, insert, stored }) => {
    const ids = Array.from({ length: 30 }, (_, id) => id);
    const write = (id) =>
      run({ driver }, async ({ tx }) => {
        await insert(tx, id);
        await new Promise(setImmediate);
        return empty({ status: id % 3 === 0 ? 201 : 409 });
      });
    const results = await Promise.all(ids.map(write));
    const accepted = ids.filter((id) => results[id].answer === '201');
    t.is(accepted.length, 10);
    t.deepEqual(await stored(), accepted);
  });
}
