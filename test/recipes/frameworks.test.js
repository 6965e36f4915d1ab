import { mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import test from 'ava';
import { root } from '../../scripts/workspace.js';
import { addPackage, createProject } from '../support/installed.js';
import { needing } from '../support/needs.js';
import { hasPostgres, startPostgres } from '../support/postgres.js';
import { startCommand } from './command.js';
import { build, recipeFiles, shell } from './page.js';
import { TOOLS, tool, withTool } from './tools.js';

const withPostgres = needing(test.serial, 'PostgreSQL', hasPostgres);
const PG = ['pg', '@types/pg', '@types/node'];

let postgres;
test.before(async () => {
  if (hasPostgres) postgres = await startPostgres();
});
test.after.always(() => postgres?.stop());

/** Starts a recipe's server on a new database. `order(item)` gives the answer, and whether the row was stored by then. */
async function startShop(t, folder, command) {
  const db = await postgres.createDatabase('create table orders (id serial primary key, item text not null)');
  const server = await startCommand(t, folder, command, { DATABASE_URL: db.url });
  async function order(item) {
    const response = await fetch(`${server.url}/orders`, {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify({ item }),
      redirect: 'manual',
    });
    const rows = await db.query('select from orders where item = $1', [item]);
    t.truthy(response.headers.get('x-request-id'), `${item}: the answer passed through the layers`);
    return { response, result: [response.status, response.headers.get('location'), rows.length === 1] };
  }
  return { ...server, order };
}

withPostgres(
  'NestJS stores an order only if the controller returns, on Express and on Fastify',
  async (t) => {
    const files = recipeFiles('stack.ts', 'app.module.ts', 'main-express.ts', 'main-fastify.ts');
    const nest = ['common', 'core', 'platform-express', 'platform-fastify'].map((name) => `@nestjs/${name}`);
    const folder = await createProject(t, files, [...PG, ...nest]);
    await build(folder, '--experimentalDecorators --emitDecoratorMetadata');

    for (const platform of ['express', 'fastify']) {
      const { order, stop } = await startShop(t, folder, `node main-${platform}.js`);
      const tea = await order('tea');
      t.deepEqual(tea.result, [201, null, true], platform);
      t.deepEqual(await tea.response.json(), { item: 'tea' });
      t.deepEqual((await order('cocoa')).result, [409, null, false], platform);
      t.deepEqual((await order('coffee')).result, [303, '/sorry', false], platform);
      await stop();
    }

    await shell(folder, "grep -v 'noteError(' app.module.js > without.js && mv without.js app.module.js");
    const { order } = await startShop(t, folder, 'node main-fastify.js');
    t.deepEqual((await order('coffee')).result, [303, '/sorry', true], 'without noteError');
  },
);

const COMPRESSED_ROUTE = `
  import { json } from 'plyware';
  import { compress } from 'plyware/compress';
  import { toFetch } from 'plyware/node';

  export const GET = toFetch(compress()(({ ip }) => json({ ip, text: 'a'.repeat(5000) })));
`;

const withNext = hasPostgres ? withTool(test.serial, tool('next')) : withPostgres;

withNext('Next.js route handlers commit on redirect(), and roll back on notFound()', async (t) => {
  t.timeout(600_000);
  const files = {
    ...recipeFiles('stack.ts', 'app/orders/route.ts', 'app/orders/[id]/route.ts'),
    'app/compressed/route.js': COMPRESSED_ROUTE,
    'next.config.js': `export default ${JSON.stringify({
      turbopack: { root },
      experimental: { cpus: 1, turbopackMinify: false },
    })};`,
  };
  // Next follows no link out of its root, so this project is inside the checkout.
  const parent = join(TOOLS, 'dist');
  await mkdir(parent, { recursive: true });
  const folder = await createProject(t, files, PG, parent);
  await addPackage(folder, 'typescript', join(root, 'node_modules/typescript'));
  const next = `node '${tool('next/dist/bin/next')}'`;
  t.notRegex(await shell(folder, `${next} build`), /warning/i);
  const { url, order, output } = await startShop(t, folder, `${next} start --hostname 127.0.0.1 --port 0`);

  t.deepEqual((await order('tea')).result, [201, null, true]);
  const gift = await order('gift');
  t.deepEqual(gift.result, [307, '/wrapping', true]);
  t.regex(gift.response.headers.get('set-cookie'), /^last=gift/);
  t.deepEqual((await order('coffee')).result, [307, '/sorry', false]);
  t.deepEqual((await order('unicorn')).result, [404, null, false]);

  t.deepEqual(await (await fetch(`${url}/orders/1`)).json(), { item: 'tea' });
  t.like(await (await fetch(`${url}/orders/99`)).json(), { status: 404, code: 'not_found' });
  t.deepEqual(await (await fetch(`${url}/compressed`)).json(), { ip: '', text: 'a'.repeat(5000) });
  t.notRegex(output(), /error/i);
});
