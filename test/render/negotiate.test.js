import { decode } from '@msgpack/msgpack';
import { inject, json, problem } from '@plyware/core';
import { negotiate } from '@plyware/render';
import test from 'ava';
import fc from 'fast-check';
import { SaxesParser } from 'saxes';
import { holds } from '../support/seeded.js';

function ask(accept, value, options, more) {
  const handler = negotiate(options)(() => json(value, { status: 201 }));
  return inject(handler, { method: 'POST', headers: { accept }, ...more });
}

test('the format is the one that Accept prefers, and Vary says so', async (t) => {
  for (const [accept, type] of [
    [null, 'application/json'],
    ['*/*', 'application/json'],
    ['Application/JSON; charset=utf-8', 'application/json'],
    ['application/json;q=0.5, text/xml', 'text/xml'],
    ['application/json; v="a,b"; q=0, application/*', 'application/msgpack'],
    ['application/x-msgpack', 'application/x-msgpack'],
    ['text/plain', 'text/plain'],
  ]) {
    const { headers } = await ask(accept, 1);
    t.is(headers.get('content-type').split(';')[0], type, String(accept));
    t.is(headers.get('vary'), 'Accept');
  }
});

test('a 406 comes before the handler runs, and lists what there is', async (t) => {
  let runs = 0;
  const handler = negotiate({ formats: ['json'] })(() => json(++runs));
  const response = await inject(handler, { method: 'POST', headers: { accept: 'text/xml' } });
  t.like(await response.json(), { status: 406, code: 'not_acceptable', available: ['application/json'] });
  t.is(response.headers.get('vary'), 'Accept');
  t.is(runs, 0);
});

test('every format shows what the JSON would, and nothing that toJSON hides', async (t) => {
  const user = { password: 'secret', toJSON: () => ({ since: new Date(0) }) };
  t.deepEqual(decode(await (await ask('application/msgpack', user)).bytes()), {
    since: '1970-01-01T00:00:00.000Z',
  });
  for (const type of ['text/xml', 'text/plain']) t.notRegex(await (await ask(type, user)).text(), /secret/);
});

test('XML and text have the documented shapes', async (t) => {
  const value = { id: 7, tags: ['a&b', null], 'first name': 'A\nB', none: [] };
  t.is(
    (await (await ask('text/xml', value)).text()).replace(/^.*\n/, ''),
    '<response><id>7</id><tags><item>a&amp;b</item><item nil="true"/></tags><entry key="first name">A\nB</entry><none></none></response>\n',
  );
  t.is(
    await (await ask('text/plain', value)).text(),
    'id: 7\ntags:\n  - a&b\n  - null\nfirst name: A\\x0aB\nnone: []\n',
  );
  t.is(await (await ask('text/plain', 'as it\nis')).text(), 'as it\nis');
});

test('an XML parser reads back any key and text', async (t) => {
  const text = fc.string({ unit: fc.constantFrom(...'<>&"\']:xml \t\r\n-é😀') });
  await holds(
    t,
    fc.asyncProperty(text, text, async (key, value) => {
      const parser = new SaxesParser({ xmlns: true });
      const found = { value: '' };
      parser.on('opentag', ({ name, attributes }) =>
        Object.assign(found, { key: attributes.key?.value ?? name }),
      );
      parser.on('text', (content) => found.key !== undefined && Object.assign(found, { value: content }));
      parser.write((await (await ask('text/xml', { [key]: value })).text()).trimEnd()).close();
      return found.key === key && found.value === value;
    }),
  );
});

test('data that a format cannot hold goes out as JSON, with its status', async (t) => {
  const deep = JSON.parse('['.repeat(200) + ']'.repeat(200));
  for (const [type, value] of [
    ['text/xml', 'bell\x07'],
    ['text/xml', '\ud800'],
    ['application/msgpack', deep],
  ]) {
    const response = await ask(type, value);
    t.is(response.status, 201);
    t.deepEqual(await response.json(), value);
  }
});

test('a format of your own is used, and its failure is reported without spoiling a success', async (t) => {
  const options = {
    formats: [{ type: 'text/csv; charset=utf-8', render: (rows) => rows.join('\n') }, 'json'],
  };
  t.is(await (await ask(null, [[1, 2], [3]], options)).text(), '1,2\n3');
  const reports = [];
  const response = await ask('text/csv', 5, options, { report: (error) => reports.push(error) });
  t.deepEqual([response.status, await response.json(), reports.length], [201, 5, 1]);
});

test('errors stay problem documents', async (t) => {
  const response = await inject(
    negotiate()(() => problem(404)),
    { headers: { accept: 'text/xml' } },
  );
  t.is(response.headers.get('content-type'), 'application/problem+json');
});

test('a copy in one format does not validate another, but its tag serves in If-Match', async (t) => {
  const handler = negotiate()(({ headers }) => json([headers.get('if-none-match'), headers.get('if-match')]));
  const seen = async (headers) => (await inject(handler, { headers })).text();
  t.is(await seen({ 'if-none-match': '"7;text/xml"', 'if-match': '"7;text/xml"' }), '[null,"\\"7\\""]');
  t.is(await seen({ accept: 'text/plain', 'if-none-match': '"7"' }), '- null\n- null\n');
});

test('no Accept or condition causes a 500, and long hostile ones finish', async (t) => {
  const handler = negotiate()(() => json(1));
  const isHandled = async (accept, tags) =>
    (await inject(handler, { headers: { accept, 'if-none-match': tags } })).status < 500;
  await holds(t, fc.asyncProperty(fc.oneof(fc.string(), fc.constant('text/xml')), fc.string(), isHandled));
  for (const unit of [';"', '; ', 'W/', 'a/b,']) {
    t.true(await isHandled(unit.repeat(100_000), ''));
    t.true(await isHandled('text/xml', unit.repeat(100_000)));
  }
});

test('formats that are unknown or incomplete are refused when the layer is made', (t) => {
  for (const formats of [[], ['yaml'], [{ type: 'csv', render: String }], [{ type: 'text/csv' }]]) {
    t.throws(() => negotiate({ formats }), { message: /option "formats"/ });
  }
});
