import { createHmac } from 'node:crypto';
import { body, query } from '@plyware/body';
import { inject, json } from '@plyware/core';
import test from 'ava';
import * as v from 'valibot';
import { z } from 'zod';
import { compile } from '../support/compiler.js';
import { call, start } from '../support/server.js';
import { echoBody, FORM, post } from './support.js';

const JSON_TYPE = 'application/json';
const echoQuery = (request) => json(request.context.query);

const SCHEMAS = {
  Zod: {
    order: z.object({ a: z.array(z.number()), 'b/~': z.string().trim() }),
    search: z.object({ page: z.coerce.number().default(1), tag: z.array(z.string().min(2)) }),
  },
  Valibot: {
    order: v.object({ a: v.array(v.number()), 'b/~': v.pipe(v.string(), v.trim()) }),
    search: v.object({
      page: v.optional(v.pipe(v.string(), v.transform(Number), v.number()), '1'),
      tag: v.array(v.pipe(v.string(), v.minLength(2))),
    }),
  },
};

for (const [library, { order, search }] of Object.entries(SCHEMAS)) {
  test(`${library}: the handler gets the schema's output`, async (t) => {
    const { data } = await post(
      body({ schema: order })(echoBody),
      JSON_TYPE,
      '{"a":[1],"b/~":" x ","admin":true}',
    );
    t.deepEqual(data.body, { a: [1], 'b/~': 'x' });
  });

  test(`${library}: a 400 points to every bad field`, async (t) => {
    const { data } = await post(body({ schema: order })(echoBody), JSON_TYPE, '{"a":["x",1,null]}');
    t.like(data, { status: 400, code: 'invalid_body' });
    t.deepEqual(
      data.errors.map(({ pointer }) => pointer),
      ['/a/0', '/a/2', '/b~1~0'],
    );
    t.regex(data.errors[0].detail, /expected number/i);
  });

  test(`${library}: a query is checked, and its errors name parameters`, async (t) => {
    const handler = query({ schema: search, lists: ['tag'] })(echoQuery);
    const get = async (url) => (await inject(handler, { url })).json();
    t.deepEqual(await get('/?tag=red'), { page: 1, tag: ['red'] });
    const { code, errors } = await get('/?page=x&tag=red&tag=b');
    t.is(code, 'invalid_query');
    t.deepEqual(
      errors.map(({ parameter }) => parameter),
      ['page', 'tag'],
    );
  });
}

test('an async schema is awaited', async (t) => {
  const schema = z.object({ name: z.string().refine(async (name) => name !== 'root', 'Is taken.') });
  const { data } = await post(body({ schema })(echoBody), FORM, 'name=root');
  t.deepEqual(data.errors, [{ pointer: '/name', detail: 'Is taken.' }]);
  t.is((await inject(query({ schema })(echoQuery), { url: '/?name=root' })).status, 400);
});

test('the schema decides whether the body may be missing', async (t) => {
  const schema = z.object({});
  t.is((await post(body({ schema })(echoBody), null)).data.errors[0].pointer, '');
  t.deepEqual((await post(body({ schema: schema.optional() })(echoBody), JSON_TYPE)).data, {});
});

test('the list of errors is bounded, and says when it is cut', async (t) => {
  const handler = body({ schema: z.record(z.string(), z.array(z.string())) })(echoBody);
  const send = async (key) => (await post(handler, JSON_TYPE, { [key]: Array(1500).fill(0) })).data;
  t.regex((await send('a')).detail, /Of 1500 errors, 1000 are listed/);
  t.true(JSON.stringify(await send('k'.repeat(50_000))).length < 300_000);
});

test('the bytes that were sent can still be checked against a signature', async (t) => {
  const sign = (bytes) => createHmac('sha256', 'secret').update(bytes).digest('hex');
  const handler = body()(async (request) => json([request.context.body, sign(await request.bytes())]));
  const { url } = await start(t, handler);
  for (const [type, sent] of [
    [JSON_TYPE, '\ufeff{ "a" : "é" }\r\n'],
    [FORM, 'a=%C3%A9'],
  ]) {
    const response = await call(url, { method: 'POST', body: sent, headers: { 'content-type': type } });
    t.deepEqual(response.json(), [{ a: 'é' }, sign(sent)]);
  }
});

test('a schema that is missing or misplaced is refused when the layer is made', (t) => {
  t.throws(() => body(z.string()), { message: /Write body\(\{ schema \}\)/ });
  t.throws(() => body({ schema: undefined }), { message: /"schema" is missing/ });
  t.throws(() => body({ schema: { type: 'object' } }), { message: /Standard Schema/ });
  t.throws(() => query(), { message: /"schema" is missing/ });
});

test('the context and the getters have the types that the schema and options give', async (t) => {
  t.is(await compile([new URL('types/usage.ts', import.meta.url)]), '');
});
