import { IncomingMessage } from 'node:http';
import { setImmediate } from 'node:timers/promises';
import { compress } from '@plyware/compress';
import { chainHandlers, HttpError, inject, json, withValue } from '@plyware/core';
import { serve, toConnect } from '@plyware/node';
import { router } from '@plyware/router';
import test from 'ava';
import express from 'express';

const ok = () => json(1);
const stack = chainHandlers(withValue('user', 'ann'));
const POST = { method: 'POST', body: { name: 'ann' } };

async function failureOf(handler) {
  const reports = [];
  const response = await inject(handler, { ...POST, report: (error) => reports.push(error) });
  const body = await response.text();
  await response.outcome;
  return { error: reports[0], body };
}

async function warningsOf(handler) {
  const messages = [];
  const listener = ({ code, message }) => code === 'PLYWARE_USAGE' && messages.push(message);
  process.on('warning', listener);
  const response = await inject(handler, POST);
  await response.text();
  await response.outcome;
  await setImmediate();
  process.off('warning', listener);
  return messages;
}

test('a missing layer is reported with what the context holds, and the client sees none of it', async (t) => {
  for (const handler of [
    async ({ context }) => json(await context.tx.query('select 1')),
    ({ context }) => {
      const { name } = context.body;
      return json(name);
    },
  ]) {
    const { error, body } = await failureOf(stack(handler));
    t.regex(error.hint, /layer or an await missing.*put user in request\.context.*transaction\(\)/);
    t.notRegex(body, /context/);
  }
});

test("a layer's usual TypeErrors get a hint, and other errors none", async (t) => {
  const hintOf = async (layer) => (await failureOf(chainHandlers(layer)(async () => json(1)))).error.hint;
  t.regex(await hintOf((next) => (request) => next(request).with({})), /Await it/);
  t.regex(await hintOf(() => () => json(1).headers.set('a', 'b')), /\.with\(\{ headers/);
  t.regex(await hintOf(() => (request) => Object.assign(request.context, { a: 1 })), /request\.provide/);
  t.is(await hintOf(() => () => BigInt(null)), undefined);
});

test('next() without the request says so, and does not run the handler', async (t) => {
  const { error } = await failureOf(chainHandlers((next) => () => next())(async () => t.fail()));
  t.regex(error.message, /write next\(request\)/);
});

test('signatures from other frameworks are refused at set-up', async (t) => {
  await t.throwsAsync(
    serve((_req, res) => res.end(), { port: 0 }),
    { message: /takes only the request/ },
  );
  t.throws(() => stack(express()), { message: /fromNode\(\)/ });
  t.throws(() => router((r) => r.get('/', (_req, res) => res.end())), { message: /takes only the request/ });
  for (const layer of [(request, next) => next(request), async (request, next) => next(request)]) {
    t.throws(() => chainHandlers(layer)(ok), {
      message: /layer 1 takes two arguments.*\(next\) => \(request\)/,
    });
  }
});

test("a handler in a layer's place is told where it goes", async (t) => {
  await t.throwsAsync(serve(chainHandlers(stack, ok), { port: 0 }), { message: /a call of its own/ });
  t.throws(() => toConnect(stack(ok)), { message: /is a handler/ });
  t.throws(() => toConnect(router((r) => r.get('/', ok))), { message: /is a handler/ });
  t.regex(
    t.throws(() => toConnect((request) => json(request.headers.get('a')))).hint,
    /Is layer 1 a handler/,
  );
});

test("what is called with Node's req names the bridge that it lacks", (t) => {
  const req = new IncomingMessage(null);
  t.throws(() => stack(req), { message: /app\.use\(toConnect\(stack\)\)/ });
  t.throws(() => compress(req), { message: /app\.use\(toConnect\(compress\(\)\)\)/ });
  t.throws(() => stack(ok)(req), { message: /toNode\(handler\)/ });
  t.throws(() => stack(ok)(new Request('http://localhost/')), { message: /toFetch\(\)/ });
});

test('an uncalled factory is shown the call', (t) => {
  t.throws(() => chainHandlers(compress)(ok), { message: /chainHandlers\(compress\(\)\)/ });
});

test('a number given as a string is told to convert, if that would do', async (t) => {
  await t.throwsAsync(serve(ok, { port: '3000' }), { message: /convert it with Number\(\)/ });
  await t.throwsAsync(serve(ok, { port: '70000' }), { message: /65535\.$/ });
});

test('an option with its letters swapped is guessed', async (t) => {
  await t.throwsAsync(serve(ok, { prot: 0 }), { message: /Did you mean "port"/ });
});

test('an HttpError refuses an unknown option', (t) => {
  t.throws(() => new HttpError(409, 'Sold out.', { left: 2 }), { message: /no option "left".*extensions/ });
});

test('json(request.body) points to request.json()', async (t) => {
  const { error } = await failureOf((request) => json(request.body));
  t.regex(error.message, /await request\.json\(\)/);
});

test.serial('request.params and request.headers.host are undefined, with one warning each', async (t) => {
  const handler = (request) => {
    t.deepEqual([request.params, request.headers.host], [undefined, undefined]);
    return ok();
  };
  const [params, host] = await warningsOf(handler);
  t.regex(params, /request\.context\.params/);
  t.regex(host, /headers\.get\('host'\)/);
  t.deepEqual(await warningsOf(handler), []);
});

test.serial('a name that is warned of can still be set on a request', async (t) => {
  const warnings = await warningsOf((request) => {
    request.user = 'ann';
    t.is(request.user, 'ann');
    return ok();
  });
  t.deepEqual(warnings, []);
});

test.serial('request.body.name is warned of, and a body that is read is not', async (t) => {
  t.deepEqual(await warningsOf(async ({ body }) => json((await body.toArray()).length)), []);
  const [warning] = await warningsOf(({ body }) => json({ name: body.name }));
  t.regex(warning, /await request\.json\(\)/);
});
