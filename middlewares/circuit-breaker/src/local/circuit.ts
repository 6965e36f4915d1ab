import type { Clock, HttpRequest } from '@plyware/core';
import { type FailureRate, RateWindow } from './rate-window.js';

export type CircuitState = 'closed' | 'open' | 'half-open';

export interface StateChange {
  readonly key: string;
  readonly from: CircuitState;
  readonly to: CircuitState;
}

export interface CircuitSnapshot {
  readonly key: string;
  readonly state: CircuitState;
  /** Whether `open()` keeps it open until `reset()`. */
  readonly held: boolean;
  /** Failures in a row, while closed. */
  readonly consecutiveFailures: number;
  /** Trial slots in use, while half-open. */
  readonly trialsInFlight: number;
  /** Time until the first trial; null unless the circuit is open and not held. */
  readonly recoversInMs: number | null;
}

export interface Policy {
  readonly failureThreshold: number;
  readonly failureRate: Required<FailureRate> | undefined;
  readonly recoveryMs: number;
  readonly trials: number;
  readonly successThreshold: number;
  readonly trialTimeoutMs: number;
  readonly clock: Clock;
}

/** One stay of a circuit in a state. Half-open is an open stay whose time is up. */
export interface Stay {
  /** Starts with the id of the process that began the stay, and a colon. Empty for every closed stay. */
  readonly id: string;
  readonly state: 'closed' | 'open' | 'held';
  /** When an open stay is over; otherwise 0. In a store's arguments and results, it is on the store's clock. */
  readonly until: number;
}

export const CLOSED: Stay = { id: '', state: 'closed', until: 0 };

/** The request that brought a change about, if one did. */
export type Cause = HttpRequest<unknown> | undefined;

/** One stay in a state. Each stay is a new object, which is how a result from an earlier one is told apart. */
type Phase =
  | { readonly state: 'closed'; failures: number; readonly window: RateWindow | undefined }
  | { readonly state: 'open'; readonly until: number }
  | { readonly state: 'half-open'; successes: number; readonly trials: Set<Trial> };

interface Trial {
  readonly expiresAt: number;
}

/** Lets one request through. It is handed back with the result. */
export interface Permit {
  readonly phase: Phase;
  /** For a trial: frees its slot. */
  readonly release?: () => void;
  /** For a trial of the fleet: counts its success there. */
  readonly onSuccess?: () => void;
}

const HELD: Phase = { state: 'open', until: Number.POSITIVE_INFINITY };

/** The state machine for one key. It has no timers: the passing of time is noticed when someone looks. */
export class Circuit {
  readonly #key: string;
  readonly #policy: Policy;
  readonly #onChange: (change: StateChange, cause: Cause) => void;
  #phase: Phase;

  constructor(
    key: string,
    policy: Policy,
    stay: Stay,
    onChange: (change: StateChange, cause: Cause) => void,
  ) {
    this.#key = key;
    this.#policy = policy;
    this.#onChange = onChange;
    this.#phase = phaseFor(stay, policy);
  }

  /** A permit, or undefined if the request must be refused. */
  admit(cause: Cause): Permit | undefined {
    const phase = this.#current(cause);
    if (phase.state === 'closed') return { phase };
    if (phase.state === 'open' || phase.trials.size >= this.#policy.trials) return undefined;
    const trial = { expiresAt: this.#policy.clock.now() + this.#policy.trialTimeoutMs };
    phase.trials.add(trial);
    return { phase, release: () => phase.trials.delete(trial) };
  }

  /** Counts a result, unless the circuit has moved on since the permit was given. */
  record(permit: Permit, hasFailed: boolean, cause: Cause): void {
    const { phase } = permit;
    if (phase !== this.#phase) return;
    const { clock, failureThreshold, successThreshold } = this.#policy;
    if (phase.state === 'closed') {
      phase.failures = hasFailed ? phase.failures + 1 : 0;
      phase.window?.add(hasFailed, clock.now());
      if (hasFailed && (phase.failures >= failureThreshold || phase.window?.isExceeded)) this.#trip(cause);
    } else if (phase.state === 'half-open') {
      if (!hasFailed) permit.onSuccess?.();
      if (hasFailed) this.#trip(cause);
      else if (++phase.successes >= successThreshold) this.close(cause);
    }
  }

  /** Whether the circuit is still where it was when it gave the permit. */
  honours({ phase }: Permit): boolean {
    return phase === this.#phase;
  }

  /** How long a refused client should wait. A trial under way may end at any moment. */
  get retryAfterMs(): number {
    const phase = this.#phase;
    if (phase === HELD) return this.#policy.recoveryMs;
    return phase.state === 'open' ? phase.until - this.#policy.clock.now() : 0;
  }

  hold(): void {
    this.#enter(HELD);
  }

  close(cause?: Cause): void {
    this.#enter(closedPhase(this.#policy), cause);
  }

  /** Goes where another process has put the circuit. */
  adopt(stay: Stay): void {
    this.#enter(phaseFor(stay, this.#policy));
  }

  /** For a circuit that is no longer kept: results still on their way will change nothing. */
  retire(): void {
    this.#phase = closedPhase(this.#policy);
  }

  snapshot(): CircuitSnapshot {
    const phase = this.#current();
    const isRecovering = phase.state === 'open' && phase !== HELD;
    return {
      key: this.#key,
      state: phase.state,
      held: phase === HELD,
      consecutiveFailures: phase.state === 'closed' ? phase.failures : 0,
      trialsInFlight: phase.state === 'half-open' ? phase.trials.size : 0,
      recoversInMs: isRecovering ? Math.max(0, Math.ceil(this.retryAfterMs)) : null,
    };
  }

  /** The phase, brought up to date. */
  #current(cause?: Cause): Phase {
    const phase = this.#phase;
    if (phase.state === 'closed') return phase;
    const now = this.#policy.clock.now();
    if (phase.state === 'half-open') {
      for (const trial of phase.trials) if (trial.expiresAt <= now) phase.trials.delete(trial);
    } else if (phase.until <= now) {
      this.#enter(halfOpenPhase(), cause);
    }
    // Read again, since an observer may have called open() or reset().
    return this.#phase;
  }

  #trip(cause: Cause): void {
    this.#enter({ state: 'open', until: this.#policy.clock.now() + this.#policy.recoveryMs }, cause);
  }

  #enter(phase: Phase, cause?: Cause): void {
    const from = this.#phase.state;
    this.#phase = phase;
    if (from !== phase.state) this.#onChange({ key: this.#key, from, to: phase.state }, cause);
  }
}

function phaseFor({ state, until }: Stay, policy: Policy): Phase {
  if (state === 'closed') return closedPhase(policy);
  if (state === 'held') return HELD;
  return until > policy.clock.now() ? { state, until } : halfOpenPhase();
}

function halfOpenPhase(): Phase {
  return { state: 'half-open', successes: 0, trials: new Set() };
}

function closedPhase({ failureRate }: Policy): Phase {
  return { state: 'closed', failures: 0, window: failureRate && new RateWindow(failureRate) };
}
