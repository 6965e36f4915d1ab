import { defineMiddleware, type Middleware } from '@plyware/core';
import { is, type KnownLayer, setupError, sharedContext } from '@plyware/core/kit';

const LAYER: KnownLayer = {
  name: 'requestLogger',
  inside: { requestId: 'its lines have no request id', tracing: 'its lines have no trace id' },
};

/**
 * Gives each request `context.log`: a child of your pino, winston or bunyan logger, whose lines carry the request's
 * `requestId`, `traceId` and `spanId`.
 * @example
 * chainHandlers(requestId(), requestLogger(pino()))(({ context }) => {
 *   context.log.info('Hello');
 *   return empty();
 * });
 */
export function requestLogger<Logger extends { child(bindings: Record<string, string>): unknown }>(
  logger: Logger,
): Middleware<{ log: Logger }> {
  if (!is.withMethods('a logger', 'child').accepts(logger))
    throw setupError(
      'request-id requestLogger()',
      'needs a logger with a child() method, as in requestLogger(pino()).',
    );

  return defineMiddleware<{ log: Logger }>(
    LAYER,
    (next) =>
      function requestLogger(request) {
        const { requestId, traceId } = request.annotations;
        const spanId = sharedContext(request).traceHeaders?.traceparent?.split('-')[2];
        const bindings = {
          ...(requestId && { requestId }),
          ...(traceId && { traceId }),
          ...(spanId && { spanId }),
        };
        return next(request.provide({ log: logger.child(bindings) as Logger }));
      },
  );
}
