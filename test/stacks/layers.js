import { accessLog } from '@plyware/access-log';
import { basicAuth } from '@plyware/auth';
import { body, bodyLimit, decompress } from '@plyware/body';
import { circuitBreaker } from '@plyware/circuit-breaker';
import { compress } from '@plyware/compress';
import { cors } from '@plyware/cors';
import { csrf } from '@plyware/csrf';
import { recover } from '@plyware/errors';
import { etag } from '@plyware/etag';
import { securityHeaders } from '@plyware/headers';
import { health } from '@plyware/health';
import { idempotency } from '@plyware/idempotency';
import { loadShed } from '@plyware/load-shed';
import { maintenance } from '@plyware/maintenance';
import { rateLimit } from '@plyware/rate-limit';
import { realIp } from '@plyware/real-ip';
import { recorder } from '@plyware/recorder';
import { requestId } from '@plyware/request-id';
import { session } from '@plyware/session';
import { status } from '@plyware/status';
import { timeout } from '@plyware/timeout';
import { timer } from '@plyware/timer';
import { tracing } from '@plyware/tracing';
import { postgres, transaction } from '@plyware/transaction';
import pg from 'pg';

export const ORIGIN = 'https://app.example';

/** Makes each layer of a full stack. The pool connects only when it is used, which a GET never does. */
export const LAYERS = {
  requestId,
  realIp: () => realIp({ trust: 1 }),
  tracing,
  accessLog: () => accessLog({ skip: () => true }),
  recorder: () => recorder({ onRecord() {} }),
  health,
  status,
  timer,
  securityHeaders,
  cors: () => cors({ origins: [ORIGIN] }),
  compress,
  etag,
  recover,
  maintenance: () => maintenance({ isOn: () => false }),
  loadShed: () => loadShed({ maxConcurrent: 10, maxEventLoopDelayMs: false }),
  rateLimit: () => rateLimit({ limit: 100, windowMs: 1000 }),
  circuitBreaker,
  timeout: () => timeout({ ms: 60_000 }),
  decompress,
  bodyLimit,
  csrf,
  session,
  auth: () => basicAuth({ realm: 'shop', verify: (name) => ({ name }) }),
  transaction: () => transaction({ driver: postgres(new pg.Pool()) }),
  idempotency,
  body: () =>
    body({ schema: { '~standard': { version: 1, vendor: 'test', validate: (value) => ({ value }) } } }),
};
