import type { Annotations, Clock, HttpRequest } from '@plyware/core';
import { Tally } from './tally.js';

/** The route of a request that has none, or none yet. */
export const NO_ROUTE = '';
const OTHER_ROUTES = '(other)';
const MAX_ROUTE_LENGTH = 256;
/** A client chooses the method, and each would be a series, so the rest are counted as one. */
const METHODS = new Set('GET HEAD POST PUT PATCH DELETE OPTIONS CONNECT TRACE QUERY'.split(' '));
const OTHER_METHODS = '(other)';

export interface RouteTraffic {
  readonly route: string;
  readonly tally: Tally;
  readonly inFlight: number;
}

interface InFlight {
  readonly annotations: Readonly<Annotations>;
  readonly method: string;
  readonly startedAt: number;
  /** Its place in the list, so that it can be taken out without a search. */
  index: number;
}

/** Counts requests by route. A request touches one tally; totals are worked out when someone asks. */
export class Traffic {
  readonly #tallies = new Map<string, Tally>([[NO_ROUTE, new Tally()]]);
  readonly #running: InFlight[] = [];
  readonly #clock: Clock;
  readonly #maxRoutes: number;
  #routeCount = 0;

  constructor(clock: Clock, maxRoutes: number) {
    this.#clock = clock;
    this.#maxRoutes = maxRoutes;
  }

  track(request: HttpRequest<unknown>): void {
    const entry: InFlight = {
      annotations: request.annotations,
      method: METHODS.has(request.method) ? request.method : OTHER_METHODS,
      startedAt: this.#clock.now(),
      index: this.#running.length,
    };
    this.#running.push(entry);
    request.onFinish((outcome) => this.#finish(entry, outcome.status));
  }

  routes(): RouteTraffic[] {
    const inFlight = this.#inFlight();
    return [...this.#tallies].map(([route, tally]) => ({ route, tally, inFlight: inFlight.get(tally) ?? 0 }));
  }

  /** How many requests are in flight for each tally. */
  #inFlight(): Map<Tally, number> {
    const counts = new Map<Tally, number>();
    for (const entry of this.#running) {
      const tally = this.#tallyFor(entry);
      counts.set(tally, (counts.get(tally) ?? 0) + 1);
    }
    return counts;
  }

  #finish(entry: InFlight, status: number): void {
    const last = this.#running.pop() as InFlight;
    if (last !== entry) {
      last.index = entry.index;
      this.#running[entry.index] = last;
    }
    this.#tallyFor(entry).add(entry.method, status, this.#clock.now() - entry.startedAt);
  }

  #tallyFor({ annotations: { route } }: InFlight): Tally {
    const name = typeof route === 'string' ? route : NO_ROUTE;
    const known = this.#tallies.get(name);
    if (known) return known;
    // Nothing is ever dropped to make room, since a count that went down would look like a restart.
    if (this.#routeCount >= this.#maxRoutes || name.length > MAX_ROUTE_LENGTH) {
      return this.#tallies.get(OTHER_ROUTES) ?? this.#create(OTHER_ROUTES);
    }
    this.#routeCount++;
    return this.#create(name);
  }

  #create(name: string): Tally {
    const tally = new Tally();
    this.#tallies.set(name, tally);
    return tally;
  }
}
