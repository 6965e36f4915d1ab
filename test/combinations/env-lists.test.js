import { auth, network } from '@plyware/auth';
import { empty, inject } from '@plyware/core';
import { csrf } from '@plyware/csrf';
import { recover } from '@plyware/errors';
import { websocket } from '@plyware/websocket';
import test from 'ava';

test('every list of addresses or origins can be split from an environment variable', async (t) => {
  const addresses = '10.0.0.0/8, 127.0.0.1,'.split(',');
  const origins = 'https://a.example, https://b.example,'.split(',');
  const statusOf = async (handler, options) => (await inject(handler, options)).status;

  t.is(await statusOf(auth({ schemes: [network({ allow: addresses })] })(() => empty())), 204);
  const failing = recover({ exposeTo: addresses, report() {} })(() => Promise.reject(new Error('seen')));
  t.regex(await (await inject(failing)).text(), /seen/);

  const origin = 'https://b.example';
  t.is(
    await statusOf(
      csrf({ origins })(() => empty()),
      { method: 'POST', headers: { origin } },
    ),
    204,
  );
  const headers = {
    origin,
    connection: 'upgrade',
    upgrade: 'websocket',
    'sec-websocket-version': 13,
    'sec-websocket-key': 'dGhlIHNhbXBsZSBub25jZQ==',
  };
  t.is(await statusOf(() => websocket(() => {}, { origins }), { headers }), 101);
});
