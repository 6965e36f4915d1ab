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
  RERUNS,
  setupError,
  viewHeaders,
  warnOnce,
} from '@plyware/core/kit';
import { readRequest } from '../../messages/incoming.js';
import { watchResponse, writeResponse } from '../../messages/outgoing.js';
import { headerChanges } from '../boundary.js';
import { attachedRequest, attachRequest, type ContextOf } from '../context.js';
import { listenForErrors } from '../note-error.js';
import { keepAsyncContext } from './async-context.js';
import { errorForApp, headOf } from './forward-error.js';
import { allowOldHabits } from './habits.js';
import { BodyRelay } from './request/body-relay.js';
import { applyChanges, showBody, useHashTable } from './request/changes.js';
import { forwardedClient, withRoutedPath } from './request/earlier.js';
import { isConsumed, withParsedBody } from './request/parsed-body.js';
import { Checkpoint } from './rerun.js';
import { type BridgedMessage, Capture, LINK } from './response/capture.js';
import { deferSocketDestroy } from './response/defer-destroy.js';
import { replay } from './response/replay.js';

export interface ToConnectOptions {
  /** Is called with unexpected errors. A stack inside another reports to the outer one's. Default: they go to stderr. */
  report?: Reporter;
  /** Passes a layer's refusal to `next(error)`, so that the app's error handler answers it. Default: false. */
  forwardErrors?: boolean;
  /** Gives the layers Express's `req.ip`, `req.protocol` and host, which follow its "trust proxy". Default: false. */
  trustProxy?: boolean;
  /** Logs the name in a Basic Authorization header as the user, as morgan does, checked or not. Default: false. */
  trustBasicUser?: boolean;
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
  res: ServerResponse;
  given: HttpRequest;
  mountPath: string;
  capture: Capture;
  relay: BodyRelay;
  next: (error?: Error) => void;
  hasEntered: boolean;
  /** Set if a layer may run the app's handlers again. */
  checkpoint?: Checkpoint;
}

const NO_RERUN =
  'transaction({ retries }) cannot run the handlers after this toConnect() again, so a conflict is answered with 500. ' +
  'It can where the stack is mounted once in the Express app that the server calls, or in a router or route of it. ' +
  'Elsewhere, put the stack around the app with fromNode().';

/**
 * A stack as Express or Connect middleware. What later handlers write comes back through its layers as a response.
 * A stack that needs what an earlier one provides names it: `toConnect<typeof outer>(inner)`.
 * @example app.use(toConnect(chainHandlers(accessLog(), timeout({ ms: 5_000 }))));
 */
