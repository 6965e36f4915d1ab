import { inject } from '@plyware/core';
import { cspReports, errorReports } from '@plyware/reports';
import test from 'ava';
import fc from 'fast-check';
import { eventually, fakeClock } from '../support/async.js';
import { holds } from '../support/seeded.js';

function receiving(create, options) {
  const seen = [];
  const handler = create({ onReport: (report) => seen.push(report), ...options });
  return { seen, post: (body, more) => inject(handler, { method: 'POST', body, ...more }) };
}

test('both forms of a violation give the same report, and other kinds in a batch are passed over', async (t) => {
  const { seen, post } = receiving(cspReports);
  const page = 'https://shop.example/?token=abc';
  const old = {
    'violated-directive': "script-src 'self'",
    'document-uri': page,
    'blocked-uri': 'inline',
    'line-number': 3,
  };
  const body = {
    effectiveDirective: 'script-src',
    documentURL: page,
    blockedURL: 'inline',
    lineNumber: 3,
    sample: '',
  };
  t.is((await post({ 'csp-report': old })).status, 204);
  const headers = { 'content-type': 'application/reports+json' };
  t.is(
    (await post([{ type: 'crash', body: {} }, null, { type: 'csp-violation', body }], { headers })).status,
    204,
  );
  t.deepEqual(seen, [seen[0], seen[0]]);
  t.like(seen[0], {
    directive: 'script-src',
    url: 'https://shop.example/?token=REDACTED',
    blocked: 'inline',
    line: 3,
  });
});

test("the browser's own reports get a message, whatever they call it", async (t) => {
  const { seen, post } = receiving(errorReports);
  await post([
    { type: 'deprecation', body: { message: 'Old.', sourceFile: '/a.js', lineNumber: 2 } },
    { type: 'crash', body: { reason: 'oom' } },
    { type: 'crash', body: {} },
    { type: 'network-error', body: { type: 'tcp.reset' } },
  ]);
  t.deepEqual(
    seen.map(({ message }) => message),
    ['Old.', 'oom', 'crash', 'tcp.reset'],
  );
  t.like(seen[0], { type: 'deprecation', source: '/a.js', line: 2 });
});

test('text is made fit for a log', async (t) => {
  const { seen, post } = receiving(errorReports);
  await post({
    message: 'a\nb\x1b',
    stack: 'Error\r\nat https://a.example/a.js?token=hunter2',
    line: '3',
    extra: 1,
  });
  t.like(seen[0], { type: 'error', message: 'a\\x0ab\\x1b', line: undefined, extra: undefined });
  t.is(seen[0].stack, 'Error\n    at https://a.example/a.js?token=REDACTED');
});

test('a wrong method, size, syntax or shape is refused', async (t) => {
  const { seen, post } = receiving(errorReports, { maxBytes: 100 });
  t.is((await post(undefined, { method: 'GET' })).headers.get('allow'), 'POST');
  t.is((await post({ message: 'a'.repeat(100) })).status, 413);
  t.is((await post('{')).status, 400);
  t.like(await (await post({ text: 'a' })).json(), { status: 400, code: 'invalid_report' });
  t.deepEqual(seen, []);
  t.throws(() => cspReports(), { message: /"onReport" is missing/ });
});

test('no more than maxPerMinute reports get through, however they are batched', async (t) => {
  const clock = fakeClock();
  const { seen, post } = receiving(errorReports, { maxPerMinute: 3, clock });
  const pair = [{ message: 'a' }, { message: 'b' }];
  await Promise.all([post(pair), post(pair), post(pair)]);
  t.is(seen.length, 3);
  clock.advance(45_000);
  const refused = await post(pair);
  t.deepEqual([refused.status, refused.headers.get('retry-after')], [429, '15']);
  clock.advance(15_000);
  await post(pair);
  t.is(seen.length, 5);
});

test('an onReport that fails is reported, and the browser is not told', async (t) => {
  const [fault, reports] = [new Error('log is down'), []];
  const { post } = receiving(errorReports, { onReport: () => Promise.reject(fault) });
  t.is((await post({ message: 'a' }, { report: (error) => reports.push(error) })).status, 204);
  t.is(await eventually(() => reports[0]), fault);
});

test('any JSON is taken or refused, and what comes out is bounded', async (t) => {
  const long = fc.constantFrom('\n', 'a', '?a=', '://').map((unit) => unit.repeat(9000));
  const values = fc.oneof(fc.jsonValue({ maxDepth: 2 }), long);
  const fields = fc.dictionary(
    fc.constantFrom('message', 'stack', 'url', 'line', 'effectiveDirective', 'sample'),
    values,
  );
  const bodies = fc.oneof(
    values,
    fields,
    fields.map((body) => [{ type: 'csp-violation', body }]),
  );
  const property = fc.asyncProperty(
    fc.constantFrom(cspReports, errorReports),
    bodies,
    async (create, body) => {
      const { seen, post } = receiving(create);
      const { status } = await post(JSON.stringify(body));
      const isBounded = ([name, value]) => String(value).length <= (name === 'stack' ? 8192 : 1024);
      return [204, 400, 413].includes(status) && seen.flatMap(Object.entries).every(isBounded);
    },
  );
  await holds(t, property);
});
