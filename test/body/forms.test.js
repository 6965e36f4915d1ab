import { body, input, query, queryOf } from '@plyware/body';
import { inject, json } from '@plyware/core';
import { type } from 'arktype';
import test from 'ava';
import fc from 'fast-check';
import qs from 'qs';
import * as v from 'valibot';
import { z } from 'zod';
import { z as z3 } from 'zod/v3';
import { holds } from '../support/seeded.js';
import { echoBody, FORM, MULTIPART, multipartOf, post } from './support.js';

const get = async (handler, search) => (await inject(handler, { url: `/?${search}` })).json();

/** Reads a text as a form and as a query, which must agree. A refusal is given as its status. */
async function read(t, text, options) {
  const { data } = await post(body(options)(echoBody), FORM, text);
  const asked = await get(
    query(options)(({ context }) => json({ body: context.query })),
    text,
  );
  t.deepEqual(asked.body ?? asked.status, data.body ?? data.status, text);
  return data.body ?? data.status;
}

async function check(t, rows) {
  for (const [schema, text, expected] of rows) t.deepEqual(await read(t, text, { schema }), expected, text);
}

const address = z.object({ city: z.string().min(2) });
const person = { name: z.string(), address: address.optional() };
const ANN = 'name=Ann&address[city]=Bonn';
const ann = { name: 'Ann', address: { city: 'Bonn' } };
const vPerson = { name: v.string(), address: v.optional(v.object({ city: v.string() })) };

test('bracket keys nest where the schema takes them so', (t) =>
  check(t, [
    ...[z.object, z.strictObject, z.looseObject].map((make) => [make(person), ANN, ann]),
    ...[v.object, v.strictObject, v.looseObject].map((make) => [make(vPerson), ANN, ann]),
    [
      z3.object({ name: z3.string(), address: z3.object({ city: z3.string() }).optional() }).strict(),
      ANN,
      ann,
    ],
    [type({ '+': 'reject', name: 'string', 'address?': { city: 'string' } }), ANN, ann],
    [z.object(person).refine(async () => true), 'name=Ann&address%5Bcity%5D=Bonn', ann],
    [z.preprocess((given) => ({ ...given }), z.object(person)), ANN, ann],
    [z.preprocess((given) => ({ ...given }), z.object(person)), 'name=Ann&address[city]=B', 400],
    [z.object(person), 'name=Ann&address[city]=B', 400],
    [z.record(z.string(), address), 'home[city]=Bonn', { home: { city: 'Bonn' } }],
    [
      z.object({ to: z.array(address) }),
      'to[1][city]=Ulm&to[0][city]=Bonn',
      { to: [{ city: 'Bonn' }, { city: 'Ulm' }] },
    ],
    [z.object({ qty: z.record(z.string(), z.string()) }), 'qty[7]=2&qty[9]=1', { qty: { 7: '2', 9: '1' } }],
    [v.object({ qty: v.record(v.string(), v.string()) }), 'qty[7]=2&qty[9]=1', { qty: { 7: '2', 9: '1' } }],
    [z.object({ tag: z.array(z.string()) }), 'tag=red', { tag: ['red'] }],
    [v.object({ a: v.object({ tag: v.array(v.string()) }) }), 'a[tag]=red', { a: { tag: ['red'] } }],
  ]));

test('bracket keys stay as written where the schema takes them so', (t) => {
  const text = z.string().optional();
  return check(t, [
    [z.object({ 'a[b]': text }), 'a[b]=1', { 'a[b]': '1' }],
    [v.strictObject({ 'a[b]': v.optional(v.string()) }), 'a[b]=1', { 'a[b]': '1' }],
    [z.object({ 'a[b]': text }).transform((given) => ({ b: given['a[b]'] })), 'a[b]=1', { b: '1' }],
    [z.object({ a: text, 'a[b]': text }), 'a[b]=1', { 'a[b]': '1' }],
    [z.object({ a: text, 'a[b]': text }), 'a=0&a[b]=1', { a: '0', 'a[b]': '1' }],
    [z.object({ ...person, 'page[size]': text }), `${ANN}&page[size]=5`, { ...ann, 'page[size]': '5' }],
    [z.record(z.string(), z.string()), 'a[b]=1', { 'a[b]': '1' }],
    [z.record(z.string(), z.any()).transform((given) => ({ b: given['a[b]'] })), 'a[b]=1', { b: '1' }],
    [z.any().transform((given) => structuredClone(given)), 'a[b]=1', { 'a[b]': '1' }],
    [z.any(), 'a[b]=1', { 'a[b]': '1' }],
  ]);
});

