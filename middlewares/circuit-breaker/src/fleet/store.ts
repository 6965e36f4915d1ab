import type { Period } from '../local/circuit.js';

/** Where the processes of a fleet keep their circuits. `redisStore()` makes one. No method may hang or reject. */
export interface CircuitBreakerStore {
  /** Applies one process's changes atomically, and returns the shared state. Undefined during an outage. */
  sync(request: SyncRequest): Promise<SyncResult | undefined>;
  /** Whether the trial got one of the fleet's slots. Undefined during an outage. */
  claim(trial: Trial, slots: number, ttlMs: number): Promise<boolean | undefined>;
}

export interface SentPeriod extends Period {
  /** It is from before the store lost its data, so it gives way to what an operator has done since. */
  readonly isRestored?: boolean;
}

export interface Change extends SentPeriod {
  /** The id of the period that this ends. If another process has ended that already, nothing changes. */
  readonly follows: string;
  /** An operator's change, which applies whatever it follows. */
  readonly isForced: boolean;
}

export interface Trial {
  readonly id: string;
  readonly key: string;
  /** The id of the open period that the trial may end. */
  readonly periodId: string;
}

export interface TrialEnd extends Trial {
  readonly hasPassed: boolean;
}

export interface SyncRequest {
  readonly processId: string;
  /** Unique to this call. */
  readonly id: string;
  /** From the last result. If the store has another epoch, it applies nothing. */
  readonly epoch: string;
  readonly revision: string;
  /** An operator's change to every circuit. It comes before the other changes. */
  readonly all: SentPeriod | undefined;
  readonly changes: ReadonlyMap<string, Change>;
  readonly trialEnds: readonly TrialEnd[];
  readonly successThreshold: number;
  readonly maxKeys: number;
  /** How long the store keeps its data once no process calls. */
  readonly ttlMs: number;
}

export interface SyncResult {
  /** Changes when the store has lost its data. */
  readonly epoch: string;
  /** Changes whenever a circuit changes state. */
  readonly revision: string;
  readonly now: number;
  /** Left out if the revision is the one given and there were no changes to apply. */
  readonly periods: Periods | undefined;
}

export interface Periods {
  readonly byKey: ReadonlyMap<string, Period>;
  /** The period of every key that is not in `byKey`. */
  readonly rest: Period;
}
