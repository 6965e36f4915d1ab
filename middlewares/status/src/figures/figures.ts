import type { Clock, HttpRequest } from '@plyware/core';
import { is, isPromise, reportToStderr, resultError, setupError } from '@plyware/core/kit';
import { Tally } from '../counting/tally.js';
import type { Traffic } from '../counting/traffic.js';
import { MAX_OPEN_KEYS } from './fleet-snapshot.js';
import { toPrometheus } from './prometheus.js';
import { type BreakerData, breakersIn, type RecentData, type Report } from './report.js';
import { type StatusSnapshot, takeSnapshot, totalOf } from './snapshot.js';

/** The figures of this process, in each of their forms. */
export class Figures<Extra> {
  readonly #traffic: Traffic;
  readonly #clock: Clock;
  readonly #name: string;
  readonly #include: (() => Extra) | undefined;
  readonly #startedAt: number;
  readonly #recent = new RecentTraffic();
  #isIncludeFailing = false;

  constructor(traffic: Traffic, clock: Clock, name: string, include: (() => Extra) | undefined) {
    this.#traffic = traffic;
    this.#clock = clock;
    this.#name = name;
    this.#include = include;
    this.#startedAt = clock.now();
  }

  /** Without the fields from `include`, so it cannot fail. */
  ownSnapshot(): StatusSnapshot {
    return takeSnapshot(this.#traffic.routes(), this.#upTimeMs);
  }

  snapshot(): StatusSnapshot & Extra {
    const figures = this.ownSnapshot();
    const extra = this.#included();
    // The JSON page adds "fleet" to a snapshot.
    const taken = Object.keys(extra).find((name) => Object.hasOwn(figures, name) || name === 'fleet');
    if (taken)
      throw setupError('status', `"include" returned the field "${taken}", which is taken. Rename it.`);
    return { ...figures, ...extra };
  }

  prometheus(request: HttpRequest): string {
    return toPrometheus(this.#traffic.routes(), this.#breakers(request), this.#upTimeMs);
  }

  report(request?: HttpRequest): Report {
    const routes = this.#traffic.routes();
    const upTimeMs = this.#upTimeMs;
    return {
      version: 2,
      name: this.#name,
      pid: process.pid,
      upTimeMs,
      routes: routes.map(({ route, inFlight, tally }) => ({ route, inFlight, ...tally.toData() })),
      recent: this.#recent.update(totalOf(routes), upTimeMs),
      breakers: this.#breakers(request).map(trimBreaker),
    };
  }

  get #upTimeMs(): number {
    return this.#clock.now() - this.#startedAt;
  }

  #included(): Extra & object {
    const extra = this.#include ? this.#include() : {};
    if (!is.object.accepts(extra) || isPromise(extra) || Array.isArray(extra)) {
      throw resultError('status', 'include', extra, 'an object of fields');
    }
    return extra as Extra & object;
  }

  /** This is called every second, so a run of failures is reported once. */
  #breakers(request: HttpRequest | undefined): BreakerData[] {
    try {
      const breakers = breakersIn(this.#included());
      this.#isIncludeFailing = false;
      return breakers;
    } catch (error) {
      if (this.#isIncludeFailing) return [];
      this.#isIncludeFailing = true;
      if (request) request.report(error);
      else reportToStderr(error);
      return [];
    }
  }
}

/** Only what the fleet's view shows of a breaker, which may have thousands of circuits. */
function trimBreaker(breaker: BreakerData): BreakerData {
  const { name, state, successCount, failureCount, refusedCount, openedCount } = breaker;
  const circuits = breaker.circuits
    .filter((circuit) => circuit.state !== 'closed')
    .slice(0, MAX_OPEN_KEYS)
    .map((circuit) => ({ key: circuit.key, state: circuit.state }));
  return { name, state, successCount, failureCount, refusedCount, openedCount, circuits };
}

/** Shorter intervals would make the rates jump, so reads that are closer together get the same result. */
const MIN_SPAN_MS = 500;

/** Computes recent traffic by subtracting the previous totals, so that it costs a request nothing. */
class RecentTraffic {
  #total = new Tally();
  #upTimeMs = 0;
  #latest: RecentData | undefined;

  /** `total` is kept, and must not change afterwards. */
  update(total: Tally, upTimeMs: number): RecentData {
    const spanMs = upTimeMs - this.#upTimeMs;
    if (this.#latest && spanMs < MIN_SPAN_MS) return this.#latest;
    this.#latest = { ...total.toData(this.#total), spanMs };
    this.#total = total;
    this.#upTimeMs = upTimeMs;
    return this.#latest;
  }
}
