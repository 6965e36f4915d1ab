import { queryOf } from '@plyware/body';
import { inject, json } from '@plyware/core';
import test from 'ava';
import fc from 'fast-check';
import { holds } from '../support/seeded.js';

async function get(search, getter, ...options) {
  const handler = (request) => json({ value: queryOf(request)[getter]('a', ...options) });
  return (await inject(handler, { url: `/?${search}` })).json();
}

test('each getter reads the spellings that people use', async (t) => {
  for (const [getter, text, value] of [
    ['string', 'Zo%C3%AB+é', 'Zoë é'],
    ['int', '-012', -12],
    ['number', '1.5e2', 150],
    ['bool', 'ON', true],
    ['bool', '0', false],
    ['date', '2024-02-29', '2024-02-29T00:00:00.000Z'],
    ['time', '2026-01-31T09:30:00.5Z', '2026-01-31T09:30:00.500Z'],
    ['time', '2026-01-31T09:30+02:00', '2026-01-31T07:30:00.000Z'],
    ['time', '2026-01-31t09:30:00-0130', '2026-01-31T11:00:00.000Z'],
    ['list', 'x,+y,&a=z', ['x', 'y', 'z']],
  ]) {
    t.deepEqual(await get(`a=${text}`, getter), { value }, text);
  }
});

test('a value that would need a guess is a 400 that names the parameter', async (t) => {
  for (const [getter, ...texts] of [
    ['string', 'K%F6ln', '1&a=2'],
    ['int', '1.5', '12px', '0x10', '9007199254740993', '+'],
    ['number', '1,5', 'Infinity', '1e999'],
    ['bool', 'maybe'],
    ['date', '2026-02-30', '01/02/2026', '2026-13-01'],
    ['time', '2026-01-31T09:30', '2026-02-30T09:30Z', '2026-01-31T09:61Z'],
  ]) {
    for (const text of texts) {
      t.like(await get(`a=${text}`, getter), { status: 400, errors: [{ parameter: 'a' }] }, text);
    }
  }
});

test('an absent or blank parameter gives the default, or a 400 if it is required', async (t) => {
  for (const search of ['', 'a=']) {
    t.deepEqual(await get(search, 'int'), {});
    t.deepEqual(await get(search, 'int', { default: 7 }), { value: 7 });
    t.deepEqual(await get(search, 'list'), { value: [] });
    t.is((await get(search, 'list', { required: true })).errors[0].detail, 'Is required.');
  }
});

test('ranges and choices are held to, and the refusal states them', async (t) => {
  const range = { min: 1, max: 5 };
  t.is((await get('a=5', 'int', range)).value, 5);
  t.is(
    (await get('a=0', 'int', range)).errors[0].detail,
    'Must be a whole number, at least 1 and at most 5.',
  );
  t.is((await get('a=up', 'oneOf', ['up', 'down'])).value, 'up');
  t.is((await get('a=left', 'oneOf', ['up', 'down'])).errors[0].detail, 'Must be one of up, down.');
});

test('no query causes a 500, and long hostile ones finish', async (t) => {
  const getters = ['string', 'int', 'number', 'bool', 'date', 'time', 'list'];
  const isHandled = async (getter, text) => (await get(`a=${text}`, getter)).status !== 500;
  await holds(t, fc.asyncProperty(fc.constantFrom(...getters), fc.string({ unit: 'binary' }), isHandled));
  for (const getter of getters) t.true(await isHandled(getter, `${'1'.repeat(300_000)}x`));
  t.is((await get('b&'.repeat(1001), 'int')).code, 'too_many_fields');
});
