import { apiKey, auth, basic, basicAuth, bearer } from '@plyware/auth';
import { chainHandlers, checkOrder, defineMiddleware, inject, json, withValue } from '@plyware/core';
import { LOGIN, sharedContext } from '@plyware/core/kit';
import { cacheForever } from '@plyware/headers';
import test from 'ava';
import { basicHeader, bearerHeader, visit } from './client.js';

const users = { ann: 'secret' };

async function loginOf(layer, headers) {
  const handler = layer((request) => {
    const { user, [LOGIN]: login } = sharedContext(request);
    return json(login?.user === user ? login.name : null);
  });
  return (await inject(handler, { headers })).json();
}

test('a user from a table has a login, whatever the other schemes and the name in logs', async (t) => {
  const schemes = [bearer({ verify: () => Object.freeze({ name: 'ann' }) }), basic({ users })];
  const several = auth({ schemes, nameOf: () => 'someone' });
  t.is(await loginOf(basicAuth({ users }), basicHeader('ann:secret')), 'ann');
  t.is(await loginOf(several, basicHeader('ann:secret')), 'ann');
  t.is(await loginOf(several, bearerHeader('token')), null);
});

test('an order rule fires for basicAuth under either name', (t) => {
  const before = (name) =>
    defineMiddleware({ name: 'mine', outside: { [name]: 'it breaks' } }, (next) => next);
  t.is(checkOrder(basicAuth({ users }), before('basicAuth')).length, 1);
  t.is(checkOrder(basicAuth({ users }), before('auth')).length, 1);
  t.is(checkOrder(auth({ schemes: [bearer({ verify: () => 'ann' })] }), before('basicAuth')).length, 0);
});

test('cacheForever is private for a user with no name, on either side of auth', async (t) => {
  const keys = auth({ schemes: [apiKey({ verify: () => ({ tenant: 7 }) })], optional: true });
  const visibility = async (layers, headers) =>
    (await visit(chainHandlers(...layers), headers)).headers.get('cache-control').split(',')[0];
  for (const layers of [
    [keys, cacheForever()],
    [cacheForever(), keys],
  ]) {
    t.is(await visibility(layers, { 'x-api-key': 'k' }), 'private');
    t.is(await visibility(layers, {}), 'public');
  }
  t.is(await visibility([withValue('user', { tenant: 7 }), cacheForever()]), 'private');
});

test('a truthy result that means no lets nobody in', async (t) => {
  const schemes = [bearer({ verify: () => ({ roles: ['admin'] }) })];
  for (const [result, status] of [
    ['denied', 500],
    [-1, 403],
    [{ allowed: false }, 403],
    ['admin', 200],
    [{ id: 1 }, 200],
  ]) {
    t.like(await visit(auth({ schemes, authorize: () => result }), bearerHeader('t')), { status });
  }
  const listed = auth({ schemes: [bearer({ verify: (token) => ['good'].indexOf(token) })] });
  t.like(await visit(listed, bearerHeader('bad')), { status: 401 });
});
