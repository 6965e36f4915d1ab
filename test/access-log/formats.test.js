import { accessLog } from '@plyware/access-log';
import { empty, inject, text } from '@plyware/core';
import test from 'ava';
import fc from 'fast-check';
import { eventually } from '../support/async.js';
import { holds } from '../support/seeded.js';
import { connect, start } from '../support/server.js';
import { annotating, collecting, lineOf } from './logging.js';

const withoutDate = (line) => line.replace(/\[\d\d\/[A-Z][a-z]{2}\/\d{4}(:\d\d){3} [+-]\d{4}\]/, '[date]');

test('combined is the default, and common leaves out the last two fields', async (t) => {
  const request = {
    url: '/a?b=1',
    ip: '192.0.2.7',
    headers: { referer: 'https://shop.example/', 'user-agent': 'curl/8' },
  };
  const common = '192.0.2.7 - ada [date] "GET /a?b=1 HTTP/1.1" 200 5';
  const asAda = annotating({ user: 'ada' });
  t.is(withoutDate(await lineOf(undefined, request, asAda)), `${common} "https://shop.example/" "curl/8"`);
  t.is(withoutDate(await lineOf('common', request, asAda)), common);
  t.is(
    withoutDate(await lineOf('combined', {}, () => empty())),
    '127.0.0.1 - - [date] "GET / HTTP/1.1" 204 - "-" "-"',
  );
});

test('each directive gives its part', async (t) => {
  const request = { method: 'PUT', url: '/a%20b?c=d', ip: '2001:db8::1', headers: { 'x-in': 'in' } };
  function handler(inner) {
    inner.annotate({ requestId: 'r-1', tries: 2, tags: ['a'], user: '' });
    return text('héllo', { status: 201, headers: { 'x-out': 'out' } });
  }
  for (const [format, expected] of Object.entries({
    '%a %h %{c}a': '2001:db8::1 2001:db8::1 2001:db8::1',
    '%b %B %s %>s %l %u': '6 6 201 201 - ""',
    '%m %U%q %H': 'PUT /a%20b?c=d HTTP/1.1',
    '%P 100%% %X': `${process.pid} 100% +`,
    '%{X-In}i %{X-Out}o %{X-Out}i %{X-In}o %{Content-Length}o': 'in out - - 6',
    '%{requestId}n %{tries}n %{tags}n %{traceId}n %{constructor}n': 'r-1 2 [\\"a\\"] - -',
    '<%S>': '<\x1b[32m201\x1b[0m>',
  })) {
    t.is(await lineOf(format, request, handler), expected);
  }
  t.is(await lineOf('%b %B [%q]', { method: 'HEAD' }), '- 0 []');
});

test('%D is in microseconds and %T in whole seconds', async (t) => {
  const { layer, lines } = collecting({ format: '%D %{us}T %{ms}T %T %{s}T' });
  const { totalMs } = await (await inject(layer(annotating({})))).outcome;
  const [us, ms, s] = [Math.round(totalMs * 1000), Math.floor(totalMs), Math.floor(totalMs / 1000)];
  t.deepEqual(lines, [`${us} ${us} ${ms} ${s} ${s}`]);
});

test.serial('%t is the time of arrival, in the local zone', async (t) => {
  const [{ now }, { TZ }] = [Date, process.env];
  t.teardown(() => {
    Date.now = now;
    if (TZ === undefined) delete process.env.TZ;
    else process.env.TZ = TZ;
  });
  for (const [zone, time, expected] of [
    ['America/St_Johns', '2026-01-01T02:03:04.005Z', '[31/Dec/2025:22:33:04 -0330]'],
    ['Asia/Kathmandu', '2026-01-01T02:03:05.000Z', '[01/Jan/2026:07:48:05 +0545]'],
    ['UTC', '2026-01-01T02:03:06.999Z', '[01/Jan/2026:02:03:06 +0000]'],
  ]) {
    process.env.TZ = zone;
    Date.now = () => Date.parse(time);
    t.is(await lineOf('%t'), expected);
    t.is(JSON.parse(await lineOf('json')).timestamp, time);
  }
});

test('%X tells a kept connection from a closing one', async (t) => {
  const { layer, lines } = collecting({ format: '%H %X' });
  const { port } = await start(t, layer(annotating({})));
  for (const rest of ['1.1\r\nHost: a', '1.1\r\nHost: a\r\nConnection: close', '1.0']) {
    const count = lines.length;
    (await connect(t, port)).send(`GET / HTTP/${rest}\r\n\r\n`);
    await eventually(() => lines.length > count);
  }
  t.deepEqual(lines, ['HTTP/1.1 +', 'HTTP/1.1 -', 'HTTP/1.0 -']);
});

test('bytes from the wire are escaped one by one, as Apache does', async (t) => {
  const { layer, lines } = collecting({ format: '"%r" "%{User-Agent}i" %u' });
  const { port } = await start(t, layer(annotating({ user: 'zoë\n\x1b😀' })));
  (await connect(t, port)).send('GET /"\\ HTTP/1.1\r\nHost: a\r\nUser-Agent: é\t"x"\r\n\r\n');
  t.is(
    await eventually(() => lines[0]),
    String.raw`"GET /\"\\ HTTP/1.1" "\xc3\xa9\t\"x\"" zo\xc3\xab\n\x1b\xf0\x9f\x98\x80`,
  );
});

