import { Readable } from 'node:stream';
import { type Handler, HttpError, type HttpRequest, type HttpResponse, mapResponse } from '@plyware/core';
import {
  errorResponse,
  exchangeOf,
  mayRunAgain,
  pause,
  recordVerdict,
  untilAborted,
  type Verdict,
  withDeadline,
} from '@plyware/core/kit';
import { type DriverTransaction, ISOLATIONS, type Isolation, type Settings } from '../base/driver.js';
import { commitFailed, commitUnknown } from '../base/failures.js';
import { waitTimeout } from '../base/promises.js';
import {
  callHandler,
  callInTransaction,
  contextFor,
  type LayerConfig,
  type OpenTransaction,
  reporterFor,
} from './context.js';
import { Hooks } from './hooks.js';
import { withWholeBody } from './whole-body.js';

interface Attempt {
  readonly response: HttpResponse;
  readonly verdict: Verdict;
  readonly mayRetry?: boolean;
}

const FIRST_BACKOFF_MS = 10;
const MAX_BACKOFF_MS = 1_000;

/** Runs a request in a transaction of its own, and again after a conflict if `retries` allows. */
export async function runTransaction<Tx>(
  request: HttpRequest,
  config: LayerConfig<Tx>,
): Promise<HttpResponse> {
  // A retry needs the body again, and a slow upload should not hold a connection.
  const readsAhead = request.hasBody && (config.retries > 0 || config.driver.isEager);
  const retries = readsAhead && !(await bufferBody(request)) ? 0 : config.retries;

  for (let retried = 0; ; retried++) {
    if (request.scope.aborted) return errorResponse(request.scope.reason, request);
    const hooks = new Hooks(request);
    const { response, verdict, mayRetry } = await attempt(request, config, hooks);
    recordVerdict(request, verdict);
    if (!mayRetry || retried === retries) return hooks.end(verdict, response);

    exchangeOf(request).dismiss(response.error);
    (await hooks.end(verdict, response)).release();
    // An `afterRollback` that cleans up must not remove what the next try makes.
    await untilAborted(hooks.done, request.scope);
    const ms = Math.random() * Math.min(FIRST_BACKOFF_MS * 2 ** retried, MAX_BACKOFF_MS);
    await pause(ms, config.settings.clock, request.scope);
  }
}

async function attempt<Tx>(request: HttpRequest, config: LayerConfig<Tx>, hooks: Hooks): Promise<Attempt> {
  const { scope } = request;
  const { driver, settings } = config;
  const transaction = driver.begin(settings, reporterFor(request));
  const stopListening = scope.onAbort((reason) => transaction.rollback(reason));
  let response: HttpResponse | undefined;
  let withdraw: (() => void) | undefined;

  try {
    const handle = await transaction.open();
    hooks.levels = handle;
    response = await respond(request, config, { handle, hooks, settings });
    const isWanted = !hooks.isRollbackOnly && config.shouldCommit(response, request);
    if (isWanted && transaction.isIdle) await transaction.drain();
    else if (isWanted) await drainInTime(transaction, settings, hooks);
    // Work that was not awaited may have called `rollbackOnly` since.
    if (!isWanted || hooks.isRollbackOnly) {
      await transaction.rollback(response.error);
      return afterRollback(transaction, request, response);
    }

    hooks.seal();
    withdraw = scope.finalize();
    if (!withdraw) throw scope.reason;
    // From here on a disconnect is ignored: cancelling a COMMIT would only make its outcome unknown.
    stopListening();
    await transaction.commit();
  } catch (error) {
    response?.release();
    const rollback = transaction.rollback(error);
    if (transaction.unknownOutcome)
      return { response: commitUnknown(transaction.unknownOutcome, request), verdict: 'unknown' };
    const isCausedByAbort = scope.aborted && !withdraw;
    withdraw?.();
    if (isCausedByAbort) return { response: errorResponse(scope.reason, request), verdict: 'rolledBack' };
    await rollback;
    return afterRollback(transaction, request, commitFailed(error, request));
  } finally {
    stopListening();
  }

  return { response, verdict: 'committed' };
}

