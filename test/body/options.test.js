import { encode } from '@msgpack/msgpack';
import { body, decompress, requireContentType } from '@plyware/body';
import { chainHandlers, HttpError, json } from '@plyware/core';
import test from 'ava';
import * as v from 'valibot';
import { z } from 'zod';
import { call, start } from '../support/server.js';
import { echoBody, FORM, MULTIPART, multipartOf, post } from './support.js';

const JSON_TYPE = 'application/json';
const latin1 = (text) => Buffer.from(text, 'latin1');

/** The body that the handler got, or else the problem. */
async function read(options, type, sent) {
  let value;
  const handler = body(options)(({ context }) => {
    value = context.body;
    return json(null);
  });
  return (await post(handler, type, sent)).data ?? value;
}

test('JSON that is valid UTF-8 is read so under any label', async (t) => {
  for (const charset of ['ISO-8859-1', 'us-ascii', 'utf-16', 'shift_jis'])
    t.deepEqual(await read({}, `${JSON_TYPE}; charset=${charset}`, '["José"]'), ['José']);
});

test('defaultCharset reads text that names no charset, in every format', async (t) => {
  const options = { defaultCharset: 'cp1252', formats: ['json', 'form', 'multipart', 'text'] };
  for (const [type, sent] of [
    [FORM, 'a=Jos%E9+%80'],
    [FORM, 'a=Jos%C3%A9+%E2%82%AC'],
    [`${FORM}; charset=iso-8859-15`, 'a=Jos%E9+%A4'],
    [JSON_TYPE, latin1('{"a":"Jos\xe9 \x80"}')],
    [MULTIPART, multipartOf(['name=a', latin1('Jos\xe9 \x80')])],
  ])
    t.deepEqual(await read(options, type, sent), { a: 'José €' });
  t.is(await read(options, 'text/plain', latin1('Jos\xe9')), 'José');
  t.throws(() => body({ defaultCharset: 'klingon' }), { message: /known charset/ });
});

test('a file name in Latin-1 is read', async (t) => {
  const sent = latin1(multipartOf(['name=f; filename="résumé.txt"', 'x']).toString());
  t.is((await read({}, MULTIPART, sent)).f.name, 'résumé.txt');
});

test('any JSON under the type of a form is a 415', async (t) => {
  for (const sent of ['[4,5,6]', '[]', ' [true]\n', '["a=b"]', '"a=b"', '42', 'null', '\ufeff[1]'])
    t.is((await read({}, FORM, sent)).status, 415, sent);
  t.deepEqual(await read({}, FORM, '[0]=a&flag\r\n\n'), { '[0]': 'a', flag: '' });
});

test('an empty chunked body is no body', async (t) => {
  const stack = chainHandlers(decompress(), requireContentType({ types: [JSON_TYPE] }), body());
  const { url } = await start(t, stack(echoBody));
  for (const more of [{}, { 'content-type': 'text/csv' }, { 'content-encoding': 'zstd' }]) {
    const options = { method: 'POST', headers: { 'transfer-encoding': 'chunked', ...more } };
    t.is((await call(url, options)).text, '{}');
    t.is((await call(url, { ...options, body: 'a' })).status, 415);
  }
});

test('formats take text, bytes and types of their own', async (t) => {
  const parse = async (_, request) => (await request.text()).split(',').map(BigInt);
  const options = {
    formats: ['text', 'bytes', { type: 'text/csv', parse }, { type: ['image/*'], parse: 'bytes' }],
  };
  t.is(await read(options, 'text/plain; charset=latin1', latin1('é')), 'é');
  for (const type of ['application/octet-stream', 'image/png'])
    t.deepEqual(await read(options, type, Buffer.of(255)), Buffer.of(255));
  t.deepEqual(await read(options, 'text/csv', '1,2'), [1n, 2n]);
  t.like(await read(options, 'text/csv', 'x'), { status: 400, code: 'invalid_body' });
  t.is((await read({}, 'text/plain', 'a')).status, 415);
  t.throws(() => body({ formats: [{ type: 'text/csv' }] }), { message: /"formats"/ });
});

test('strict takes only objects and arrays', async (t) => {
  for (const sent of ['1', 'null', '"a"']) t.is((await read({ strict: true }, JSON_TYPE, sent)).status, 400);
  t.deepEqual(await read({ strict: true }, JSON_TYPE, '[]'), []);
});

test('bigIntegers keeps long integers whole, and nothing else changes', async (t) => {
  const id = '9007199254740993';
  const sent = `{"a":[${id},-${id},9007199254740991,0.${id},${id}e0],"b\\"":"${id}","c\\\\":${id}}`;
  for (const [bigIntegers, make] of [
    [true, BigInt],
    ['string', String],
  ]) {
    const a = [make(id), make(`-${id}`), 9007199254740991, Number(`0.${id}`), Number(id)];
    t.deepEqual(await read({ bigIntegers }, JSON_TYPE, sent), { a, 'b"': id, 'c\\': make(id) });
    t.deepEqual(
      await read({ bigIntegers }, 'application/msgpack', encode([BigInt(id)], { useBigInt64: true })),
      [make(id)],
    );
  }
  t.regex((await read({ bigIntegers: true }, JSON_TYPE, '9'.repeat(5000))).detail, /1000 digits/);
});

test('status and code are those of a validation error, and of no other', async (t) => {
  const options = { schema: z.string(), status: 422, code: 'invalid_basket' };
  t.like(await read(options, JSON_TYPE, '1'), { status: 422, code: 'invalid_basket' });
  t.like(await read(options, JSON_TYPE, '{'), { status: 400, code: 'invalid_json' });
});

