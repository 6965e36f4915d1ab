import { HttpError, type HttpRequest, type HttpResponse, problem } from '@plyware/core';
import { CODES, errorResponse, exchangeOf, mayHaveStored } from '@plyware/core/kit';

/** The response that replaces a success whose work was not stored. */
export function commitFailed(error: unknown, request: HttpRequest): HttpResponse {
  // An inner layer, such as a transaction on another database, may have committed already.
  if (mayHaveStored(request)) return commitUnknown(error, request);
  if (error instanceof HttpError) return errorResponse(error, request);
  return failure('commit_failed', 'The changes could not be stored.', error, request);
}

export function commitUnknown(error: unknown, request: HttpRequest): HttpResponse {
  const detail = 'The changes may or may not have been stored. Check before you repeat the request.';
  return failure(CODES.commitUnknown, detail, error, request);
}

export function unavailable(cause: unknown): HttpError {
  return new HttpError(503, 'The database is busy or out of reach.', {
    code: CODES.databaseUnavailable,
    headers: { 'retry-after': '1' },
    cause,
  });
}

/** The error for a query that comes after the commit, or after the answer. */
export function tooLate(): Error {
  return ended(
    'The request is done with the database, so tx takes no more queries. Await each query before the handler ' +
      'returns. Use the pool itself in afterCommit(), and in a body that is streamed after the commit.',
  );
}

/** Keeps the `cause`: if that is the request's abort reason, core does not report the error. */
export function rolledBack(cause: unknown, what = 'The transaction was rolled back'): Error {
  const why = cause instanceof Error ? ` The cause: ${cause.message}` : '';
  return ended(`${what}, so tx takes no more queries.${why}`, { cause });
}

export function aborted(cause: unknown): Error {
  return rolledBack(cause, 'The request was aborted');
}

export function ignoredFailure(cause: unknown): Error {
  return new Error(
    'A statement failed and the handler went on, but the database had given up the transaction. ' +
      'Run a statement whose error you mean to catch in a savepoint.',
    { cause },
  );
}

export function controlNotAllowed(what: string): Error {
  return new Error(
    `${what} is not allowed on tx: transaction() begins and ends the transaction. ` +
      'To roll back, throw or answer with 400 or above. To undo a part, use a savepoint.',
  );
}

export function endedEarly(cause?: unknown): Error {
  return new Error(
    'The transaction was ended from inside the handler, so a part of its work may be stored.',
    cause === undefined ? undefined : { cause },
  );
}

export function unconfirmed(cause: unknown): Error {
  return new Error('COMMIT was sent, but the database did not say whether it took effect.', { cause });
}

function ended(message: string, options?: ErrorOptions): Error {
  return Object.assign(new Error(message, options), { code: CODES.transactionEnded });
}

function failure(code: string, detail: string, error: unknown, request: HttpRequest): HttpResponse {
  // Not reported at once, since a retry may still make it harmless.
  exchangeOf(request).reportLater(error, request);
  return problem(500, detail, { code }).with({ error });
}