function drainInTime(
  transaction: DriverTransaction<unknown>,
  settings: Settings,
  hooks: Hooks,
): Promise<void> {
  return withDeadline(transaction.drain(), settings.commitTimeoutMs, settings.clock, () => {
    const open = hooks.levels?.describeOpen?.();
    const error = waitTimeout(settings, 'commitTimeoutMs', open ?? 'the queries that were not awaited');
    if (open) error.message += ' Await its commit or rollback on every path before you answer.';
    return error;
  });
}

/** The handler's response, as far as it has to be known before the commit. */
function respond<Tx>(
  request: HttpRequest,
  config: LayerConfig<Tx>,
  open: OpenTransaction<Tx>,
): Promise<HttpResponse> {
  const { maxResponseBytes } = config;
  const head = untilAborted(callInTransaction(request, config, open), request.scope);
  if (maxResponseBytes === undefined) return head;
  return head.then((response) =>
    untilAborted(withWholeBody(response, request, maxResponseBytes), request.scope),
  );
}

/** The result of an attempt that was rolled back. */
function afterRollback(
  transaction: DriverTransaction<unknown>,
  request: HttpRequest,
  response: HttpResponse,
): Attempt {
  if (transaction.unknownOutcome) {
    response.release();
    return { response: commitUnknown(transaction.unknownOutcome, request), verdict: 'unknown' };
  }

  const mayRetry = mayRunAgain(request.scope) && transaction.hasConflict(response.error);
  return { response, verdict: 'rolledBack', mayRetry };
}

/** False for a body over the limit, which the handler can still read once, as a stream or with a higher limit. */
async function bufferBody(request: HttpRequest): Promise<boolean> {
  try {
    await untilAborted(request.bytes(), request.scope);
    return true;
  } catch (error) {
    if (error instanceof HttpError && error.status === 413) return false;
    throw error;
  }
}

/** Runs a request in a savepoint of the transaction that an outer layer has open. */
export async function runNested<Tx>(
  request: HttpRequest,
  config: LayerConfig<Tx>,
  outer: OpenTransaction<Tx>,
): Promise<HttpResponse> {
  checkIsolation(config.settings.isolation, outer.settings.isolation);
  const { scope } = request;
  let response: HttpResponse | undefined;
  let isDeclined = false;
  try {
    return await outer.handle.nest(async (handle) => {
      response = await respond(request, config, { ...outer, handle });
      isDeclined = !config.shouldCommit(response, request);
      if (isDeclined) throw response.error ?? new Error(`The handler answered ${response.status}.`);
      return response;
    });
  } catch (error) {
    if (response && isDeclined) return response;
    response?.release();
    return scope.aborted ? errorResponse(scope.reason, request) : commitFailed(error, request);
  }
}

function checkIsolation(wanted: Isolation | undefined, given: Isolation = 'read committed'): void {
  if (wanted === undefined || ISOLATIONS.indexOf(wanted) <= ISOLATIONS.indexOf(given)) return;
  throw new TypeError(
    `@plyware/transaction: a nested transaction is a savepoint, and cannot raise the isolation to "${wanted}". ` +
      'Set it on the outer transaction().',
  );
}

/** Runs a request that gets no transaction. */
export function runDirect<Tx>(request: HttpRequest, config: LayerConfig<Tx>): ReturnType<Handler> {
  const { scope } = request;
  const direct = config.driver.direct(config.settings, reporterFor(request));
  const hooks = new Hooks(request);
  scope.onAbort((reason) => {
    direct.abort(reason);
    hooks.abort();
  });

  const frame = { handle: undefined, settings: config.settings, hooks };
  const result = callHandler(request, config, frame, contextFor(request, config, frame, direct.tx));
  return mapResponse(result, (response) => {
    // There is no commit to wait for, so a streamed body may run queries until it ends.
    if (response.body instanceof Readable) request.onFinish(() => direct.end());
    else direct.end();
    if (hooks.isRollbackOnly) recordVerdict(request, 'rolledBack');
    let verdict: Verdict = 'rolledBack';
    try {
      if (!scope.aborted && !hooks.isRollbackOnly && config.shouldCommit(response, request))
        verdict = 'committed';
    } finally {
      hooks.run(verdict);
    }
    return response;
  });
}
