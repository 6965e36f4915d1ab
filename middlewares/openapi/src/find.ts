import type { ApiDescriber } from '@plyware/core';
import type { Outline, RouteOutline } from '@plyware/core/kit';

/** A layer, or several lists of layers of which a request passes one. */
export type Step = { readonly openapi?: ApiDescriber } | { readonly either: readonly (readonly Step[])[] };

/** A place in a stack, with all that lies outside it. */
interface Place {
  /** As in the document: "/shops/{shop}". */
  readonly path: string;
  readonly params: NonNullable<RouteOutline['params']>;
  readonly host?: string;
  /** Outermost first. */
  readonly steps: readonly Step[];
}

export interface FoundRoute extends Place {
  readonly methods: readonly string[];
  readonly name: string | undefined;
}

/** The routes in `root`; with `through`, only those whose requests pass that layer. */
export function findRoutes(root: Outline | undefined, through?: Outline): FoundRoute[] {
  const found: FoundRoute[] = [];

  function isInside(steps: readonly Step[]): boolean {
    return (
      !through || steps.some((step) => step === through || ('either' in step && step.either.some(isInside)))
    );
  }

  /** Goes inward as far as `end`, and gives the steps to there; or undefined if a router comes first. */
  function follow(start: Outline | undefined, place: Place, end?: Outline): readonly Step[] | undefined {
    const steps = [...place.steps];
    for (let outline = start; outline && outline !== end; outline = outline.next) {
      if ('routes' in outline) {
        for (const route of outline.routes) visit(route, { ...place, steps });
        return undefined;
      }
      steps.push(outline);
      const { branches = [], next } = outline;
      const either = branches
        .map((branch) => follow(branch, { ...place, steps }, next)?.slice(steps.length))
        .filter((way) => way !== undefined);
      if (either.length > 0) steps.push({ either });
    }
    return steps;
  }

  function visit(route: RouteOutline, outer: Place): void {
    const { methods, name, next, openapi = [] } = route;
    // A document that is served under one host need not name it.
    const host = route.host !== undefined && isInside(outer.steps) ? route.host : outer.host;
    // Only a mount takes its path off, so a router that is a route's handler sees the same path.
    const steps = methods && follow(next, outer);
    for (const own of route.paths) {
      const place = {
        ...outer,
        host,
        path: join(outer.path, own),
        params: { ...outer.params, ...route.params },
      };
      if (!methods) follow(next, place);
      else if (steps && isInside(steps))
        found.push({
          ...place,
          methods,
          name,
          steps: [...steps, ...openapi.map((one) => ({ openapi: one }))],
        });
    }
  }

  follow(root, { path: '', params: {}, steps: [] });
  return found;
}

function join(prefix: string, path: string): string {
  if (prefix !== '' && path === '/') return prefix;
  // An inner parameter hides an outer one of its name, and a document's path cannot have a name twice.
  return prefix.replace(/\{(\w+)\}/g, (all, name) => (path.includes(all) ? `{outer_${name}}` : all)) + path;
}
