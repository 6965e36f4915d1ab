// Real connections for a request: those of a method with no transaction, and those of outside().
import { isPromise, systemClock, untilAborted } from '@plyware/core/kit';
import { aborted, unavailable } from '../../base/failures.js';
import { checkBacklog, countAbandoned, ignore, withTimeout } from '../../base/promises.js';
import { cancelStatement } from '../../drivers/postgres/cancel.js';
import { endsIdle } from '../../drivers/postgres/idle.js';
import type { Visit } from '../../layer/ambient.js';
import type { Untyped } from '../../sql/dialect.js';

/** A cancel costs two new connections, so a quick statement is left to end by itself. */
const GRACE_MS = 50;
const SPARE_IDLE_MS = 100;

/** A real client, so that BEGIN, LISTEN and locks work as on the pool. An abort cancels its statement. */
export async function checkOutFor({ request, settings }: Visit<Untyped>, pool: Untyped): Promise<unknown> {
  const { scope } = request;
  if (scope.aborted) throw aborted(scope.reason);
  let connecting: Promise<Untyped> | undefined;
  let client: Untyped;
  try {
    checkBacklog(pool);
    connecting = pool.connect() as Promise<Untyped>;
    client = await withTimeout(
      Promise.resolve(untilAborted(connecting, scope)),
      settings,
      'acquireTimeoutMs',
      'a connection',
    );
  } catch (error) {
    if (connecting)
      countAbandoned(
        pool,
        connecting.then((late) => late.release()),
      );
    throw scope.aborted ? aborted(scope.reason) : unavailable(error);
  }

  let isCancelled = false;
  let stopTimer = ignore;
  const stopListening = scope.onAbort(() => {
    stopTimer = systemClock.after(GRACE_MS, () => {
      isCancelled = true;
      cancelStatement(client, pool.options, settings.commitTimeoutMs);
    });
  });
  const { release } = client;
  function giveBack(mustClose: unknown): void {
    stopListening();
    stopTimer();
    // A late cancel must not stop the next user's statement.
    release(mustClose || isCancelled);
  }
  function releaseOnceIdle(error?: unknown): void {
    // The next user must not commit what this one has left.
    const isIdle = !error && !isCancelled && endsIdle(client, settings.clock, settings.commitTimeoutMs);
    if (isPromise(isIdle)) isIdle.then((is) => giveBack(!is)).catch(ignore);
    else giveBack(error || !isIdle);
  }
  client.release = releaseOnceIdle;
  return client;
}

/**
 * Gives the pool for outside(). If all its connections belong to requests that each wait for one more, none would ever
 * be free. So while it is full, a second pool with the same settings serves, and closes its connections soon after.
 */
export function poolForOutside(pool: Untyped): () => Untyped {
  let spare: Untyped;
  return () => {
    const { options, totalCount, idleCount, waitingCount } = pool;
    if (pool.ending || totalCount - idleCount + waitingCount < options.max) return pool;
    // pg hides the password from a spread.
    const copy = { ...options, password: options.password, min: 0, idleTimeoutMillis: SPARE_IDLE_MS };
    spare ??= new pool.constructor(copy)
      .on('error', ignore)
      .on('connect', (client: unknown) => pool.emit('connect', client))
      .on('acquire', (client: unknown) => pool.emit('acquire', client));
    return spare;
  };
}
