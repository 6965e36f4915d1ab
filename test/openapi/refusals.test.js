import { createServer } from 'node:http';
import { PassThrough } from 'node:stream';
import { apiKey, auth, basicAuth, bearer, requireScopes } from '@plyware/auth';
import {
  body,
  bodyLimit,
  decompress,
  headers,
  input,
  multipart,
  params,
  query,
  requireContentType,
  returns,
  uploads,
} from '@plyware/body';
import { circuitBreaker } from '@plyware/circuit-breaker';
import { fakeClock, HttpError, inject, json } from '@plyware/core';
import { csrf } from '@plyware/csrf';
import * as keys from '@plyware/idempotency';
import { jwt } from '@plyware/jwt';
import { loadShed } from '@plyware/load-shed';
import { maintenance } from '@plyware/maintenance';
import * as limits from '@plyware/rate-limit';
import { route, router } from '@plyware/router';
import * as sessions from '@plyware/session';
import { timeout } from '@plyware/timeout';
import { postgres, transaction } from '@plyware/transaction';
import test from 'ava';
import Redis from 'ioredis';
import { SignJWT } from 'jose';
import pg from 'pg';
import { z } from 'zod';
import { folderWith } from '../node/folder.js';
import { deferred } from '../support/async.js';
import { freePort } from '../support/daemon.js';
import { listen } from '../support/server.js';
import { fakeLibrary, serverError } from '../transaction/library.js';
import { codesOf, documentOf, fits } from './check.js';

/**
 * A test that `provoke` gets every refusal that the document names for its layers, and that each response is as the
 * document says. `provoke` is given `behind(layers, handler, method)`, which gives a function that sends a request.
 */
function refusals(title, provoke) {
  test(`${title}: every documented refusal happens, and is as documented`, async (t) => {
    const documented = new Set();
    const seen = new Set(['500 internal_server_error']);

    async function behind(use, handler = () => json({}), method = 'POST') {
      const app = router((r) => r.add(route({ method, path: '/:id', use }, handler)));
      const document = await documentOf(t, app);
      const { responses } = document.paths['/{id}'][method.toLowerCase()];
      for (const [status, response] of Object.entries(responses))
        for (const code of codesOf(response)) documented.add(`${status} ${code}`);

      return async function send(headers, body, url = '/1') {
        const response = await inject(app, { method, url, headers, body, report() {} });
        if (response.status < 400) return response;
        const problem = await response.json();
        const label = `${response.status} ${problem.code}`;
        const described = responses[response.status];
        const { schema } = described?.content[response.headers.get('content-type')] ?? {};
        t.true(schema !== undefined && fits(document, schema, problem), label);
        const listed = Object.keys(described?.headers ?? {}).map((name) => name.toLowerCase());
        for (const name of ['retry-after', 'www-authenticate', 'ratelimit', 'ratelimit-policy'])
          t.true(!response.headers.has(name) || listed.includes(name), `${label}: ${name}`);
        seen.add(label);
        return response;
      };
    }

    await provoke(behind, t);
    t.true(documented.size > 1);
    t.deepEqual([...seen].sort(), [...documented].sort());
  });
}

const JSON_TYPE = { 'content-type': 'application/json' };
const schema = z.object({ n: z.coerce.number() });
const fail = () => {
  throw new Error('A fault.');
};

function formOf(...values) {
  const form = new FormData();
  for (const [at, value] of values.entries()) form.append(`field${at}`, value);
  return form;
}

async function absentRedis() {
  const client = new Redis({
    host: '127.0.0.1',
    port: await freePort(),
    lazyConnect: true,
    retryStrategy: null,
  });
  client.on('error', () => {});
  return client;
}

/** A handler that waits, from `entered` until `leave()`. */
function waiting() {
  const [entered, left] = [deferred(), deferred()];
  const handler = () => {
    entered.resolve();
    return left.promise.then(() => json({}));
  };
  return { handler, entered: entered.promise, leave: left.resolve };
}

async function sendUnsupported(send, type) {
  await send({ 'content-type': 'image/png' }, 'x');
  await send({ 'content-type': `${type}; charset=x-unknown` }, Buffer.from([0xff]));
  await send({ 'content-type': type, 'content-encoding': 'gzip' }, 'x');
}

