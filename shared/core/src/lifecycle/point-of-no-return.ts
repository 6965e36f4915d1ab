// Once COMMIT is on its way, the work may be stored whatever happens next. A plain error would then tell the client
// that nothing was stored, and it would repeat the request. So a layer that is about to store something calls
// `request.scope.finalize()`, and from then on `isFinal` is true in that scope and in every scope around it:
//
// - a timeout does not fire (`scope.expire` waits), and a shutdown lets the request finish;
// - nothing runs the request again (`mayRunAgain`);
// - an error is answered as "commit_unknown", which no layer replaces (`mayHaveStored`, `unknownCommit`).
//
// A commit that is known to have failed withdraws the mark, and a timeout that was held back then fires.
import { CODES } from '../contracts/codes.js';
import { HttpError } from '../message/http-error.js';
import type { AbortScope } from '../message/request.js';

/** Counts the commits in one scope and in the scopes inside it. */
export class PointOfNoReturn {
  readonly #outer: PointOfNoReturn | undefined;
  #commits = 0;
  #heldBack: (() => void) | undefined;

  constructor(outer: PointOfNoReturn | undefined) {
    this.#outer = outer;
  }

  get isPassed(): boolean {
    return this.#commits > 0;
  }

  /** Returns the function that withdraws the mark. */
  pass(): () => void {
    this.#count(1);
    let isWithdrawn = false;
    return () => {
      if (!isWithdrawn) this.#count(-1);
      isWithdrawn = true;
    };
  }

  /** Keeps an abort for the moment when every mark is withdrawn. The first one counts. */
  holdBack(abort: () => void): void {
    this.#heldBack ??= abort;
  }

  #count(change: 1 | -1): void {
    this.#commits += change;
    if (this.#outer) this.#outer.#count(change);
    if (this.#commits === 0) this.#heldBack?.();
  }
}

/**
 * Whether the work in a scope may be tried again: someone still waits for it, and none of it may be stored.
 * @internal
 */
export function mayRunAgain(scope: AbortScope): boolean {
  return !scope.aborted && !scope.isFinal;
}

/** @internal Whether any part of an exchange, inside the asking layer or outside it, may have stored something. */
export function mayHaveStored(exchange: { readonly scope: AbortScope }): boolean {
  return exchange.scope.isFinal;
}

/** What the client is told in place of a plain 500, past the point of no return. */
export const unknownCommit: HttpError = new HttpError(
  500,
  'The request may have taken effect. Check before you repeat it.',
  {
    code: CODES.commitUnknown,
  },
);
