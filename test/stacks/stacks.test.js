import { gunzipSync } from 'node:zlib';
import { circuitBreaker } from '@plyware/circuit-breaker';
import { chainHandlers, checkOrder, inject, json, text } from '@plyware/core';
import { commonStack, devStack, prodStack } from '@plyware/stacks';
import test from 'ava';
import { deferred, eventually, fakeClock } from '../support/async.js';
import { compile } from '../support/compiler.js';
import { call, start } from '../support/server.js';
import { LAYERS, ORIGIN } from './layers.js';

const LARGE = 'a'.repeat(5000);
const GZIP = { headers: { 'accept-encoding': 'gzip' } };
const boom = () => Promise.reject(new Error('boom'));
const hang = () => deferred().promise;

function sink(more) {
  const stream = {
    text: '',
    write: (chunk) => Object.assign(stream, { text: stream.text + chunk }) && true,
    ...more,
  };
  return stream;
}

test('prodStack identifies, logs, secures, compresses and limits', async (t) => {
  const stream = sink();
  const { url } = await start(
    t,
    prodStack({ accessLog: { stream } })(() => text(LARGE)),
  );
  const { headers, body } = await call(url, GZIP);
  t.is(gunzipSync(body).toString(), LARGE);
  t.truthy(headers['x-request-id'] && headers['content-security-policy']);
  t.regex(
    await eventually(() => stream.text),
    /^127\.0\.0\.1 - - \[.*\] "GET \/ HTTP\/1\.1" 200 \d+ "-" "-"\n$/,
  );
  t.is((await call(url, { method: 'POST', headers: { 'content-length': 2 ** 20 + 1 } })).status, 413);
});

test('prodStack answers after 30 seconds', async (t) => {
  const clock = fakeClock();
  const answer = inject(prodStack({ accessLog: false, timeout: { clock, ms: undefined } })(hang));
  clock.advance(29_999);
  t.is(clock.pending, 1);
  clock.advance(1);
  t.is((await answer).status, 504);
});

test('only devStack shows a trace, and only on loopback', async (t) => {
  const bodyOf = async (stack, ip) =>
    (await inject(stack({ accessLog: false })(boom), { ip, report() {} })).text();
  t.regex(await bodyOf(devStack, '::1'), /\n {2}"stack": \[\n {4}"Error: boom"/);
  t.notRegex(await bodyOf(devStack, '192.0.2.1'), /boom/);
  for (const stack of [commonStack, prodStack]) t.notRegex(await bodyOf(stack, '::1'), /boom/);
});

test('devStack indents JSON, logs in colour and sends no HSTS', async (t) => {
  delete process.env.NO_COLOR;
  const stream = sink({ isTTY: true });
  const stack = devStack({ accessLog: { stream } });
  const response = await inject(
    stack(() => json({ a: 1 })),
    { url: 'https://localhost/' },
  );
  stack.flush();
  t.is(await response.text(), '{\n  "a": 1\n}\n');
  t.false(response.headers.has('strict-transport-security'));
  t.true(stream.text.includes('\x1b[32m200'));
});

test('commonStack compresses only when that layer is added', async (t) => {
  const codingOf = async (options) =>
    (
      await inject(
        commonStack(options)(() => text(LARGE)),
        GZIP,
      )
    ).headers.get('content-encoding');
  t.deepEqual([await codingOf(), await codingOf({ compress: true })], [null, 'gzip']);
});

test('options reach their layers', async (t) => {
  const logged = [];
  const stack = prodStack({
    requestId: { generate: () => 'r-1' },
    accessLog: { logger: { info: (entry) => logged.push(entry.requestId) } },
    securityHeaders: { frameOptions: 'DENY' },
    recover: { format: 'message' },
    bodyLimit: { maxBytes: 1 },
  });
  const response = await inject(stack(hang), { method: 'POST', body: 'ab' });
  t.deepEqual([response.status, response.headers.get('x-frame-options'), logged], [413, 'DENY', ['r-1']]);
  t.deepEqual(Object.keys(await response.json()), ['message', 'requestId']);
});

test('with every layer removed, nothing is left', async (t) => {
  const names = [
    'requestId',
    'accessLog',
    'securityHeaders',
    'compress',
    'prettyJson',
    'recover',
    'timeout',
    'bodyLimit',
  ];
  for (const stack of [commonStack, devStack, prodStack]) {
    const handler = stack(Object.fromEntries(names.map((name) => [name, false])))(({ context }) =>
      json(context),
    );
    const response = await inject(handler, { ...GZIP, method: 'POST', body: 'a'.repeat(2 ** 21) });
    t.deepEqual(
      [...response.headers].map(([name]) => name),
      ['content-type', 'content-length'],
    );
    t.is(await response.text(), '{}');
    t.deepEqual(checkOrder(stack(Object.fromEntries(names.map((name) => [name, true])))), []);
  }
});

test.serial(
  'after the stack, cors covers its 413 and 504, the breaker counts its timeouts, and nothing warns',
  async (t) => {
    const warnings = [];
    const listener = (warning) => warnings.push(warning.message);
    process.on('warning', listener);
    t.teardown(() => process.off('warning', listener));

    const clock = fakeClock();
    const stack = prodStack({ accessLog: false, timeout: { clock }, bodyLimit: { maxBytes: 1 } });
    const reached = [];
    const own = chainHandlers(LAYERS.cors(), circuitBreaker({ clock }), LAYERS.auth());
    const handler = chainHandlers(stack, own)(() => reached.push(1) && hang());
    const headers = { origin: ORIGIN, authorization: `Basic ${btoa('ada:pw')}` };
    const seen = ({ status, headers }) => [status, headers.get('access-control-allow-origin')];

    t.deepEqual(seen(await inject(handler, { method: 'POST', body: 'ab', headers })), [413, ORIGIN]);
    const answers = Array.from({ length: 50 }, () => inject(handler, { headers }));
    await eventually(() => reached.length === 50);
    clock.advance(30_000);
    for (const answer of await Promise.all(answers)) t.deepEqual(seen(answer), [504, ORIGIN]);
    t.deepEqual(seen(await inject(handler, { headers })), [503, ORIGIN]);
    t.deepEqual(warnings, []);
  },
);

test('realIp after the stack is named as a mistake', (t) => {
  t.regex(checkOrder(prodStack(), LAYERS.realIp())[0].message, /^Put realIp before accessLog/);
});

test('bad options are refused', (t) => {
  t.throws(() => prodStack({ log: false }), {
    message: /prodStack\(\): there is no option "log".*"accessLog"/,
  });
  t.throws(() => devStack({ timeout: 5000 }), { message: /"timeout" is 5000.*the layer's options/ });
  t.throws(() => prodStack({ timeout: { ms: -1 } }), { message: /@plyware\/timeout: option "ms"/ });
});

test('the types show what a stack adds', async (t) => {
  t.is(await compile([new URL('types/stacks.ts', import.meta.url)]), '');
});
