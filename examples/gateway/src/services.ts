// Two small services, so that the gateway has something to stand before.
import { setTimeout as sleep } from 'node:timers/promises';
import { type Handler, json, problem } from '@plyware/core';
import { router } from '@plyware/router';
import { websocket } from '@plyware/websocket';

export function catalog(): Handler {
  return router((r) => {
    r.get('/items', ({ headers }) => json({ for: headers.get('x-user'), items: ['tea', 'coffee'] }));
    r.get('/live', () =>
      websocket((socket) => socket.on('message', (item) => socket.send(`Watching ${item}`))),
    );
  });
}

/** An unreliable one. */
export function stock(): Handler {
  let calls = 0;
  return router((r) => {
    r.get('/flaky', () => (++calls % 2 === 1 ? problem(503, 'Try again.') : json({ tea: 12, calls })));
    r.get('/slow', async ({ signal }) => json(await sleep(600_000, { tea: 12 }, { signal })));
  });
}
