import { basicAuth } from '@plyware/auth';
import { circuitBreaker } from '@plyware/circuit-breaker';
import { chainHandlers, json, text } from '@plyware/core';
import { cors } from '@plyware/cors';
import { timeout } from '@plyware/timeout';
import { test, twoOrigins } from './origins.js';

const BLOCKED = { failed: 'TypeError' };
const PUT = { method: 'PUT', headers: { 'content-type': 'application/json' }, body: '{"a":1}' };
const methodsOf = (seen) => seen.map(({ method }) => method);
const echo = async (request) => text(`${request.method} ${await request.text()}`);
const signedIn = (pair) => ({ headers: { authorization: `Basic ${Buffer.from(pair).toString('base64')}` } });

test('an allowed origin can make simple and preflighted calls, and the preflight is reused', async (t) => {
  const { fetch, seen } = await twoOrigins(t, (origins) => cors({ origins, maxAgeMs: 600_000 })(echo));
  t.like(await fetch('/'), { status: 200, text: 'GET ' });
  t.like(await fetch('/', PUT), { status: 200, text: 'PUT {"a":1}' });
  t.like(await fetch('/', PUT), { status: 200 });
  t.deepEqual(methodsOf(seen), ['GET', 'OPTIONS', 'PUT', 'PUT']);
});

test('a refused origin can read nothing, and its preflighted call is never sent', async (t) => {
  const { fetch, seen } = await twoOrigins(t, () => cors({ origins: 'https://other.test' })(echo));
  t.deepEqual([await fetch('/'), await fetch('/', PUT)], [BLOCKED, BLOCKED]);
  t.deepEqual(methodsOf(seen), ['GET', 'OPTIONS']);
});

test('a method or header that is not listed is refused', async (t) => {
  const { fetch, seen } = await twoOrigins(t, (origins) =>
    cors({ origins, methods: ['PUT'], headers: ['content-type'] })(echo),
  );
  t.deepEqual(await fetch('/a', { method: 'DELETE' }), BLOCKED);
  t.deepEqual(await fetch('/b', { method: 'PUT', headers: { 'x-other': '1' } }), BLOCKED);
  t.like(await fetch('/c', PUT), { status: 200 });
  t.deepEqual(methodsOf(seen), ['OPTIONS', 'OPTIONS', 'OPTIONS', 'PUT']);
});

test('a script sees only the headers that are exposed', async (t) => {
  const { fetch } = await twoOrigins(t, (origins) =>
    cors({ origins, exposeHeaders: ['X-Shown'] })(() =>
      text('', { headers: { 'x-shown': '1', 'x-hidden': '2' } }),
    ),
  );
  t.like((await fetch('/')).headers, { 'x-shown': '1', 'x-hidden': undefined });
});

test('cookies work with credentials, and "*" does not allow them', async (t) => {
  const handler = ({ headers }) =>
    text(headers.get('cookie') ?? '', { headers: { 'set-cookie': ['a=1', 'b=2'] } });
  const allowing = await twoOrigins(t, (origins) => cors({ origins, credentials: true })(handler));
  await allowing.fetch('/', { credentials: 'include' });
  t.like(await allowing.fetch('/', { credentials: 'include' }), { text: 'a=1; b=2' });

  const open = await twoOrigins(t, () => cors({ origins: '*' })(handler));
  t.like(await open.fetch('/'), { status: 200 });
  t.deepEqual(await open.fetch('/', { credentials: 'include' }), BLOCKED);
});

test('Basic auth works across origins, and a page can read the 401', async (t) => {
  const { fetch } = await twoOrigins(t, (origins) =>
    chainHandlers(
      cors({ origins, exposeHeaders: ['WWW-Authenticate'] }),
      basicAuth({ realm: 'shop', users: { zoë: 'pass:wörd' } }),
    )(({ context }) => text(context.user.name)),
  );
  t.like(await fetch('/', signedIn('zoë:pass:wörd')), { status: 200, text: 'zoë' });
  t.regex((await fetch('/')).headers['www-authenticate'], /^Basic realm="shop"/);
  const refused = await fetch('/', signedIn('zoë:wrong'));
  t.like([refused.status, JSON.parse(refused.text)], [401, { code: 'invalid_credentials' }]);
});

test("the browser's own answer to a Basic challenge is accepted", async (t) => {
  const { page, url, seen } = await twoOrigins(t, () =>
    basicAuth({ users: { zoë: 'pass:wörd' } })(({ context }) => text(context.user.name)),
  );
  await page.goto(Object.assign(new URL(url), { username: 'zoë', password: 'pass:wörd' }).href);
  t.is(await page.textContent('body'), 'zoë');
  t.false(seen[0].headers.has('authorization'));
});

test('a page can read a 500, the 504 of a timeout, and then the 503 of the open circuit', async (t) => {
  const { fetch } = await twoOrigins(t, (origins) =>
    chainHandlers(
      cors({ origins, exposeHeaders: ['Retry-After'] }),
      circuitBreaker({ failureThreshold: 2, recoveryMs: 3_600_000 }),
      timeout({ ms: 1 }),
    )(({ path }) => (path === '/fault' ? json(1n) : new Promise(() => {}))),
  );
  const answers = [await fetch('/fault'), await fetch('/', PUT), await fetch('/', PUT)];
  t.deepEqual(
    answers.map(({ status }) => status),
    [500, 504, 503],
  );
  t.deepEqual(
    answers.map(({ text }) => JSON.parse(text).status),
    [500, 504, 503],
  );
  t.true(Number(answers[2].headers['retry-after']) > 0);
});
