import { body, headers, input, params, query } from '@plyware/body';
import { inject, json } from '@plyware/core';
import { router } from '@plyware/router';
import { type } from 'arktype';
import test from 'ava';
import * as v from 'valibot';
import { z } from 'zod';
import { z as z3 } from 'zod/v3';
import { echoBody, FORM, post } from './support.js';

const objectOf = (x) => (x._zod ? z : x._def ? z3 : x.kind === 'schema' ? v : { object: type }).object({ x });
const echo = (layer, name) => layer(({ context }) => json(context[name]));
const answer = async (handler, request) => (await inject(handler, request)).json();
const atPath = (path, schema) => router((r) => r.get(path, echo(params({ schema }), 'params')));

async function submit(schema, text, options) {
  const { data } = await post(body({ ...(schema && { schema }), ...options })(echoBody), FORM, text);
  return data.body ?? data.status;
}

test('text becomes the number, boolean or date of a choice, wherever it is sent', async (t) => {
  const day = '2026-01-31T00:00:00.000Z';
  for (const [text, expected, ...fields] of [
    ['10', 10, z.int(), z.literal([10, 25]), z.enum({ A: 10 }), z.union([z.literal(10), z.literal(25)])],
    ['10', 10, z.union([z.int(), z.literal('all')]), z.union([z.int(), z.email()])],
    ['10', 10, z3.literal(10), z3.nativeEnum({ A: 10 }), z3.union([z3.number(), z3.literal('all')])],
    ['10', 10, v.picklist([10, 25]), v.enum({ A: 10 }), v.union([v.number(), v.literal('all')])],
    ['10', 10, type('10'), type('5|10|25'), type("number|'all'"), type("10|'all'")],
    ['10', '10', z.union([z.int(), z.string()]), z.enum(['10'])],
    ['on', true, z.literal(true), z3.literal(true), v.literal(true), type('true'), type("boolean|'auto'")],
    ['1', true, z.literal([10, true])],
    ['2026-01-31', day, z.date(), z3.date(), v.date(), type('Date')],
    ['2026-01-31T00:00Z', day, z.date()],
    ['11', 400, z.literal([10, 25]), v.picklist([10, 25]), type("10|'all'")],
    ['1', 400, z.preprocess((given) => given.trim(), z.enum(['a'])), v.pipe(v.string(), v.length(2))],
    ['off', 400, z.literal(true), v.literal(true), type('true')],
    ['2026-02-30', 400, z.date()],
  ]) {
    for (const [at, field] of fields.entries()) {
      const schema = objectOf(field);
      const answers = [
        await answer(echo(query({ schema }), 'query'), { url: `/?x=${text}` }),
        await answer(echo(headers({ schema }), 'headers'), { headers: { x: text } }),
        await answer(atPath('/:x', schema), { url: `/${text}` }),
        (await post(echo(input({ schema }), 'input'), FORM, `x=${text}`)).data,
        (await post(echo(body({ schema }), 'body'), FORM, `x=${text}`)).data,
      ];
      for (const { x, status } of answers) t.is(x ?? status, expected, `${text}, schema ${at}`);
    }
  }
});

test('text is converted within a union of objects or lists, and JSON never is', async (t) => {
  const [one, two] = [z.object({ x: z.literal(1) }), z.object({ x: z.literal(2), n: z.int() })];
  for (const schema of [z.union([one, two]), z.discriminatedUnion('x', [one, two])])
    t.deepEqual(await submit(schema, 'x=2&n=3'), { x: 2, n: 3 });
  for (const { union, number, array } of [z, z3, v])
    t.deepEqual(await submit(objectOf(union([number(), array(number())])), 'x=1&x=2'), { x: [1, 2] });
  t.deepEqual(await submit(objectOf(z.literal(true)), 'x'), { x: true });
  t.is((await post(body({ schema: one })(echoBody), 'application/json', { x: '1' })).status, 400);
});

