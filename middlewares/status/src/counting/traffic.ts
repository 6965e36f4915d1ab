import type { Annotations, Clock, HttpRequest } from '@plyware/core';
import { Tally } from './tally.js';

/** The route of a request that has none, or none yet. */
export const NO_ROUTE = '';
const OTHER_ROUTES = '(other)';
const MAX_ROUTE_LENGTH = 256;

export interface RouteTraffic {
  readonly route: string;
  readonly tally: Tally;
  readonly inFlight: number;
}

interface Flight {
  readonly annotations: Readonly<Annotations>;
  readonly startedAt: number;
  /** Its place in the list, so that it can be taken out without a search. */
  index: number;
}

/** Counts requests by route. A request touches one tally; totals are worked out when someone asks. */
export class Traffic {
  readonly #tallies = new Map<string, Tally>([[NO_ROUTE, new Tally()]]);
  readonly #flights: Flight[] = [];
  readonly #clock: Clock;
  readonly #maxRoutes: number;
  #routeCount = 0;

  constructor(clock: Clock, maxRoutes: number) {
    this.#clock = clock;
    this.#maxRoutes = maxRoutes;
  }

  follow(request: HttpRequest<unknown>): void {
    const flight: Flight = {
      annotations: request.annotations,
      startedAt: this.#clock.now(),
      index: this.#flights.length,
    };
    this.#flights.push(flight);
    request.onFinish((outcome) => this.#land(flight, outcome.status));
  }

  routes(): RouteTraffic[] {
    const inFlight = this.#inFlight();
    return [...this.#tallies].map(([route, tally]) => ({ route, tally, inFlight: inFlight.get(tally) ?? 0 }));
  }

  /** How many unfinished requests each tally has coming. */
  #inFlight(): Map<Tally, number> {
    const counts = new Map<Tally, number>();
    for (const flight of this.#flights) {
      const tally = this.#tallyFor(flight);
      counts.set(tally, (counts.get(tally) ?? 0) + 1);
    }
    return counts;
  }

  #land(flight: Flight, status: number): void {
    const last = this.#flights.pop() as Flight;
    if (last !== flight) {
      last.index = flight.index;
      this.#flights[flight.index] = last;
    }
    this.#tallyFor(flight).add(status, this.#clock.now() - flight.startedAt);
  }

  #tallyFor({ annotations: { route } }: Flight): Tally {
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
