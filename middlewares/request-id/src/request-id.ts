import { randomUUID } from 'node:crypto';
import { defineMiddleware, type HttpRequest, type Middleware, mapResponse } from '@plyware/core';
import { booleanResult, checkOptions, is, type KnownLayer, resultError } from '@plyware/core/kit';

export interface RequestIdOptions {
  /** The header that the id comes in and goes out in. Default: "x-request-id". */
  header?: string;
  /** Whether to take a well-formed id from the request. Default: true. */
  trustIncoming?: boolean | ((request: HttpRequest) => boolean);
  /** Makes a new id, which must be well-formed. Default: a random UUID. */
  generate?: (request: HttpRequest) => string;
}

export interface RequestIdContext {
  requestId: string;
}

/** Wide enough for UUIDs, base64 and the trace ids of load balancers, with nothing that a log or a page must escape. */
const WELL_FORMED = /^[\w.:;=+/@|-]{1,200}$/;
const FORM = '1 to 200 letters, digits and characters from _.:;=+/@|-';

const NO_ID = 'the requests that it refuses have no id';
const ORDER: KnownLayer = {
  name: 'requestId',
  outside: {
    maintenance: NO_ID,
    loadShed: NO_ID,
    rateLimit: NO_ID,
    circuitBreaker: NO_ID,
    timeout: 'the answer to a request that took too long has no id header',
    bodyLimit: NO_ID,
    csrf: NO_ID,
    auth: NO_ID,
  },
};

/**
 * Gives each request an id, which reaches `context.requestId`, the response, logs and error bodies.
 * @example requestId()(({ context }) => json({ id: context.requestId }))
 */
export function requestId(options: RequestIdOptions = {}): Middleware<RequestIdContext> {
  checkOptions('request-id', options, {
    header: is.headerName,
    trustIncoming: is.anyOf(is.boolean, is.function),
    generate: is.function,
  });
  const { trustIncoming = true, generate } = options;
  const header = (options.header ?? 'x-request-id').toLowerCase();

  function isTrusted(request: HttpRequest): boolean {
    if (typeof trustIncoming === 'boolean') return trustIncoming;
    return booleanResult('request-id', 'trustIncoming', trustIncoming(request));
  }

  function choose(request: HttpRequest, incoming: string | null): string {
    try {
      if (incoming !== null && WELL_FORMED.test(incoming) && isTrusted(request)) return incoming;
      if (!generate) return randomUUID();
      const made: unknown = generate(request);
      if (typeof made === 'string' && WELL_FORMED.test(made)) return made;
      throw resultError('request-id', 'generate', made, FORM);
    } catch (error) {
      // Any id will do, so a callback that fails need not fail the request.
      request.report(error);
      return randomUUID();
    }
  }

  return defineMiddleware<RequestIdContext>(
    ORDER,
    (next) =>
      function requestId(request) {
        const incoming = request.headers.get(header);
        // A request keeps its one id through a second such layer, or a second attempt.
        const id = request.annotations.requestId ?? choose(request, incoming);
        const values = { requestId: id };
        const changes = { headers: { [header]: id } };
        // Logs read the annotation, and so does core, which writes it into each problem document.
        request.annotate(values);
        // A rejected id must not be forwarded to a proxied server or a mounted app.
        const inner = incoming === null || incoming === id ? request : request.with(changes);
        return mapResponse(next(inner.provide(values)), (response) => response.with(changes));
      },
  );
}