export function toConnect<Outer = object>(
  // biome-ignore lint/suspicious/noExplicitAny: the app takes whatever the layers add
  middleware: (next: Handler<any>) => Handler<NoInfer<ContextOf<Outer>>>,
  options: ToConnectOptions = {},
): ConnectMiddleware {
  if (typeof middleware !== 'function') {
    throw setupError('node toConnect()', `needs a middleware, not ${describe(middleware)}.`);
  }
  checkOptions('node toConnect()', options, {
    report: is.function,
    forwardErrors: is.boolean,
    trustProxy: is.boolean,
    trustBasicUser: is.boolean,
  });
  const { report, forwardErrors, trustProxy, trustBasicUser = false } = options;
  // On the exchange, since the entries of a WeakMap would keep each request from the young generation's collections.
  const stateKey = Symbol('plyware.toConnect');
  const statesOf = (request: HttpRequest) => exchangeOf(request) as unknown as Record<symbol, RequestState>;
  const handler: Handler = chainHandlers(middleware as (next: Handler) => Handler)(function app(request) {
    const state = statesOf(request)[stateKey] as RequestState;
    if (state.checkpoint && !request.scope.aborted) {
      const rest = state.checkpoint.rest(state.capture.original);
      if (!rest) throw new Error(NO_RERUN);
      return rest(request);
    }
    return enterApp(state, request, RERUNS in request.context ? saveCheckpoint : undefined);
  });

  let isChecked = false;
  function saveCheckpoint(state: RequestState): void {
    const { req, res, capture } = state;
    state.checkpoint = new Checkpoint(req, res, stateKey);
    if (!isChecked && !state.checkpoint.rest(capture.original)) warnOnce(NO_RERUN);
    isChecked = true;
  }

  return Object.assign(plyware, { [stateKey]: true });

  function plyware(req: BridgedMessage, res: ServerResponse, next: (error?: Error) => void): void {
    if (res.headersSent) {
      next(new Error('toConnect() was reached after the head had been sent. Mount it earlier.'));
      return;
    }
    useHashTable(req, 'upgrade');
    useHashTable(res, 'sendDate');
    const outer = attachedRequest(req);
    const link = req[LINK];
    const relay = link?.relay ?? new BodyRelay(req);
    const capture = new Capture(res, (isDropped) => deferSocketDestroy(req, res, isDropped));
    const sent = outer
      ? reuseOuterRequest(req, outer)
      : readNewRequest(req, capture.original, relay, new Exchange(report));
    const [given, mountPath] = withRoutedPath(trustProxy ? sent.with(forwardedClient(sent, req)) : sent, req);
    const state: RequestState = { req, res, given, mountPath, capture, relay, next, hasEntered: false };
    const exchange = exchangeOf(given);
    const trustsBasicUser = trustBasicUser || exchange.app?.trustsBasicUser === true;
    exchange.app = { req, res, isOwnServer: !outer, mountPath, trustsBasicUser, outer: exchange.app };
    statesOf(given)[stateKey] = state;
    req[LINK] = { capture, relay };
    allowOldHabits(req, res);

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
    const result = handler(given);
    mapResponse(
      forwardErrors ? mapResponse(result, (response) => forwardError(state, response)) : result,
      send,
    );
  }
}

function readNewRequest(
  req: BridgedMessage,
  res: ServerResponse,
  relay: BodyRelay,
  exchange: Exchange,
): HttpRequest {
  const arrived = readRequest(req, res, exchange, { awaitsContinue: false, relay });
  watchResponse(req, res, exchange);
  return withParsedBody(req.originalUrl === req.url ? arrived : arrived.with({ url: req.originalUrl }), req);
}

/** A nested stack reuses the outer stack's request, so the two share a context, a signal and a log line. */
function reuseOuterRequest(req: BridgedMessage, outer: HttpRequest): HttpRequest {
  const headers = headerChanges(outer.headers, viewHeaders(req.headers));
  return withParsedBody(outer.with({ method: req.method, headers }), req);
}

function enterApp(
  state: RequestState,
  request: HttpRequest,
  onReady?: (state: RequestState) => void,
): ReturnType<Handler> {
  const { req, given, mountPath, capture, relay, next } = state;
  if (request.scope.aborted) throw request.scope.reason;
  if (state.hasEntered) {
    throw new Error(
      'A layer ran the handler again, but Express cannot run later handlers twice. To retry, wrap the app in fromNode().',
    );
  }
  state.hasEntered = true;
  applyChanges(req, given, request, mountPath);
  // What a parser before the stack has left in `req.body` stays.
  if (!isConsumed(req)) showBody(req, request);
  const body = bodySourceOf(request);
  if (body !== bodySourceOf(given) || body?.isWatched) relay.divert();
  relay.setSource(request, (error) => capture.failRead(error));
  attachRequest(req, request);
  listenForErrors(request, (error) => capture.noteError(error));
  keepAsyncContext(request, req, (req as { app?: unknown }).app);
  onReady?.(state);
  return capture.run(request, () => next());
}

/** What the app's error handler answers to a layer's refusal, or the response itself if it cannot be asked. */
function forwardError(state: RequestState, refusal: HttpResponse): ReturnType<Handler> {
  const { req, given, capture, next, hasEntered } = state;
  const { status, error } = refusal;
  if (status < 400 || error === undefined || given.scope.aborted || !capture.isUnwritten) return refusal;

  capture.reopen(headOf(refusal).headers);
  capture.error = error;
  if (hasEntered) capture.ignoreLateWrites();
  else attachRequest(req, given);
  const answer = capture.run(given, () => next(errorForApp(refusal)));
  // After a timeout the route may still answer first, and must not report a success for work that was rolled back.
  return mapResponse(answer, (response) => (hasEntered && response.status < 400 ? refusal : response));
}
