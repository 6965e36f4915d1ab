import test from 'ava';
import fc from 'fast-check';
import { eventually } from '../support/async.js';
import { needing } from '../support/needs.js';
import { hasPostgres, startPostgres } from '../support/postgres.js';
import { startService } from '../support/process.js';
import { call } from '../support/server.js';
import { extractRecipes } from './pages.js';

const it = needing(test.serial, 'PostgreSQL', hasPostgres);
const KILL_AFTER = fc.sample(fc.integer({ min: 5, max: 40 }), { seed: 1, numRuns: 3 });
const CLIENTS = 8;

let server;
if (hasPostgres) {
  test.before(async () => {
    server = await startPostgres();
  });
  test.after.always(() => server?.stop());
}

for (const [name, queued] of Object.entries({
  'pg-boss': "select (data->>'order')::int from pgboss.job where name = 'receipt'",
  // It deletes a job that is done.
  'graphile-worker': "select (payload->>'order')::int from graphile_worker._private_jobs",
})) {
  it(`${name}: after kill -9 at random moments, a job exists exactly when its order does`, async (t) => {
    const database = await server.createDatabase(
      'create table orders (id int); create table receipts (id int)',
    );
    const env = {
      DATABASE_URL: database.url,
      RECIPE: (await extractRecipes(t, 'jobs.md', { [name]: 'queue.js' }))[name],
    };
    const startOne = () => startService(t, new URL('jobs-service.js', import.meta.url), { env });
    const answers = new Map();
    let lastId = 0;

    for (const count of KILL_AFTER) {
      const service = await startOne();
      const limit = answers.size + count;
      async function client() {
        for (;;) {
          const id = ++lastId;
          const response = await call(`${service.url}/?id=${id}`, { method: 'POST' }).catch(() => {});
          if (!response) return;
          if (answers.set(id, response.status).size === limit) service.stop('SIGKILL');
        }
      }
      await Promise.all([...Array.from({ length: CLIENTS }, client), service.exited]);
    }

    // One statement, so that both lists are of the same moment.
    const [{ orders, jobs }] = await database.query(
      `select array(select id from orders order by 1) as orders, array(${queued} union select id from receipts order by 1) as jobs`,
    );
    t.deepEqual(jobs, orders);
    for (const [id, status] of answers)
      t.deepEqual([status, orders.includes(id)], id % 5 ? [201, true] : [422, false]);

    await startOne();
    await eventually(async () => (await database.query('select from receipts')).length > 0);
  });
}
