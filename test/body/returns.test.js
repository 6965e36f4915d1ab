import { Readable } from 'node:stream';
import { headers, params, query, returns } from '@plyware/body';
import {
  chainHandlers,
  empty,
  HttpError,
  inject,
  json,
  redirect,
  stream,
  text,
  withValue,
} from '@plyware/core';
import { type } from 'arktype';
import test from 'ava';
import * as v from 'valibot';
import { z } from 'zod';

async function answer(schemas, handler) {
  const reports = [];
  const response = await inject(returns(schemas)(handler), {
    report: (error) => reports.push(error.message),
  });
  return { status: response.status, text: await response.text(), reports };
}

const user = z.object({ name: z.string() });
const JSON_TYPE = { headers: { 'content-type': 'application/json' } };

test('a field that the schema lacks is not sent, however the JSON was made', async (t) => {
  const row = { name: 'Ann', hash: 'secret' };
  for (const schema of [
    user,
    v.object({ name: v.string() }),
    type({ name: 'string' }),
    user.refine(async () => true),
  ]) {
    for (const handler of [
      () => json(row),
      () => text(JSON.stringify(row), JSON_TYPE),
      () => stream(Readable.from([JSON.stringify(row)]), JSON_TYPE),
    ]) {
      t.deepEqual(await answer({ 200: schema }, handler), {
        status: 200,
        text: '{"name":"Ann"}',
        reports: [],
      });
    }
  }
  t.is((await answer({ 404: user }, () => json(row, { status: 404 }))).text, '{"name":"Ann"}');
});

test('a Date fits a schema of dates or of their text, and what toJSON hides stays hidden', async (t) => {
  const row = { at: new Date(0), hash: 'secret', toJSON: () => ({ at: row.at }) };
  for (const at of [z.date(), z.iso.datetime()])
    t.is(
      (await answer({ 200: z.looseObject({ at }) }, () => json(row))).text,
      '{"at":"1970-01-01T00:00:00.000Z"}',
    );
});

test('a Date is found inside a union, and what the union does not name is dropped', async (t) => {
  for (const schema of [
    z.union([z.object({ rows: z.array(z.object({ at: z.date() })) }), user]),
    v.union([v.object({ rows: v.array(v.object({ at: v.date() })) }), v.object({ name: v.string() })]),
    type({ rows: type({ at: 'Date' }).array() }).or({ name: 'string' }),
  ]) {
    const result = await answer({ 200: schema }, () => json({ rows: [{ at: new Date(0), hash: 'secret' }] }));
    t.is(result.text, '{"rows":[{"at":"1970-01-01T00:00:00.000Z"}]}');
  }
});

test('a schema of headers may name them in any case', async (t) => {
  for (const schema of [
    z.object({ 'X-Tenant': z.string().optional() }),
    v.object({ 'X-Tenant': v.string() }),
    type({ 'X-Tenant': 'string' }),
  ]) {
    const handler = headers({ schema })(({ context }) => json(context.headers['X-Tenant']));
    t.is(await (await inject(handler, { headers: { 'x-tenant': 'a' } })).json(), 'a');
  }
});

test('a header keeps the spelling of its schema when the schema transforms it', async (t) => {
  const schema = type({ 'X-Count': 'string.integer.parse', 'X-Tenant': 'string' });
  const handler = headers({ schema })(({ context }) => json(context.headers));
  const response = await inject(handler, { headers: { 'x-count': '2', 'x-tenant': 'a' } });
  t.like(await response.json(), { 'X-Count': 2, 'X-Tenant': 'a' });
});

test('a number or boolean in a path, a query or a header needs no coercion', async (t) => {
  for (const schema of [
    z.object({ Count: z.int(), Dry: z.boolean(), Code: z.string() }),
    v.object({ Count: v.pipe(v.number(), v.integer()), Dry: v.boolean(), Code: v.string() }),
    type({ Count: 'number.integer', Dry: 'boolean', Code: 'string' }),
  ]) {
    for (const [name, layer] of Object.entries({ params, query, headers })) {
      const handler = layer({ schema })(({ context }) => json(context[name]));
      const send = (Count) => {
        const sent = { Count, Dry: 'false', Code: '007' };
        return inject(handler, {
          url: `/?${new URLSearchParams(sent)}`,
          headers: sent,
          context: { params: sent },
        });
      };
      t.like(await (await send('4')).json(), { Count: 4, Dry: false, Code: '007' }, name);
      for (const bad of ['four', '4.5', '', '9007199254740993'])
        t.is((await send(bad)).status, 400, `${name} ${bad}`);
    }
  }
});

test('a wrong answer is a 500 whose cause is reported and not sent', async (t) => {
  for (const [handler, cause] of [
    [() => json({ name: 1 }), /answered 200 .* \/name: /],
    [() => json({ name: 'Ann' }, { status: 201 }), /answered 201 but only 200, 202/],
    [() => json({}, { status: 202 }), /that status has none/],
    [() => text('Ann'), /schema refuses/],
    [() => empty({ status: 200 }), /schema refuses/],
    [() => stream(Readable.from(['Ann'])), /cannot be checked/],
  ]) {
    const result = await answer({ 200: user, 202: null }, handler);
    t.is(result.status, 500);
    t.is(result.reports.length, 1);
    t.regex(result.reports[0], cause);
    t.notRegex(result.text, /schema|Ann/);
  }
});

test('refusals, redirects and answers without a body pass', async (t) => {
  const schemas = { 200: user, 204: null, 404: user };
  t.is((await answer(schemas, () => Promise.reject(new HttpError(404)))).status, 404);
  t.is((await answer(schemas, () => redirect('/'))).status, 302);
  t.is((await answer(schemas, () => empty())).status, 204);
});

test('returns() refuses a bare schema, a missing one and a key that is no status', (t) => {
  t.throws(() => returns(user), { message: /for each status/ });
  t.throws(() => returns({ 200: undefined }), { message: /"200" is missing/ });
  t.throws(() => returns({ ok: user }), { message: /"ok" is not a status/ });
});

test('path parameters and headers are checked, and errors name them', async (t) => {
  const send = async (id, sent) => {
    const handler = chainHandlers(
      withValue('params', { id }),
      params({ schema: z.object({ id: z.coerce.number() }) }),
      headers({ schema: z.object({ 'x-tenant': z.string() }), status: 422 }),
    )(({ context }) => json([context.params, context.headers]));
    return (await inject(handler, { headers: sent })).json();
  };
  t.deepEqual(await send('7', { 'X-Tenant': 'a', accept: '*/*' }), [{ id: 7 }, { 'x-tenant': 'a' }]);
  t.like(await send('x'), { status: 400, code: 'invalid_params', errors: [{ parameter: 'id' }] });
  t.like(await send('7'), { status: 422, code: 'invalid_headers', errors: [{ header: 'x-tenant' }] });
});
