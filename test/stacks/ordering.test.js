import { readFileSync } from 'node:fs';
import { chainHandlers, checkOrder, inject, text } from '@plyware/core';
import { prettyJson } from '@plyware/render';
import { commonStack, devStack, prodStack } from '@plyware/stacks';
import test from 'ava';
import { LAYERS, ORIGIN } from './layers.js';

const page = readFileSync(new URL('../../docs/ordering.md', import.meta.url), 'utf8');
const pictured = [...page.matchAll(/│ {2}(\w+(?: → \w+)+)/g)].flatMap(([, row]) => row.split(' → '));
const make = (names) => names.map((name) => LAYERS[name]());

test('the picture and the table name every layer, in the same order', (t) => {
  t.deepEqual(pictured, Object.keys(LAYERS));
  t.deepEqual(
    [...page.matchAll(/^\| `(\w+)`/gm)].map(([, name]) => name),
    pictured,
  );
});

test('the pictured order gives no warning, and its reverse many', (t) => {
  t.deepEqual(checkOrder(...make(pictured)), []);
  t.true(checkOrder(...make(pictured).reverse()).length > 30);
});

test('nor do the second places that the page names', (t) => {
  const insert = (layer, after) => make(pictured).toSpliced(pictured.indexOf(after) + 1, 0, layer);
  t.deepEqual(checkOrder(...insert(LAYERS.rateLimit(), 'auth')), []);
  t.deepEqual(checkOrder(...insert(LAYERS.body(), 'auth')), []);
  t.deepEqual(checkOrder(...insert(LAYERS.recover(), 'circuitBreaker')), []);
  t.deepEqual(checkOrder(...insert(prettyJson(), 'etag')), []);
});

test('a refusal from deep in the pictured stack gets all that the outer layers add', async (t) => {
  const handler = chainHandlers(...make(pictured))(() => text('secret'));
  const response = await inject(handler, { headers: { origin: ORIGIN } });
  t.like(await response.json(), { status: 401, requestId: response.headers.get('x-request-id') });
  t.is(response.headers.get('access-control-allow-origin'), ORIGIN);
  t.is(response.headers.get('x-content-type-options'), 'nosniff');
  t.is((await inject(handler, { url: '/livez' })).status, 200);
});

test('every other layer can follow a ready-made stack, alone or all together', (t) => {
  const own = ['requestId', 'realIp', 'accessLog', 'securityHeaders', 'recover', 'bodyLimit'];
  const others = pictured.filter((name) => !own.includes(name));
  for (const stack of [commonStack, devStack, prodStack]) {
    const names = others.filter((name) => stack !== prodStack || !['compress', 'timeout'].includes(name));
    t.deepEqual(checkOrder(LAYERS.realIp(), stack(), ...make(names)), [], stack.name);
    for (const name of names) t.deepEqual(checkOrder(stack(), LAYERS[name]()), [], name);
  }
});
