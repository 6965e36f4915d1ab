import { body } from '@plyware/body';
import { json, text } from '@plyware/core';
import test from 'ava';
import { deferred, eventually } from '../support/async.js';
import { needing } from '../support/needs.js';
import { hasHaproxy, hasNginx, startHaproxy, startNginx } from '../support/proxies.js';
import { call, start } from '../support/server.js';
import { headOf, startOver, whole } from './transports.js';

const nginx = (settings, upstream) => ({
  test: needing(test.serial, 'nginx', hasNginx),
  start: (target, spare) =>
    startNginx(
      ({ port }) => `
        upstream app { server 127.0.0.1:${target}; server 127.0.0.1:${spare} backup; ${upstream} }
        server {
          listen 127.0.0.1:${port};
          client_max_body_size 0;
          location / { proxy_pass http://app; ${settings} }
        }`,
    ),
});
const haproxy = (protocol) => ({
  test: needing(test.serial, 'haproxy', hasHaproxy),
  start: (target, spare) =>
    startHaproxy(
      ({ port }) => `
        listen app
          bind 127.0.0.1:${port}
          http-reuse always
          use-server spare if { path /spare }
          server app 127.0.0.1:${target} ${protocol}
          server spare 127.0.0.1:${spare} ${protocol} weight 0`,
    ),
});
const KEEP_ALIVE = 'proxy_http_version 1.1; proxy_set_header Connection "";';
const PROXIES = {
  'nginx as it comes': { ...nginx('', ''), sockets: 5 },
  'nginx with keep-alive': { ...nginx(KEEP_ALIVE, 'keepalive 4;'), sockets: 1 },
  'HAProxy on HTTP/1.1': { ...haproxy(''), sockets: 1 },
  'HAProxy on HTTP/2': { ...haproxy('proto h2'), sockets: 1 },
};

for (const [name, proxy] of Object.entries(PROXIES)) {
  proxy.test(`${name}: connections are reused, refusals arrive, and a shutdown loses nothing`, async (t) => {
    const gate = deferred();
    const app = await startOver(t, { isHttp2: true }, async (request) => {
      if (request.path === '/slow') return gate.promise;
      return request.path === '/private' ? text('no', { status: 401 }) : text(await request.text());
    });
    const spare = await start(t, () => text('spare'), { http2: true });
    const { url, stop } = await proxy.start(app.port, spare.port);
    t.teardown(stop);

    for (let count = 0; count < 5; count++) t.is((await call(url, { method: 'POST', body: 'a' })).text, 'a');
    t.is(new Set(app.requests.map(({ connection }) => connection.socket)).size, proxy.sockets);

    const large = { method: 'POST', body: Buffer.alloc(2e6), headers: { connection: 'keep-alive' } };
    for (let count = 0; count < 10; count++) {
      t.is((await call(url, large)).json().code, 'body_too_large');
      t.is((await call(`${url}/private`, large)).status, 401);
    }

    const slow = call(`${url}/slow`, { method: 'POST', body: 'a' });
    const { connection } = await eventually(() => app.requests.find(({ path }) => path === '/slow'));
    const closed = app.server.close({ graceMs: 3_600_000 });
    await eventually(() => connection.server.shutdown.aborted);
    t.is((await call(`${url}/spare`)).status, 200);
    gate.resolve(text('stored', { status: 201 }));
    t.like(await slow, { status: 201, text: 'stored' });
    await closed;
    t.deepEqual(app.reports, []);
  });
}

test('an empty body of unknown length is no body, in both versions', async (t) => {
  const handler = body()(({ context }) => json({ isAbsent: context.body === undefined }));
  const { url, client } = await startOver(t, { isHttp2: true }, handler);
  const plain = (await call(url, { method: 'POST' })).text;
  for (const type of [{}, { 'content-type': 'application/json' }]) {
    t.is(
      (await call(url, { method: 'POST', headers: { 'transfer-encoding': 'chunked', ...type } })).text,
      plain,
    );
    t.is(
      (
        await whole(
          headOf(
            client()
              .begin({ ':method': 'POST', ...type })
              .end(),
          ),
        )
      ).text,
      plain,
    );
  }
});
