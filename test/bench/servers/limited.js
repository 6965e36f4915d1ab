import { setTimeout as sleep } from 'node:timers/promises';
import { text } from '@plyware/core';
import { loadShed } from '@plyware/load-shed';
import { serve } from '@plyware/node';

const DONE = text('done');

/** A service that can do about 500 requests a second, for want of CPU or of connections in a pool. */
export default ({ bottleneck, shedding }) => {
  const work = bottleneck === 'cpu' ? () => compute(2) : pooled(10, 20);
  const limited = shedding ? loadShed(shedding)(work) : work;
  return serve((request) => (request.path === '/work' ? limited(request) : DONE), { port: 0 });
};

function compute(ms) {
  const end = performance.now() + ms;
  while (performance.now() < end);
  return DONE;
}

/** As with a database driver's pool, any number of requests may wait for a connection. */
function pooled(size, queryMs) {
  const waiting = [];
  let free = size;
  return async () => {
    if (free-- <= 0) await new Promise((resolve) => waiting.push(resolve));
    await sleep(queryMs);
    free++;
    waiting.shift()?.();
    return DONE;
  };
}
