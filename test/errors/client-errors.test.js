import { html, inject, json } from '@plyware/core';
import { badRequest, conflict, recover } from '@plyware/errors';
import test from 'ava';

const failing = (error) => () => {
  throw error;
};

test('a page is given the error that was thrown', async (t) => {
  const layer = recover({ report() {}, pages: { 500: (_request, _problem, error) => html(error.name) } });
  t.is(await (await inject(layer(failing(new RangeError('x'))))).text(), 'RangeError');
});

test('reportClientErrors reports each 4xx once: thrown, returned or mapped', async (t) => {
  const [thrown, domain] = [badRequest('No.'), new Error('sold out')];
  for (const reportClientErrors of [true, false]) {
    const reports = [];
    const layer = recover({
      reportClientErrors,
      report: (error) => reports.push(error.message),
      map: () => conflict(),
    });
    for (const handler of [failing(thrown), () => json({}, { status: 404 }), failing(domain), () => json({})])
      await inject(layer(handler));
    t.deepEqual(reports, reportClientErrors ? ['No.', 'Not Found', 'sold out'] : []);
  }
});

test('exposeClientErrors shows the cause of a 4xx to trusted callers alone', async (t) => {
  const handler = failing(badRequest('No.', { cause: new Error('column 7 is odd') }));
  const seen = async (options, ip) =>
    (await inject(recover({ exposeTo: ['127.0.0.1'], ...options })(handler), { ip })).text();
  t.regex(await seen({ exposeClientErrors: true }, '127.0.0.1'), /column 7 is odd/);
  t.notRegex(await seen({ exposeClientErrors: true }, '203.0.113.9'), /column 7/);
  t.notRegex(await seen({}, '127.0.0.1'), /column 7/);
  t.throws(() => recover({ exposeClientErrors: true }), { message: /needs "exposeTo"/ });
});