async function sendBadBodies(send) {
  for (const text of ['{}', '{', '[[[1]]]', Buffer.from([0x22, 0xff, 0x22]), ' '.repeat(2001)])
    await send(JSON_TYPE, text);
  await send({}, new URLSearchParams('a=1&b=2'));
  await send({}, formOf(new Blob(['a']), new Blob(['b'])));
  await send({ 'content-type': 'multipart/form-data; boundary=b' }, 'x');
  await send({ 'content-type': 'application/msgpack' }, Buffer.from([0xc1]));
  await sendUnsupported(send, 'application/json');
}

async function sendBadQueries(send) {
  for (const url of ['/1', '/1?n=%E9', '/1?n=1&m=2', `/1?n${'[a]'.repeat(100)}=1`])
    await send({}, undefined, url);
}

async function sendBadForms(send) {
  const file = new Blob(['a']);
  for (const values of [[file, file], ['a', 'b'], ['too long'], [new Blob(['too long'])]])
    await send({}, formOf(...values));
  const type = 'multipart/form-data; boundary=b';
  const field = '--b\r\nContent-Disposition: form-data; name="a"\r\n\r\n\xff\r\n--b--\r\n';
  for (const text of ['x', 'x'.repeat(2001), Buffer.from(field, 'latin1')])
    await send({ 'content-type': type }, text);
  await send(
    { 'content-type': type },
    field.replace('"a"', '"a"\r\nContent-Type: text/plain; charset=x-unknown'),
  );
  await sendUnsupported(send, type);
}

const BODY_LIMITS = { maxBytes: 2000, maxDepth: 2, maxFields: 1 };
const FORM_LIMITS = { maxBytes: 2000, maxFileBytes: 5, maxFieldBytes: 5, maxFiles: 1, maxFields: 1 };

refusals('body', async (behind) => sendBadBodies(await behind(body({ schema, ...BODY_LIMITS }))));

refusals('input on POST', async (behind) => {
  const send = await behind(input({ schema, ...BODY_LIMITS }));
  await sendBadBodies(send);
  await sendBadQueries(send);
});

refusals('input on GET', async (behind) =>
  sendBadQueries(await behind(input({ schema, ...BODY_LIMITS }), undefined, 'GET')),
);

refusals('multipart', async (behind) => {
  const send = await behind(multipart(FORM_LIMITS), async ({ context }) => {
    for await (const part of context.parts) await part.stream?.toArray();
    return json({});
  });
  await sendBadForms(send);
});

refusals('uploads', async (behind, t) => {
  const send = await behind(uploads({ dir: await folderWith(t, {}), schema, ...FORM_LIMITS }));
  await sendBadForms(send);
  await send({}, formOf('a'));
  const deep = new FormData();
  deep.append(`n${'[a]'.repeat(100)}`, '1');
  await send({}, deep);
});

refusals('the layers that guard a body', async (behind) => {
  const read = async (request) => json(await request.text());
  await (await behind(bodyLimit({ maxBytes: 1 })))({}, 'xx');
  await sendUnsupported(await behind(requireContentType({ types: ['text/plain'] })), 'text/plain');
  const send = await behind(decompress(), read);
  for (const encoding of ['gzip', 'x-unknown']) await send({ 'content-encoding': encoding }, 'not gzip');
});

refusals('params, query, headers and returns', async (behind) => {
  await (await behind(params({ schema: z.object({ id: z.uuid() }) })))();
  await (await behind(headers({ schema })))();
  await sendBadQueries(await behind(query({ schema, maxFields: 1 })));
  await (await behind(returns({ 200: schema })))();
});

refusals('auth', async (behind) => {
  const send = await behind(basicAuth({ users: { ann: 'secret' } }));
  for (const authorization of [undefined, 'Basic !', `Basic ${btoa('ann:guess')}`])
    await send({ authorization });
  const schemes = [apiKey({ verify: (key) => key === 'good' })];
  await (await behind(auth({ schemes, authorize: () => false })))({ 'x-api-key': 'good' });
});

refusals('requireScopes', async (behind) => {
  const schemes = [bearer({ verify: (token) => token === 'good' && { scope: 'read' } })];
  const send = await behind([auth({ schemes, optional: true }), requireScopes('write')]);
  for (const authorization of [undefined, 'Bearer a b', 'Bearer bad', 'Bearer good'])
    await send({ authorization });
});

