import { runInNewContext } from 'node:vm';
import { compress } from '@plyware/compress';
import { bytes, chainHandlers, checkOrder, empty, inject, json, problem, stream, text } from '@plyware/core';
import { envelope, jsonp, negotiate, omitEmpty, prettyJson } from '@plyware/render';
import test from 'ava';
import fc from 'fast-check';
import { holds } from '../support/seeded.js';
import { call, start } from '../support/server.js';

const TYPE = { 'content-type': 'application/json' };
const send = (layer, response, options) =>
  inject(
    layer(() => response),
    options,
  );
const textOf = async (...given) => (await send(...given)).text();

// A request that each of the layers acts on.
const ASKING = { url: '/?callback=show', headers: { accept: 'application/xml' } };

for (const make of [prettyJson, envelope, omitEmpty, jsonp, negotiate]) {
  const value = { a: 'é', b: null };
  const plain = JSON.stringify(value);

  test(`${make.name}: Content-Length is that of the new body, for HEAD too`, async (t) => {
    const { url } = await start(
      t,
      make()(() => json(value, { headers: { 'content-length': 19 } })),
    );
    const got = await call(url + ASKING.url, { headers: ASKING.headers });
    const head = await call(url + ASKING.url, { headers: ASKING.headers, method: 'HEAD' });
    t.not(got.text, plain);
    t.is(Number(got.headers['content-length']), got.body.length);
    t.is(Number(head.headers['content-length']), got.body.length);
    const bodiless = empty({ status: 200, headers: { ...TYPE, 'content-length': 19 } });
    t.false((await send(make(), bodiless, { ...ASKING, method: 'HEAD' })).headers.has('content-length'));
  });

  test(`${make.name}: the new body has its own ETag, which works in conditions`, async (t) => {
    const headers = { etag: '"7"' };
    const handler = make()((request) => {
      if ((request.headers.get('if-match') ?? '"7"') !== '"7"') return problem(412);
      return request.headers.get('if-none-match') === '"7"'
        ? empty({ status: 304, headers })
        : json(value, { headers });
    });
    const ask = (more) => inject(handler, { ...ASKING, headers: { ...ASKING.headers, ...more } });
    const tag = (await ask()).headers.get('etag');
    t.regex(tag, /^"7;.+"$/);
    const again = await ask({ 'if-none-match': tag });
    t.deepEqual([again.status, again.headers.get('etag')], [304, tag]);
    t.is((await ask({ 'if-match': tag })).status, 200);
  });

  test(`${make.name}: coded, streamed, vouched-for and other bodies are left alone`, async (t) => {
    for (const response of [
      json(value, { headers: { 'content-encoding': 'br' } }),
      json(value, { headers: { 'cache-control': 'no-transform' } }),
      json(value, { headers: { 'content-digest': 'sha-256=:x:' } }),
      stream(new Blob([plain]).stream(), { headers: TYPE }),
      text(plain),
    ]) {
      t.is(await textOf(make(), response, ASKING), plain);
    }
    t.is(await textOf(make(), text('{"a":', { headers: TYPE }), ASKING), '{"a":');
    t.is(await textOf(make({ skip: () => true }), json(value), ASKING), plain);
  });

  test(`${make.name}: JSON replayed as bytes comes out as it did the first time`, async (t) => {
    const replayed = bytes(Buffer.from(plain), { headers: TYPE });
    t.is(await textOf(make(), replayed, ASKING), await textOf(make(), json(value), ASKING));
  });

  test(`${make.name}: a skip that fails does so before the handler runs`, async (t) => {
    let runs = 0;
    const handler = make({ skip: async () => true })(() => json(++runs));
    t.is((await inject(handler, { ...ASKING, report() {} })).status, 500);
    t.is(runs, 0);
  });
}

