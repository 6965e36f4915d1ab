// The service under test. It has a process to itself, so that the heap and the uncaught errors are its own.
import { setTimeout as sleep } from 'node:timers/promises';
import { circuitBreaker } from '@plyware/circuit-breaker';
import { chainHandlers, json, problem } from '@plyware/core';
import { idempotency, postgresStore } from '@plyware/idempotency';
import { serve } from '@plyware/node';
import { router } from '@plyware/router';
import { timeout } from '@plyware/timeout';
import { transaction } from '@plyware/transaction';
import { openDriver } from './drivers.js';
import { TIMEOUT_MS } from './plan.js';

const { driverName, maxRequests, patience, ...connection } = JSON.parse(process.argv[2]);
const timeoutMs = TIMEOUT_MS * patience;
const vitals = { uncaught: 0, running: 0, circuitOpenings: 0 };
for (const event of ['uncaughtException', 'unhandledRejection', 'warning']) {
  process.on(event, (error) => {
    if (vitals.uncaught++ < 10) console.error(event, error);
  });
}
// Nothing else would end this process if the one that started it were killed.
process.stdin.resume().on('end', () => process.exit(1));

const { driver, db, query, savepoint, counts } = await openDriver(driverName, connection);

const stack = chainHandlers(
  circuitBreaker({
    failureThreshold: 20,
    recoveryMs: 100,
    trials: 3,
    onStateChange: ({ to }) => to === 'open' && vitals.circuitOpenings++,
  }),
  timeout({ ms: timeoutMs }),
  transaction({ driver, retries: 1, acquireTimeoutMs: 400 * patience, commitTimeoutMs: 2_000 * patience }),
  idempotency({ store: postgresStore(), scope: () => 'bank' }),
);

const ignore = () => {};
const conflicted = new WeakSet();

/** Each comes between the debit and the credit. */
const MIDWAY = {
  throws: () => Promise.reject(new Error('The handler broke.')),
  stalls: () => sleep(timeoutMs + 50),
  stallsInSql: (tx) => query(tx, 'select pg_sleep(600)'),
  losesBackend: (tx) => query(tx, 'select pg_terminate_backend(pg_backend_pid())').catch(ignore),
  usesSavepoint: (tx) => savepoint(tx, (inner) => query(inner, 'select 1 / 0')).catch(ignore),
  async conflicts(tx, { annotations }) {
    if (conflicted.has(annotations)) return;
    conflicted.add(annotations);
    await query(tx, `do $$ begin raise sqlstate '40001'; end $$`);
  },
};

/** Each comes after the last write, so that only the end of the transaction can notice it. */
const LAST = {
  swallowsError: (tx) => query(tx, 'select 1 / 0').catch(ignore),
  forgetsAwait: (tx) => void query(tx, 'select 1 / 0').catch(ignore),
  breaksConstraint: (tx) => query(tx, 'insert into receipts values (-1)'),
  racesTimeout: (_, { dueAt, moment }) => sleep(Math.max(0, dueAt - performance.now() - 6 * moment + 2)),
};

const transfer = stack(
  tracked(async (request) => {
    const dueAt = request.annotations.arrivedAt + timeoutMs;
    const { id, payer, payee, amount } = await request.json();
    // Half of the transfers use an adapter's global client, which finds their transaction by the async context.
    const tx = db && id % 2 ? db : request.context.tx;
    const fault = request.headers.get('fault');

    await query(tx, 'update accounts set balance = balance - $2 where id = $1', [payer, amount]);
    await MIDWAY[fault]?.(tx, request);
    await query(tx, 'update accounts set balance = balance + $2 where id = $1', [payee, amount]);
    const row = [numberOf(request), id, payer, payee, amount];
    await query(tx, 'insert into transfers values ($1, $2, $3, $4, $5)', row);
    await LAST[fault]?.(tx, { dueAt, moment: Number(request.headers.get('moment')) });
    return fault === 'refuses' ? problem(422) : json({ storedBy: numberOf(request) }, { status: 201 });
  }),
);

/** The status that the stack gave each request, for clients that hung up. It is negative for commit_unknown. */
const statuses = new Int16Array(maxRequests);

const routes = router((r) => {
  r.post(
    '/transfers',
    tracked(async (request) => {
      request.annotate({ arrivedAt: performance.now() });
      const response = await transfer(request);
      statuses[numberOf(request)] = response.status * (response.body.includes('commit_unknown') ? -1 : 1);
      return response;
    }),
  );
  r.get('/statuses', () => json([...statuses]));
  r.get('/vitals', () => {
    globalThis.gc();
    return json({
      ...vitals,
      ...counts(),
      heapBytes: process.memoryUsage().heapUsed,
    });
  });
});
console.log((await serve(routes, { port: 0, report: ignore })).url);

function numberOf(request) {
  return Number(request.headers.get('request-number'));
}

function tracked(handler) {
  return (request) => {
    vitals.running++;
    return handler(request).finally(() => vitals.running--);
  };
}
