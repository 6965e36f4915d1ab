import type { AnyMiddleware, Handler, Middleware, Provided, Unmet } from './handler.js';
import { applyLayer, checkLayer, createMiddleware } from './middleware.js';
import { checkOrder, makeupOf, mistakesBetween } from './order.js';

/** One middleware from many; the first is outermost. Give it the handler next: `chainHandlers(a, b)(handler)`. */
export function chainHandlers<const Layers extends AnyMiddleware[]>(
  ...layers: Layers
): Middleware<Provided<Layers>, Unmet<Layers>> {
  for (const [index, layer] of layers.entries())
    checkLayer('core chainHandlers()', layer, `layer ${index + 1}`);

  // A nested chain has warned of its own mistakes already.
  const mistakes = mistakesBetween(layers);
  if (mistakes.length > 0) {
    const message = mistakes.map((mistake) => mistake.message).join('\n');
    process.emitWarning(message, { type: 'PlywareWarning', code: 'PLYWARE_ORDER' });
  }

  const makeup = {
    layers: layers.flatMap((layer) => makeupOf(layer).layers),
    mistakes: checkOrder(...layers),
  };
  return createMiddleware('chainHandlers(...)', makeup, (handler) =>
    layers.reduceRight<Handler>(
      (next, layer, index) => applyLayer(layer, next, `layer ${index + 1}`),
      handler,
    ),
  );
}
