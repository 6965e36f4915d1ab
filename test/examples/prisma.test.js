import { execFile } from 'node:child_process';
import { readFile } from 'node:fs/promises';
import { promisify } from 'node:util';
import test from 'ava';
import { needing } from '../support/needs.js';
import { hasPostgres, startPostgres } from '../support/postgres.js';
import { OFFLINE } from '../support/prisma.js';
import { startService } from '../support/process.js';
import { call } from '../support/server.js';

const folder = new URL('../../examples/prisma/', import.meta.url);

needing(
  test,
  'PostgreSQL',
  hasPostgres,
)('the Prisma shop stores an order whole or not at all', async (t) => {
  const server = await startPostgres();
  t.teardown(() => server.stop());
  const database = await server.createDatabase(await readFile(new URL('prisma/tables.sql', folder), 'utf8'));
  await promisify(execFile)(process.execPath, ['node_modules/prisma/build/index.js', 'generate'], {
    cwd: folder,
    env: { ...process.env, ...OFFLINE },
  });
  const { url, stop, output } = await startService(t, new URL('src/main.js', folder), {
    env: { DATABASE_URL: database.url },
  });
  const headers = { 'content-type': 'application/json' };
  const order = async (items) =>
    (await call(`${url}/orders`, { method: 'POST', headers, body: JSON.stringify(items) })).status;

  t.is(await order({ tea: 2 }), 201);
  t.is(await order({ milk: 1, tea: 99 }), 409);
  t.is(await order({ tea: 'two' }), 422);
  t.deepEqual((await call(`${url}/products`)).json(), [
    { name: 'milk', stock: 1 },
    { name: 'tea', stock: 8 },
  ]);
  t.like((await call(`${url}/orders`)).json(), {
    length: 1,
    0: { lines: [{ productName: 'tea', quantity: 2 }] },
  });
  t.deepEqual(await stop(), { code: 0, signal: null });
  t.is(output.stderr, '');
});
