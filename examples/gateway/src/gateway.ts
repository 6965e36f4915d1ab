import { accessLog } from '@plyware/access-log';
import { basicAuth } from '@plyware/auth';
import { circuitBreaker } from '@plyware/circuit-breaker';
import { chainHandlers, type Handler, HttpError, type HttpResponse } from '@plyware/core';
import { proxy } from '@plyware/proxy';
import { rateLimit } from '@plyware/rate-limit';
import { retry } from '@plyware/retry';
import { router } from '@plyware/router';
import { timeout } from '@plyware/timeout';

interface Settings {
  catalogUrl: string;
  stockUrl: string;
  password: string;
  timeoutMs: number;
}

interface SignedIn {
  user: { name: string };
}

export function gateway({ catalogUrl, stockUrl, password, timeoutMs }: Settings): Handler {
  const edge = chainHandlers(
    accessLog({ format: 'dev' }),
    rateLimit({ limit: 30, windowMs: 600_000 }), // by address and outside auth, so that it also slows guessing
    basicAuth({ realm: 'gateway', users: { ada: password } }),
  );

  return edge(
    router((r) => {
      r.mount('/catalog', service(catalogUrl, timeoutMs));
      r.mount('/stock', service(stockUrl, timeoutMs));
    }),
  );
}

/** Each service has a breaker and a retry budget of its own, so that one's outage does not touch the other. */
function service(target: string, timeoutMs: number): Handler<SignedIn> {
  const careful = chainHandlers(
    retry({ attempts: 3, retryOn: isPassing }),
    circuitBreaker({ failureThreshold: 5, recoveryMs: 30_000 }), // counts every attempt
    timeout({ ms: timeoutMs }), // limits every attempt
  );

  // The service learns who is calling, and never sees the password.
  return careful(
    proxy<SignedIn>({
      target,
      headers: ({ context }) => ({ authorization: null, 'x-user': context.user.name }),
    }),
  );
}

/** An open circuit is not worth waiting for: its purpose is to answer at once. */
function isPassing({ status, error }: HttpResponse): boolean {
  const isOpen = error instanceof HttpError && error.code === 'circuit_open';
  return status >= 502 && status <= 504 && !isOpen;
}