test('a blank in an optional field with a format is absent, and a required one keeps its error', async (t) => {
  for (const schema of [
    ...[z.email(), z.url(), z.uuid(), z.string().regex(/^\d+$/), z.email().refine(Boolean)].map((x) =>
      objectOf(x.optional()),
    ),
    objectOf(z3.string().email().optional()),
    ...[v.email(), v.url(), v.uuid()].map((rule) => objectOf(v.optional(v.pipe(v.string(), rule)))),
    ...['string.email', 'string.url', 'string.uuid'].map((x) => type({ 'x?': x })),
  ])
    t.deepEqual(await submit(schema, 'x='), {});
  const email = z.email('Give an address.');
  for (const x of [email, z.preprocess((given) => given.trim(), email)]) {
    const { data } = await post(body({ schema: objectOf(x) })(echoBody), FORM, 'x=');
    t.deepEqual(data.errors, [{ pointer: '/x', detail: 'Give an address.' }]);
  }
});

test('a checkbox overrides the hidden field before it', async (t) => {
  for (const x of [z.boolean(), z.literal(true), v.boolean(), type('boolean')])
    for (const text of ['x=0&x=1', 'x=&x=on']) t.deepEqual(await submit(objectOf(x), text), { x: true });
  t.deepEqual(await submit(objectOf(z.array(z.boolean())), 'x=0&x=1'), { x: [false, true] });
  for (const x of [z.int(), z.string()]) t.is(await submit(objectOf(x), 'x=0&x=1'), 400);
});

test('large numbers with gaps stay keys, unless a list is asked for', async (t) => {
  const [text, kept, list] = ['x[512]=2&x[7]=1', { x: { 512: '2', 7: '1' } }, { x: ['1', '2'] }];
  t.deepEqual(await submit(undefined, text, { nested: true }), kept);
  t.deepEqual(await submit(objectOf(z.unknown()), text), kept);
  t.deepEqual(await submit(undefined, text, { nested: true, lists: ['x'] }), list);
  const strings = objectOf(z.array(z.string()).optional());
  for (const schema of [
    strings,
    z.preprocess((given) => ({ ...given }), strings),
    objectOf(v.array(v.string())),
    objectOf(type('string[]')),
  ])
    t.deepEqual(await submit(schema, text), list);
  for (const id of [0, 7])
    t.deepEqual(await submit(objectOf(z.record(z.string(), z.int())), `x[${id}]=2`), { x: { [id]: 2 } });
});

test('a list in a header or a path is split at its commas', async (t) => {
  const read = (x, text) =>
    answer(echo(headers({ schema: objectOf(x) }), 'headers'), { headers: { x: text } });
  for (const x of [z.array(z.int()), v.array(v.number()), type('number[]')]) {
    t.like(await read(x, '1, 2,'), { x: [1, 2] });
    t.deepEqual(await answer(atPath('/:x', objectOf(x)), { url: '/1,2' }), { x: [1, 2] });
  }
  t.deepEqual(await read(z.array(z.string()), '"a,b", W/"c"'), { x: ['"a,b"', 'W/"c"'] });
  t.deepEqual(await read(z.string(), '1,2'), { x: '1,2' });
});

test("a schema that needs a parameter which the path lacks is the server's fault", async (t) => {
  for (const x of [z.int(), v.number(), type('number')]) {
    const response = await inject(atPath('/u/:xid', objectOf(x)), { url: '/u/3', report() {} });
    t.is(response.status, 500);
    t.regex((await response.outcome).error.message, /"x".*"\/u\/:xid"/);
  }
  const schema = objectOf(z.int());
  for (const app of [
    atPath('/u/:id/:x?', schema),
    atPath(/^\/u\/a(?<x>\d)?$/, schema),
    atPath(
      '/u/:id',
      z.preprocess(({ id }) => ({ x: id }), schema),
    ),
    atPath(
      '/u/:id',
      z.object({}).refine(() => false, { path: ['x'] }),
    ),
  ])
    t.is((await inject(app, { url: '/u/a' })).status, 400);
});
