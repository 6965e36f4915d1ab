import { callSafely } from '@plyware/core/kit';
import { LRUCache } from 'lru-cache';
import {
  type Cause,
  Circuit,
  type CircuitSnapshot,
  type CircuitState,
  CLOSED,
  type Policy,
  type StateChange,
  type Stay,
} from './circuit.js';

/** Plain data, ready for JSON. The counts cover every key and only ever grow. */
export interface CircuitBreakerSnapshot {
  /** Tells this apart from the other things that a status page includes. */
  readonly kind: 'circuitBreaker';
  /** The worst state of any circuit. */
  readonly state: CircuitState;
  readonly successCount: number;
  readonly failureCount: number;
  /** Requests answered with the breaker's own 503. */
  readonly refusedCount: number;
  /** How many times a circuit has opened. */
  readonly openedCount: number;
  readonly circuits: readonly CircuitSnapshot[];
}

type Observer = (change: StateChange) => unknown;

/** The other processes, if there is a store. */
export interface Fleet {
  /** The stay that they have for a key, if it has one of its own. */
  stayOf(key: string): Stay | undefined;
  /** Tells them of a change that a result has brought about here. */
  share(change: StateChange): void;
}

const HELD: Stay = { ...CLOSED, state: 'held' };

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
      dispose: (circuit, _key, reason) => reason === 'evict' && circuit.retire(),
    });
  }

  get(key: string): Circuit {
    return this.#recent.get(key) ?? this.#pinned.get(key) ?? this.#create(key);
  }

  keys(): string[] {
    return [...this.#pinned.keys(), ...this.#recent.keys()];
  }

  open(key: string): void {
    this.#file(key, true).hold();
  }

  reset(key: string): void {
    this.#file(key, false).close();
  }

  /** Puts a circuit where the fleet has it. `isOwn` says that the stay is for this key, and not for all. */
  adopt(key: string, stay: Stay, isOwn: boolean): void {
    this.#file(key, isOwn && stay.state === 'held').adopt(stay);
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

  #file(key: string, isPinned: boolean): Circuit {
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
    const stay = this.fleet?.stayOf(key) ?? (this.holdsNewKeys ? HELD : CLOSED);
    const circuit = new Circuit(key, this.#policy, stay, this.#onChange);
    this.#recent.set(key, circuit);
    return circuit;
  }

  readonly #onChange = (change: StateChange, cause: Cause): void => {
    if (change.to === 'open') this.counts.openedCount++;
    // Each process comes to half-open by its own clock.
    if (cause && change.to !== 'half-open') this.fleet?.share(change);
    callSafely(() => this.#observer?.(change), cause && ((error) => cause.report(error)));
  };
}
