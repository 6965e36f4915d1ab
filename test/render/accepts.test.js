import { empty, HttpError, inject, json } from '@plyware/core';
import { accepts, prettyJson, xml } from '@plyware/render';
import test from 'ava';

async function choose(method, offers, headers) {
  const answer = await inject((request) => json(accepts(request)[method](offers) ?? null), { headers });
  return [await answer.json(), answer.headers.get('vary')];
}

test('accepts gives the best offer, and names the header in Vary', async (t) => {
  const types = ['text/html; charset=utf-8', 'application/json'];
  t.deepEqual(await choose('type', types, { accept: 'text/*;q=0.5, application/json;charset=utf-8' }), [
    types[1],
    'Accept',
  ]);
  t.deepEqual(await choose('type', types, {}), [types[0], 'Accept']);
  t.deepEqual(await choose('type', types, { accept: 'image/png' }), [null, 'Accept']);
  t.deepEqual(await choose('language', ['en', 'de'], { 'accept-language': 'de-CH, en;q=0.7' }), [
    'de',
    'Accept-Language',
  ]);
  t.deepEqual(await choose('language', ['en', 'de'], {}), ['en', 'Accept-Language']);
  t.deepEqual(await choose('encoding', ['br', 'gzip'], { 'accept-encoding': 'gzip, br;q=0' }), [
    'gzip',
    'Accept-Encoding',
  ]);
  t.deepEqual(await choose('encoding', ['gzip', 'identity'], {}), ['identity', 'Accept-Encoding']);
});

test("Vary is kept true on any answer, and merged with the handler's own", async (t) => {
  const varyOf = async (answer) => {
    const handler = async (request) => {
      accepts(request).language(['en']);
      accepts(request).type(['text/html']);
      return answer();
    };
    return (await inject(handler)).headers.get('vary');
  };
  t.is(await varyOf(() => empty({ headers: { vary: 'Cookie' } })), 'Cookie, Accept-Language, Accept');
  t.is(await varyOf(() => Promise.reject(new HttpError(406))), 'Accept-Language, Accept');
});

test('an offer that is no media type is named', async (t) => {
  await inject((request) => accepts(request).type(['json']), {
    report: (error) => t.regex(error.message, /media type/),
  });
});

test('xml() renders a value under a root of its own', (t) => {
  const response = xml(
    { note: 'a < b', at: new Date(0) },
    { root: 'order', status: 201, headers: { etag: '"1"' } },
  );
  t.is(
    response.body,
    '<?xml version="1.0" encoding="UTF-8"?>\n<order><note>a &lt; b</note><at>1970-01-01T00:00:00.000Z</at></order>\n',
  );
  t.deepEqual(
    [response.status, ...response.headers.flat],
    [201, 'content-type', 'application/xml; charset=utf-8', 'etag', '"1"'],
  );
  t.throws(() => xml({}, { root: 'a b' }), { message: /element name/ });
  t.throws(() => xml('\0'), { message: /control character/ });
});

test('prettyJson indents by a string', async (t) => {
  t.is(
    await (await inject(prettyJson({ indent: '\t' })(() => json({ a: [1] })))).text(),
    '{\n\t"a": [\n\t\t1\n\t]\n}\n',
  );
  t.throws(() => prettyJson({ indent: '--' }), { message: /spaces and tabs/ });
});
