import { callSafely } from '@plyware/core/kit';
import { LRUCache } from 'lru-cache';
import {
  Circuit,
  type CircuitSnapshot,
  type CircuitState,
  CLOSED,
  type Period,
  type Policy,
  type StateChange,
  type Trigger,
} from './circuit.js';

/** Plain data, ready for JSON. The counts cover every key and only ever grow. */
export interface CircuitBreakerSnapshot {
  /** Tells this apart from the other things that a status page includes. */
  readonly kind: 'circuitBreaker';
  /** The worst state of any circuit. */
  readonly state: CircuitState;
  readonly successCount: number;
  readonly failureCount: number;
  /** Requests that the breaker refused. */
  readonly refusedCount: number;
  /** How many times a circuit has opened. */
  readonly openedCount: number;
  readonly circuits: readonly CircuitSnapshot[];
}

type Observer = (change: StateChange) => unknown;

/** The other processes, if there is a store. */
export interface Fleet {
  /** The shared period of a key, if it has one of its own. */
  periodOf(key: string): Period | undefined;
  /** Publishes a change that a response caused in this process. */
  share(change: StateChange): void;
}

const HELD: Period = { ...CLOSED, state: 'held' };

/** All the circuits of one breaker, by key. */
export class Circuits {
  readonly counts = { successCount: 0, failureCount: 0, refusedCount: 0, openedCount: 0 };
  holdsNewKeys = false;
  fleet: Fleet | undefined;
  readonly #policy: Policy;
  readonly #observer: Observer | undefined;
  readonly #recent: LRUCache<string, Circuit>;
  /** Circuits that an operator opened by key, which no flood of other keys may push out. */
  readonly #pinned = new Map<string, Circuit>();

  constructor(policy: Policy, maxKeys: number, observer: Observer | undefined) {
    this.#policy = policy;
    this.#observer = observer;
    this.#recent = new LRUCache({
      max: maxKeys,
      dispose: (circuit, _key, reason) => reason === 'evict' && circuit.evict(),
    });
  }

  get(key: string): Circuit {
    return this.#recent.get(key) ?? this.#pinned.get(key) ?? this.#create(key);
  }

  keys(): string[] {
    return [...this.#pinned.keys(), ...this.#recent.keys()];
  }

  open(key: string): void {
    this.#setPinned(key, true).hold();
  }

  reset(key: string): void {
    this.#setPinned(key, false).close();
  }

  /** Gives a circuit the fleet's state. `isOwn` says that the period is for this key, and not for all keys. */
  moveTo(key: string, period: Period, isOwn: boolean): void {
    this.#setPinned(key, isOwn && period.state === 'held').moveTo(period);
  }

  openAll(): void {
    this.holdsNewKeys = true;
    for (const circuit of this.#all()) circuit.hold();
  }

  resetAll(): void {
    this.holdsNewKeys = false;
    for (const circuit of [...this.#recent.values()]) circuit.close();
    for (const key of [...this.#pinned.keys()]) this.reset(key);
  }

  snapshot(): CircuitBreakerSnapshot {
    const circuits = this.#all()
      .map((circuit) => circuit.snapshot())
      .sort((a, b) => (a.key < b.key ? -1 : 1));
    return { kind: 'circuitBreaker', state: this.#worstOf(circuits), ...this.counts, circuits };
  }

  #setPinned(key: string, isPinned: boolean): Circuit {
    const circuit = this.get(key);
    (isPinned ? this.#recent : this.#pinned).delete(key);
    (isPinned ? this.#pinned : this.#recent).set(key, circuit);
    return circuit;
  }

  /** A copy, since an observer may change the maps while it is walked. */
  #all(): Circuit[] {
    return [...this.#pinned.values(), ...this.#recent.values()];
  }

  #worstOf(circuits: readonly CircuitSnapshot[]): CircuitState {
    if (this.holdsNewKeys || circuits.some(({ state }) => state === 'open')) return 'open';
    return circuits.some(({ state }) => state === 'half-open') ? 'half-open' : 'closed';
  }

  #create(key: string): Circuit {
    const period = this.fleet?.periodOf(key) ?? (this.holdsNewKeys ? HELD : CLOSED);
    const circuit = new Circuit(key, this.#policy, period, this.#onChange);
    this.#recent.set(key, circuit);
    return circuit;
  }

  readonly #onChange = (change: StateChange, trigger: Trigger): void => {
    if (change.to === 'open') this.counts.openedCount++;
    // Half-open is not shared: each process reaches it by its own clock.
    if (trigger && change.to !== 'half-open') this.fleet?.share(change);
    callSafely(() => this.#observer?.(change), trigger && ((error) => trigger.report(error)));
  };
}
