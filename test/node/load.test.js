import { constants } from 'node:http2';
import { setTimeout as sleep } from 'node:timers/promises';
import { text } from '@plyware/core';
import test from 'ava';
import { eventually } from '../support/async.js';
import { needing } from '../support/needs.js';
import { hasPostgres, startPostgres } from '../support/postgres.js';
import { startService } from '../support/process.js';
import { http1Client, http2Client, startOver, transports } from './transports.js';

const MAX_REQUESTS = 20_000;
const WORKERS = 16;
const sorted = (list) => list.toSorted((a, b) => a - b);

/** Workers that each send numbered requests through one of the clients, back to back, until one fails. */
function startLoad(clients) {
  const [answers, failures] = [[], []];
  let count = 0;
  async function work({ call }) {
    while (count < MAX_REQUESTS) {
      const id = ++count;
      answers.push({ id, status: (await call(`/${id}`, { method: 'POST', body: 'order' })).status });
    }
  }
  const workers = Array.from({ length: WORKERS }, (_, at) =>
    work(clients[at % clients.length]).catch((error) => failures.push(error)),
  );
  const idsWith = (wanted) => sorted(answers.filter(({ status }) => status === wanted).map(({ id }) => id));
  return { answers, failures, idsWith, done: Promise.all(workers) };
}

/** Whether the client knows for sure that the request was not taken. */
function isPlainRefusal({ code, rstCode }) {
  const codes = ['ECONNREFUSED', 'ERR_HTTP2_GOAWAY_SESSION', 'ERR_HTTP2_INVALID_SESSION'];
  return codes.includes(code) || rstCode === constants.NGHTTP2_REFUSED_STREAM;
}

for (const transport of transports) {
  transport.test(`${transport.name}: under load, each request is answered or plainly refused`, async (t) => {
    const { server, client, requests, outcomes } = await startOver(t, transport, async (request) => {
      await request.text();
      await sleep(Number(request.path.slice(1)) % 7);
      return text('done');
    });
    const load = startLoad(Array.from({ length: transport.isHttp2 ? 4 : WORKERS }, client));
    await eventually(() => load.answers.length >= 300);
    await Promise.all([server.close({ graceMs: 3_600_000 }), load.done]);

    t.deepEqual(
      load.failures.filter((error) => !isPlainRefusal(error)),
      [],
    );
    t.is(load.failures.length, WORKERS);
    t.deepEqual(load.idsWith(200), sorted(requests.map(({ path }) => Number(path.slice(1)))));
    t.is(outcomes.filter(({ aborted }) => !aborted).length, requests.length);
  });
}

let postgres;
test.before(async () => {
  if (hasPostgres) postgres = await startPostgres();
});
test.after.always(() => postgres?.stop());

for (const graceMs of [0, 1000]) {
  const title = `on SIGTERM under load with ${graceMs} ms of grace, the answers, the rows and the log agree`;
  needing(
    test,
    'PostgreSQL',
    hasPostgres,
  )(title, async (t) => {
    const database = await postgres.createDatabase('create table orders (id int primary key)');
    const env = { DATABASE_URL: database.url, GRACE_MS: graceMs };
    const { url, printed, stop, output } = await startService(
      t,
      new URL('programs/orders.js', import.meta.url),
      { env },
    );
    const hanging = http1Client(t, url).call('/0', { method: 'POST' });
    await printed(/hanging/);
    const load = startLoad([http1Client(t, url), http2Client(t, url)]);
    await eventually(() => load.answers.length >= 300);

    t.deepEqual(await stop('SIGTERM'), { code: 0, signal: null });
    await load.done;
    const rows = await database.query('select id from orders order by id');
    const logged = [...output.stdout.matchAll(/^(\d+) \/(\d+)$/gm)].map(
      ([, status, id]) => `${id} ${status}`,
    );
    t.is((await hanging).json().code, 'shutting_down');
    t.deepEqual(
      rows.map(({ id }) => id),
      load.idsWith(201),
    );
    t.deepEqual(logged.sort(), ['0 503', ...load.answers.map(({ id, status }) => `${id} ${status}`)].sort());
    t.regex(output.stdout, /pool closed/);
    t.is(output.stderr, '');
  });
}
