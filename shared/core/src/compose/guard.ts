import { exchangeOf } from '../lifecycle/create-request.js';
import type { Exchange } from '../lifecycle/exchange.js';
import { mayHaveStored, unknownCommit } from '../lifecycle/point-of-no-return.js';
import { exposedError, HttpError, lockError } from '../message/http-error.js';
import type { HttpRequest } from '../message/request.js';
import { type HttpResponse, isResponse } from '../message/response.js';
import { problemFor } from '../message/responses.js';
import { setupError } from '../options/check.js';
import { brand, GUARDED, hasBrand, LAYERS } from '../support/brands.js';
import { isPromise } from '../support/promises.js';
import { describe } from '../support/text.js';
import { adviceForArgument, explain } from './advice.js';
import type { Handler } from './handler.js';
import { identify } from './identify.js';
import { hidesFault, isFromAbort, nextNavigation } from './thrown.js';

type AnyRequest = HttpRequest<unknown>;

/** A 101 from `switchProtocols`, which has yet to accept or refuse the request's upgrade. */
type Switch = HttpResponse & { answer(request: HttpRequest): HttpResponse };

const BARE = new HttpError(500);

/** @internal The boundary around a handler: whatever happens inside, a response comes out. */
export function guard<Context>(handler: Handler<Context>): Handler<Context> {
  if (hasBrand(handler, GUARDED)) return handler;

  return brand(function guarded(request: HttpRequest<Context>) {
    const exchange = request && exchangeOf(request);
    if (!exchange) throw setupError('core', adviceForArgument(request));

    let result: unknown;
    try {
      result = handler(request);
    } catch (error) {
      return errorResponse(error, request);
    }
    if (!isPromise(result)) return accept(result, request, handler);

    if (result !== exchange.guarded) {
      exchange.guarded = (result instanceof Promise ? result : Promise.resolve(result)).then(
        (value) => accept(value, request, handler),
        (error) => errorResponse(error, request),
      );
    }
    return exchange.guarded as Promise<HttpResponse>;
  }, GUARDED);
}

/** @internal Throws unless the value can be a handler, and catches a stack that was never given one. */
export function checkHandler(subject: string, handler: unknown): void {
  if (typeof handler !== 'function') {
    throw setupError(subject, `needs a handler, (request) => response, not ${describe(handler)}.`);
  }
  if (hasBrand(handler, LAYERS)) {
    throw setupError(
      subject,
      'got a middleware where a handler belongs. Write chainHandlers(a, b)(handler), with the handler in a call of its own.',
    );
  }
  if (handler.length > 1) {
    throw setupError(
      subject,
      'got a function of (req, res). A handler takes only the request and returns its response: (request) => json(value). Wrap an Express app or a Node listener in fromNode().',
    );
  }
}

/**
 * The response for a thrown value. A thrown response counts as returned. An error that is not meant for the client
 * is a bare 500, and is reported.
 */
export function errorResponse(error: unknown, request: AnyRequest): HttpResponse {
  if (isResponse(error)) return accept(error, request, errorResponse);
  const exchange = exchangeOf(request);
  let fault = error;
  try {
    const navigation = nextNavigation(error);
    if (navigation) return accept(navigation, request, errorResponse);
    explain(error, request);
    const thrown = isFromAbort(error, request.scope) ? request.scope.reason : error;
    const shown = exposedError(thrown);
    // Past a point of no return, a 502 or a 503 would have the client repeat work that may be stored.
    if (shown && (shown.status < 500 || !mayHaveStored(exchange))) {
      const response = problemFor(shown, error);
      if (shown === error) lockError(shown);
      if (thrown === error && hidesFault(shown, error) && !exchange.isHandled(shown.cause))
        exchange.reportLater(error, request as HttpRequest);
      return withVary(identify(response, exchange), exchange);
    }
  } catch (failure) {
    fault = new AggregateError([error, failure], 'An error could not be turned into a response.');
  }
  exchange.reportLater(fault, request as HttpRequest);
  // A plain 500 says that nothing was stored, which is no longer known past a point of no return.
  const response = problemFor(mayHaveStored(exchange) ? unknownCommit : BARE, fault);
  return withVary(identify(response, exchange), exchange);
}

function accept(result: unknown, request: AnyRequest, handler: { name: string }): HttpResponse {
  if (!isResponse(result)) return errorResponse(notAResponse(result, handler.name), request);
  const { body } = result;
  const exchange = exchangeOf(request);
  if (body === null)
    return result.status === 101 ? answerUpgrade(result as Switch, request) : withVary(result, exchange);
  if (typeof body !== 'string' && !(body instanceof Uint8Array)) exchange.adopt(body, request as HttpRequest);
  return withVary(result.error === undefined ? result : identify(result, exchange), exchange);
}

/** Names the request headers that a handler has negotiated on, whatever it then answered. */
function withVary(response: HttpResponse, { vary }: Exchange): HttpResponse {
  return vary === undefined ? response : response.with({ headers: { vary } });
}

/** A 101 is checked against its request at the first boundary, so that every layer sees a refused upgrade as a 4xx. */
function answerUpgrade(response: Switch, request: AnyRequest): HttpResponse {
  try {
    return response.answer(request as HttpRequest);
  } catch (error) {
    return errorResponse(error, request);
  }
}

function notAResponse(result: unknown, name: string): TypeError {
  const who = name ? `The handler "${name}"` : 'A handler';
  // Only the kind of value is named: the value itself may be a user's record.
  const kind = result === undefined || result === null ? result : `a value of type ${typeof result}`;
  return new TypeError(`${who} returned ${kind}, which is not a response. ${adviceFor(result)}`);
}

function adviceFor(result: unknown): string {
  if (result === undefined) return 'Is a `return` missing, before json(...) or next(request)?';
  if (typeof result === 'function') return 'A middleware needs its handler: chainHandlers(a, b)(handler).';
  if (result instanceof Error) return 'Throw an error instead of returning it.';
  if (result instanceof Response) return 'Wrap a handler that returns a Fetch Response in fromFetch().';
  return 'Wrap it in json(), text() or another response function.';
}
