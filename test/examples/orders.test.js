import { exec } from 'node:child_process';
import { promisify } from 'node:util';
import { gunzipSync } from 'node:zlib';
import test from 'ava';
import pg from 'pg';
import { eventually } from '../support/async.js';
import { freePort } from '../support/daemon.js';
import { findProgram, needing } from '../support/needs.js';
import { hasPostgres, startPostgres } from '../support/postgres.js';
import { startExample } from '../support/process.js';
import { call } from '../support/server.js';

const FULL_STOCK = { coffee: 100, tea: 100, teapot: 5 };
const CLEAN_EXIT = { code: 0, signal: null };
const withPostgres = needing(test.serial, 'PostgreSQL', hasPostgres);
const withCurl = needing(test.serial, 'curl', findProgram('curl'));

let server;
test.before(async () => {
  if (hasPostgres) server = await startPostgres();
});
test.after.always(() => server?.stop());

async function startShop(t, env) {
  const shop = await startExample(t, 'orders', { env });
  const get = (path, options) => call(shop.url + path, { auth: 'ann:secret', ...options });
  const order = (basket) =>
    get('/orders', {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify(basket),
    });
  return { ...shop, get, order };
}

/** Forty orders at once, for five teapots, with their products named in both sequences. */
async function rush(t, shops) {
  const baskets = [
    { coffee: 1, teapot: 1 },
    { teapot: 1, coffee: 1 },
  ];
  const answers = await Promise.all(
    Array.from({ length: 40 }, (_, at) => shops[at % shops.length].order(baskets[at % 2])),
  );
  t.deepEqual(answers.map(({ status }) => status).sort(), [...Array(5).fill(201), ...Array(35).fill(409)]);
  t.deepEqual((await shops[0].get('/stock')).json(), { coffee: 95, tea: 100, teapot: 0 });
  t.is((await shops[0].get('/orders')).json().length, 5);
}

withCurl('the printed curl lines do what they say, on the port in PORT', async (t) => {
  const port = await freePort();
  const shop = await startShop(t, { PORT: String(port) });
  t.is(shop.port, port);
  await shop.printed(/\.status\n/);
  const answers = [];
  for (const line of shop.output.stdout.match(/^curl .*/gm)) {
    answers.push((await promisify(exec)(`${line} --noproxy '*'`)).stdout);
  }

  const [placed, ...rest] = answers;
  const [refused, orders, stock, status] = rest.map((answer) => JSON.parse(answer));
  t.regex(placed, /^HTTP\/1\.1 201 .*location: \/orders\/1\r/s);
  t.is(refused.code, 'out_of_stock');
  t.like(orders, [{ id: 1, basket: { coffee: 1, tea: 2 } }]);
  t.deepEqual(stock, { coffee: 99, tea: 98, teapot: 5 });
  t.deepEqual(status.statusCodeCount, { 200: 2, 201: 1, 409: 1 });
});

test.serial('on PGlite, a rush of orders never oversells, and Ctrl-C stops the shop cleanly', async (t) => {
  const shop = await startShop(t);
  await rush(t, [shop]);
  t.deepEqual(await shop.stop(), CLEAN_EXIT);
  t.regex(shop.output.stdout, /on PGlite/);
  t.is(shop.output.stdout.match(/POST \/orders/g).length, 40);
  t.is(shop.output.stderr, '');
});

async function startOnPostgres(t) {
  const database = await server.createDatabase();
  return { ...database, ...(await startShop(t, { DATABASE_URL: database.url })) };
}

withPostgres('two shops on one PostgreSQL never oversell, and a later one finds their orders', async (t) => {
  const env = { DATABASE_URL: (await server.createDatabase()).url };
  const shops = await Promise.all([startShop(t, env), startShop(t, env)]);
  await rush(t, shops);
  for (const shop of shops) t.deepEqual(await shop.stop(), CLEAN_EXIT);
  t.is((await (await startShop(t, env)).get('/stock')).json().teapot, 0);
});

withPostgres('an order can be read by its customer alone', async (t) => {
  const { get, order } = await startOnPostgres(t);
  const placed = await order({ tea: 1 });
  const { location } = placed.headers;
  t.deepEqual((await get(location)).json(), placed.json());
  t.is((await get(location, { auth: 'bob:secret' })).status, 404);
  t.deepEqual((await get('/orders', { auth: 'bob:secret' })).json(), []);
  t.is((await get(location, { auth: 'ann:guess' })).status, 401);
  for (const id of ['2', 'x', '99999999999']) t.is((await get(`/orders/${id}`)).status, 404);
});

withPostgres('a bad basket is refused, and takes nothing', async (t) => {
  const { get, order } = await startOnPostgres(t);
  const quantities = [0, -1, 1.5, '1', 1e12].map((tea) => ({ coffee: 1, tea }));
  for (const basket of [null, 'tea', {}, [1], { 'te\0a': 1 }, ...quantities]) {
    t.is((await order(basket)).json().code, 'invalid_basket');
  }
  t.is((await order({ coffee: 1, yacht: 1 })).status, 409);
  t.deepEqual((await get('/stock')).json(), FULL_STOCK);
});

withPostgres('answers are timed, compressed and open to the front end', async (t) => {
  const { get, order } = await startOnPostgres(t);
  const placed = await Promise.all(Array.from({ length: 20 }, () => order({ tea: 1 })));
  t.regex(placed[0].headers['server-timing'], /^db;dur=.*total;dur=/);

  const origin = 'http://localhost:5173';
  const { headers, body } = await get('/orders', { headers: { origin, 'accept-encoding': 'gzip' } });
  t.is(headers['access-control-allow-origin'], origin);
  t.is(JSON.parse(gunzipSync(body)).length, 20);
});

withPostgres('failures are printed without the password, and five open the circuit', async (t) => {
  const { get, order, query, printed, output } = await startOnPostgres(t);
  await query('drop table orders');
  for (let failed = 0; failed < 5; failed++) t.is((await order({ tea: 1 })).status, 500);
  t.is((await order({ tea: 1 })).json().code, 'circuit_open');
  t.regex(JSON.stringify((await get('/.status')).json().breaker), /"state":"open"/);
  t.deepEqual(await query(`select quantity from stock where product = 'tea'`), [{ quantity: 100 }]);

  await printed(/authorization: /i, 'stderr');
  t.false(output.stderr.includes(btoa('ann:secret')));
});

/** Starts an order that waits for a lock. `release` lets it go on. */
async function blockedOrder(t, shop) {
  const holder = new pg.Client(shop.config);
  await holder.connect();
  t.teardown(() => holder.end());
  await holder.query('begin; lock table orders');
  const answer = shop.order({ tea: 1 });
  await eventually(async () => (await shop.query('select from pg_locks where not granted')).length);
  return { answer, release: () => holder.query('commit') };
}

withPostgres('an order that takes too long is a 504, and takes nothing', async (t) => {
  const shop = await startOnPostgres(t);
  const { answer, release } = await blockedOrder(t, shop);
  t.is((await answer).status, 504);
  await release();
  t.deepEqual((await shop.get('/stock')).json(), FULL_STOCK);
});

withPostgres('Ctrl-C lets a running order finish', async (t) => {
  const shop = await startOnPostgres(t);
  const { answer, release } = await blockedOrder(t, shop);
  const exited = shop.stop();
  await eventually(() =>
    shop.get('/stock').then(
      () => false,
      () => true,
    ),
  );
  await release();
  t.is((await answer).status, 201);
  t.deepEqual(await exited, CLEAN_EXIT);
});
