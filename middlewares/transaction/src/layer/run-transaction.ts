import { HttpError, type HttpRequest, type HttpResponse } from '@plyware/core';
import { errorResponse, exchangeOf, mayRunAgain, pause, untilAborted } from '@plyware/core/kit';
import type { Unit } from '../base/driver.js';
import { commitFailed, commitUnknown } from '../base/failures.js';
import { within } from '../base/waits.js';
import { AfterCommit } from './after-commit.js';
import { enterFrame, type Plan, reporterFor } from './context.js';

interface Attempt {
  readonly response: HttpResponse;
  readonly mayRetry: boolean;
}

const FIRST_BACKOFF_MS = 10;
const MAX_BACKOFF_MS = 1_000;

/** Runs a request in a transaction of its own, and again after a conflict if `retries` allows. */
export async function runTransaction<Tx>(request: HttpRequest, plan: Plan<Tx>): Promise<HttpResponse> {
  // A retry needs the body again, and a slow upload should not hold a connection.
  const readsAhead = request.hasBody && (plan.retries > 0 || plan.driver.isEager);
  const retries = readsAhead && !(await keepBody(request)) ? 0 : plan.retries;

  for (let retried = 0; ; retried++) {
    if (request.scope.aborted) return errorResponse(request.scope.reason, request);
    const { response, mayRetry } = await attempt(request, plan);
    if (!mayRetry || retried === retries) return response;

    response.release();
    exchangeOf(request).dismiss(response.error);
    const ms = Math.random() * Math.min(FIRST_BACKOFF_MS * 2 ** retried, MAX_BACKOFF_MS);
    await pause(ms, plan.settings.clock, request.scope);
  }
}

async function attempt<Tx>(request: HttpRequest, plan: Plan<Tx>): Promise<Attempt> {
  const { scope } = request;
  const { driver, settings } = plan;
  const unit = driver.begin(settings, reporterFor(request));
  const hooks = new AfterCommit(request);
  const stopListening = scope.onAbort((reason) => unit.rollback(reason));
  let response: HttpResponse | undefined;
  let withdraw: (() => void) | undefined;

  try {
    const handle = await unit.open();
    const frame = { handle, hooks, isolation: settings.isolation };
    response = await untilAborted(enterFrame(request, plan, frame), scope);
    if (!plan.shouldCommit(response, request)) {
      await unit.rollback(response.error);
      return verdict(unit, request, response);
    }

    await within(unit.seal(), settings, 'commitTimeoutMs', 'the queries that were not awaited');
    withdraw = scope.finalize();
    if (!withdraw) throw scope.reason;
    // A client that leaves now is too late: cancelling a COMMIT would only make its outcome unknown.
    stopListening();
    await unit.commit();
  } catch (error) {
    response?.release();
    const rollback = unit.rollback(error);
    if (unit.doubt) return { response: commitUnknown(unit.doubt, request), mayRetry: false };
    const isEcho = scope.aborted && !withdraw;
    withdraw?.();
    if (isEcho) return { response: errorResponse(scope.reason, request), mayRetry: false };
    await rollback;
    return verdict(unit, request, commitFailed(error, request));
  } finally {
    stopListening();
  }

  hooks.run();
  return { response, mayRetry: false };
}

/** The result of an attempt that was rolled back. */
function verdict(unit: Unit<unknown>, request: HttpRequest, response: HttpResponse): Attempt {
  if (unit.doubt) {
    response.release();
    return { response: commitUnknown(unit.doubt, request), mayRetry: false };
  }

  return { response, mayRetry: mayRunAgain(request.scope) && unit.hasConflict(response.error) };
}

/** False for a body over the limit, which the handler can still read once, as a stream or with a higher limit. */
async function keepBody(request: HttpRequest): Promise<boolean> {
  try {
    await untilAborted(request.bytes(), request.scope);
    return true;
  } catch (error) {
    if (error instanceof HttpError && error.status === 413) return false;
    throw error;
  }
}
