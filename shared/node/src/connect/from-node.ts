import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Handler } from '@plyware/core';
import { describe, setupError } from '@plyware/core/kit';
import { standInsFor } from './stand-ins.js';

/** A `(req, res)` listener as a handler: an Express `app`, Koa's `app.callback()` or Fastify's `app.routing`. */
export function fromNode(listener: (req: IncomingMessage, res: ServerResponse) => unknown): Handler {
  if (typeof listener !== 'function') {
    throw setupError(
      'node fromNode()',
      `needs a (req, res) listener, not ${describe(listener)}. Pass Koa's app.callback() or Fastify's app.routing.`,
    );
  }
  return function nodeListener(request) {
    const { req, res, capture } = standInsFor(request);
    return capture.run(request, () => listener(req, res));
  };
}
