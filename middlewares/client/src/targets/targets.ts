import type { AbortScope, Handler, HttpRequest, HttpResponse } from '@plyware/core';
import {
  abortReason,
  booleanResult,
  checkHandler,
  guard,
  is,
  setupError,
  untilAborted,
} from '@plyware/core/kit';
import { canResend } from '../upstream/redirects.js';
import { createUpstream } from '../upstream/upstream.js';
import { BASE_URL } from '../urls.js';

/** Base URLs and handlers, such as an `upstream` inside a breaker of its own, or `addressesOf(url)`. */
export type Targets = readonly (string | URL | Handler)[] | Addresses;

export interface Target {
  /** The base URL, the address, or for a handler its index in the list. */
  readonly name: string;
  readonly handler: Handler;
}

/** Targets that are looked up again for each request. Make them with `addressesOf`. */
export interface Addresses {
  find(request: HttpRequest): Promise<readonly Target[]>;
  close(): Promise<void>;
}

/** A request sent to one target. */
export interface Attempt {
  readonly target: string;
  readonly scope: AbortScope;
  readonly response: Promise<HttpResponse>;
}

export type SuccessRule = (response: HttpResponse, request: HttpRequest) => boolean;

/** Turns either kind of `Targets` into `Addresses`. */
export function checkTargets(subject: string, given: Targets): Addresses {
  if (!Array.isArray(given) && is.withMethods('', 'find', 'close').accepts(given)) return given as Addresses;
  if (!Array.isArray(given) || given.length === 0)
    throw setupError(subject, 'needs a list of one or more base URLs or handlers, or addressesOf(url).');

  const handlers = given.map((target: unknown, index): Handler & { close?(): Promise<void> } => {
    if (BASE_URL.accepts(target)) return createUpstream(subject, { baseUrl: target as string });
    if (typeof target !== 'function')
      throw setupError(subject, `target ${index + 1} must be a handler, or ${BASE_URL.expects}.`);
    checkHandler(subject, target);
    return target as Handler;
  });
  const targets = handlers.map((handler, index) => ({
    name: String(typeof given[index] === 'function' ? index : given[index]),
    handler: guard(handler),
  }));
  return {
    find: async () => targets,
    close: async () => void (await Promise.all(handlers.map((handler) => handler.close?.()))),
  };
}

export function startAttempt({ name, handler }: Target, request: HttpRequest): Attempt {
  const scope = request.scope.fork();
  return { target: name, scope, response: Promise.resolve(handler(request.with({ scope }))) };
}

/** Stops an attempt that is not needed, and frees its connection. */
export function cancelAttempt({ scope, response }: Attempt): void {
  scope.abort(abortReason.discarded(499, 'Another target answered.'));
  response.then((unused) => unused.release());
}

/** Reads a streamed body into memory, so that each target can have it. It throws a 413 for a longer one. */
export async function bufferBody(request: HttpRequest, maxBytes: number): Promise<void> {
  if (!canResend(request)) await untilAborted(request.bytes({ maxBytes }), request.scope);
}

/** The user's rule. If it throws, the default decides: the call has been made, so its response must not be lost. */
export function successRule(subject: string, isSuccess: SuccessRule | undefined): SuccessRule {
  return (response, request) => {
    try {
      if (isSuccess) return booleanResult(subject, 'isSuccess', isSuccess(response, request));
    } catch (error) {
      request.report(error);
    }
    return response.status < 400;
  };
}
