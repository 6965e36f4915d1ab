import { accessLog } from '@plyware/access-log';
import { basicAuth } from '@plyware/auth';
import { body, bodyLimit, decompress } from '@plyware/body';
import { circuitBreaker } from '@plyware/circuit-breaker';
import { compress } from '@plyware/compress';
import { chainHandlers } from '@plyware/core';
import { cors } from '@plyware/cors';
import { recover } from '@plyware/errors';
import { etag } from '@plyware/etag';
import { securityHeaders } from '@plyware/headers';
import { rateLimit } from '@plyware/rate-limit';
import { recorder } from '@plyware/recorder';
import { envelope, negotiate, prettyJson } from '@plyware/render';
import { requestId } from '@plyware/request-id';
import { retry } from '@plyware/retry';
import { router } from '@plyware/router';
import { cookies } from '@plyware/session';
import { status } from '@plyware/status';
import { timeout } from '@plyware/timeout';
import { timer } from '@plyware/timer';
import { websocket } from '@plyware/websocket';
import test from 'ava';
import { eventually, fakeClock } from '../support/async.js';
import { call, start } from '../support/server.js';
import { dial, echo, HANDSHAKE } from '../support/websocket.js';

const headers = {
  authorization: `Basic ${btoa('ann:pw')}`,
  'accept-encoding': 'gzip, identity;q=0',
  'if-none-match': '*',
};

test('a handshake passes a whole stack, whose refusals, headers and log apply to it', async (t) => {
  const [lines, records, clock] = [[], [], fakeClock()];
  const stack = chainHandlers(
    accessLog({ format: 'common', stream: { write: (text) => lines.push(...text.trim().split('\n')) } }),
    recorder({ onRecord: (record) => records.push(record) }),
    status(),
    timer(),
    cors({ origins: ['https://app.example'] }),
    compress({ filter: () => true }),
    etag(),
    rateLimit({ limit: 3, windowMs: 86_400_000 }),
    retry(),
    circuitBreaker(),
    timeout({ ms: 1000, idleMs: 1000, clock }),
    basicAuth({ realm: 'chat', users: { ann: 'pw' } }),
  );
  const routes = router((r) =>
    r.get('/rooms/:id', async ({ context }) =>
      websocket((socket) => {
        socket.send(`${context.user.name} in ${context.params.id}`);
        echo(socket);
      }),
    ),
  );
  const { url, reports } = await start(t, stack(routes));
  const statusFor = async (more) =>
    (await call(`${url}/rooms/1`, { headers: { ...HANDSHAKE, ...more } })).status;

  t.is(await statusFor({}), 401);
  t.is(await statusFor({ ...headers, origin: 'https://app.example' }), 403);
  const client = await dial(t, `${url}/rooms/1`, { headers });
  t.is(await statusFor(headers), 429);

  t.is(String(await client.next()), 'ann in 1');
  t.truthy(client.headers['server-timing'] && client.headers.ratelimit);
  t.like(client.headers, { etag: undefined, 'content-encoding': undefined, 'content-length': undefined });
  clock.advance(5000);
  t.is(await client.ask('still open'), 'still open');
  await eventually(() => lines.length === 4 && records.length === 4);
  t.deepEqual(
    lines.map((line) => /" (\d+) /.exec(line)[1]),
    ['401', '403', '101', '429'],
  );
  t.deepEqual(reports, []);
});

test('layers that read or render bodies leave a 101 alone, and a cookie goes out with it', async (t) => {
  const stack = chainHandlers(
    requestId(),
    securityHeaders(),
    recover(),
    negotiate(),
    prettyJson(),
    envelope(),
    decompress(),
    bodyLimit({ maxBytes: 10 }),
    cookies(),
    body(),
  );
  const { url } = await start(
    t,
    stack(({ context }) => {
      context.cookies.set('seen', '1');
      return websocket(echo);
    }),
  );
  const client = await dial(t, url);
  t.regex(client.headers['set-cookie'][0], /^seen=1/);
  t.truthy(client.headers['x-request-id']);
  t.is(await client.ask('hi'), 'hi');
});