test('a form with brackets and blanks runs a Zod schema once', async (t) => {
  let runs = 0;
  const schema = z.object({ ...person, age: z.coerce.number().optional() }).refine(() => ++runs);
  t.deepEqual((await post(body({ schema })(echoBody), FORM, `${ANN}&age=`)).data.body, ann);
  t.is(runs, 1);
});

test('a blank is absent unless the field is text, and a bare name is true', (t) => {
  const number = z.coerce.number();
  const vNumber = v.optional(v.pipe(v.string(), v.transform(Number)));
  const one = (a) => z.object({ a });
  return check(t, [
    [
      z.object({ a: number.optional(), b: number.min(1).default(1), c: z.string() }),
      'a=&b=&c=',
      { b: 1, c: '' },
    ],
    [v.object({ a: vNumber, b: vNumber, c: v.optional(v.string()) }), 'a=&b=0&c=', { b: 0, c: '' }],
    [one(number.optional()).transform(({ a }) => ({ b: a })), 'a=', {}],
    [type({ 'a?': 'string.numeric.parse', b: 'string' }), 'a=&b=', { b: '' }],
    [one(number), 'a=', 400],
    [one(z.object({ b: number.optional() })), 'a[b]=', { a: {} }],
    [one(z.array(number)), 'a=&a=4&a=', { a: [4] }],
    [one(z.enum(['up']).optional()), 'a=', {}],
    [one(z.coerce.date().optional()), 'a=', {}],
    [one(z.iso.date().optional()), 'a=', {}],
    [one(z.string().min(1).optional()), 'a=', 400],
    [v.object({ a: v.optional(v.pipe(v.string(), v.nonEmpty())) }), 'a=', 400],
    [one(z.preprocess((text) => text || null, number.nullable())), 'a=', { a: null }],
    [one(z.stringbool().default(false)), 'a', { a: true }],
    [one(z.stringbool().default(false)), 'a=', { a: false }],
    [one(z.coerce.boolean().default(false)), 'a', { a: true }],
    [one(z.boolean().default(false)), 'a', { a: true }],
    [one(number.optional()), 'a', {}],
    [one(z.string()), 'a', { a: '' }],
  ]);
});

test('text that cannot be decoded is refused only if it is read', async (t) => {
  const text = 'q=tea&utm_term=caf%E9';
  await check(t, [
    [z.object({ q: z.string() }), text, { q: 'tea' }],
    [z.looseObject({ q: z.string() }), text, 400],
    [z.object({ utm_term: z.string() }), text, 400],
    [z.object(person), 'name=Ann&address[city]=K%F6ln', 400],
    [z.any(), text, 400],
  ]);
  t.is(await get((request) => json(queryOf(request).string('q')), text), 'tea');
});

test('without a schema, nested: true reads what qs writes as qs does', async (t) => {
  t.deepEqual((await post(body()(echoBody), FORM, 'a[b]=1')).data.body, { 'a[b]': '1' });
  const key = fc.stringMatching(/^[a-cé ]{1,3}$/);
  const { object } = fc.letrec((tie) => ({
    value: fc.oneof({ maxDepth: 3 }, fc.stringMatching(/^[a-z&=+%é]{0,4}$/), tie('object'), tie('list')),
    list: fc.array(fc.oneof(fc.constant('x'), tie('object')), { minLength: 1, maxLength: 3 }),
    object: fc.dictionary(key, tie('value'), { minKeys: 1, maxKeys: 3 }),
  }));
  await holds(
    t,
    fc.asyncProperty(object, async (value) => {
      const text = qs.stringify(value);
      t.deepEqual(await read(t, text, { nested: true }), qs.parse(text, { depth: 64 }));
    }),
    100,
  );
  for (const text of [
    'a[]=1&a[]=2',
    'a[][b]=1&a[][c]=2',
    'a[5]=x&a[1]=y',
    'a[512]=x&a[307]=y',
    'a[0]=x&a[b]=y',
    'a=1&a[b]=2',
    'a[b][]=1',
  ])
    t.deepEqual(await read(t, text, { nested: true }), qs.parse(text), text);
});

