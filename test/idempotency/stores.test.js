import { empty, problem, text } from '@plyware/core';
import { memoryStore } from '@plyware/idempotency';
import test from 'ava';
import { deferred, eventually, fakeClock } from '../support/async.js';
import { counted, post, summary } from './client.js';

test('a key is forgotten after ttlMs, however often it was replayed', async (t) => {
  const clock = fakeClock();
  const { handler } = counted({ store: memoryStore({ clock }), ttlMs: 100 });
  await post(handler, 'k');
  clock.advance(99);
  t.is(await summary(post(handler, 'k')), '201 replayed');
  clock.advance(1);
  t.is(await summary(post(handler, 'k', { body: 'another' })), '201');
});

test('a handler that hangs loses its key after ttlMs, and its late end changes nothing', async (t) => {
  for (const late of [text('late'), problem(500)]) {
    const [clock, work] = [fakeClock(), [deferred(), deferred()]];
    const service = counted(
      { store: memoryStore({ clock, maxKeys: 1 }), ttlMs: 100 },
      (run) => work[run - 1].promise,
    );
    const first = post(service.handler, 'k');
    await eventually(() => service.runs === 1);
    clock.advance(100);
    const second = post(service.handler, 'k');
    await eventually(() => service.runs === 2);

    work[0].resolve(late);
    await first;
    t.is((await post(service.handler, 'k')).status, 409);
    work[1].resolve(text('second'));
    await second;
    t.is(await (await post(service.handler, 'k')).text(), 'second');
  }
});

test('a full store forgets the key that has gone unused the longest', async (t) => {
  for (const limit of [{ maxKeys: 2 }, { maxBytes: 25_000 }]) {
    const { handler } = counted({ store: memoryStore(limit) }, () => text('x'.repeat(10_000)));
    for (const key of ['a', 'b', 'a', 'c']) await post(handler, key);
    t.is(await summary(post(handler, 'a')), '200 replayed');
    t.is(await summary(post(handler, 'b')), '200');
  }
});

test('a response larger than the store loses its body, not its key', async (t) => {
  const { handler } = counted({ store: memoryStore({ maxBytes: 1000 }) }, () => text('x'.repeat(2000)));
  await post(handler, 'k');
  t.is((await post(handler, 'k')).status, 410);
});

test('a key in flight is never forgotten: past maxKeys a new one gets 503', async (t) => {
  const work = deferred();
  const service = counted({ store: memoryStore({ maxKeys: 1 }) }, () => work.promise);
  const first = post(service.handler, 'a');
  t.is(await summary(post(service.handler, 'b')), '503 idempotency_store_full');
  t.is((await post(service.handler, 'a')).status, 409);
  work.resolve(empty());
  await first;
  t.is(await summary(post(service.handler, 'b')), '204');
});

test('a store that cannot claim is a 500, and the handler does not run', async (t) => {
  const service = counted({ store: { claim: () => Promise.reject(new Error('store is down')) } });
  const { status, reports } = await post(service.handler, 'k');
  t.deepEqual([status, service.runs, reports[0].message], [500, 0, 'store is down']);
});

test('a store that cannot save is reported, and the answer stands', async (t) => {
  const claim = { state: 'claimed', save: () => Promise.reject(new Error('store is down')) };
  const { status, reports } = await post(counted({ store: { claim: async () => claim } }).handler, 'k');
  t.deepEqual([status, reports[0].message], [201, 'store is down']);
});

test('a client that leaves while a slow store claims its key costs no run, and frees the key', async (t) => {
  const [memory, client] = [memoryStore(), new AbortController()];
  const store = {
    async claim(use, request) {
      client.abort();
      return memory.claim(use, request);
    },
  };
  const service = counted({ store });
  t.is((await post(service.handler, 'k', { signal: client.signal })).status, 499);
  await eventually(async () => (await summary(post(service.handler, 'k'))) === '201');
  t.is(service.runs, 1);
});
