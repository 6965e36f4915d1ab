import type { AnyMiddleware, Fix, Handler, Middleware, Off, Provided, Unmet } from './handler.js';
import { applyLayer, checkLayer, createMiddleware } from './middleware.js';
import { arrange, compositionOfChain, warnOfMistakes } from './order.js';

/**
 * The whole idea. A handler is `(request) => response`, and a layer is `(next) => handler`. So a stack is a fold:
 * `[a, b]` around `handler` is `a(b(handler))`, wired once. `applyLayer` makes that call, and puts a boundary on both
 * sides of the layer at which a throw becomes a response.
 */
function fold(layers: readonly AnyMiddleware[], handler: Handler, given: readonly unknown[]): Handler {
  return layers.reduceRight<Handler>(
    (next, layer) => applyLayer(layer, next, labelOf(layer, given)),
    handler,
  );
}

/**
 * One middleware from many; the first is outermost. `false` or `undefined` is a layer that is switched off.
 * @example
 * const app = chainHandlers(requestId(), compress())((request) => json({ path: request.path }));
 */
export function chainHandlers<
  const Layers extends (
    | AnyMiddleware
    | Off
    | Fix<'A layer is (next) => (request) => response. Call a factory: compress(). Wrap Express middleware: fromConnect(it). The handler goes last: chainHandlers(a, b)(handler)'>
  )[],
>(...list: Layers): Middleware<Provided<Layers>, Unmet<Layers>> {
  const given = list.filter((layer) => layer !== false && layer !== undefined) as AnyMiddleware[];
  for (const layer of given) checkLayer('core chainHandlers()', layer, labelOf(layer, list));

  const layers = arrange(given);
  const composition = compositionOfChain(layers);
  warnOfMistakes(composition, given);
  return createMiddleware('chainHandlers(...)', composition, (handler) => fold(layers, handler, list));
}

/** What an error message calls a layer. */
function labelOf(layer: AnyMiddleware, given: readonly unknown[]): string {
  return given.includes(layer) ? `layer ${given.lastIndexOf(layer) + 1}` : 'a layer of a nested chain';
}
