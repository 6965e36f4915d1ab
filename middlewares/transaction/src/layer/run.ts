import { Readable } from 'node:stream';
import { type Handler, HttpError, type HttpRequest, type HttpResponse, mapResponse } from '@plyware/core';
import { errorResponse, exchangeOf, mayRunAgain, pause, untilAborted } from '@plyware/core/kit';
import { type DriverTransaction, ISOLATIONS, type Isolation } from '../base/driver.js';
import { commitFailed, commitUnknown } from '../base/failures.js';
import { withTimeout } from '../base/promises.js';
import {
  AfterCommit,
  callHandler,
  callInTransaction,
  type LayerConfig,
  type OpenTransaction,
  reporterFor,
} from './context.js';

interface Attempt {
  readonly response: HttpResponse;
  readonly mayRetry: boolean;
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
    const { response, mayRetry } = await attempt(request, config);
    if (!mayRetry || retried === retries) return response;

    response.release();
    exchangeOf(request).dismiss(response.error);
    const ms = Math.random() * Math.min(FIRST_BACKOFF_MS * 2 ** retried, MAX_BACKOFF_MS);
    await pause(ms, config.settings.clock, request.scope);
  }
}

async function attempt<Tx>(request: HttpRequest, config: LayerConfig<Tx>): Promise<Attempt> {
  const { scope } = request;
  const { driver, settings } = config;
  const transaction = driver.begin(settings, reporterFor(request));
  const hooks = new AfterCommit(request);
  const stopListening = scope.onAbort((reason) => transaction.rollback(reason));
  let response: HttpResponse | undefined;
  let withdraw: (() => void) | undefined;

  try {
    const handle = await transaction.open();
    const open = { handle, hooks, isolation: settings.isolation };
    response = await untilAborted(callInTransaction(request, config, open), scope);
    if (!config.shouldCommit(response, request)) {
      await transaction.rollback(response.error);
      return afterRollback(transaction, request, response);
    }

    await withTimeout(transaction.drain(), settings, 'commitTimeoutMs', 'the queries that were not awaited');
    withdraw = scope.finalize();
    if (!withdraw) throw scope.reason;
    // From here on a disconnect is ignored: cancelling a COMMIT would only make its outcome unknown.
    stopListening();
    await transaction.commit();
  } catch (error) {
    response?.release();
    const rollback = transaction.rollback(error);
    if (transaction.unknownOutcome)
      return { response: commitUnknown(transaction.unknownOutcome, request), mayRetry: false };
    const isCausedByAbort = scope.aborted && !withdraw;
    withdraw?.();
    if (isCausedByAbort) return { response: errorResponse(scope.reason, request), mayRetry: false };
    await rollback;
    return afterRollback(transaction, request, commitFailed(error, request));
  } finally {
    stopListening();
  }

  hooks.run();
  return { response, mayRetry: false };
}

/** The result of an attempt that was rolled back. */
function afterRollback(
  transaction: DriverTransaction<unknown>,
  request: HttpRequest,
  response: HttpResponse,
): Attempt {
  if (transaction.unknownOutcome) {
    response.release();
    return { response: commitUnknown(transaction.unknownOutcome, request), mayRetry: false };
  }

  return { response, mayRetry: mayRunAgain(request.scope) && transaction.hasConflict(response.error) };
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
  checkIsolation(config.settings.isolation, outer.isolation);
  const { scope } = request;
  let response: HttpResponse | undefined;
  let isDeclined = false;
  try {
    return await outer.handle.nest(async (handle) => {
      response = await untilAborted(callInTransaction(request, config, { ...outer, handle }), scope);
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
  const hooks = new AfterCommit(request);
  scope.onAbort((reason) => direct.abort(reason));

  const result = callHandler(request, config, {
    tx: direct.tx,
    inTransaction: false,
    afterCommit: (callback) => hooks.add(callback),
  });
  return mapResponse(result, (response) => {
    // There is no commit to wait for, so a streamed body may run queries until it ends.
    if (response.body instanceof Readable) request.onFinish(() => direct.end());
    else direct.end();
    if (!scope.aborted && config.shouldCommit(response, request)) hooks.run();
    return response;
  });
}
