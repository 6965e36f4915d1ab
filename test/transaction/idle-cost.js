// Prints whether promises are being tracked at each stage, which before Node 24 is the cost of AsyncLocalStorage.
import { executionAsyncId } from 'node:async_hooks';
import { inject, json } from '@plyware/core';
import { postgres, transaction } from '@plyware/transaction';

const client = { on() {}, off() {}, release() {}, query: async (sql) => ({ command: sql }) };
const layer = transaction({ driver: postgres({ totalCount: 0, on() {}, connect: async () => client }) });

async function isTracked() {
  await null;
  const first = executionAsyncId();
  await null;
  return executionAsyncId() !== first;
}

async function trackedAfter(use) {
  const handler = layer(async ({ context }) => {
    await use(context.tx);
    return json(await isTracked());
  });
  await new Promise(setImmediate);
  return (await inject(handler, { method: 'POST' })).json();
}

const query = (tx) => tx.query('select 1');
const before = await trackedAfter(query);
await trackedAfter((tx) => tx.savepoint(query));
console.log(JSON.stringify({ before, after: await trackedAfter(query) }));
