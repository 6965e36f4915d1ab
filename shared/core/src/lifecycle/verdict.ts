import { FRAMES, ON_TRANSACTION, VERDICT, type Verdict } from '../contracts/context.js';
import type { HttpRequest } from '../message/request.js';
import type { HttpResponse } from '../message/response.js';
import { mayHaveStored } from './point-of-no-return.js';

/** @internal Acts on the verdict, and gives the response to send on. */
export type VerdictListener = (
  verdict: Verdict,
  response: HttpResponse,
) => HttpResponse | Promise<HttpResponse>;

interface SavepointSource {
  /** The savepoint that the caller is in. */
  currentLevel(): { readonly isUndone: boolean } | undefined;
}

/** @internal What an open transaction has in the context. */
export interface PendingVerdict {
  readonly [VERDICT]?: (response: HttpResponse, listener: VerdictListener) => ReturnType<VerdictListener>;
  readonly [FRAMES]?: readonly (readonly [database: object, frame: { readonly hooks: SavepointSource }])[];
  /**
   * From an outer layer: called as a try begins. The outermost transaction gets a listener, which runs before the
   * handler's callbacks.
   */
  readonly [ON_TRANSACTION]?: (source: SavepointSource, isOutermost: boolean) => VerdictListener | undefined;
}

/** @internal Tells a layer which savepoints its caller is in. Give it to `followTries` to cover transactions further in. */
export class Savepoints {
  readonly sources: SavepointSource[];

  constructor(request: HttpRequest<object>) {
    this.sources = (request.context as PendingVerdict)[FRAMES]?.map(([, { hooks }]) => hooks) ?? [];
  }

  /** Returns a function that says whether what the caller does now has been undone with a savepoint. */
  mark(): () => boolean {
    const levels = this.sources.map((source) => source.currentLevel());
    return () => levels.some((level) => level?.isUndone);
  }
}

/**
 * For a layer whose own work must follow the transaction's, on whichever side of `transaction` it stands. Call it with
 * what `next` returned, and return its result. The listener is called once, before the client is answered.
 *
 * Inside a transaction, it is called after COMMIT or ROLLBACK, with the response that `transaction` is about to
 * return. Elsewhere it is called at once. If no transaction has run, the response decides.
 * @internal
 */
export function afterVerdict(
  request: HttpRequest<object>,
  response: HttpResponse,
  listener: VerdictListener,
): HttpResponse | Promise<HttpResponse> {
  const wait = (request.context as PendingVerdict)[VERDICT];
  if (wait) return wait(response, listener);
  return listener(recordedVerdict(request) ?? verdictFrom(response, request), response);
}

/** @internal For a layer outside `transaction`: a copy of the request on which `begin` is called as each try begins. */
export function followTries<Context extends object>(
  request: HttpRequest<Context>,
  savepoints: Savepoints,
  begin: () => VerdictListener,
): HttpRequest<Context> {
  const beginOuter = (request.context as PendingVerdict)[ON_TRANSACTION];
  function beginBoth(source: SavepointSource, isOutermost: boolean): VerdictListener | undefined {
    savepoints.sources.push(source);
    const outer = beginOuter?.(source, isOutermost);
    if (!isOutermost) return undefined;
    const inner = begin();
    return outer ? async (verdict, response) => outer(verdict, await inner(verdict, response)) : inner;
  }
  return request.provide({ [ON_TRANSACTION]: beginBoth });
}

/** @internal Whether a response stands for work that is to be kept. */
export function isSuccess({ status, error }: HttpResponse): boolean {
  return status < 400 && error === undefined;
}

/** @internal For `transaction`. With two databases, a rollback after the other's commit leaves only a part stored. */
export function recordVerdict(request: HttpRequest<object>, verdict: Verdict): void {
  const earlier = recordedVerdict(request) ?? 'rolledBack';
  const isPartial = verdict === 'rolledBack' && earlier !== 'rolledBack';
  request.annotate({ [VERDICT]: isPartial ? 'unknown' : verdict });
}

function recordedVerdict({ annotations }: HttpRequest<object>): Verdict | undefined {
  return (annotations as { [VERDICT]?: Verdict })[VERDICT];
}

function verdictFrom(response: HttpResponse, request: HttpRequest<object>): Verdict {
  if (isSuccess(response)) return 'committed';
  return response.status >= 500 && mayHaveStored(request) ? 'unknown' : 'rolledBack';
}
