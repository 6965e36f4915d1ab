import { readFileSync } from 'node:fs';
import { empty, inject } from '@plyware/core';
import { status } from '@plyware/status';
import test from 'ava';

function counted(options) {
  const stats = status(options);
  const handler = stats((request) => {
    request.annotate({ route: '/orders/:id' });
    return empty();
  });
  return { stats, send: (method, url) => inject(handler, { method, url }) };
}

test('requests are counted by method, and rare methods share one count', async (t) => {
  const { stats, send } = counted();
  for (const method of ['GET', 'POST', 'GET', 'PURGE', 'MKCOL']) await send(method);
  const { methodCount, routes } = stats.snapshot();
  t.deepEqual(methodCount, { GET: 2, POST: 1, '(other)': 2 });
  t.deepEqual(routes['/orders/:id'].methodCount, methodCount);
  const metrics = await (await send('GET', '/.status?format=prometheus')).text();
  t.deepEqual(metrics.match(/^plyware_(method_)?requests_total.*/gm), [
    'plyware_requests_total{route="/orders/:id",status="204"} 5',
    'plyware_method_requests_total{route="/orders/:id",method="GET"} 2',
    'plyware_method_requests_total{route="/orders/:id",method="POST"} 1',
    'plyware_method_requests_total{route="/orders/:id",method="(other)"} 2',
  ]);
});

test("a fleet with reports of versions 1 and 2 adds up, with version 1's methods unknown", async (t) => {
  const read = async () =>
    ['v1', 'v2'].map((id) => {
      const text = readFileSync(new URL(`../compatibility/status-redis-${id}.json`, import.meta.url), 'utf8');
      return { id, text, ageMs: 0 };
    });
  const { stats, send } = counted({ store: { read, async publish() {}, async remove() {} } });
  t.teardown(stats.stop);
  await send('PUT');
  t.like((await stats.fleet()).routes['/orders/:id'], {
    totalCount: 21,
    methodCount: { GET: 10, PUT: 1, '(unknown)': 10 },
  });
});
