import type { HttpRequest, HttpResponse } from '@plyware/core';
import { errorResponse, untilAborted } from '@plyware/core/kit';
import { ISOLATIONS, type Isolation } from '../base/driver.js';
import { commitFailed } from '../base/failures.js';
import { callInTransaction, type LayerConfig, type OpenTransaction } from './context.js';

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
