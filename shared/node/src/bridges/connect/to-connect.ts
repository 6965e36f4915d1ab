import type { IncomingMessage, ServerResponse } from 'node:http';
import {
  chainHandlers,
  type Handler,
  type HttpRequest,
  type HttpResponse,
  mapResponse,
  type Reporter,
} from '@plyware/core';
import {
  bodySourceOf,
  checkOptions,
  describe,
  Exchange,
  exchangeOf,
  is,
  setupError,
  viewHeaders,
} from '@plyware/core/kit';
import { readRequest } from '../../messages/incoming.js';
import { watchResponse, writeResponse } from '../../messages/outgoing.js';
import { headerChanges } from '../boundary.js';
import { attachedRequest, attachRequest, type ContextOf } from '../context.js';
import { listenForErrors } from '../note-error.js';
import { keepAsyncContext } from './async-context.js';
import { BodyRelay } from './request/body-relay.js';
import { applyChanges } from './request/changes.js';
import { withParsedBody } from './request/parsed-body.js';
import { type BridgedMessage, Capture, LINK } from './response/capture.js';
import { deferSocketDestroy } from './response/defer-destroy.js';
import { replay } from './response/replay.js';

export interface ToConnectOptions {
  /** Is called with unexpected errors. A stack inside another reports to the outer one's. Default: they go to stderr. */
  report?: Reporter;
}

/** What `app.use()` takes in Express and Connect. */
export type ConnectMiddleware = (
  req: IncomingMessage,
  res: ServerResponse,
  next: (error?: Error) => void,
) => unknown;

/** The state of one request in one `toConnect` stack. */
interface RequestState {
  req: IncomingMessage;
  given: HttpRequest;
  capture: Capture;
  relay: BodyRelay;
  /** Undefined once it has been called. */
  next: (() => void) | undefined;
}

/**
 * A stack as Express or Connect middleware. What later handlers write comes back through its layers as a response.
 * A stack that needs what an earlier one provides names it: `toConnect<typeof outer>(inner)`.
 */
export function toConnect<Outer = object>(
  // biome-ignore lint/suspicious/noExplicitAny: the app takes whatever the layers add
  middleware: (next: Handler<any>) => Handler<NoInfer<ContextOf<Outer>>>,
  options: ToConnectOptions = {},
): ConnectMiddleware {
  if (typeof middleware !== 'function') {
    throw setupError('node toConnect()', `needs a middleware, not ${describe(middleware)}.`);
  }
  checkOptions('node toConnect()', options, { report: is.function });
  const states = new WeakMap<Exchange, RequestState>();
  const handler: Handler = chainHandlers(middleware as (next: Handler) => Handler)(function app(request) {
    return enterApp(states.get(exchangeOf(request)) as RequestState, request);
  });

  return function plyware(req: BridgedMessage, res, next) {
    if (res.headersSent) {
      next(new Error('toConnect() was reached after the head had been sent. Mount it earlier.'));
      return;
    }
    const outer = attachedRequest(req);
    const link = req[LINK];
    const relay = link?.relay ?? new BodyRelay(req);
    const capture = new Capture(res, (isDropped) => deferSocketDestroy(req, res, isDropped));
    const given = outer
      ? reuseOuterRequest(req, outer)
      : readNewRequest(req, capture.original, relay, new Exchange(options.report));
    req[LINK] = { capture, relay };
    states.set(exchangeOf(given), { req, given, capture, relay, next });

    function send(response: HttpResponse): void {
      if (link && response.error !== undefined) link.capture.error = response.error;
      try {
        capture.sendFinal(response, () =>
          outer
            ? replay(given.method, response, capture.original)
            : writeResponse(given, response, capture.original),
        );
      } catch (error) {
        given.report(error);
        capture.original.destroy(error as Error);
      }
    }
    mapResponse(handler(given), send);
  };
}

function readNewRequest(
  req: BridgedMessage,
  res: ServerResponse,
  relay: BodyRelay,
  exchange: Exchange,
): HttpRequest {
  const arrived = readRequest(req, res, exchange, { awaitsContinue: false, relay });
  watchResponse(req, res, exchange);
  return withParsedBody(arrived.with({ url: req.originalUrl }), req);
}

/** A nested stack reuses the outer stack's request, so the two share a context, a signal and a log line. */
function reuseOuterRequest(req: BridgedMessage, outer: HttpRequest): HttpRequest {
  const headers = headerChanges(outer.headers, viewHeaders(req.headers));
  return withParsedBody(outer.with({ method: req.method, headers }), req);
}

function enterApp(state: RequestState, request: HttpRequest): ReturnType<Handler> {
  const { req, given, capture, relay, next } = state;
  if (request.scope.aborted) throw request.scope.reason;
  if (!next) {
    throw new Error(
      'A layer ran the handler again, but Express cannot run later handlers twice. To retry, wrap the app in fromNode().',
    );
  }
  state.next = undefined;
  applyChanges(req, given, request);
  const body = bodySourceOf(request);
  if (body !== bodySourceOf(given) || body?.isWatched) relay.divert();
  relay.setSource(request, (error) => capture.failRead(error));
  attachRequest(req, request);
  listenForErrors(request, (error) => capture.noteError(error));
  keepAsyncContext(request, req, (req as { app?: unknown }).app);
  return capture.run(request, () => next());
}
