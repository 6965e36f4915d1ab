import { json } from '@plyware/core';
import test from 'ava';
import pg from 'pg';
import { needing } from './needs.js';
import { hasPostgres, startPostgres } from './postgres.js';
import { hasHaproxy, hasNginx, hasPgBouncer, startHaproxy, startNginx, startPgBouncer } from './proxies.js';
import { call, start } from './server.js';

const echo = (request) => json(request.headers.get('via'));

needing(
  test,
  'nginx',
  hasNginx,
)('nginx passes a request on, and a bad configuration is an error', async (t) => {
  const { url } = await start(t, echo);
  const nginx = await startNginx(
    ({ port }) => `
    server {
      listen 127.0.0.1:${port};
      location / { proxy_pass ${url}; proxy_set_header via nginx; }
    }`,
  );
  t.teardown(nginx.stop);
  t.is((await call(nginx.url)).json(), 'nginx');
  await t.throwsAsync(
    startNginx(() => 'nonsense;'),
    { message: /did not start/ },
  );
});

needing(
  test,
  'HAProxy',
  hasHaproxy,
)('HAProxy passes a request on', async (t) => {
  const service = await start(t, echo);
  const haproxy = await startHaproxy(
    ({ port }) => `
    listen front
      bind 127.0.0.1:${port}
      http-request set-header via haproxy
      server one 127.0.0.1:${service.port}`,
  );
  t.teardown(haproxy.stop);
  t.is((await call(haproxy.url)).json(), 'haproxy');
});

needing(
  test,
  'PgBouncer',
  hasPgBouncer && hasPostgres,
)('PgBouncer lets two clients share a connection', async (t) => {
  const postgres = await startPostgres();
  t.teardown(postgres.stop);
  const bouncer = await startPgBouncer(await postgres.createDatabase(), { default_pool_size: 1 });
  t.teardown(bouncer.stop);
  const backends = new Set();
  for (const client of [new pg.Client(bouncer.config), new pg.Client(bouncer.url)]) {
    await client.connect();
    t.teardown(() => client.end());
    backends.add((await client.query('select pg_backend_pid() as pid')).rows[0].pid);
  }
  t.is(backends.size, 1);
});
