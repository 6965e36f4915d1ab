import { createClient, oauth2 } from '@plyware/client';
import { inject, json, problem, text } from '@plyware/core';
import test from 'ava';

test('oauth2 does not repeat a call after a 401 once it has passed the point of no return', async (t) => {
  const client = createClient({ handler: () => json({ access_token: 'a' }) });
  const layer = oauth2({ tokenUrl: 'https://id.example/token', clientId: 'id', clientSecret: 's', client });
  await inject(layer(() => text('The token is cached.')));
  let runs = 0;
  const handler = layer((request) => {
    runs++;
    request.scope.finalize();
    return problem(401);
  });
  t.is((await inject(handler)).status, 401);
  t.is(runs, 1);
});