test('no text from a client can break a line or its quotes', async (t) => {
  await holds(
    t,
    fc.asyncProperty(
      fc.string({
        unit: fc.oneof(fc.string({ unit: 'binary', maxLength: 1 }), fc.constantFrom(...'"\\\n\x9b\u2028')),
      }),
      async (input) => {
        const given = [{ url: `/${input}` }, annotating({ user: input, note: input })];
        const apache = await lineOf('"%r" "%U" "%q" "%{note}n"', ...given);
        const json = await lineOf('json', ...given);
        return (
          /^("([ !#-[\]-~]|\\[ -~])*" ?){4}$/.test(apache) &&
          /^[ -~]*$/.test(await lineOf('dev', ...given)) &&
          !/[\p{Cc}\u2028\u2029]/u.test(json) &&
          JSON.parse(json).remoteUser === input
        );
      },
    ),
  );
});

test('dev shows the time taken, in colour only on a terminal', async (t) => {
  t.regex(await lineOf('dev', { url: '/a' }), /^GET \/a 200 \d+\.\d ms 5 B$/);
  delete process.env.NO_COLOR;
  const lines = [];
  const layer = accessLog({ format: 'dev', stream: { isTTY: true, write: (line) => lines.push(line) } });
  for (const status of [200, 302, 404, 503]) await inject(layer(() => empty({ status })));
  t.deepEqual(
    lines.map((line) => line.split(' ')[2]),
    ['\x1b[32m200\x1b[0m', '\x1b[36m302\x1b[0m', '\x1b[33m404\x1b[0m', '\x1b[31m503\x1b[0m'],
  );
});

test('json has its fixed fields and then the annotations, which cannot replace them', async (t) => {
  const facts = { user: 'ada', requestId: 'r-1', traceId: 't-1', statusCode: 1, quiet: false };
  const line = await lineOf(
    'json',
    { url: '/a?b=1', headers: { 'user-agent': 'curl/8' } },
    annotating(facts),
  );
  const { timestamp, responseTimeMs, ...rest } = JSON.parse(line);
  t.true(Date.parse(timestamp) <= Date.now() && responseTimeMs >= 0);
  t.deepEqual(rest, {
    method: 'GET',
    url: '/a?b=1',
    statusCode: 200,
    bytes: 5,
    remoteAddress: '127.0.0.1',
    remoteUser: 'ada',
    userAgent: 'curl/8',
    aborted: false,
    requestId: 'r-1',
    traceId: 't-1',
  });
});

test('json never has credentials', async (t) => {
  const line = await lineOf(
    'json',
    {
      url: 'https://ada:hunter2@api.example/a?access_token=hunter2&page=2',
      headers: { authorization: 'Bearer hunter2' },
    },
    annotating({ user: { name: 'ada', hash: 'hunter2' }, job: { apiKey: 'hunter2' } }),
  );
  t.notRegex(line, /hunter2/);
  t.is(JSON.parse(line).url, 'https://REDACTED@api.example/a?access_token=REDACTED&page=2');
});

test('redact adds names to mask', async (t) => {
  const { layer, lines } = collecting({ format: 'json', redact: ['email'] });
  await inject(layer(annotating({ email: 'a@b.example' })), { url: '/?email=a' });
  t.like(JSON.parse(lines[0]), { url: '/?email=REDACTED', email: 'REDACTED' });
});

test('an Apache line keeps the query, but not the password of a whole URL', async (t) => {
  t.is(
    await lineOf('%r', { url: 'http://a:b@api.example/?key=c' }),
    'GET http://REDACTED@api.example/?key=c HTTP/1.1',
  );
});

test('annotations that JSON cannot hold cost no line', async (t) => {
  const loop = {};
  loop.self = loop;
  t.like(JSON.parse(await lineOf('json', {}, annotating({ id: 7n, loop, toJSON: () => 'gone' }))), {
    statusCode: 200,
    id: '7',
    loop: { self: '[circular]' },
  });
});

test('a function makes the line, which stays one line', async (t) => {
  const format = (entry, request, outcome) => `${entry.url}\t${request.query.get('q')} ${outcome.status}\n`;
  t.is(await lineOf(format, { url: '/?q=a%0Ab' }), '/?q=a%0Ab\ta\\x0ab 200');
});

test('a function that fails is reported, and the request is logged as JSON', async (t) => {
  for (const format of [() => JSON.parse('{'), () => 7, () => Promise.reject(new Error('late'))]) {
    const reports = [];
    t.like(JSON.parse(await lineOf(format, { report: (error) => reports.push(error) })), { statusCode: 200 });
    t.is(reports.length, 1);
  }
});

test('a mistake in a format throws at set-up, and is named', (t) => {
  for (const directive of ['%Z', '%', '%>b', '%i', '%{}i', '%{a b}o', '%{x}t', '%{']) {
    const { message } = t.throws(() => accessLog({ format: `%h ${directive}` }));
    t.true(message.includes(`There is no directive "${directive}"`), message);
  }
  t.throws(() => accessLog({ format: 'tinny' }), { message: /"tinny".*"combined", "common"/ });
  t.throws(() => accessLog({ format: '%h\n' }), { message: /one line/ });
  t.throws(() => accessLog({ stream: 'access.log' }), { message: /createWriteStream/ });
});