test('prettyJson indents as JSON.stringify would', async (t) => {
  const layer = prettyJson({ indent: 4 });
  await holds(
    t,
    fc.asyncProperty(fc.jsonValue(), async (value) => {
      return (await textOf(layer, json(value))) === `${JSON.stringify(value, null, 4)}\n`;
    }),
  );
  t.regex(await textOf(layer, problem(404)), /^\{\n {4}"title"/);
});

test('long numbers keep every digit', async (t) => {
  const response = text('{"id":12345678901234567890,"b":null}', { headers: TYPE });
  for (const make of [prettyJson, envelope, omitEmpty, negotiate]) {
    t.regex(await textOf(make(), response, ASKING), /12345678901234567890/);
  }
});

test('prettyJson leaves very deep JSON compact, and finishes long strings', async (t) => {
  const deep = '['.repeat(500) + ']'.repeat(500);
  t.is(await textOf(prettyJson(), text(deep, { headers: TYPE })), deep);
  t.is((await textOf(prettyJson(), json('"'.repeat(300_000)))).length, 600_003);
});

test('envelope wraps successes and leaves errors', async (t) => {
  t.is(await textOf(envelope(), json([1], { status: 201 })), '{"data":[1]}');
  t.is(await textOf(envelope({ field: 'result' }), json(null)), '{"result":null}');
  t.is(await textOf(envelope(), json({ a: 1 }, { status: 409 })), '{"a":1}');
});

test('omitEmpty drops empty fields at every depth, but no 0, false or item of a list', async (t) => {
  const response = json({ a: null, b: '', c: [], d: { e: {} }, f: 0, g: false, h: [null, { i: null }] });
  t.is(await textOf(omitEmpty(), response), '{"f":0,"g":false,"h":[null,{}]}');
  t.is(await textOf(omitEmpty({ kinds: ['null'] }), json({ a: null, b: '' })), '{"b":""}');
});

test('jsonp gives a script that passes the value to the callback', async (t) => {
  const data = '{"__proto__":{"a":1},"text":"</script>\u2028"}';
  for (const sent of [data, data.replace('__proto__', 'b')]) {
    const response = await send(jsonp(), json(JSON.parse(sent)), { url: '/?callback=app.list[0]' });
    const script = await response.text();
    t.is(runInNewContext(script, { app: { list: [JSON.stringify] } }), sent);
    t.notRegex(script, /[<\u2028]/);
    t.is(response.headers.get('content-type'), 'text/javascript; charset=utf-8');
    t.is(response.headers.get('x-content-type-options'), 'nosniff');
  }
});

test('jsonp refuses any callback that is not a name, and ignores writes', async (t) => {
  for (const name of ['', 'a()', 'a;b', 'a%0A', 'a..b', '1a', 'a&callback=b', 'a'.repeat(100_000)]) {
    t.is((await send(jsonp(), json(1), { url: `/?callback=${name}` })).status, 400);
  }
  t.is(await textOf(jsonp(), json(1), { method: 'POST', url: '/?callback=()' }), '1');
  t.is(await textOf(jsonp({ parameter: 'fn' }), json(1), { url: '/?callback=a' }), '1');
  await holds(
    t,
    fc.asyncProperty(fc.string(), async (name) => {
      const { status } = await send(jsonp(), json(1), { url: `/?callback=${encodeURIComponent(name)}` });
      return status === 400 || (status === 200 && /^[\w$.[\]]+$/.test(name));
    }),
  );
});

test('the layers work together in the documented order, and others are named', async (t) => {
  const layers = [compress(), negotiate(), jsonp(), prettyJson(), envelope(), omitEmpty()];
  t.deepEqual(checkOrder(...layers), []);
  const [stack, response] = [chainHandlers(...layers), json({ a: 1, b: null })];
  t.is(await textOf(stack, response), '{\n  "data": {\n    "a": 1\n  }\n}\n');
  t.regex(await textOf(stack, response, { headers: ASKING.headers }), /<data><a>1<\/a><\/data>/);
  t.is(checkOrder(prettyJson(), compress()).length, 1);
  t.is(checkOrder(envelope(), negotiate()).length, 1);
});
