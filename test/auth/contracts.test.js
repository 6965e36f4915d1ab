import { auth, basic, basicAuth, bearer } from '@plyware/auth';
import { inject, json } from '@plyware/core';
import { LOGIN, sharedContext } from '@plyware/core/kit';
import test from 'ava';
import { basicHeader, bearerHeader } from './client.js';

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