test('onUnknown hears of the fields that a schema drops, or refuses them', async (t) => {
  const schema = z.object({ rows: z.array(z.object({ a: z.string() })), n: z.coerce.number().optional() });
  const sent = 'rows[0][a]=1&rows[0][b]=2&admin=1&n=';
  const heard = [];
  const onUnknown = (pointers) => heard.push(...pointers);
  t.deepEqual(await read({ schema, onUnknown }, FORM, sent), { rows: [{ a: '1' }] });
  t.deepEqual(heard.sort(), ['/admin', '/rows/0/b']);
  t.like(await read({ schema, onUnknown: 'reject' }, JSON_TYPE, { rows: [], x: 1 }), {
    errors: [{ pointer: '/x' }],
  });
  t.is((await read({ schema, onUnknown: () => Promise.reject(new HttpError(409)) }, FORM, sent)).status, 409);
});

test('a flood of errors is refused at a limit, and the refusal points into the whole', async (t) => {
  for (const { object, string, array, union } of [z, v]) {
    const row = object({ a: string(), b: string(), c: string(), d: string() });
    for (const rows of [array(row), union([array(row), row])]) {
      for (const item of [{}, 0]) {
        const sent = [...Array(1000).fill({ a: '', b: '', c: '', d: '' }), ...Array(50_000).fill(item)];
        const { detail, errors, largest } = await readMeasured(rows, sent);
        t.regex(detail, /limit of 1000 errors/);
        t.true(largest < 30_000);
        t.is(errors.length, 1000);
        t.regex(errors[0].pointer, /^\/1000\b/);
      }
    }
  }
});

/** The answer, and the length as JSON of the largest value that the schema was given. */
async function readMeasured(schema, sent) {
  let largest = 0;
  const validate = (value) => {
    largest = Math.max(largest, JSON.stringify(value).replaceAll(/"[a-d]":""/g, '').length);
    return schema['~standard'].validate(value);
  };
  return { ...(await read({ schema: { '~standard': { validate } } }, JSON_TYPE, sent)), largest };
}

test('a flood is stopped whatever its rule, and wherever it is', async (t) => {
  const zeros = Array(30_000).fill(0);
  const positive = z.number().refine((n) => n > 0);
  const tree = z.lazy(() => z.union([z.string(), z.array(tree)]));
  const tagged = z.discriminatedUnion('kind', [
    z.object({ kind: z.literal('a'), rows: z.array(positive) }),
    z.object({ kind: z.literal('b') }),
  ]);
  for (const [schema, sent, pointer] of [
    [z.array(positive), zeros, '/0'],
    [v.array(v.pipe(v.number(), v.check(Boolean))), zeros, '/0'],
    [z.array(z.number().refine(async (n) => n > 0)), zeros, '/0'],
    [tagged, { rows: [...Array(7000).fill(1), ...zeros], kind: 'a' }, '/rows/7000'],
    [z.record(z.string(), positive), { ...zeros }, '/0'],
    [z.tuple([z.string(), z.array(positive)]), ['name', zeros], '/1/0'],
    [tree, Array(30).fill(Array(30).fill(Array(30).fill(0))), '/0'],
  ]) {
    const { detail, errors, largest } = await readMeasured(schema, sent);
    t.regex(detail, /limit of 1000 errors/, pointer);
    t.is(errors[0].pointer, pointer);
    t.true(largest < JSON.stringify(sent).length / 3, pointer);
  }
});

test('up to the limit, a large body gets all of its errors', async (t) => {
  const schema = z.array(z.number());
  const sent = (count) => Array.from({ length: 22_000 }, (_, at) => (at % 20 || at >= count * 20 ? 1 : ''));
  t.is((await read({ schema }, JSON_TYPE, sent(1000))).detail, 'The body is not valid.');
  t.regex((await read({ schema }, JSON_TYPE, sent(1001))).detail, /limit of 1000 errors/);
});

test('a large body passes a join, a union of lists, and a schema that changes its input', async (t) => {
  const ids = Array.from({ length: 12_000 }, (_, id) => id);
  const numbers = z.array(z.number());
  const joined = z
    .object({ names: z.array(z.string()), rows: numbers })
    .transform(({ names, rows }) => ({ rows: rows.map((id) => names[id]) }))
    .pipe(z.object({ rows: z.array(z.string()) }));
  t.is((await read({ schema: joined }, JSON_TYPE, { names: ids.map(String), rows: ids })).rows[7], '7');

  const either = z.union([
    z.object({ rows: z.array(z.string()) }),
    z.object({ rows: numbers, owner: z.object({ ids: numbers }) }),
  ]);
  t.is((await read({ schema: either }, JSON_TYPE, { rows: ids, owner: { ids } })).rows[7], 7);

  const inCents = z.array(z.preprocess((row) => Object.assign(row, { n: row.n * 100 }), z.any()));
  t.is(
    (
      await read(
        { schema: inCents },
        JSON_TYPE,
        ids.map((n) => ({ n })),
      )
    )[7].n,
    700,
  );
});

test('a large body passes even if its rules span the items', async (t) => {
  const schema = z
    .object({ vectors: z.array(z.array(z.number()).length(1536)), next: z.array(z.int()).length(20_000) })
    .superRefine(({ next }, context) => {
      for (const [at, to] of next.entries())
        if (to >= next.length)
          context.addIssue({ code: 'custom', path: ['next', at], message: 'No such item.' });
    });
  const sent = { vectors: Array(40).fill(Array(1536).fill(0)), next: Array(20_000).fill(19_999) };
  t.is((await read({ schema }, JSON_TYPE, sent)).next.length, 20_000);
});
