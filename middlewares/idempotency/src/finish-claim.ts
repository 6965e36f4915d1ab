import { type HttpRequest, type HttpResponse, problem } from '@plyware/core';
import { booleanResult, CODES, mayHaveStored } from '@plyware/core/kit';
import { type Captured, capture, toStored } from './stored-response.js';
import type { Claim, StoredResponse } from './stores/store.js';
import { isInTransaction, onTransactionEnd } from './transaction.js';

export interface Policy<Needs> {
  readonly isTransactional: boolean;
  readonly maxResponseBytes: number;
  readonly storeWhen: ((response: HttpResponse, request: HttpRequest<Needs>) => boolean) | undefined;
}

/** Stored when a commit's outcome is unknown, since running the handler again might do the work twice. */
const COMMIT_UNKNOWN: StoredResponse = toStored(
  problem(
    500,
    'The first request with this key may or may not have taken effect. Check before you use a new key.',
    { code: CODES.commitUnknown },
  ),
);

/** Saves the response or frees the key, so that the key is used exactly when the handler's work has taken effect. */
export async function finishClaim<Needs extends object>(
  claim: Claim,
  answer: HttpResponse,
  request: HttpRequest<Needs>,
  policy: Policy<Needs>,
): Promise<HttpResponse> {
  const { response, stored }: Captured = shouldStore(answer, request, policy)
    ? await capture(answer, request, policy.maxResponseBytes)
    : { response: answer };

  const write = async (kept?: StoredResponse): Promise<void> => (kept ? claim.save(kept) : claim.release());
  // The work is done, so a failure of the store is reported and does not change the response.
  const writeOrReport = (kept: StoredResponse | undefined): Promise<void> =>
    write(kept).catch((error) => request.report(error));

  if (policy.isTransactional) {
    // A failed write aborts the transaction. An error response is kept, since it names the first cause.
    if (!request.scope.aborted)
      await write(stored).catch((error) => response.status >= 400 || Promise.reject(error));
  } else if (stored && isInTransaction(request)) {
    const byOutcome = { committed: stored, rolledBack: undefined, unknown: COMMIT_UNKNOWN };
    await onTransactionEnd(request, (outcome) => writeOrReport(byOutcome[outcome]));
  } else {
    await writeOrReport(stored);
  }
  return response;
}

function shouldStore<Needs extends object>(
  response: HttpResponse,
  request: HttpRequest<Needs>,
  { storeWhen }: Policy<Needs>,
): boolean {
  try {
    if (storeWhen) return booleanResult('idempotency', 'storeWhen', storeWhen(response, request));
  } catch (error) {
    request.report(error);
  }
  // An outer transaction decides later, by committing or not. An inner one may have committed already.
  return response.status < 400 || isInTransaction(request) || mayHaveStored(request);
}
