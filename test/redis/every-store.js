import { redisStore as breakerStore, circuitBreaker } from '@plyware/circuit-breaker';
import { chainHandlers, inject, text } from '@plyware/core';
import { idempotency, redisStore as idempotencyStore } from '@plyware/idempotency';
import { maintenance, redisStore as maintenanceStore } from '@plyware/maintenance';
import { redisStore as limitStore, rateLimit } from '@plyware/rate-limit';
import { session, redisStore as sessionStore } from '@plyware/session';
import { status, redisStore as statusStore } from '@plyware/status';
import { eventually } from '../support/async.js';

export const PRIVATE = 'ann@shop.example';

/** Puts every store through its work on one client. Gives the answers, and the failures that the stores reported. */
export async function useEveryStore(client, prefix) {
  const failures = [];
  const options = { prefix, timeoutMs: 30_000, onOutage: (error) => failures.push(error.message) };
  const breaker = circuitBreaker({
    key: ({ path }) => path,
    maxKeys: 1,
    failureThreshold: 1,
    recoveryMs: 1,
    store: breakerStore(client, { ...options, name: 'shop' }),
  });
  const stats = status({ store: statusStore(client, options), publishMs: 1000 });
  const closure = maintenanceStore(client, options);
  await closure.turnOn({ ttlMs: 60_000 });
  await closure.turnOff();

  const handler = chainHandlers(
    stats,
    maintenance({ store: closure }),
    rateLimit({ limit: 1000, count: 'failed', store: limitStore(client, options) }),
    breaker,
    session({ store: sessionStore(client, options) }),
    idempotency({ scope: () => 'ann', store: idempotencyStore(client, options) }),
  )(({ path, context: { session } }) => {
    const user = session.get('user') ?? 'nobody';
    if (path === '/login') {
      session.regenerate();
      session.set('user', PRIVATE);
      session.set('cart', 1);
    }
    if (path === '/order') session.delete('cart');
    if (path === '/logout') session.destroy();
    return text(user, { status: path.startsWith('/broken') ? 500 : 200 });
  });

  const answers = [];
  let cookie;
  for (const url of ['/login', '/login', '/order', '/order', '/logout', '/', '/broken-1', '/broken-2']) {
    const headers = { cookie, 'idempotency-key': url === '/order' ? 'k' : undefined };
    const response = await inject(handler, {
      method: 'POST',
      url,
      headers,
      report: (error) => failures.push(error),
    });
    if (url === '/login') cookie = response.headers.get('set-cookie')?.split(';')[0];
    answers.push(await response.text());
  }
  await eventually(async () => (await inject(handler, { url: '/broken-2' })).status === 500);
  breaker.open('/held');
  const observer = status({ store: statusStore(client, options) });
  await eventually(async () => failures.length > 0 || (await observer.fleet()).instances.length === 2);
  await Promise.all([breaker.stop(), stats.stop(), observer.stop()]);
  return { answers, failures };
}

export const AS_EXPECTED = {
  answers: ['nobody', ...Array(4).fill(PRIVATE), ...Array(3).fill('nobody')],
  failures: [],
};
