import { createHook } from 'node:async_hooks';
import { text } from '@plyware/core';
import test from 'ava';
import { connect, start } from '../support/server.js';

test('requests are batched when they queue, and not when they come one by one', async (t) => {
  const client = await connect(t, (await start(t, ({ path }) => text(`<${path}>`))).port);
  async function ask(...paths) {
    client.send(paths.map((path) => `GET /${path} HTTP/1.1\r\nHost: a\r\n\r\n`).join(''));
    await client.until(new RegExp(`</${paths.at(-1)}>`));
  }
  await ask('first');
  let batched = 0;
  const hook = createHook({ init: (_, type) => type === 'PLYWARE' && batched++ }).enable();
  t.teardown(() => hook.disable());

  for (let count = 0; count < 20; count++) await ask(count);
  t.is(batched, 0);
  await ask(...'abcdefgh');
  t.true(batched > 0);
});
