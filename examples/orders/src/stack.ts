import { accessLog } from '@plyware/access-log';
import { basicAuth } from '@plyware/auth';
import { circuitBreaker } from '@plyware/circuit-breaker';
import { compress } from '@plyware/compress';
import { chainHandlers, type Middleware } from '@plyware/core';
import { cors } from '@plyware/cors';
import { openapi } from '@plyware/openapi';
import { type ExchangeRecord, formatRecord, recorder } from '@plyware/recorder';
import { needs } from '@plyware/router';
import { status } from '@plyware/status';
import { timeout } from '@plyware/timeout';
import { type Timer, timer } from '@plyware/timer';
import { type Driver, transaction } from '@plyware/transaction';
import type { Sql } from './database.js';

/** What the stack gives to the routes. Take a layer out, and this no longer compiles. */
export interface Shop {
  timer: Timer;
  user: { name: string };
  tx: Sql;
}

/** Gives a route in another file the types of these values. */
export const shop = needs<Shop>();

/** A request goes down this list, and its response comes back up. */
export function createStack(driver: Driver<Sql>): Middleware<Shop> {
  const breaker = circuitBreaker();

  return chainHandlers(
    // These see every answer, refusals included.
    accessLog({ format: 'dev' }),
    recorder({ headers: true, bodies: true, onRecord: printIfFailed }),
    status({ include: () => ({ breaker: breaker.snapshot() }) }),
    timer(),

    // These make any answer fit for a browser.
    cors({ origins: ['http://localhost:5173'], exposeHeaders: ['Location'] }),
    compress(),

    // Serves /openapi.json, made from the routes and from these layers.
    openapi({ info: { title: 'Orders', version: '1.0.0' } }),

    // These keep a database in trouble from holding everyone up.
    breaker,
    timeout({ ms: 5_000 }),

    // A real shop would look its users up, with `verify`.
    basicAuth({ realm: 'orders', users: { ann: 'secret', bob: 'secret' } }),
    // Commits before a success is sent, and rolls back on anything else.
    transaction({ driver }),
  );
}

function printIfFailed(record: ExchangeRecord): void {
  if (record.status >= 500) console.error(formatRecord(record));
}
