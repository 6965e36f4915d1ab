import test from 'ava';
import { startExample } from '../support/process.js';
import { call } from '../support/server.js';
import { postJson } from './apps.js';

test('the Express example stores all of a batch or none of it, logs, and stops cleanly', async (t) => {
  const example = await startExample(t, 'express');
  const notes = `${example.url}/notes`;
  const headers = { authorization: `Basic ${btoa('demo:demo')}` };

  t.is((await call(notes)).status, 401);
  t.is((await call(notes, postJson([{ text: 'tea' }, { text: 'milk' }], headers))).status, 201);
  t.is((await call(notes, postJson([{ text: 'never stored' }, {}], headers))).status, 422);
  t.deepEqual((await call(notes, { headers })).json(), [{ text: 'tea' }, { text: 'milk' }]);

  await example.printed(/POST \/notes.*422/);
  t.deepEqual(await example.stop(), { code: 0, signal: null });
  t.is(example.output.stderr, '');
});
