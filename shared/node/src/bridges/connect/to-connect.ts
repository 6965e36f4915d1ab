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
import { BodyRelay } from './request/body-relay.js';
import { applyChanges } from './request/changes.js';
import { withTakenBody } from './request/parsed-body.js';
import { Capture, LINK, type Linked } from './response/capture.js';
import { shieldSocket } from './response/defer-destroy.js';
import { replay } from './response/replay.js';

export interface ToConnectOptions {
  /** Hears of unexpected errors. A stack inside another reports to the outer one's. Default: they go to stderr. */
  report?: Reporter;
}

/** What `app.use()` takes in Express and Connect. */
export type ConnectMiddleware = (
  req: IncomingMessage,
  res: ServerResponse,
  next: (error?: Error) => void,
) => unknown;

/** One request's way through one stack. */
interface Passage {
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
  const passages = new WeakMap<Exchange, Passage>();
  const handler: Handler = chainHandlers(middleware as (next: Handler) => Handler)(function app(request) {
    return enterApp(passages.get(exchangeOf(request)) as Passage, request);
  });

  return function plyware(req: Linked, res, next) {
    if (res.headersSent) {
      next(new Error('toConnect() was reached after the head had been sent. Mount it earlier.'));
      return;
    }
    const outer = attachedRequest(req);
    const link = req[LINK];
    const relay = link?.relay ?? new BodyRelay(req);
    const capture = new Capture(res, (isDropped) => shieldSocket(req, res, isDropped));
    const given = outer
      ? resume(req, outer)
      : begin(req, capture.outside, relay, new Exchange(options.report));
    req[LINK] = { capture, relay };
    passages.set(exchangeOf(given), { req, given, capture, relay, next });

    function send(response: HttpResponse): void {
      if (link) link.capture.error = response.error;
      try {
        capture.handOver(response, () =>
          outer
            ? replay(given.method, response, capture.outside)
            : writeResponse(given, response, capture.outside),
        );
      } catch (error) {
        given.report(error);
        capture.outside.destroy(error as Error);
      }
    }
    mapResponse(handler(given), send);
  };
}

function begin(req: Linked, res: ServerResponse, relay: BodyRelay, exchange: Exchange): HttpRequest {
  const arrived = readRequest(req, res, exchange, { awaitsContinue: false, relay });
  watchResponse(req, res, exchange);
  return withTakenBody(arrived.with({ url: req.originalUrl }), req);
}

/** A stack inside another goes on with that one's request, so the two share a context, a signal and a log line. */
function resume(req: Linked, outer: HttpRequest): HttpRequest {
  const headers = headerChanges(outer.headers, viewHeaders(req.headers));
  return withTakenBody(outer.with({ method: req.method, headers }), req);
}

function enterApp(passage: Passage, request: HttpRequest): ReturnType<Handler> {
  const { req, given, capture, relay, next } = passage;
  if (request.scope.aborted) throw request.scope.reason;
  if (!next) {
    throw new Error(
      'A layer ran the handler again, but Express cannot run later handlers twice. To retry, wrap the app in fromNode().',
    );
  }
  passage.next = undefined;
  applyChanges(req, given, request);
  const body = bodySourceOf(request);
  if (body !== bodySourceOf(given) || body?.isWatched) relay.divert();
  relay.deliver(request, (error) => capture.failRead(error));
  attachRequest(req, request);
  return capture.run(request, () => next());
}
