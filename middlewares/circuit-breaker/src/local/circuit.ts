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

/** A period that a circuit spends in one state, as processes share it. Half-open is an open period that has run out. */
export interface Period {
  /** Starts with the id of the process that began the period, and a colon. Empty for every closed period. */
  readonly id: string;
  readonly state: 'closed' | 'open' | 'held';
  /** When an open period ends; otherwise 0. In a store's arguments and results, it is on the store's clock. */
  readonly until: number;
}

export const CLOSED: Period = { id: '', state: 'closed', until: 0 };

/** The request that caused a change of state, if one did. */
export type Trigger = HttpRequest<unknown> | undefined;

/** A state with its counters. Each change makes a new object, so a result from an earlier phase can be ignored. */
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

/** The state machine for one key. It has no timers: it checks the clock whenever it is used. */
export class Circuit {
  readonly #key: string;
  readonly #policy: Policy;
  readonly #onChange: (change: StateChange, trigger: Trigger) => void;
  #phase: Phase;

  constructor(
    key: string,
    policy: Policy,
    period: Period,
    onChange: (change: StateChange, trigger: Trigger) => void,
  ) {
    this.#key = key;
    this.#policy = policy;
    this.#onChange = onChange;
    this.#phase = phaseFor(period, policy);
  }

  /** A permit, or undefined if the request must be refused. */
  admit(trigger: Trigger): Permit | undefined {
    const phase = this.#current(trigger);
    if (phase.state === 'closed') return { phase };
    if (phase.state === 'open' || phase.trials.size >= this.#policy.trials) return undefined;
    const trial = { expiresAt: this.#policy.clock.now() + this.#policy.trialTimeoutMs };
    phase.trials.add(trial);
    return { phase, release: () => phase.trials.delete(trial) };
  }

  /** Counts a result, unless the circuit has changed state since the permit was given. */
  record(permit: Permit, hasFailed: boolean, trigger: Trigger): void {
    const { phase } = permit;
    if (phase !== this.#phase) return;
    const { clock, failureThreshold, successThreshold } = this.#policy;
    if (phase.state === 'closed') {
      phase.failures = hasFailed ? phase.failures + 1 : 0;
      phase.window?.add(hasFailed, clock.now());
      if (hasFailed && (phase.failures >= failureThreshold || phase.window?.isExceeded)) this.#trip(trigger);
    } else if (phase.state === 'half-open') {
      if (!hasFailed) permit.onSuccess?.();
      if (hasFailed) this.#trip(trigger);
      else if (++phase.successes >= successThreshold) this.close(trigger);
    }
  }

  /** Whether the circuit has not changed state since it gave the permit. */
  isCurrent({ phase }: Permit): boolean {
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

  close(trigger?: Trigger): void {
    this.#enter(closedPhase(this.#policy), trigger);
  }

  /** Takes the state that another process has set. */
  moveTo(period: Period): void {
    this.#enter(phaseFor(period, this.#policy));
  }

  /** Is called when the circuit leaves the cache, so that the results of requests in flight are ignored. */
  evict(): void {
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
  #current(trigger?: Trigger): Phase {
    const phase = this.#phase;
    if (phase.state === 'closed') return phase;
    const now = this.#policy.clock.now();
    if (phase.state === 'half-open') {
      for (const trial of phase.trials) if (trial.expiresAt <= now) phase.trials.delete(trial);
    } else if (phase.until <= now) {
      this.#enter(halfOpenPhase(), trigger);
    }
    // Read again, since an observer may have called open() or reset().
    return this.#phase;
  }

  #trip(trigger: Trigger): void {
    this.#enter({ state: 'open', until: this.#policy.clock.now() + this.#policy.recoveryMs }, trigger);
  }

  #enter(phase: Phase, trigger?: Trigger): void {
    const from = this.#phase.state;
    this.#phase = phase;
    if (from !== phase.state) this.#onChange({ key: this.#key, from, to: phase.state }, trigger);
  }
}

function phaseFor({ state, until }: Period, policy: Policy): Phase {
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
