import Boom from '@hapi/boom';
import { chainHandlers, inject, json, stream, text } from '@plyware/core';
import { badGateway, conflict, internalServerError, notFound, recover } from '@plyware/errors';
import test from 'ava';
import createError from 'http-errors';
import { run, throwing } from './failing.js';

test('an error goes to the nearest recover around the layer or stream that failed', async (t) => {
  const heard = [];
  const hearing = (name) => recover({ report: ({ message }) => heard.push(`${name} ${message}`) });
  const late = (next) => async (request) => {
    await next(request);
    throw new Error('layer');
  };
  await inject(chainHandlers(hearing('outer'), late, hearing('inner'))(throwing(new Error('handler'))));
  async function* broken() {
    yield 'a';
    throw new Error('stream');
  }
  await (await inject(chainHandlers(hearing('outer'), hearing('inner'))(() => stream(broken())))).outcome;
  t.deepEqual(heard, ['inner handler', 'outer layer', 'inner stream']);
});

test('a 5xx with a cause is reported once, and a 4xx or a bare 5xx is not', async (t) => {
  const cause = new Error('disk');
  const reportsOf = async (error) =>
    (await run(chainHandlers(recover(), recover())(throwing(error)))).reports;
  for (const error of [internalServerError('x', { cause }), badGateway('x', { cause, code: 'bank_down' })])
    t.deepEqual(await reportsOf(error), [error]);
  for (const error of [internalServerError('x'), conflict('x', { cause })])
    t.deepEqual(await reportsOf(error), []);
});

test('errors of http-errors and Boom keep their status, and a 5xx hides its message', async (t) => {
  const cases = [
    [createError(503, 'secret'), 503, undefined, 1],
    [createError(404, 'secret', { expose: false }), 404, undefined, 0],
    [Boom.notFound('No such tea.'), 404, 'No such tea.', 0],
    [Boom.badGateway('secret'), 502, undefined, 1],
    [Boom.notFound('upstream', { isResponseError: true }), 500, undefined, 1],
    [Object.assign(new Error('upstream'), { status: 404, statusCode: 404 }), 500, undefined, 1],
  ];
  for (const [error, ...expected] of cases) {
    const response = await run(throwing(error));
    t.deepEqual([response.status, (await response.json()).detail, response.reports.length], expected);
  }
  t.regex(
    (await run(throwing(Boom.unauthorized('no', 'Bearer')))).headers.get('www-authenticate'),
    /^Bearer/,
  );
  t.is((await run(recover({ map: () => conflict() })(throwing(Boom.notFound())))).status, 409);
});

test("a format's response keeps its own status, unless that is a success", async (t) => {
  const statusOf = async (response) =>
    (await run(recover({ format: () => response })(throwing(notFound())))).status;
  t.is(await statusOf(json({}, { status: 422 })), 422);
  t.is(await statusOf(text('gone')), 404);
});
