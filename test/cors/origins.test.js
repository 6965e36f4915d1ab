import { inject, text } from '@plyware/core';
import { cors } from '@plyware/cors';
import test from 'ava';

const ok = () => text('ok');

/** Those of the candidates that get permission. */
async function allowed(origins, candidates) {
  const handler = cors({ origins })(ok);
  const answers = await Promise.all(candidates.map((origin) => inject(handler, { headers: { origin } })));
  return answers.map(({ headers }) => headers.get('access-control-allow-origin')).filter(Boolean);
}

test('an exact origin allows no other scheme, port or look-alike', async (t) => {
  const near = ['http://a.example', 'https://a.example:8443', 'https://a.example.org', 'https://x.a.example'];
  t.deepEqual(await allowed('https://a.example', ['https://a.example', ...near, 'null', '*', '']), [
    'https://a.example',
  ]);
});

test('an origin is matched in the form that browsers send', async (t) => {
  const written = [
    'HTTPS://App.Example:443',
    'https://bücher.example',
    'capacitor://localhost',
    'http://[0::1]:81',
  ];
  const sent = [
    'https://app.example',
    'https://xn--bcher-kva.example',
    'capacitor://localhost',
    'http://[::1]:81',
  ];
  t.deepEqual(await allowed(written, sent), sent);
});

test('a wildcard allows subdomains at any depth and nothing else', async (t) => {
  const good = ['https://a.example.com', 'https://a.b.example.com'];
  const bad = [
    'https://example.com',
    'https://.example.com',
    'https://notexample.com',
    'http://shop.example.com',
    'httpx://a.example.com',
    'https://a.example.com:8443',
    'https://a.example.com.other.example',
    'https://other.example/.example.com',
    'https://other.example, https://a.example.com',
  ];
  t.deepEqual(await allowed('https://*.example.com', [...good, ...bad]), good);
  t.deepEqual(await allowed('http://*.localhost:81', ['http://a.localhost:81', 'http://a.localhost']), [
    'http://a.localhost:81',
  ]);
});

test('a RegExp with the g flag gives the same answer every time', async (t) => {
  const thrice = Array(3).fill('https://a.example.com');
  t.deepEqual(await allowed(/\.example\.com$/g, [...thrice, 'https://example.org']), thrice);
});

test('functions decide, sync or async, beside other rules', async (t) => {
  const rules = [
    async (origin, request) => origin === 'https://a.example' && request.path === '/',
    (origin) => origin === 'https://b.example',
    /^https:\/\/c\.example$/,
  ];
  const good = ['https://a.example', 'https://b.example', 'https://c.example'];
  t.deepEqual(await allowed(rules, [...good, 'https://d.example']), good);
});

test('a function that fails is a 500 with no permission', async (t) => {
  const reports = [];
  const handler = cors({ origins: () => Promise.reject(new Error('db down')) })(ok);
  const headers = { origin: 'https://a.example' };
  const response = await inject(handler, { headers, report: ({ message }) => reports.push(message) });
  t.deepEqual([response.status, response.headers.has('access-control-allow-origin')], [500, false]);
  t.deepEqual(reports, ['db down']);
});

test('"null" is allowed only by name', async (t) => {
  t.deepEqual(await allowed([() => true, /^.*$/], ['null']), []);
  t.deepEqual(await allowed('null', ['null']), ['null']);
});

test('an empty list allows nobody', async (t) => {
  t.deepEqual(await allowed([], ['https://a.example']), []);
});

