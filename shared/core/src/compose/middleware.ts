import type { ApiDescriber } from '../contracts/description.js';
import type { LayerInfo, LayerName } from '../contracts/layers.js';
import { checkOptions, isNodeRequest, setupError } from '../options/check.js';
import { is } from '../options/rules.js';
import { brand, GUARDED, hasBrand, LAYERS, REQUEST } from '../support/brands.js';
import { describe } from '../support/text.js';
import { addHint, LAYER_FORM } from './advice.js';
import { checkHandler, guard } from './guard.js';
import type { AnyMiddleware, Handler, Middleware } from './handler.js';
import { type Composition, compositionOf } from './order.js';
import { contains, outlineOf, withOutline } from './outline.js';

/**
 * Makes a named layer, which takes part in the order check and whose `next` never throws, even outside a chain.
 * Each text in `outside` and `inside` completes the sentence "Put a before b, or ...".
 * @example
 * const region = defineMiddleware<{ region: string }>(
 *   { name: 'region' },
 *   (next) => (request) => next(request.provide({ region: request.headers.get('x-region') ?? 'eu' })),
 * );
 */
export function defineMiddleware<Adds = object, Needs = object>(
  info: LayerInfo,
  wrap: (next: Handler<Needs & Adds>) => Handler<Needs>,
): Middleware<Adds, Needs> {
  checkOptions('core defineMiddleware()', info, {
    name: is.required(is.string),
    alias: is.string,
    outside: is.object,
    inside: is.object,
    openapi: is.anyOf(is.object, is.function),
  });
  checkLayer('core defineMiddleware()', wrap, 'the second argument');
  return createMiddleware(info.name, { layers: [info], mistakes: [] }, wrap, info.openapi);
}

/**
 * A layer that puts one value in the context.
 * @example withValue('currency', 'EUR')(({ context }) => text(context.currency))
 */
export function withValue<const Name extends string, Value>(
  name: Name,
  value: Value,
): Middleware<Record<Name, Value>> {
  if (!is.string.accepts(name)) {
    throw setupError(
      'core withValue()',
      `takes a name and a value, as in withValue('db', pool), not ${describe(name)}.`,
    );
  }
  const values = { [name]: value } as Record<Name, Value>;
  return defineMiddleware({ name: 'withValue' }, (next) => (request) => next(request.provide(values)));
}

/**
 * For ready-made stacks: the same layer, but a chain moves it inward past later layers that belong outside it, in
 * place of a warning. It must add nothing to the context, since the layers that it passes would go without.
 * @param passes The only layers that it may pass. Default: all.
 * @internal
 */
export function movable(layer: Middleware, passes?: readonly LayerName[]): Middleware {
  const { layers, mistakes } = compositionOf(layer);
  const mayPass = (name: string): boolean => passes?.includes(name as LayerName) ?? true;
  return createMiddleware('movable(...)', { layers, mistakes, mayPass }, layer);
}

/**
 * For ready-made stacks: the same layer, with a sentence for the warning about each layer that wrongly follows it.
 * @internal
 */
export function withAdvice(layer: AnyMiddleware, advice: Readonly<Record<string, string>>): Middleware {
  const { layers, mistakes } = compositionOf(layer);
  const advised = layers.map((info) => ({ ...info, advice }));
  return createMiddleware('a layer of a stack', { layers: advised, mistakes }, layer);
}

export function createMiddleware<Adds, Needs>(
  name: string,
  composition: Composition,
  wrap: AnyMiddleware,
  openapi?: ApiDescriber,
): Middleware<Adds, Needs> {
  function middleware(next: Handler): Handler {
    if (hasBrand(next, REQUEST)) {
      throw setupError(
        'core',
        `${name} was called with a request. Give it a handler: chainHandlers(a, b)(handler).`,
      );
    }
    if (isNodeRequest(next)) {
      throw setupError(
        'core',
        `${name} was called with Node's (req, res). In Express, write app.use(toConnect(stack)). In a chain, it needs no fromConnect().`,
      );
    }
    checkHandler(`core ${name}`, next);
    return applyLayer(wrap, next, name, openapi);
  }
  return brand(middleware, LAYERS, composition) as Middleware<Adds, Needs>;
}

/** Wraps a handler in a layer, with a boundary on both sides. */
export function applyLayer(
  layer: AnyMiddleware,
  next: Handler,
  label: string,
  openapi?: ApiDescriber,
): Handler {
  let handler: unknown;
  try {
    handler = layer(guard(next));
  } catch (error) {
    // A handler in a layer's place takes `next` for its request, and fails in words of its own.
    if (error instanceof TypeError && !error.message.startsWith('@plyware/')) {
      if (layer.length === 2) throw notALayer(layer, label);
      addHint(error, `Is ${label} a handler? ${LAYER_FORM}`);
    }
    throw error;
  }
  if (hasBrand(handler, LAYERS)) {
    throw setupError(
      'core',
      `${label} makes a middleware and is not one. Call it: ${layer.name || 'name'}().`,
    );
  }
  if (typeof handler !== 'function') {
    // An async handler in a layer's place has already started, and is about to fail on the missing request.
    if (handler instanceof Promise) handler.catch(() => {});
    throw notALayer(layer, label);
  }
  return guardAndOutline(handler as Handler, next, openapi);
}

/** Guards the handler that a layer made, and records that it leads to `next`. */
function guardAndOutline(handler: Handler, next: Handler, openapi: ApiDescriber | undefined): Handler {
  const own = outlineOf(handler);
  const inner = outlineOf(next);
  // It does not if the layer calls `next` from a function of its own.
  const showsNext = inner === undefined || contains(own, inner);
  const isGuarded = hasBrand(handler, GUARDED);
  if (isGuarded && showsNext && !openapi) return handler;

  // A guarded handler may be in use elsewhere, so a copy takes the outline.
  const guarded = isGuarded ? brand(handler.bind(undefined), GUARDED) : guard(handler);
  return withOutline(
    guarded,
    showsNext ? { openapi, next: own } : { openapi, branches: own && [own], next: inner },
  );
}

export function checkLayer(subject: string, layer: unknown, label: string): void {
  if (typeof layer !== 'function') {
    const hint = Array.isArray(layer) ? ' Spread the list: ...layers.' : '';
    throw setupError(subject, `${label} is ${describe(layer)}, not a middleware.${hint}`);
  }
  if (layer.length > 2) {
    throw setupError(subject, `${label} takes (req, res, next). Wrap Express middleware in fromConnect().`);
  }
  if (hasBrand(layer, GUARDED)) throw setupError(subject, `${label} is a handler. ${LAYER_FORM}`);
}

function notALayer(layer: AnyMiddleware, label: string): TypeError {
  const fault =
    layer.length === 2 ? 'takes two arguments, such as (request, next)' : 'did not return a handler';
  return setupError('core', `${label} ${fault}. ${LAYER_FORM}`);
}
