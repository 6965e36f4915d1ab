import { redisStore as breakerStore, circuitBreaker } from '@plyware/circuit-breaker';
import { type HttpRequest, type HttpResponse, json, problem } from '@plyware/core';
import { serve } from '@plyware/node';
import { redisStore as limitStore, rateLimit } from '@plyware/rate-limit';
import { router } from '@plyware/router';
import { status, redisStore as statusStore } from '@plyware/status';
import { createClient } from 'redis';

const { REDIS_URL, REDIS_TIMEOUT_MS, PORT, NAME: worker } = process.env;
const client = createClient({ url: REDIS_URL });
const timeoutMs = Number(REDIS_TIMEOUT_MS || 250);

// Take the three `store` options away, and this is the same service for one process.
const limited = rateLimit({
  limit: 20,
  algorithm: 'sliding-window',
  store: limitStore(client, { timeoutMs }),
});
const breaker = circuitBreaker({
  recoveryMs: 10_000,
  store: breakerStore(client, { name: 'payments', timeoutMs }),
});
const stats = status({
  instance: worker,
  include: () => ({ payments: breaker.snapshot() }),
  store: statusStore(client, { timeoutMs }),
});

// Not awaited, so that a worker starts even while Redis is down. The stores report that.
client.connect().catch(() => {});

const routes = router((r) => {
  r.get('/', () => json({ worker }));
  r.get(
    '/quote',
    limited(() => json({ worker, cents: 450 })),
  );
  r.post('/pay', breaker(pay));
});

const { url } = await serve(stats(routes), {
  port: Number(PORT),
  signals: true,
  async onClose() {
    await Promise.all([stats.stop(), breaker.stop()]);
    client.destroy();
  },
});
process.send?.(url);

/** Stands in for a call to a payment provider, which fails on demand. */
function pay({ query }: HttpRequest): HttpResponse {
  return query.has('fail') ? problem(502, 'The payment provider is down.') : json({ worker, paid: true });
}
