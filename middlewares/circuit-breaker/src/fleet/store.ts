import type { Stay } from '../local/circuit.js';

/** Where the processes of a fleet keep their circuits. `redisStore()` makes one. No method may hang or reject. */
export interface CircuitBreakerStore {
  /** Applies one process's news in one step, and says how things stand. Undefined during an outage. */
  sync(news: News): Promise<View | undefined>;
  /** Whether the trial got one of the fleet's slots. Undefined during an outage. */
  claim(trial: Trial, slots: number, ttlMs: number): Promise<boolean | undefined>;
}

export interface Change extends Stay {
  /** The id of the stay that this ends. If another process has ended that already, nothing changes. */
  readonly follows: string;
  /** An operator's change, which applies whatever it follows. */
  readonly isForced: boolean;
}

export interface Trial {
  readonly id: string;
  readonly key: string;
  readonly stayId: string;
}

export interface TrialEnd extends Trial {
  readonly hasPassed: boolean;
}

export interface News {
  readonly processId: string;
  /** Unique to this call. */
  readonly id: string;
  /** From the last view. If the store has another epoch, it applies nothing. */
  readonly epoch: string;
  readonly revision: string;
  /** An operator's change to every circuit. It comes before the other changes. */
  readonly all: Stay | undefined;
  readonly changes: ReadonlyMap<string, Change>;
  readonly trialEnds: readonly TrialEnd[];
  readonly successThreshold: number;
  readonly maxKeys: number;
  /** How long the store keeps its data once no process calls. */
  readonly ttlMs: number;
}

export interface View {
  /** Changes when the store has lost its data. */
  readonly epoch: string;
  /** Changes with the stays. */
  readonly revision: string;
  readonly now: number;
  /** Left out if the revision is the one given and there were no changes to apply. */
  readonly stays: Stays | undefined;
}

export interface Stays {
  readonly byKey: ReadonlyMap<string, Stay>;
  /** The stay of every other key. */
  readonly rest: Stay;
}
