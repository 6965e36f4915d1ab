// nginx and HAProxy as the proxy's target.
import http from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { createClient } from '@plyware/client';
import { proxy } from '@plyware/proxy';
import test from 'ava';
import { freePort } from '../support/daemon.js';
import { needing } from '../support/needs.js';
import { hasHaproxy, hasNginx, startHaproxy, startNginx } from '../support/proxies.js';
import { listen, start } from '../support/server.js';

const TARGETS = {
  nginx: [
    hasNginx,
    (behind, h2Port) =>
      startNginx(({ port }) => {
        const common = `client_max_body_size 100k; keepalive_requests 7; lingering_close on;
          location / { proxy_pass http://127.0.0.1:${behind}; }`;
        return `server { listen 127.0.0.1:${port}; keepalive_timeout 20ms; ${common} }
          server { listen 127.0.0.1:${h2Port} http2; ${common} }`;
      }),
  ],
  HAProxy: [
    hasHaproxy,
    (behind, h2Port) =>
      startHaproxy(
        ({ port }) => `
        listen plain
          bind 127.0.0.1:${port}
          timeout http-keep-alive 20ms
          http-request deny deny_status 413 if { req.hdr_val(content-length) gt 100000 }
          server app 127.0.0.1:${behind}
        listen h2
          bind 127.0.0.1:${h2Port} proto h2
          timeout http-keep-alive 20ms
          http-request deny deny_status 413 if { req.hdr_val(content-length) gt 100000 }
          server app 127.0.0.1:${behind}`,
      ),
  ],
};

for (const [name, [found, startTarget]] of Object.entries(TARGETS)) {
  needing(
    test.serial,
    name,
    found,
  )(`${name} closes idle connections, retires others and refuses uploads, and no call is lost`, async (t) => {
    const posted = [];
    const app = http.createServer(async (req, res) => {
      const body = Buffer.concat(await req.toArray());
      if (req.method === 'POST') posted.push(Number(body));
      res.end(body);
    });
    const h2Port = await freePort();
    const target = await startTarget((await listen(t, app)).port, h2Port);
    t.teardown(() => target.stop());

    for (const http2 of [false, true]) {
      const { url } = await start(
        t,
        proxy({ target: http2 ? `http://127.0.0.1:${h2Port}` : target.url, http2 }),
      );
      const api = createClient({ baseUrl: url });
      // Each pause is near the target's idle limit, so that some requests cross its close.
      await Promise.all(
        Array.from({ length: http2 ? 1 : 4 }, async () => {
          for (let round = 0; round < 30; round++) {
            t.is(await (await api.put('/', { json: round })).json(), round);
            await sleep(17 + (round % 6));
          }
        }),
      );
      const direct = createClient({ baseUrl: http2 ? `http://127.0.0.1:${h2Port}` : target.url, http2 });
      for (let round = 0; round < 6; round++) {
        const response = await (round % 2 ? api : direct).put('/', {
          body: Buffer.alloc(2_000_000),
          acceptStatus: true,
        });
        t.is(response.status, 413, `http2: ${http2}, round ${round}`);
      }
    }

    // nginx sends GOAWAY after 7 of these on each connection.
    const api = createClient({ baseUrl: `http://127.0.0.1:${h2Port}`, http2: true });
    const numbers = Array.from({ length: 60 }, (_, at) => at);
    t.deepEqual(
      await Promise.all(numbers.map(async (json) => (await api.post('/', { json })).json())),
      numbers,
    );
    t.deepEqual(
      posted.sort((a, b) => a - b),
      numbers,
    );
  });
}