test('nesting is bounded, and __proto__ is data', async (t) => {
  const options = { nested: true, maxDepth: 3 };
  t.deepEqual(await read(t, 'a[999999999]=x', options), { a: { 999999999: 'x' } });
  t.deepEqual(await read(t, 'a[b][c]=x', options), { a: { b: { c: 'x' } } });
  t.is(await read(t, 'a[b][c][d]=x', options), 400);
  t.is(await read(t, `address${'[a]'.repeat(100_000)}=x`, { schema: z.object(person) }), 400);
  const text = '__proto__[a]=1&b[__proto__][a]=2';
  t.is(JSON.stringify(await read(t, text, options)), '{"__proto__":{"a":"1"},"b":{"__proto__":{"a":"2"}}}');
  t.is({}.a, undefined);
});

test('no jumble of brackets causes a 500', async (t) => {
  const unit = fc.constantFrom(
    'a',
    'address',
    '[',
    ']',
    '[]',
    '[0]',
    '[city]',
    '=',
    '&',
    '__proto__',
    'constructor',
    '%E9',
  );
  const schemas = [
    z.looseObject({ address: address.optional(), a: z.array(z.coerce.number()).optional() }),
    z.record(z.string(), address),
    v.object(vPerson),
  ];
  await holds(
    t,
    fc.asyncProperty(fc.string({ unit }), fc.constantFrom(...schemas), async (text, schema) => {
      return (await post(body({ schema })(echoBody), FORM, text)).status < 500;
    }),
  );
});

test('list() reads indexes, and keeps the commas inside repeated items', async (t) => {
  for (const [search, items, options] of [
    ['a[1]=5&a[0]=4&ab=6', ['4', '5']],
    ['a=Smith%2C+John&a=Doe%2C+Jane', ['Smith, John', 'Doe, Jane']],
    ['a[]=Smith,+John', ['Smith, John']],
    ['a=4%2C5', ['4', '5']],
    ['a=4,5', ['4,5'], { split: false }],
  ])
    t.deepEqual(await get((request) => json(queryOf(request).list('a', options)), search), items);
});

test('getters read a flag, refuse an unknown option, and say that a number is too large', async (t) => {
  const handler = (request) => {
    const getters = queryOf(request);
    t.throws(() => getters.int('a', { maximum: 100 }), { message: /no option "maximum".*"max"/ });
    t.throws(() => getters.string('a', { min: 1 }), { message: /no option "min"/ });
    return json([getters.bool('dryRun', { default: false }), getters.int('a')]);
  };
  t.deepEqual(await get(handler, 'dryRun&a=1'), [true, 1]);
  t.deepEqual(await get(handler, 'dryRun=&a=1'), [false, 1]);
  t.regex((await get(handler, 'a=9007199254740993')).errors[0].detail, /too large/);
});

test('one 400 lists every bad parameter that was asked for', async (t) => {
  const handler = (request) =>
    json(
      queryOf(request, (get) => [get.int('a'), get.bool('b'), get.string('c', { required: true }).length]),
    );
  t.deepEqual(await get(handler, 'a=1&b=no&c=xy'), [1, false, 2]);
  t.deepEqual(
    (await get(handler, 'a=x&b=y')).errors.map(({ parameter }) => parameter),
    ['a', 'b', 'c'],
  );
});

test('input() gives one shape for JSON, both kinds of form and a query', async (t) => {
  const value = { n: 2, on: true, ids: [4], to: { zip: '01234' } };
  const text = 'n=2&on=on&ids=4&to[zip]=01234';
  const parts = multipartOf(
    ...[...new URLSearchParams(text)].map(([name, item]) => [`name="${name}"`, item]),
  );
  for (const { object, number, boolean, array, string } of [z, v]) {
    const schema = object({
      n: number(),
      on: boolean(),
      ids: array(number()),
      to: object({ zip: string() }),
    });
    const handler = input({ schema })(({ context }) => json(context.input));
    t.deepEqual(await get(handler, text), value);
    for (const [type, sent] of [
      ['application/json', value],
      [FORM, text],
      [MULTIPART, parts],
    ])
      t.deepEqual((await post(handler, type, sent)).data, value);
    t.like(await get(handler, text.replace('2', '9007199254740993')), {
      code: 'invalid_input',
      errors: [{ pointer: '/n' }],
    });
    t.is((await post(handler, 'text/csv', 'a')).status, 415);
  }
});
