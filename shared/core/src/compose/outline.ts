import type { ApiDescriber } from '../contracts/description.js';
import { brand } from '../support/brands.js';

const OUTLINE = Symbol.for('plyware.outline');

/**
 * What a handler was put together from. It is recorded at set-up for `openapi`, and no request reads it.
 * A plain function has none.
 * @internal
 */
export type Outline = (LayerOutline | RouterOutline) & {
  /** What it was last made a part of. */
  outer?: Outline;
};

/** @internal */
export interface LayerOutline {
  readonly openapi?: ApiDescriber;
  /** A request takes one of these on its way to `next`. */
  readonly branches?: readonly (Outline | undefined)[];
  readonly next: Outline | undefined;
}

/** @internal */
export interface RouterOutline {
  readonly routes: readonly RouteOutline[];
}

/** @internal A route, or with no `methods`, a handler that is mounted at a prefix or serves a host. */
export interface RouteOutline {
  /** Each has its parameters as "{name}". An optional parameter makes two, and a RegExp none. */
  readonly paths: readonly string[];
  /** By the name of each parameter, the source of the regular expression that it must match, if any. */
  readonly params?: Readonly<Record<string, string | undefined>>;
  /** "*" stands for every method that has no route of its own. */
  readonly methods?: readonly string[];
  readonly host?: string;
  readonly name?: string;
  readonly openapi?: readonly ApiDescriber[];
  readonly next: Outline | undefined;
}

/** @internal */
export function outlineOf(handler: object): Outline | undefined {
  return (handler as { [OUTLINE]?: Outline })[OUTLINE];
}

/** @internal Gives an outline to a handler that has none. */
export function withOutline<Target extends object>(handler: Target, outline: Outline): Target {
  for (const part of partsOf(outline)) if (part) part.outer = outline;
  return brand(handler, OUTLINE, outline);
}

/** Whether `inner` is a part of `outline`, at any depth. */
export function contains(outline: Outline | undefined, inner: Outline): boolean {
  if (outline === inner) return true;
  if (!outline) return false;
  return 'routes' in outline
    ? outline.routes.some(({ next }) => contains(next, inner))
    : contains(outline.next, inner);
}

function partsOf(outline: Outline): readonly (Outline | undefined)[] {
  return 'routes' in outline
    ? outline.routes.map(({ next }) => next)
    : [...(outline.branches ?? []), outline.next];
}
