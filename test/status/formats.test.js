import { inject, text } from '@plyware/core';
import { status } from '@plyware/status';
import test from 'ava';
import fc from 'fast-check';
import { holds } from '../support/seeded.js';

const handler = status()(() => text('hello'));
const read = (query, accept, more) =>
  inject(handler, { url: `/.status${query}`, headers: accept === undefined ? {} : { accept }, ...more });

const JSON_TYPE = 'application/json; charset=utf-8';
const HTML_TYPE = 'text/html; charset=utf-8';
const METRICS_TYPE = 'text/plain; version=0.0.4; charset=utf-8';

for (const [client, accept, type] of [
  ['a client with no Accept', undefined, JSON_TYPE],
  ['curl', '*/*', JSON_TYPE],
  ['axios', 'application/json, text/plain, */*', JSON_TYPE],
  ['a client that refuses HTML', 'text/html;q=0, */*', JSON_TYPE],
  ['a client that takes none of them', 'image/png', JSON_TYPE],
  ['a browser', 'text/html,application/xhtml+xml,application/xml;q=0.9,*/*;q=0.8', HTML_TYPE],
  [
    'Prometheus 2',
    'application/openmetrics-text;version=1.0.0,text/plain;version=0.0.4;q=0.5,*/*;q=0.1',
    METRICS_TYPE,
  ],
  [
    'Prometheus 3',
    'text/plain;version=1.0.0;escaping=allow-utf-8;q=0.4,text/plain;version=0.0.4;q=0.3,*/*;q=0.2',
    METRICS_TYPE,
  ],
]) {
  test(`${client} gets ${type}`, async (t) => {
    const { headers } = await read('', accept);
    t.is(headers.get('content-type'), type);
    t.regex(headers.get('vary'), /^accept$/i);
  });
}

test('?format= counts for more than Accept, and one that is unknown is a 400', async (t) => {
  t.is((await read('?format=json', 'text/html')).headers.get('content-type'), JSON_TYPE);
  t.is((await read('?format=html', '*/*')).headers.get('content-type'), HTML_TYPE);
  t.like(await (await read('?format=constructor')).json(), { status: 400, code: 'unknown_format' });
});

test('every format is behind the guard, and none may be cached', async (t) => {
  for (const format of ['json', 'html', 'prometheus', 'script', 'style', 'live']) {
    t.is((await read(`?format=${format}`, '*/*', { ip: '192.0.2.1' })).status, 403, format);
    t.is((await read(`?format=${format}`)).headers.get('cache-control'), 'no-store', format);
  }
});

test('any Accept gets an answer', async (t) => {
  const piece = fc.constantFrom(
    'text/html',
    '*/*',
    '/',
    ',',
    ';',
    'q=',
    '0.5',
    '"',
    '\\',
    '=',
    ' ',
    '__proto__',
  );
  const accepted = async (accept) => (await read('', accept)).status === 200;
  await holds(t, fc.asyncProperty(fc.string({ unit: piece }), accepted));
  for (const unit of ['a/b,', ';a=b', '"', ' ', 'text/html;"'])
    t.true(await accepted(`x${unit.repeat(20_000)}x`));
});

test('nothing in the query becomes markup in the page', async (t) => {
  const withoutLinks = async (query) =>
    (await (await read(query, 'text/html')).text()).replace(/"\?(?:[\w%+*.=-]|&amp;)*"/g, '');
  t.is(await withoutLinks(`?a="><script>&'<=${encodeURIComponent('"><i>')}`), await withoutLinks(''));
});
