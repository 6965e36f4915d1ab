// What a thrown value stands for, where that is not simply a fault.
import { types } from 'node:util';
import { CODES, isOutageCode } from '../contracts/codes.js';
import type { HttpError } from '../message/http-error.js';
import type { AbortScope } from '../message/request.js';
import type { HttpResponse } from '../message/response.js';
import { problem, redirect } from '../message/responses.js';

const MAX_CAUSES = 4;
const REDIRECT = /^NEXT_REDIRECT;\w+;(.*);(30[378]);$/s;
const REFUSAL = /^NEXT_HTTP_ERROR_FALLBACK;(40[134])$/;

/** Whether this is a 5xx whose cause nobody would hear of. Plyware's own layers decide for themselves what to report. */
export function hidesFault(shown: HttpError, error: unknown = shown): boolean {
  return shown.status >= 500 && (shown !== error || shown.cause !== undefined) && !isOutageCode(shown.code);
}

/** Whether the error only passes on the request's own abort, as Node's APIs do when given its signal. */
export function isFromAbort(error: unknown, scope: AbortScope): boolean {
  if (!scope.aborted) return false;
  // Not `instanceof Error`: under Jest, Node's own errors come from another realm.
  let link = Object(error);
  // A library that copies the refusal of an aborted transaction may keep its code and drop its cause.
  if (link.name === 'AbortError' || (link.code === CODES.transactionEnded && !link.cause)) return true;
  for (let depth = 0; depth < MAX_CAUSES; depth++) {
    // Libraries that are older than `cause` keep the error that they wrap under names of their own.
    const cause = link.cause ?? Object.values(link).find(types.isNativeError);
    if (cause === scope.reason) return true;
    link = Object(cause);
  }
  return false;
}

/**
 * Next.js's `redirect()`, `notFound()`, `forbidden()` and `unauthorized()` throw an error that stands for a response.
 * Next never gets to catch it through a stack, so this gives that response.
 */
export function nextNavigation(error: unknown): HttpResponse | undefined {
  const { digest, message } = Object(error);
  if (typeof digest !== 'string' || !String(message).startsWith('NEXT_')) return undefined;
  const [, location, status] = REDIRECT.exec(digest) ?? [];
  if (location) return redirect(location, { status: Number(status) });
  const [, refusal] = REFUSAL.exec(digest) ?? [];
  return refusal ? problem(Number(refusal)) : undefined;
}
