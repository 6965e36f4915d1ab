import { requireContentType } from '@plyware/body';
import { inject, json } from '@plyware/core';
import test from 'ava';
import fc from 'fast-check';
import { holds } from '../support/seeded.js';
import { post } from './support.js';

const guarded = (options) =>
  requireContentType({ types: ['application/json'], ...options })(() => json('ok'));

test('types match in any letter case, with parameters, and by pattern', async (t) => {
  const handler = guarded({ types: ['Application/JSON', 'image/*', 'application/*+json'] });
  for (const type of ['APPLICATION/json ; charset="UTF-8"', 'image/png', 'application/merge-patch+json']) {
    t.is((await post(handler, type, 'x')).status, 200, type);
  }
  for (const type of ['application/jsonp', 'text/plain; a=application/json', 'image/', 'text/x+json', null]) {
    t.is((await post(handler, type, 'x')).status, 415, String(type));
  }
});

test('a refusal says what to send, and a request without a body passes', async (t) => {
  const { data, headers } = await post(guarded(), 'text/plain', 'x');
  t.is(data.detail, 'A body of type "text/plain" is not accepted here. Send application/json.');
  t.is(headers.get('accept'), 'application/json');
  t.false(headers.has('accept-encoding'));
  t.is((await inject(guarded(), { method: 'DELETE' })).status, 200);
});

test('a charset must be one that is known, and listed if there is a list', async (t) => {
  const send = async (options, name) =>
    (await post(guarded(options), `application/json; charset=${name}`, 'x')).data;
  t.is(await send({}, 'latin1'), 'ok');
  t.is(await send({ charsets: ['utf-8'] }, 'UTF8'), 'ok');
  t.is((await send({ charsets: ['utf-8'] }, 'latin1')).code, 'unsupported_charset');
  t.is((await send({}, 'klingon')).code, 'unsupported_charset');
});

test('a coded body is refused unless its coding is listed', async (t) => {
  const send = (options) => post(guarded(options), 'application/json', 'x', { 'content-encoding': 'GZIP' });
  t.is((await send()).headers.get('accept-encoding'), 'identity');
  t.is((await send({ encodings: ['gzip'] })).status, 200);
});

test('no header causes a 500', async (t) => {
  const handler = guarded();
  await holds(
    t,
    fc.asyncProperty(fc.string(), fc.string(), async (charset, coding) => {
      const type = `application/json;charset=${charset}`;
      return (await post(handler, type, 'x', { 'content-encoding': coding })).status < 500;
    }),
  );
});

test('types that could never match are refused when the layer is made', (t) => {
  for (const types of [undefined, [], ['json'], ['text/plain; charset=utf-8']]) {
    t.throws(() => requireContentType({ types }), { message: /option "types"/ });
  }
});
