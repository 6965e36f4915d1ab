import type { LayerInfo } from '../contracts/layers.js';
import { LAYERS } from '../support/brands.js';
import type { AnyMiddleware } from './handler.js';

/** Two layers that stand the wrong way round: `outer` comes first, and should not. */
export interface OrderMistake {
  readonly outer: string;
  readonly inner: string;
  readonly message: string;
}

/** What a middleware is made of. */
export interface Makeup {
  readonly layers: readonly LayerInfo[];
  readonly mistakes: readonly OrderMistake[];
  /** The layers of a chain. */
  readonly parts?: readonly AnyMiddleware[];
  /** Whether a chain may move it inward. */
  readonly isMovable?: boolean;
}

const ANONYMOUS: Makeup = { layers: [], mistakes: [] };

/** Lists the known mistakes in the order of a stack, or of several layers. */
export function checkOrder(...layers: AnyMiddleware[]): OrderMistake[] {
  const arranged = arrange(layers);
  return [...arranged.flatMap((layer) => makeupOf(layer).mistakes), ...mistakesBetween(arranged)];
}

/**
 * The layers in the order that they run in: as given, unless some are movable. Each of those goes inward, just past
 * the last layer that belongs outside it, but never past one that belongs inside it.
 */
export function arrange(given: readonly AnyMiddleware[]): readonly AnyMiddleware[] {
  const parts = given.flatMap(partsOf);
  if (!parts.some((part) => makeupOf(part).isMovable)) return given;

  return parts.reduceRight<AnyMiddleware[]>(
    (inner, part) => inner.toSpliced(makeupOf(part).isMovable ? placeFor(part, inner) : 0, 0, part),
    [],
  );
}

function partsOf(layer: AnyMiddleware): readonly AnyMiddleware[] {
  return makeupOf(layer).parts?.flatMap(partsOf) ?? [layer];
}

function placeFor(layer: AnyMiddleware, inner: readonly AnyMiddleware[]): number {
  let place = 0;
  for (const [at, other] of inner.entries()) {
    if (mistakesBetween([other, layer]).length > 0) break;
    if (mistakesBetween([layer, other]).length > 0) place = at + 1;
  }
  return place;
}

/** The mistakes that come from putting these layers in a row, leaving out those within any one of them. */
export function mistakesBetween(layers: readonly AnyMiddleware[]): OrderMistake[] {
  const mistakes = new Map<string, OrderMistake>();
  const earlier: LayerInfo[] = [];
  for (const group of layers.map((layer) => makeupOf(layer).layers)) {
    for (const inner of group) {
      for (const outer of earlier) {
        const harm = harmOf(inner.outside, outer.name) ?? harmOf(outer.inside, inner.name);
        if (harm === undefined) continue;
        const message = `Put ${inner.name} before ${outer.name}, or ${harm}.`;
        mistakes.set(message, { outer: outer.name, inner: inner.name, message });
      }
    }
    earlier.push(...group);
  }
  return [...mistakes.values()];
}

export function makeupOf(layer: AnyMiddleware): Makeup {
  return (layer as unknown as Record<symbol, Makeup | undefined>)[LAYERS] ?? ANONYMOUS;
}

function harmOf(rules: LayerInfo['outside'], name: string): string | undefined {
  return rules && Object.hasOwn(rules, name) ? rules[name] : undefined;
}
