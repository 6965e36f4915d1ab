import { Agent } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { json } from '@plyware/core';
import { serve } from '@plyware/node';
import { call } from '../../support/server.js';

const MAX_REQUESTS = 50_000;

/**
 * A load generator, hosted as a server so that it gets a core of its own. Asked for `/?port=&perSecond=&seconds=`,
 * it loads that loopback port and answers with each request's status and latency. Its connections are opened
 * beforehand and kept, as a load balancer's are. When all are busy, a request waits for one.
 */
export default ({ connections = 500, path = '/work', headers }) =>
  serve(
    async ({ query }) => {
      const [port, perSecond, seconds] = ['port', 'perSecond', 'seconds'].map((name) =>
        Number(query.get(name)),
      );
      return json(
        await offer(`http://127.0.0.1:${port}`, perSecond, seconds, { connections, path, headers }),
      );
    },
    { port: 0 },
  );

/** Unlike wrk, this sends on schedule whether or not answers come, and counts latency from the time that was due. */
async function offer(url, perSecond, seconds, { connections, path, headers }) {
  const agent = new Agent({
    keepAlive: true,
    scheduling: 'fifo',
    maxSockets: connections,
    maxFreeSockets: connections,
  });
  const deadline = setTimeout(() => agent.destroy(), (seconds * 10 + 30) * 1000);
  try {
    await Promise.all(
      Array.from({ length: connections }, () => call(headers ? url + path : url, { agent, headers })),
    );
    const startedAt = performance.now();
    const results = [];
    while (results.length < Math.min(perSecond * seconds, MAX_REQUESTS)) {
      const dueAt = startedAt + (results.length * 1000) / perSecond;
      while (performance.now() < dueAt) await sleep(1);
      results.push(
        call(url + path, { agent, headers }).then(
          ({ status }) => ({ status, ms: performance.now() - dueAt }),
          ({ message }) => ({ status: message }),
        ),
      );
    }
    return { results: await Promise.all(results), elapsedMs: performance.now() - startedAt };
  } finally {
    clearTimeout(deadline);
    agent.destroy();
  }
}
