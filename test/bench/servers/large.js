import { randomBytes } from 'node:crypto';
import { monitorEventLoopDelay } from 'node:perf_hooks';
import { stream, text } from '@plyware/core';
import { serve } from '@plyware/node';
import { makeOrders } from '../service.js';
import { fullStack } from './plyware.js';

/** Large answers through the whole stack: a stream of `/stream?mb=` MiB, and 5 MB of JSON that is never the same. */
export default async ({ withBodies }) => {
  const block = Buffer.from(randomBytes(48 * 1024).toString('base64'));
  const big = JSON.stringify(makeOrders(38_000));
  // Made beforehand, so that a stall is the stack's doing.
  const bodies = Array.from({ length: withBodies ? 21 : 0 }, (_, index) =>
    Buffer.from(`[${index % 10},${big}]`.replace('10000', 20_000 + index)).toString(),
  );
  let serial = 0;
  const headers = { 'content-type': 'application/json' };
  async function* blocks(mb) {
    for (let count = 0; count < mb * 16; count++) yield Buffer.from(block);
  }
  const handler = async ({ path, query }) =>
    path === '/stream'
      ? stream(blocks(Number(query.get('mb'))), { headers })
      : text(bodies[serial++ % bodies.length], { headers });
  const { url } = await serve(fullStack()(handler), { port: 0 });

  const delay = monitorEventLoopDelay({ resolution: 1 });
  delay.enable();
  function figures() {
    const stallMs = delay.max / 1e6;
    delay.reset();
    return { stallMs, bigBytes: big.length };
  }
  return { url, figures };
};