refusals('jwt', async (behind, t) => {
  const key = new Uint8Array(32).map((_, at) => at);
  const claims = { issuer: 'issuer', audience: 'audience' };
  const check = (options) => behind(auth({ schemes: [bearer({ verify: jwt({ ...claims, ...options }) })] }));
  const expired = await new SignJWT({ iss: 'issuer', aud: 'audience', exp: 1 })
    .setProtectedHeader({ alg: 'HS256' })
    .sign(key);
  const send = await check({ key, algorithms: ['HS256'] });
  for (const authorization of [undefined, 'Bearer a b', 'Bearer a.b.c', `Bearer ${expired}`])
    await send({ authorization });

  const { url } = await listen(
    t,
    createServer((_, response) => response.writeHead(500).end()),
  );
  const token = `${Buffer.from('{"alg":"ES256"}').toString('base64url')}.e30.AAAA`;
  await (await check({ jwks: url, algorithms: ['ES256'] }))({ authorization: `Bearer ${token}` });
});

refusals('rateLimit', async (behind) => {
  const send = await behind(limits.rateLimit({ limit: 1, windowMs: 3_600_000 }));
  await send();
  await send();
  const store = limits.redisStore(await absentRedis(), { fallback: 'refuse', onOutage() {} });
  await (await behind(limits.rateLimit({ limit: 1, store })))();
});

refusals('idempotency', async (behind) => {
  const [key, scope] = [{ 'idempotency-key': 'one' }, () => 'ann'];
  const { handler, entered, leave } = waiting();
  const store = keys.memoryStore({ maxKeys: 1 });
  const send = await behind(keys.idempotency({ required: true, scope, store, maxResponseBytes: 1 }), handler);
  await send();
  await send({ 'idempotency-key': '"' });
  await send(key, Buffer.alloc(2 ** 20 + 1));
  const first = send(key);
  await entered;
  await send(key);
  await send({ 'idempotency-key': 'two' });
  leave();
  await first;
  await send(key);
  await send(key, 'other');
  await (await behind(keys.idempotency()))(key);
  await (
    await behind(keys.idempotency({ scope, store: keys.redisStore(await absentRedis(), { onOutage() {} }) }))
  )(key);
});

refusals('timeout and loadShed', async (behind) => {
  const clock = fakeClock();
  const { handler, entered, leave } = waiting();
  const shed = loadShed({ maxConcurrent: 1, maxQueued: 0, maxEventLoopDelayMs: false });
  const send = await behind([shed, timeout({ ms: 10, clock })], handler);
  const first = send();
  await entered;
  await send();
  await clock.advanceAsync(10);
  await first;
  leave();
});

refusals('a timeout that spares uploads', async (behind) => {
  const clock = fakeClock();
  const { handler, entered, leave } = waiting();
  const reading = deferred();
  const send = await behind(timeout({ ms: 10, minUploadBytesPerSecond: 1, clock }), async (request) => {
    const read = request.bytes();
    reading.resolve();
    await read;
    return handler();
  });
  const silent = send({}, new PassThrough());
  await reading.promise;
  await clock.advanceAsync(10);
  await silent;
  const slow = send();
  await entered;
  await clock.advanceAsync(10);
  await slow;
  leave();
});

refusals('circuitBreaker, maintenance and csrf', async (behind) => {
  const send = await behind(circuitBreaker({ failureThreshold: 1, clock: fakeClock() }), fail);
  await send();
  await send();
  await (await behind(maintenance({ isOn: () => true })))();
  await (await behind(csrf()))({ 'sec-fetch-site': 'cross-site' });
});

refusals('session', async (behind) => {
  const store = sessions.redisStore(await absentRedis(), { onOutage() {} });
  const send = await behind(sessions.session({ store }), ({ context }) => {
    context.session.set('user', 'ann');
    return json({});
  });
  await send();
});

refusals('transaction', async (behind, t) => {
  const pool = new pg.Pool({ host: '127.0.0.1', port: await freePort() });
  t.teardown(() => pool.end());
  const work = async ({ context }) => json(await context.tx.query('select 1'));
  await (await behind(transaction({ driver: postgres(pool) }), work))();

  for (const error of [serverError('23503'), new Error('The connection is lost.')]) {
    const { driver } = fakeLibrary({ commit: () => Promise.reject(error) });
    await (await behind(transaction({ driver })))();
  }
});

test('an error that is thrown for a status of `returns` is as documented', async (t) => {
  const handler = () => {
    throw new HttpError(404);
  };
  const app = router((r) => r.get('/', returns({ 200: schema, 404: schema })(handler)));
  const document = await documentOf(t, app);
  const { content } = document.paths['/'].get.responses[404];
  t.true(fits(document, content['application/problem+json'].schema, await (await inject(app)).json()));
});