test('bad and unsafe options throw at set-up, with the fix', (t) => {
  const origins = 'https://a.example';
  for (const [options, message] of [
    [undefined, /takes one object of options/],
    [{}, /"origins" is missing/],
    [{ origin: origins }, /Did you mean "origins"/],
    [{ origins: true }, /"origins" is true/],
    [{ origins: '*', credentials: true }, /List the origins that you trust/],
    [{ origins: [origins, 'null'], credentials: true }, /List the origins that you trust/],
    [{ origins: [origins, '*'] }, /give it alone/],
    [{ origins: 'https://a.example/' }, /no path or trailing slash. Write "https:\/\/a.example"/],
    [{ origins: 'https://*.a.example/app' }, /Write "https:\/\/\*.a.example"/],
    [{ origins: 'a.example' }, /a scheme, a host/],
    [{ origins: 'localhost:3000' }, /a scheme, a host/],
    [{ origins: 'https://user@a.example' }, /a scheme, a host/],
    [{ origins: 'https://a.example,b.example' }, /a scheme, a host/],
    [{ origins: 'https://*' }, /wildcard goes first/],
    [{ origins: 'https://*example.com' }, /wildcard goes first/],
    [{ origins: 'http://localhost:*' }, /use a RegExp/],
    [{ origins: /^https:\/\/a\.example/ }, /look-alike/],
    [{ origins: /example\.com$/ }, /look-alike/],
    [{ origins, methods: ['put'] }, /in capitals/],
    [{ origins, headers: ['a, b'] }, /a header name/],
    [{ origins, maxAgeMs: 600 }, /1000 or more/],
    [{ origins, credentials: true, exposeHeaders: ['*'] }, /List the headers/],
  ]) {
    t.regex(t.throws(() => cors(options), { message }).message, /^@plyware\/cors: /);
  }
});

const [OURS, THEIRS] = ['https://a.example', 'https://other.example'];

test('a function allows only what its result says, however truthy the rest is', async (t) => {
  for (const rule of [
    (origin) => (origin === OURS ? origin : 'https://shop.example'),
    async (origin) => origin === OURS || 'denied',
    () => OURS,
    () => [OURS],
    () => new Set([OURS]),
    () => new URL(OURS),
    (origin) => ['a.example'].find((host) => origin.endsWith(host)),
    () => /^https:\/\/a\.example$/,
    (origin) => origin.match(/\/a\.example$/),
    (origin) => ['', OURS].indexOf(origin),
    (origin) => [{ origin: OURS }].find((row) => row.origin === origin),
    (origin) => ({ rows: [{ origin: OURS }].filter((row) => row.origin === origin) }),
    (origin) => ({ allowed: origin === OURS }),
  ]) {
    t.deepEqual(await allowed(rule, [OURS, THEIRS]), [OURS], String(rule));
  }
});

test('a function that returns an error, a response, a function or "*" gives no credentials away', async (t) => {
  for (const [result, status] of [
    [new Error('no'), 500],
    [ok(), 500],
    [ok, 500],
    ['*', 200],
  ]) {
    const handler = cors({ origins: () => result, credentials: true })(ok);
    const response = await inject(handler, { headers: { origin: THEIRS }, report() {} });
    t.deepEqual([response.status, response.headers.has('access-control-allow-origin')], [status, false]);
  }
});

test('each alternative of a RegExp is matched whole', async (t) => {
  const near = ['https://a.example.other.example', 'xhttps://b.example', 'https://notb.example'];
  for (const [pattern, good] of [
    [/^https:\/\/a\.example|https:\/\/b\.example$/, [OURS, 'https://b.example']],
    [/^https:\/\/a\.example$|\.b\.example$/, [OURS, 'https://x.b.example']],
    [/\.example\.other|b\.example$/, ['https://b.example']],
    [/\.?b\.example$/, ['https://b.example', 'https://x.b.example']],
  ]) {
    const bad = good.includes(OURS) ? near : [near[0], near[2]];
    t.deepEqual(await allowed(pattern, [...good, ...bad]), good, String(pattern));
  }
});

test('a function that returns the suffix that it found allows only origins that end with it', async (t) => {
  const origins = ['https://app.a.example', 'https://nota.example', 'https://app.a.example.b.example'];
  t.deepEqual(await allowed(() => '.a.example', origins), [origins[0]]);
  t.deepEqual(await allowed(() => 'a.example', origins), []);
});
