import type { IncomingMessage, ServerResponse } from 'node:http';
import {
  defineMiddleware,
  type HttpRequest,
  type HttpResponse,
  type Middleware,
  mapResponse,
} from '@plyware/core';
import {
  callSafely,
  checkOptions,
  describe,
  is,
  type KnownLayer,
  setupError,
  viewHeaders,
} from '@plyware/core/kit';
import { headerChanges } from '../boundary.js';
import { attachedRequest } from '../context.js';
import { inOwnContext } from './async-context.js';
import { createNodeObjects, type NodeObjects } from './from-node.js';
import { withParsedBody } from './request/parsed-body.js';
import { headersOf } from './response/head.js';
import { replay } from './response/replay.js';

export interface FromConnectOptions<Adds = object> {
  /** Picks values for the context from what the middleware has left on `req`, such as `user`. Default: none. */
  provide?(req: IncomingMessage, res: ServerResponse): Adds;
}

/** Declared as a method, so that middleware typed for Express's richer `req` and `res` fits too. */
type Step = {
  run(req: IncomingMessage, res: ServerResponse, next: (error?: unknown) => void): unknown;
}['run'];

/**
 * Connect middleware, such as helmet or passport, as a layer. Those in a list share one `req` and `res`.
 * @example chainHandlers(fromConnect(helmet()))(handler)
 */
export function fromConnect<Adds extends object = object>(
  middleware: Step | readonly Step[],
  options: FromConnectOptions<Adds> = {},
): Middleware<Adds> {
  const steps = [middleware].flat();
  for (const step of steps) checkStep(step);
  checkOptions('node fromConnect()', options, { provide: is.function });

  return defineMiddleware<Adds>(
    { name: 'fromConnect' } satisfies KnownLayer,
    (next) =>
      function connectMiddleware(request) {
        const nodeObjects = createNodeObjects(request);
        const { req, res, capture } = nodeObjects;
        const changed = watchRequest(req, request);
        const answer = createResponder(nodeObjects, request.method);
        const proceed = (): unknown => {
          const passed = changed().provide(options.provide?.(req, res) ?? ({} as Adds));
          return mapResponse(next(passed), answer);
        };
        return capture.run(request, () => runSteps(steps, nodeObjects, proceed));
      },
  );
}

function checkStep(step: unknown): void {
  if (typeof step !== 'function') {
    throw setupError('node fromConnect()', `needs (req, res, next) middleware, not ${describe(step)}.`);
  }
  if (step.length > 3) {
    throw setupError('node fromConnect()', 'got an error handler. Errors reach outer layers as responses.');
  }
}

function runSteps([step, ...rest]: Step[], nodeObjects: NodeObjects, proceed: () => unknown): void {
  const { req, res, capture } = nodeObjects;
  let hasCalledNext = false;

  function next(error?: unknown): void {
    if (error && error !== 'route' && error !== 'router') capture.fail(error);
    // After a refusal or a timeout, the handler must not run.
    else if (!hasCalledNext && capture.isOpen) {
      hasCalledNext = true;
      inOwnContext(attachedRequest(req), () => runSteps(rest, nodeObjects, proceed));
    }
  }
  callSafely(step ? () => step(req, res, next) : proceed, (error) => capture.fail(error));
}

/** Returns a function that gives the request with what has been changed on `req` since. */
function watchRequest(req: IncomingMessage, request: HttpRequest): () => HttpRequest {
  const { url } = req;
  const headers = viewHeaders({ ...req.headers });
  Object.assign(req, { originalUrl: url });
  return () => {
    const changed = request.with({
      method: req.method,
      url: req.url === url ? undefined : req.url,
      headers: headerChanges(headers, viewHeaders(req.headers)),
    });
    return withParsedBody(changed, req);
  };
}

/** Returns a function that passes on the handler's response, through `res` if the middleware has patched its methods. */
function createResponder({ res, capture }: NodeObjects, method: string): (response: HttpResponse) => void {
  const { writeHead, write, end } = res;
  return (response) => {
    if (!capture.isOpen) return;
    // An upgrade cannot be written to `res`, so a 101 bypasses the patched methods.
    if (response.takeover || (res.writeHead === writeHead && res.write === write && res.end === end)) {
      // The handler's own headers win, as they would if it had set them later on `res`.
      const added = [...headersOf(res)].filter(
        ([name]) => name === 'set-cookie' || name === 'vary' || !response.headers.has(name),
      );
      capture.respondWith(response.with({ headers: added }));
    } else {
      capture.error = response.error ?? capture.error;
      replay(method, response, res);
    }
  };
}
