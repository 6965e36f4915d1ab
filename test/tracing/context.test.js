import { setImmediate as turn } from 'node:timers/promises';
import { trace } from '@opentelemetry/api';
import { stream } from '@plyware/core';
import { tracing } from '@plyware/tracing';
import test from 'ava';
import { deferred, eventually } from '../support/async.js';
import { call, start } from '../support/server.js';
import { createSdk } from './sdk.js';

createSdk().providers.tracerProvider.register();

const activeId = () => trace.getActiveSpan()?.spanContext().spanId;

test("each request's span is active in its stream() generator and its onFinish", async (t) => {
  const requests = [];
  const allArrived = deferred();
  const handler = tracing()(async (request) => {
    const seen = { own: request.context.span.spanContext().spanId, active: [] };
    if (requests.push(seen) === 3) allArrived.resolve();
    await allArrived.promise;
    request.onFinish(() => seen.active.push(activeId()));
    async function* chunks() {
      seen.active.push(activeId());
      // More than the socket takes at once, so that the next read follows a 'drain'.
      yield Buffer.alloc(2 ** 20);
      seen.active.push(activeId());
      await turn();
      yield 'end';
      seen.active.push(activeId());
    }
    return stream(chunks());
  });
  const { url } = await start(t, handler);
  await Promise.all([call(url), call(url), call(url)]);
  await eventually(() => requests.every(({ active }) => active.length === 4));
  t.is(new Set(requests.map(({ own }) => own)).size, 3);
  for (const { own, active } of requests) t.deepEqual(active, [own, own, own, own]);
});
