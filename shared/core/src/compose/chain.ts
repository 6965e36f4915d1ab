import type { AnyMiddleware, Fix, Handler, Middleware, Provided, Unmet } from './handler.js';
import { applyLayer, checkLayer, createMiddleware } from './middleware.js';
import { arrange, checkOrder, makeupOf, mistakesBetween } from './order.js';

/** One middleware from many; the first is outermost. Give it the handler next: `chainHandlers(a, b)(handler)`. */
export function chainHandlers<
  const Layers extends (
    | AnyMiddleware
    | Fix<'A layer is (next) => (request) => response. Call a factory: compress(). Wrap Express middleware: fromConnect(it). The handler goes last: chainHandlers(a, b)(handler)'>
  )[],
>(...given: Layers): Middleware<Provided<Layers>, Unmet<Layers>> {
  const layers = given as AnyMiddleware[];
  for (const [index, layer] of layers.entries())
    checkLayer('core chainHandlers()', layer, `layer ${index + 1}`);

  const parts = arrange(layers);
  // A nested chain has warned of its own mistakes already.
  const known = new Set(layers.flatMap((layer) => makeupOf(layer).mistakes).map(({ message }) => message));
  const mistakes = mistakesBetween(parts).filter(({ message }) => parts === layers || !known.has(message));
  if (mistakes.length > 0) {
    const message = mistakes.map((mistake) => mistake.message).join('\n');
    process.emitWarning(message, { type: 'PlywareWarning', code: 'PLYWARE_ORDER' });
  }

  const makeup = {
    layers: parts.flatMap((layer) => makeupOf(layer).layers),
    mistakes: checkOrder(...parts),
    parts,
  };
  const labelOf = (part: AnyMiddleware): string =>
    layers.includes(part) ? `layer ${layers.lastIndexOf(part) + 1}` : 'a layer of a nested chain';
  return createMiddleware('chainHandlers(...)', makeup, (handler) =>
    parts.reduceRight<Handler>((next, part) => applyLayer(part, next, labelOf(part)), handler),
  );
}
