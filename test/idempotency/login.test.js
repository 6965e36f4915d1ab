import { createHash } from 'node:crypto';
import { basicAuth } from '@plyware/auth';
import { chainHandlers, inject, text, withValue } from '@plyware/core';
import { LOGIN } from '@plyware/core/kit';
import { idempotency } from '@plyware/idempotency';
import test from 'ava';

const ANN = createHash('sha256').update('["ann","k"]').digest('hex');

/** Posts the key "k" through the layers, and gives the id that reached the store and the warnings about it. */
async function claimThrough(...layers) {
  const seen = { id: undefined, warnings: 0 };
  const onWarning = ({ message }) => {
    if (message.startsWith('@plyware/idempotency')) seen.warnings++;
  };
  const store = {
    claim({ id }) {
      seen.id = id;
      return { state: 'running' };
    },
  };
  const handler = chainHandlers(...layers, idempotency({ store }))(() => text('paid'));
  const headers = { 'idempotency-key': 'k', authorization: `Basic ${btoa('ann:secret')}` };
  process.on('warning', onWarning);
  await inject(handler, { method: 'POST', url: '/', headers });
  await new Promise(setImmediate);
  process.off('warning', onWarning);
  return seen;
}

const basic = basicAuth({ realm: 'shop', users: { ann: 'secret' } });

test.serial("a Basic user's keys are stored under the login", async (t) => {
  t.deepEqual(await claimThrough(basic), { id: ANN, warnings: 0 });
});

test.serial('the login counts whatever shape the user has', async (t) => {
  const user = { name: 'Ann Smith', role: 'clerk' };
  const provide = (next) => (request) => next(request.provide({ user, [LOGIN]: { user, name: 'ann' } }));
  t.deepEqual(await claimThrough(provide), { id: ANN, warnings: 0 });
});

test.serial('the login does not count for a user that a later layer has put in its place', async (t) => {
  t.is((await claimThrough(basic, withValue('user', { name: 'bob' }))).id, undefined);
});

test.serial("a program's own frozen { name } keeps its keys, with a warning", async (t) => {
  const layer = withValue('user', Object.freeze({ name: 'ann' }));
  t.deepEqual(await claimThrough(layer), { id: ANN, warnings: 1 });
});
